// Makes one declaration file per library. One compiler run serves them all, and `npm run typecheck` does the checking.

import { dirname, isAbsolute, join, resolve } from 'node:path'
import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import ts from 'typescript'
import { ROOT } from '../workspace.js'

/** @import { Package } from '../workspace.js' */

/**
 * @param {Package[]} libraries
 * @returns {Promise<Map<Package, string>>}
 */
export async function declarationsOf(libraries) {
  const files = emit(libraries.map(({ folder }) => join(folder, 'src/index.ts')))
  const bundles = new Map()
  for (const library of libraries) bundles.set(library, await bundle(join(library.folder, 'src/index.d.ts'), files))
  return bundles
}

/**
 * @param {string[]} entries
 * @returns {Map<string, string>} The declarations of each source file, under a path beside it.
 */
function emit(entries) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, ROOT)
  const program = ts.createProgram(entries, {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    typeRoots: [join(ROOT, 'node_modules/@types')],
  })
  const files = new Map()
  const { diagnostics } = program.emit(undefined, (path, text) => files.set(resolve(path), text))
  const faults = [...program.getSyntacticDiagnostics(), ...diagnostics]
  if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)))
  return files
}

/**
 * Keeps only what the entry reaches, so that users need no types for what a package uses inside.
 * @param {string} input
 * @param {Map<string, string>} files
 * @returns {Promise<string>}
 */
async function bundle(input, files) {
  /** @type {import('rollup').Plugin} */
  const fromMemory = {
    name: 'from-memory',
    resolveId(specifier, importer) {
      if (!importer) return specifier
      const path = resolve(dirname(importer), specifier)
      return [`${path}.d.ts`, join(path, 'index.d.ts')].find((candidate) => files.has(candidate))
    },
    load: (path) => files.get(path),
  }
  const build = await rollup({
    input,
    external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
    treeshake: { moduleSideEffects: false },
    plugins: [fromMemory, dts()],
    onwarn({ code, message }) {
      if (code !== 'CIRCULAR_DEPENDENCY' && code !== 'UNUSED_EXTERNAL_IMPORT') throw new Error(message)
    },
  })
  return (await build.generate({ format: 'es' })).output[0].code
}
