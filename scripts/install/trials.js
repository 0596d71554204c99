// What must work however Rejoin was installed. `prefix` is `@rejoin/` for the packages and `rejoin/` for the umbrella.

import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { isLibrary, manifestIn, ROOT, SCOPE, workspacePackages } from '../workspace.js'
import { Project } from './project.js'

export const LIBRARIES = workspacePackages().filter(isLibrary)

/** The README's first example, and the lines that its `// →` comments promise. */
export function readmeExample(prefix = SCOPE) {
  const [code = ''] = /(?<=^```js\r?\n).*?(?=^```)/ms.exec(readFileSync(join(ROOT, 'README.md'), 'utf8')) ?? []
  const lines = code.match(/(?<=\/\/ → ).*/g)
  const imported = LIBRARIES.filter(({ name }) => code.includes(`'${name}'`))
  assert(lines && imported.length > 0, "The README's first js block must import Rejoin, and say what it prints.")
  return { code: code.replaceAll(SCOPE, prefix), printed: `${lines.join('\n')}\n`, imported }
}

/**
 * @param {Project} project
 * @param {string} prefix
 */
export async function runExample(project, prefix) {
  const { code, printed } = readmeExample(prefix)
  project.write('example.js', code)
  assert.deepEqual(await project.attempt('node', 'example.js'), { code: 0, out: printed, errors: '' })
}

/**
 * Builds the example as a page, and runs the page's script where no package is installed.
 * @param {Project} project
 * @param {string} prefix
 */
export async function bundleExample(project, prefix) {
  const { code, printed } = readmeExample(prefix)
  const site = new Project(`${project.folder}-site`)
  project.write('example.js', code)
  project.write('index.html', '<!doctype html><script type="module" src="/example.js"></script>')
  // The polyfill for preloading is all that would need a DOM.
  const build = { outDir: join(site.folder, 'dist'), emptyOutDir: true, modulePreload: false }
  project.write('vite.config.js', `export default ${JSON.stringify({ logLevel: 'warn', build })}`)
  // A warning is a fault too, such as that of a Node built-in in a page.
  const built = await project.attempt('node', join(ROOT, 'node_modules/vite/bin/vite.js'), 'build')
  assert.deepEqual(built, { code: 0, out: '', errors: '' })
  const script = readdirSync(join(build.outDir, 'assets')).find((name) => /^index-.*\.js$/.test(name))
  assert.equal(await site.run('node', `dist/assets/${script}`), printed)
}

/**
 * @param {Project} project
 * @param {string} prefix
 */
export async function loadLibraries(project, prefix) {
  const names = LIBRARIES.map(({ short }) => prefix + short)
  const code = `for (const name of ${JSON.stringify(names)}) if (Object.keys(await import(name)).length > 0) console.log(name)`
  assert.equal(await project.evaluate(code), `${names.join('\n')}\n`)
}

/**
 * Checks every library's declarations too, as Node resolves them, which is the strictest way.
 * @param {Project} project
 * @param {string} prefix
 */
export async function compileTypes(project, prefix) {
  const source = `
    ${LIBRARIES.map(({ short }, index) => `export * as library${index} from '${prefix}${short}'`).join('\n')}
    import { openReplica } from '${prefix}core'
    import { fields } from '${prefix}lww'
    import { text } from '${prefix}ot-text'
    import { sqlite } from '${prefix}sqlite'
    import { connect } from '${prefix}sync'

    const collections = { pages: text(), cards: fields<{ title: string }>() }
    const replica = await openReplica({ name: 'laptop', collections, store: sqlite('notes.db') })
    connect(replica, 'wss://sync.example')
    export const page: string = (await replica.open('pages', 'home')).value
    const card = await replica.open('cards', 'trip')
    card.change({ title: 'Plan' })
    // @ts-expect-error: a title is a string
    card.change({ title: 1 })
    // @ts-expect-error: there is no such collection
    await replica.open('notes', 'home')`
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'ES2022',
    module: 'NodeNext',
    skipDefaultLibCheck: true,
  }
  project.write('typed.ts', source)
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['typed.ts'] }))
  await project.run('node', join(ROOT, 'node_modules/typescript/bin/tsc'))
}

/**
 * @param {Project} project
 * @param {string} prefix
 */
export async function runCommand(project, prefix) {
  const replay = await project.command('rejoin', 'replay')
  assert.match(replay.out, /All three replicas hold the same values/, replay.errors)
  await project.evaluate(`
    import { openReplica } from '${prefix}core'
    import { lww } from '${prefix}lww'
    import { sqlite } from '${prefix}sqlite'
    const replica = await openReplica({ name: 'laptop', collections: { notes: lww() }, store: sqlite('notes.db') })
    const title = await replica.open('notes', 'title')
    title.change('Draft')
    await replica.close()`)
  const log = await project.command('rejoin', 'log', 'notes.db', '--collection=notes=lww')
  assert.match(log.out, /laptop +"Draft"/, log.errors)
  assert.equal((await project.command('rejoin', '--version')).out, `${manifestIn(ROOT).version}\n`)
}

/**
 * The command finds its worker, and shares core and fast-check with the user's module.
 * @param {Project} project
 * @param {string} prefix
 */
export async function checkStrategy(project, prefix) {
  const subject = `
    import fc from 'fast-check'
    import { lww } from '${prefix}lww'
    export default { name: 'mine', strategy: lww(), operations: (value, letter) => fc.constant(letter) }`
  project.write('subject.js', subject)
  const { code, out, errors } = await project.command('rejoin-conformance', 'subject.js', '--runs=1')
  assert.equal(code, 0, out + errors)
  assert.match(out, /mine/)
}

/**
 * Even a suggestion of publint's is a fault.
 * @param {Project} project
 * @param {string[]} names
 */
export async function lintPackages(project, names) {
  const faults = []
  for (const name of names) {
    const { messages, pkg } = await publint({ pkgDir: join(project.folder, 'node_modules', name), pack: false })
    faults.push(...messages.map((message) => `${name}: ${formatMessage(message, pkg, { color: false })}`))
  }
  assert.deepEqual(faults, [])
}
