import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { copyFileSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { contents, enter, listing, read, rejoin, rejoinJson, using, write } from './user'

const MAIN = resolve('apps/cli/dist/main.js')
const noise = () => randomBytes(20_000).toString('base64')

test('files carry a store to a new machine, and later only its news, with no strategy', async () => {
  enter()
  await write('home', 'notes/big', noise())
  await write('home', 'pages/trip', ['Pack'])
  await rejoin('export home.db all')
  expect(await rejoinJson('import cabin.db all')).toEqual({ code: 0, store: 'cabin.db', created: true, documents: 2 })

  await write('home', 'pages/trip', [4, ' maps'])
  await rejoin('knowledge cabin.db has')
  const { bytes } = await rejoinJson('export home.db news --since has')
  expect([bytes, bytes < 500]).toEqual([statSync('news').size, true])
  expect((await rejoin('import cabin.db news')).out).toBe('Imported news of 1 document.\n')
  expect((await rejoin('import cabin.db news')).out).toBe('news holds nothing new.\n')
  expect(await read('cabin', 'pages/trip')).toBe('Pack maps')
})

test('the files are what an application imports and exports', async () => {
  enter()
  await write('home', 'notes/n', 'hello')
  writeFileSync('has', await using('app', (replica) => replica.knowledge()))
  await rejoin('export home.db news --since has')
  await using('app', (replica) => replica.import(readFileSync('news')))
  expect(await read('app', 'notes/n')).toBe('hello')
})

test('an export that was made for another store does not pass for imported', async () => {
  enter()
  await write('home', 'pages/trip', ['Pack'])
  await rejoin('export home.db first')
  await rejoin('knowledge home.db has')
  await write('home', 'pages/trip', [4, ' maps'])
  await rejoin('export home.db second --since has')

  expect(await rejoinJson('import cabin.db second')).toMatchObject({ code: 3, error: { code: 'missing-parents' } })
  for (const file of ['first', 'second']) expect((await rejoin(`import cabin.db ${file}`)).code).toBe(0)
  expect(await read('cabin', 'pages/trip')).toBe('Pack maps')
})

test.each([
  ['import new.db cut', 3, 'Cannot use "cut" as an export. The data is damaged'],
  ['import new.db has', 2, 'these bytes are knowledge'],
  ['import all home.db', 3, 'is no database'],
  ['import new.db home.db', 2, '"home.db" is a database, not an export'],
  ['import new.db .', 3, 'it is a folder'],
  ['export home.db out --since all', 2, 'these bytes are an export'],
  ['export home.db all --since cut', 3, 'Cannot use "cut" as knowledge'],
  ['export home.db home.db', 2, 'belongs to the store'],
  ['export home.db home.db-wal', 2, 'belongs to the store'],
  ['export home.db link', 2, 'belongs to the store'],
  ['export home.db backup.db', 2, 'is a database'],
  ['knowledge home.db backup.db', 2, 'is a database'],
  ['export home.db letter', 2, 'neither an export nor knowledge'],
  ['export home.db .', 2, 'not a regular file'],
  ['export home.db absent/out', 3, 'no such file or folder'],
])('"%s" fails with %i and changes no file', async (line, code, message) => {
  enter({ letter: 'Dear all' })
  await write('home', 'notes/n', 'hello')
  await rejoin('export home.db all')
  await rejoin('knowledge home.db has')
  writeFileSync('cut', readFileSync('all').subarray(0, -3))
  copyFileSync('home.db', 'backup.db')
  symlinkSync('home.db', 'link')
  const before = contents()
  expect(await rejoin(line)).toMatchObject({ code, out: '', errors: expect.stringContaining(message) })
  expect(contents()).toEqual(before)
})

test('an export that runs out of room leaves the earlier one whole', async () => {
  enter()
  await write('home', 'notes/n', 'small')
  await rejoin('export home.db all')
  await write('home', 'notes/n', randomBytes(400_000).toString('base64'))
  const before = contents()
  const script = 'ulimit -f 128; exec "$0" "$1" export home.db all'
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, MAIN], { encoding: 'utf8' })
  expect([status, stderr]).toEqual([3, expect.stringContaining('Cannot write "all"')])
  expect(contents()).toEqual(before)
})

test('an export replaces an earlier one behind its link, and keeps it private', async () => {
  enter()
  await write('home', 'notes/n', 'hello')
  writeFileSync('all', '', { mode: 0o600 })
  symlinkSync('all', 'latest')
  const { bytes } = await rejoinJson('export home.db latest')
  const { size, mode } = statSync('all')
  expect([size, mode & 0o777, lstatSync('latest').isSymbolicLink()]).toEqual([bytes, 0o600, true])
})

test('an export over the limits says what its import needs', async () => {
  enter()
  await write('home', 'notes/n', noise())
  const low = '--limit messageBytes=1000 --limit decompressedBytes=1000'
  const { code, errors } = await rejoin(`export home.db all ${low}`)
  const [advice] = errors.match(/--limit.*(?=\.\n)/)
  expect([code, advice]).toEqual([0, '--limit messageBytes=Infinity --limit decompressedBytes=Infinity'])

  const refused = await rejoin(`import cabin.db all ${low}`)
  expect(refused).toMatchObject({ code: 3, errors: expect.stringContaining('add --limit messageBytes=Infinity') })
  expect(listing()).toEqual(['all', 'home.db'])
  expect((await rejoin(`import cabin.db all ${low} ${advice}`)).code).toBe(0)
})

test('two stores sync both ways, and a missing one is created', async () => {
  enter()
  await write('laptop', 'pages/p', ['Hello'])
  await write('phone', 'notes/n', 'milk')
  expect(await rejoinJson('sync laptop.db phone.db')).toMatchObject({ code: 0, versions: 1, refused: 0, created: null })
  expect([await read('phone', 'pages/p'), await read('laptop', 'notes/n')]).toEqual(['Hello', 'milk'])
  expect(await rejoinJson('sync laptop.db phone.db')).toMatchObject({ code: 0, versions: 0 })
  expect((await rejoin('sync laptop.db copy.db')).out).toContain('Created copy.db.')
  expect(await read('copy', 'notes/n')).toBe('milk')
})
