// Builds the package `rejoin` from the source, with nothing installed but the root's own dependencies.
// Each package becomes one chunk that the others import. So there is one core, and a subpath loads what its package would.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { build } from 'esbuild'
import { isLibrary, isPublic, ROOT, workspacePackages } from '../workspace.js'
import { declarationsOf } from './declarations.js'
import { commandGuard, libraryGuard } from './guards.js'
import { peersOf, programName, programsOf } from './umbrella-manifest.js'

/** @import { Package } from '../workspace.js' */
/** @typedef {[name: string, text: string]} File */

const DIST = join(ROOT, 'dist')

/** @returns {Promise<void>} */
export async function buildUmbrella() {
  const all = workspacePackages()
  const code = await Promise.all(all.filter(isPublic).map((pkg) => filesOf(pkg, all)))
  const types = [...(await declarationsOf(all.filter(isLibrary)))].map(([{ short }, text]) => [
    `${short}.d.ts`,
    umbrellaTypes(text, all),
  ])
  rmSync(DIST, { recursive: true, force: true })
  mkdirSync(DIST)
  for (const [name, text] of [...code.flat(), ...types]) {
    // With `wx`, two files of one name fail the build.
    writeFileSync(join(DIST, name), text, { flag: 'wx', mode: text.startsWith('#!') ? 0o755 : 0o644 })
  }
}

/**
 * Calls libraries as the umbrella's users do, in imports, messages and comments.
 * A longer path is no library's name: `@rejoin/indexeddb/…` is a channel that tabs share.
 * @param {string} text
 * @param {Package[]} all
 * @returns {string}
 */
export function withUmbrellaNames(text, all) {
  return text.replace(/@rejoin\/[\w/-]+/g, (name) =>
    all.some((pkg) => pkg.name === name && isLibrary(pkg)) ? name.slice(1) : name,
  )
}

/** @type {(declarations: string, all: Package[]) => string} */
export const umbrellaTypes = (declarations, all) =>
  withUmbrellaNames(declarations, all).replace(/(?<=(?:from |import\()['"])rejoin\/([\w-]+)/g, './$1.js')

/**
 * @param {Package} pkg
 * @param {Package[]} all
 * @returns {Promise<File[]>}
 */
async function filesOf(pkg, all) {
  const entries = programsOf(pkg).map((file) => [programName(pkg, file), `src/${basename(file, '.js')}.ts`])
  if (isLibrary(pkg)) entries.push([pkg.short, 'src/index.ts'])
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: entries.map(([out, source]) => ({ out, in: join(pkg.folder, source) })),
    outdir: DIST,
    chunkNames: `${pkg.short}-[hash]`,
    tsconfig: join(ROOT, 'tsconfig.base.json'),
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    sourcemap: true,
    metafile: true,
    write: false,
    plugins: [linking(all)],
  })
  /** @type {File[]} */
  const files = outputFiles.map(({ path, text }) => [basename(path), text])
  const peers = peersOf(pkg, all)
  if (Object.keys(peers).length === 0) return files
  const { exports } = metafile.outputs[`dist/${pkg.short}.js`]
  files.push([`${pkg.short}.guard.js`, libraryGuard(pkg.short, exports, peers)])
  for (const name of Object.keys(pkg.manifest.bin ?? {})) files.push([`${name}.guard.js`, commandGuard(name, peers)])
  return files
}

/**
 * Points an import of a library to its chunk, and bundles a private package.
 * @param {Package[]} all
 * @returns {import('esbuild').Plugin}
 */
function linking(all) {
  return {
    name: 'linking',
    setup(builder) {
      builder.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: withUmbrellaNames(readFileSync(path, 'utf8'), all),
        loader: 'ts',
      }))
      builder.onResolve({ filter: /^@?rejoin\// }, ({ path, kind }) => {
        const pkg = all.find(({ name }) => name === path || name === `@${path}`)
        if (!pkg) return { errors: [{ text: `The workspace has no package ${path}.` }] }
        if (!isLibrary(pkg)) return { path: join(pkg.folder, 'src/index.ts') }
        const isGuarded = kind === 'dynamic-import' && Object.keys(peersOf(pkg, all)).length > 0
        return { path: `./${pkg.short}${isGuarded ? '.guard' : ''}.js`, external: true }
      })
    },
  }
}
