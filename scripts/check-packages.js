import { checkPackages } from './package-rules.js'

const { packages, faults } = checkPackages(process.cwd())
for (const fault of faults) console.error(fault)
console.log(`Checked ${packages} packages: ${faults.length} faults.`)
process.exitCode = faults.length > 0 || packages === 0 ? 1 : 0
