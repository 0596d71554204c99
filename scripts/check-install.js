// Installs Rejoin as users do, in empty folders outside the checkout, and tries it there. It needs the npm registry.

import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fromGit } from './install/from-git.js'
import { fromTarballs } from './install/from-tarballs.js'

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rejoin-install-')))

// Side by side, as each waits much of its time for npm.
const ways = Object.entries({ git: fromGit, tarballs: fromTarballs }).map(([way, check]) =>
  check(scratch, async (title, trial) => {
    await trial().catch((cause) => Promise.reject(new Error(`✗ ${way}: ${title}\n${cause.message}`)))
    console.log(`✓ ${way}: ${title}`)
  }),
)
const failures = (await Promise.allSettled(ways)).filter((result) => result.status === 'rejected')

for (const { reason } of failures) console.error(reason.message)
if (failures.length === 0) rmSync(scratch, { recursive: true })
else console.error(`The projects are kept in ${scratch}`)
process.exitCode = failures.length > 0 ? 1 : 0
