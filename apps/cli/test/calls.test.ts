import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contents, enter, listing, rejoin, rejoinJson, write } from './user'

const COMMANDS = ['hub', 'sync', 'knowledge', 'export', 'import', 'log', 'conflicts', 'check']

test.each(COMMANDS)('%s has help, and the manual has each option in it', async (name) => {
  const { code, out, errors } = await rejoin(`${name} --help`)
  expect([code, errors]).toEqual([0, ''])
  expect(out).toMatch(new RegExp(`^Usage: rejoin ${name} <store>.*--json.*Exit codes`, 's'))
  expect((await rejoin('--help')).out).toContain(`\n  ${name} `)
  const manual = readFileSync('docs/command.md', 'utf8')
  expect(out.match(/--[\w-]+/g).filter((option) => !manual.includes(option))).toEqual([])
})

test.each([
  ['', 'Give a command'],
  ['sync', 'Give <store> and <peer>'],
  ['check a.db b.db', '"b.db" is one argument too many'],
  ['check a.db --fast', 'no option "fast"'],
  ['check a.db --constructor', 'no option "constructor"'],
  ['export a.db out --since', '--since needs <file>'],
  ['export a.db out --since --limit nesting=3', '--since needs <file>'],
  ['export a.db -', 'the path of a file to write'],
  ['import a.db out --limit nesting=deep', 'a whole number or Infinity'],
  ['import a.db out --limit size=3', 'no limit "size"'],
  ['log a.db --last 0', 'from 1 up'],
  ['log a.db --last 1 --last 2', 'only once'],
  ['log a.db --collection notes', 'a pair such as pages=text'],
  ['log a.db --collection notes=yjs', 'no built-in strategy "yjs"'],
  ['log a.db --collection notes=fields:a=average', 'one of: last, set, sum'],
  ['log a.db --collection notes=lww --collection notes=text', 'given twice'],
  ['hub a.db --port http', 'a whole number'],
  ['hub a.db --allow-anonymous=false', 'takes no value'],
  ['sync a.db ./a.db', 'the same store'],
  ['sync a.db localhost:8080', 'write ws://localhost:8080'],
  ['sync a.db localhost', 'write ws://localhost'],
  ['sync ws://localhost:8080 a.db', 'the store first'],
  ['sync a.db b.db --token secret', 'A token is for a hub'],
])('"%s" is a wrong call, for people and programs alike', async (line, message) => {
  enter()
  await write('a', 'notes/n', 1)
  expect(await rejoin(line)).toMatchObject({ code: 2, out: '', errors: expect.stringContaining(message) })
  expect(await rejoinJson(line)).toMatchObject({ code: 2, error: { message: expect.stringContaining(message) } })
  expect(listing()).toEqual(['a.db'])
})

const READERS = ['knowledge a.db out', 'export a.db out', 'log a.db', 'conflicts a.db', 'check a.db']

test.each(READERS)('"%s" does not take an empty file for a store', async (line) => {
  enter({ 'a.db': '' })
  expect(await rejoin(line)).toMatchObject({ code: 3, errors: expect.stringContaining('an empty file, not a store') })
  expect(listing()).toEqual(['a.db'])
})

test('--version gives the version of the package', async () => {
  const { version } = JSON.parse(readFileSync('apps/cli/package.json', 'utf8'))
  expect(await rejoin('--version')).toEqual({ code: 0, out: `${version}\n`, errors: '' })
})

test.each([...READERS, 'sync a.db b.db', 'import a.db out'])(
  '"%s" in an empty folder leaves it empty',
  async (line) => {
    enter()
    expect(await rejoinJson(line)).toMatchObject({ code: 3, error: { code: 'not-found' } })
    expect(listing()).toEqual([])
  },
)

test.each(READERS)('"%s" leaves a store as it was, though its text has no snapshot yet', async (line) => {
  enter()
  await write('b', 'pages/p', ['x'.repeat(50_000)])
  expect((await rejoin('sync a.db b.db')).code).toBe(0)
  const before = contents()
  expect((await rejoin(line.endsWith('out') ? line : `${line} --collection pages=text`)).code).toBe(0)
  const { out: _, ...after } = contents()
  expect(after).toEqual(before)
})

test.each([...READERS.slice(0, 4), 'sync a.db b.db'])('"%s" refuses a file that is no store', async (line) => {
  enter({ 'a.db': 'Dear diary, this is not a database.\n' })
  const before = contents()
  expect(await rejoinJson(line)).toMatchObject({ code: 3, error: { code: 'damaged-data' } })
  expect(contents()).toEqual(before)
})
