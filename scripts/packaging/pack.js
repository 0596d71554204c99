// Packs the public packages as a registry would get them. They must have been built.

import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { isPublic, ROOT, workspacePackages } from '../workspace.js'

/**
 * @param {string} folder
 * @returns {Map<string, string>} The path of each package's tarball, by its name.
 */
export function packInto(folder) {
  const names = workspacePackages()
    .filter(isPublic)
    .map(({ name }) => name)
  // Unlike npm, pnpm turns `workspace:` into ranges of versions.
  const pnpm = join(ROOT, 'node_modules/pnpm/bin/pnpm.cjs')
  const args = [pnpm, ...names.map((name) => `--filter=${name}`), 'pack', '--json', `--out=${join(folder, '%s.tgz')}`]
  /** @type {{ name: string, filename: string }[]} */
  const packed = JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' }))
  return new Map(packed.map(({ name, filename }) => [name, filename]))
}
