// What every public package keeps to. These rules need no build; check-install.js tries what is built.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import ts from 'typescript'
import { umbrellaFields } from './packaging/umbrella-manifest.js'
import { isLibrary, isPublic, manifestIn, needsOf, SCOPE, withNeeds, workspacePackages } from './workspace.js'

/** @import { Package } from './workspace.js' */

const EXPORTS = { '.': { types: './dist/index.d.ts', default: './dist/index.js' } }
/** The sources that tsup.config.ts builds into programs. */
const PROGRAMS = ['main', 'worker']
/** What strategies are built on, and so is no strategy itself. */
const FOUNDATIONS = ['core', 'actions']

/**
 * @param {string} root
 * @returns {{ packages: number, faults: string[] }}
 */
export function checkPackages(root) {
  const all = workspacePackages(root)
  const packages = all.filter(isPublic)
  const faults = packages.flatMap((pkg) =>
    [...manifestFaults(pkg), ...recordFaults(pkg, root), ...needFaults(pkg, all), ...strategyFaults(pkg, all)].map(
      (fault) => `${pkg.name} ${fault}`,
    ),
  )
  return { packages: packages.length, faults: [...faults, ...umbrellaFaults(root, all)] }
}

/** @param {Package} pkg */
function* manifestFaults(pkg) {
  const { folder, manifest } = pkg
  /** @type {(name: string) => boolean} */
  const hasSource = (name) => existsSync(join(folder, `src/${name}.ts`))
  const programs = PROGRAMS.filter(hasSource).map((name) => `./dist/${name}.js`)
  const expected = {
    type: 'module',
    exports: hasSource('index') ? EXPORTS : undefined,
    sideEffects: programs.length > 0 && programs,
  }
  for (const [field, value] of Object.entries(expected)) {
    if (!isDeepStrictEqual(Reflect.get(manifest, field), value)) yield `must have "${field}": ${JSON.stringify(value)}`
  }
}

/**
 * @param {Package} pkg
 * @param {string} root
 */
function* recordFaults({ name, folder }, root) {
  if (!existsSync(join(folder, 'README.md'))) yield 'has no README.md'
  const named = textsIn(join(root, '.changeset'), /\.md$/).flatMap(
    (text) => text.match(/(?<=^['"]).+(?=['"]:)/gm) ?? [],
  )
  // A release turns the changesets into changelogs.
  if (!named.includes(name) && !existsSync(join(folder, 'CHANGELOG.md'))) yield 'has no changeset: npm run changeset'
}

/**
 * @param {Package} pkg
 * @param {Package[]} all
 */
function* needFaults(pkg, all) {
  const needs = Object.keys(needsOf(pkg.manifest))
  const imported = importsOf(pkg)
  const hidden = all.filter((other) => !isPublic(other)).map(({ name }) => name)
  // A private package is bundled, and what it imports is then imported from here.
  const bundled = all.filter(({ name }) => hidden.includes(name) && imported.includes(name))
  const used = new Set([...imported, ...bundled.flatMap(importsOf)])
  for (const name of needs) {
    if (hidden.includes(name)) yield `depends on ${name}, which is private. As a dev dependency it is bundled`
    else if (!used.has(name)) yield `depends on ${name}, but does not import it`
  }
  for (const { name } of all.filter(isLibrary)) {
    if (used.has(name) && !needs.includes(name)) yield `would bundle its own copy of ${name}. Make it a dependency`
  }
}

/**
 * A strategy may build on a second one, as JSON does on text, only if that brings in nothing that it does not use itself.
 * @param {Package} pkg
 * @param {Package[]} all
 */
function* strategyFaults(pkg, all) {
  if (basename(dirname(pkg.folder)) !== 'strategies') return
  const own = needsOf(pkg.manifest)
  for (const other of withNeeds([pkg], all).filter(({ short }) => !FOUNDATIONS.includes(short))) {
    for (const name of Object.keys(needsOf(other.manifest))) {
      if (!(name in own) && name !== `${SCOPE}core`) yield `pulls in ${name}, a dependency of ${other.name}`
    }
  }
}

/**
 * @param {string} root
 * @param {Package[]} all
 */
function* umbrellaFaults(root, all) {
  const manifest = manifestIn(root)
  for (const [field, value] of Object.entries(umbrellaFields(all))) {
    // As text, since the order of an export's conditions matters.
    if (JSON.stringify(Reflect.get(manifest, field)) === JSON.stringify(value)) continue
    yield `rejoin has "${field}" out of step with the packages: npm run sync:umbrella`
  }
}

/** The names of the packages that its source imports. @type {(pkg: Package) => string[]} */
const importsOf = ({ folder }) =>
  textsIn(join(folder, 'src'), /\.tsx?$/)
    .flatMap((text) => ts.preProcessFile(text, true, true).importedFiles)
    .map(({ fileName }) => fileName.split('/', fileName.startsWith('@') ? 2 : 1).join('/'))

/** @type {(folder: string, pattern: RegExp) => string[]} */
const textsIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
