// What the root's package.json must say, so that the package `rejoin` holds every public package of the workspace.

import { basename } from 'node:path'
import { isLibrary, isPublic, needsOf, SCOPE, withNeeds } from '../workspace.js'

/** @import { Package } from '../workspace.js' */

/** Too heavy to give to every user. They become optional peers, as does whatever a package has as a peer. */
const BACK_ENDS = ['etcd3', 'libsql', 'pg']

/**
 * The optional peers without which a library does not load. A mere command loads them on demand.
 * @param {Package} pkg
 * @param {Package[]} all
 * @returns {Record<string, string>}
 */
export function peersOf(pkg, all) {
  return sorted(
    (isLibrary(pkg) ? withNeeds([pkg], all) : []).flatMap(({ manifest }) =>
      Object.entries(needsOf(manifest)).filter(
        ([name]) => BACK_ENDS.includes(name) || name in (manifest.peerDependencies ?? {}),
      ),
    ),
  )
}

/**
 * A program's name in the umbrella's flat dist/. A worker keeps its own, by which its parent finds it.
 * @param {Package} pkg
 * @param {string} file As the package's manifest gives it.
 * @returns {string}
 */
export function programName({ manifest }, file) {
  return Object.entries(manifest.bin ?? {}).find(([, path]) => path === file)?.[0] ?? basename(file, '.js')
}

/** The files that run when they are loaded. @type {(pkg: Package) => string[]} */
export const programsOf = ({ manifest }) => (Array.isArray(manifest.sideEffects) ? manifest.sideEffects : [])

/**
 * @param {Package[]} all
 * @returns {Record<string, unknown>}
 */
export function umbrellaFields(all) {
  const packages = all.filter(isPublic)
  const peers = sorted(packages.flatMap((pkg) => Object.entries(peersOf(pkg, all))))
  const needs = sorted(packages.flatMap(({ manifest }) => Object.entries(needsOf(manifest))))
  /** @type {(pkg: Package) => boolean} */
  const isGuarded = (pkg) => Object.keys(peersOf(pkg, all)).length > 0
  const commands = packages.flatMap((pkg) =>
    Object.keys(pkg.manifest.bin ?? {}).map((name) => [name, `./dist/${name}${isGuarded(pkg) ? '.guard' : ''}.js`]),
  )
  const programs = packages.flatMap((pkg) => programsOf(pkg).map((file) => `./dist/${programName(pkg, file)}.js`))
  const subpaths = packages.filter(isLibrary).map((pkg) => [`./${pkg.short}`, exportOf(pkg.short, isGuarded(pkg))])
  return {
    version: packages.find(({ short }) => short === 'core')?.manifest.version,
    sideEffects: [...new Set([...programs, ...commands.map(([, file]) => file)])].sort(),
    bin: Object.fromEntries(commands),
    exports: Object.fromEntries([...subpaths, ['./package.json', './package.json']]),
    dependencies: sorted(Object.entries(needs).filter(([name]) => !name.startsWith(SCOPE) && !(name in peers))),
    peerDependencies: peers,
    peerDependenciesMeta: Object.fromEntries(Object.keys(peers).map((name) => [name, { optional: true }])),
  }
}

/**
 * A guard awaits its library, which `require` cannot do and which would defeat tree shaking.
 * So only `import` in Node gets it. Bundlers match `module` first, and report a missing peer themselves.
 * @param {string} name
 * @param {boolean} isGuarded
 * @returns {Record<string, unknown>}
 */
function exportOf(name, isGuarded) {
  const [types, code] = [`./dist/${name}.d.ts`, `./dist/${name}.js`]
  if (!isGuarded) return { types, default: code }
  return { types, module: code, node: { import: `./dist/${name}.guard.js` }, default: code }
}

/**
 * @param {[name: string, range: string][]} needs
 * @returns {Record<string, string>}
 */
function sorted(needs) {
  const ranges = Object.fromEntries(needs.toSorted(([one], [other]) => (one < other ? -1 : 1)))
  const odd = needs.find(([name, range]) => ranges[name] !== range)
  if (odd) throw new Error(`Packages ask for ${odd[0]} as both ${odd[1]} and ${ranges[odd[0]]}. Give them one range.`)
  return ranges
}
