// Imports point one way: apps → stores, replication → strategies → core.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import ts from 'typescript'

/** @typedef {{ name: string, folder: string, level: number, declared: string[] }} Package */

/** Lowest first. A package may import its own level and those below. `*` is any folder. */
const LEVELS = [
  ['packages/core'],
  ['packages/strategies/*'],
  ['packages/replication/*', 'packages/stores/*', 'packages/editors/*', 'packages/terminal'],
  ['conformance'],
  ['apps/*', 'bench'],
]
/** Core and strategies do no I/O, and run in browsers. */
const LOWEST_WITH_BUILT_INS = 2

/**
 * @param {string} root
 * @returns {{ files: number, faults: string[] }}
 */
export function checkImports(root) {
  const packages = LEVELS.flatMap((patterns, level) => patterns.flatMap((pattern) => packagesAt(root, pattern, level)))
  const sources = packages.flatMap((owner) =>
    readdirSync(join(owner.folder, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
      .map((name) => ({ owner, file: join(owner.folder, 'src', name) })),
  )
  const faults = sources.flatMap(({ owner, file }) =>
    ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles.flatMap(({ fileName }) => {
      const fault = faultIn(fileName, file, owner, packages)
      return fault ? [`${relative(root, file)} imports ${fileName}: ${fault}`] : []
    }),
  )
  return { files: sources.length, faults }
}

/**
 * @param {string} root
 * @param {string} pattern
 * @param {number} level
 * @returns {Package[]}
 */
function packagesAt(root, pattern, level) {
  const base = join(root, pattern.replace('/*', ''))
  if (!existsSync(base)) return []
  const folders = pattern.endsWith('*') ? readdirSync(base).map((name) => join(base, name)) : [base]
  return folders
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => {
      const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
      const declared = Object.keys({
        ...manifest.dependencies,
        ...manifest.peerDependencies,
        ...manifest.devDependencies,
      })
      return { name: manifest.name, folder, level, declared }
    })
}

/**
 * @param {string} specifier
 * @param {string} file
 * @param {Package} owner
 * @param {Package[]} packages
 * @returns {string | undefined}
 */
function faultIn(specifier, file, owner, packages) {
  if (specifier.startsWith('.')) {
    const isInside = (join(dirname(file), specifier) + sep).startsWith(join(owner.folder, 'src') + sep)
    return isInside ? undefined : "it is outside the package's source"
  }
  if (isBuiltin(specifier)) return owner.level < LOWEST_WITH_BUILT_INS ? 'no Node built-ins at this level' : undefined
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')
  const ours = packages.find((other) => other.name === name)
  if (ours && specifier !== name) return 'a package is reached through its public entry only'
  if (ours && ours.level > owner.level) return 'that is against the direction of imports'
  return owner.declared.includes(name) ? undefined : 'package.json does not list it'
}
