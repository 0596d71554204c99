// The packages of this checkout. It needs nothing installed.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {boolean} [private]
 * @property {string} [type]
 * @property {string} [packageManager]
 * @property {Record<string, unknown>} [exports]
 * @property {Record<string, string>} [bin]
 * @property {boolean | string[]} [sideEffects]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [peerDependencies]
 */
/** @typedef {{ name: string, short: string, folder: string, manifest: Manifest }} Package */

export const ROOT = fileURLToPath(new URL('..', import.meta.url))
export const SCOPE = '@rejoin/'

/** @type {(folder: string) => Manifest} */
export const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** @type {(pkg: Package) => boolean} */
export const isPublic = ({ manifest }) => !manifest.private

/** @type {(pkg: Package) => boolean} */
export const isLibrary = (pkg) => isPublic(pkg) && pkg.manifest.exports !== undefined

/** What a package needs at run time, by name, with its range. @type {(manifest: Manifest) => Record<string, string>} */
export const needsOf = (manifest) => ({ ...manifest.dependencies, ...manifest.peerDependencies })

/**
 * All that pnpm-workspace.yaml lists, by name.
 * @returns {Package[]}
 */
export function workspacePackages(root = ROOT) {
  const list = /^packages:\s*\n((?:\s+- .*\s*\n)+)/m.exec(readFileSync(join(root, 'pnpm-workspace.yaml'), 'utf8'))?.[1]
  return (list?.match(/(?<=- )\S+/g) ?? [])
    .flatMap((pattern) => {
      const base = join(root, pattern.replace(/\/\*$/, ''))
      return pattern.endsWith('/*') && existsSync(base) ? readdirSync(base).map((name) => join(base, name)) : [base]
    })
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => {
      const manifest = manifestIn(folder)
      return { name: manifest.name, short: manifest.name.replace(SCOPE, ''), folder, manifest }
    })
    .sort((one, other) => (one.name < other.name ? -1 : 1))
}

/**
 * The chosen packages, and those of `all` that they need at run time.
 * @param {Package[]} chosen
 * @param {Package[]} all
 * @returns {Package[]}
 */
export function withNeeds(chosen, all) {
  const found = new Set(chosen)
  for (const { manifest } of found) for (const other of all) if (other.name in needsOf(manifest)) found.add(other)
  return all.filter((pkg) => found.has(pkg))
}
