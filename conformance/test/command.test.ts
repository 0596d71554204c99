// Runs the built command, as its worker is a file of its own.

import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../testing/scratch'

const FAST_CHECK = JSON.stringify(resolve('conformance/node_modules/fast-check/lib/fast-check.js'))
const moduleWith = (merge, name = 'mine') => `import fc from ${FAST_CHECK}
  export default { name: ${JSON.stringify(name)}, strategy: { merge: ${merge} }, operations: () => fc.constantFrom('<b>', '\\u001b[2J') }`
const LISTING = '({ changes }) => ({ value: changes.map(({ op }) => op) })'
const FORGETFUL = '({ changes }) => ({ value: changes.at(-1)?.op })'

function command(files, ...args) {
  const cwd = scratch(files)
  const options = { cwd, encoding: 'utf8', env: {} }
  return { ...spawnSync(process.execPath, [resolve('conformance/dist/main.js'), ...args], options), cwd }
}

test('a sound strategy gets a table and vectors; what it prints and the progress stay out of the way', () => {
  const files = {
    'my strategy #1.mjs': `${moduleWith(LISTING, '../mine')}\nconsole.log('noise')\nsetInterval(() => {}, 1000)`,
  }
  const { status, stdout, stderr, cwd } = command(files, 'my strategy #1.mjs', '--runs', '10', '--vectors', 'out')
  expect(stdout).toMatch(
    /^Law +\.\.\/mine\nconvergence +ok\n.*invalid-operations +\?.*tp1 +-.*10 runs from seed 1: no law is broken\.\n$/s,
  )
  expect(stderr).toMatch(/^noise\n.*50%.*100%\n$/s)
  expect([status, readdirSync(join(cwd, 'out'))]).toEqual([0, ['-mine.json']])
})

test('a failure is told as text, JSON or a page, in which what users wrote stays text', () => {
  const files = { 'a.mjs': moduleWith(FORGETFUL, '<i>\u001b') }
  const text = command(files, 'a.mjs', '--law', 'no-silent-loss', '--html', 'reports/page.html')
  const page = readFileSync(join(text.cwd, 'reports/page.html'), 'utf8')
  expect([text.status, text.stdout.includes('\u001b'), /<[bi]>/.test(page)]).toEqual([1, false, false])
  expect(page).toMatch(/href="#failure-1">FAIL.*<li>[AB] writes &#34;&#60;b&#62;/s)

  const flags = text.stdout.match(/Replay it with (.*)/)[1].split(' ')
  const { status, stdout } = command(files, 'a.mjs', '--json', ...flags)
  const { passed, reports } = JSON.parse(stdout)
  expect([status, passed, reports[0].verdicts[0].failure.story.length]).toEqual([1, false, 3])
})

test('the failure in the manual is what the command prints', () => {
  const manual = readFileSync('docs/conformance.md', 'utf8')
  const [source, printed] = ['ts', 'text'].map(
    (kind) => manual.match(new RegExp(`(?<=\`\`\`${kind}\n).*?(?=\`\`\`)`, 's'))[0],
  )
  expect(command({ 'a.mjs': source.replace("'fast-check'", FAST_CHECK) }, 'a.mjs').stdout).toContain(printed)
})

test('a strategy that throws is one failure, not one per law', () => {
  const merge = `({ changes }) => { if (changes.length > 0) throw new Error('boom'); return { value: 0 } }`
  const { status, stdout } = command({ 'a.mjs': moduleWith(merge) }, 'a.mjs', '--law=convergence', '--law=order')
  expect([status, stdout.match(/breaks .*|boom/g)]).toEqual([1, ['breaks convergence, order', 'boom']])
})

test.each([
  ['is not there', undefined, /Cannot check a\.mjs: there is no such file/],
  ['does not parse', 'export default {', /does not load\. SyntaxError/],
  ['lacks an import', "import 'left-pad'", /does not load\..*left-pad/],
  ['throws', "throw new Error('boom')", /does not load\. Error: boom/],
  ['throws later', "setTimeout(() => { throw new Error('boom') }); await new Promise(() => {})", /It threw .*boom/],
  ['exports nothing', 'export const subject = 1', /default export must be/],
  ['exports a bare strategy', 'export default { merge() {} }', /A subject is \{ name, strategy, operations/],
  ['exits', 'process.exit(0)', /ended its process with code 0 while it was loading/],
  ['never finishes loading', 'await new Promise(() => {})', /It hangs while it was loading/],
  [
    'hangs in a merge',
    moduleWith('({ changes }) => { while (changes.length > 0); return { value: 0 } }'),
    /It hangs in "mine", under the law convergence\. Replay it with --seed=1 --runs=1/,
  ],
])('a module that %s gets a clear message', (what, source, message) => {
  const patience = /never|hangs/.test(what) ? ['--timeout', '4'] : []
  const { status, stdout, stderr } = command(source ? { 'a.mjs': source } : {}, 'a.mjs', ...patience)
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(message)
})

test.each([
  [[]],
  [['a.mjs', '--runs', 'many']],
  [['a.mjs', '--seed=']],
  [['a.mjs', '--law', 'x']],
  [['a.mjs', '--fast']],
])('the call %j gets the usage', (args) => {
  expect(command({}, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') })
})
