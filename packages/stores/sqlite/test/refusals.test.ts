import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { sqlite } from '@rejoin/sqlite'
import Database from 'libsql'
import { expect, onTestFinished, test } from 'vitest'
import { Connection } from '../src/connection'
import { failure } from '../src/failure'
import { bytesOf, cardAt, entry, execute, keysIn, newPath, put, saveCard, startProcess, storeAt } from './helpers'

const PAGE = 4096
const error = (code, words) => ({ name: 'RejoinError', code, message: expect.stringContaining(words) })

async function expectRefusedUntouched(path, expected) {
  const before = bytesOf(path)
  const store = storeAt(path)
  await expect(cardAt(path)).rejects.toMatchObject(expected)
  await expect(put(store, entry('a'))).rejects.toMatchObject(expected)
  await store.close()
  expect(bytesOf(path)).toBe(before)
}

test.each([[undefined], [''], ['a\0b'], ['a.db', { busyTimeout: -1 }], ['a.db', { pollInterval: '5' }]])(
  'sqlite(%j, %j) is refused',
  (...given) => expect(() => sqlite(...given)).toThrow(expect.objectContaining({ code: 'invalid-argument' })),
)

test('a file of a newer format is refused untouched', async () => {
  const path = newPath()
  await saveCard(path, { title: 'Plan' })
  execute(path, 'PRAGMA user_version = 2')
  await expectRefusedUntouched(path, error('format-too-new', 'Upgrade'))
  expect(readdirSync(dirname(path))).toEqual(['store.db'])
})

test('so is one that a crash has left with a log', async () => {
  const [live, path] = [newPath(), newPath()]
  await put(storeAt(live), entry('a'))
  execute(live, 'PRAGMA user_version = 2')
  for (const suffix of ['', '-wal']) copyFileSync(live + suffix, path + suffix)
  const log = bytesOf(`${path}-wal`)
  await expectRefusedUntouched(path, error('format-too-new', 'Upgrade'))
  expect(bytesOf(`${path}-wal`)).toBe(log)
})

test('a file that is upgraded while it is open takes no more writes', async () => {
  const path = newPath()
  const store = storeAt(path)
  await put(store, entry('a'))
  execute(path, 'PRAGMA user_version = 2')
  await expect(put(store, entry('b'))).rejects.toMatchObject({ code: 'format-too-new' })
})

test('a file with newer records is refused untouched', async () => {
  const path = newPath()
  await saveCard(path, { title: 'Plan' })
  execute(path, "UPDATE entries SET value = x'524a02020000000000' WHERE key = 'replica/format'")
  const before = bytesOf(path)
  await expect(cardAt(path)).rejects.toMatchObject({ code: 'format-too-new' })
  expect(bytesOf(path)).toBe(before)
})

test.each([
  'CREATE TABLE entries (key, value)',
  'PRAGMA journal_mode = WAL; CREATE TABLE photos (name)',
  'PRAGMA application_id = 7',
  'PRAGMA user_version = 7',
])("another application's database is refused untouched: %s", async (sql) => {
  const path = newPath()
  execute(path, sql)
  await expectRefusedUntouched(path, error('invalid-argument', "another application's"))
})

test.each([
  ['text', () => 'Dear diary, '.repeat(500)],
  ['a line', () => 'hello\n'],
  ['one byte', () => '\n'],
  ['a store cut short', (bytes) => bytes.subarray(0, PAGE + 100)],
  ['a store with a ruined schema', (bytes) => bytes.fill(0xab, 100, PAGE)],
  ['a store with ruined pages', (bytes) => bytes.fill(0xab, PAGE)],
])('%s is reported as damaged, and left alone', async (_, spoil) => {
  const path = newPath()
  await saveCard(path, { title: 'Plan' })
  writeFileSync(path, spoil(readFileSync(path)))
  await expectRefusedUntouched(path, error('damaged-data', path))
})

test('a scan that meets a ruined page on its way fails, whichever page it is', async () => {
  const path = newPath()
  const store = storeAt(path)
  await put(store, ...Array.from({ length: 600 }, (_, i) => ({ key: `key ${i}`, value: new Uint8Array(100) })))
  await store.close()
  const sound = readFileSync(path)
  // The second page maps the others for shrinking, and holds no data.
  for (let start = 2 * PAGE; start < sound.length; start += PAGE) {
    writeFileSync(path, Buffer.from(sound).fill(0, start, start + PAGE))
    await expect(keysIn(store)).rejects.toMatchObject({ code: 'damaged-data' })
  }
  writeFileSync(path, sound)
  expect(await keysIn(store)).toHaveLength(600)
})

test('a record that is not bytes is reported', async () => {
  const path = newPath()
  await saveCard(path, { title: 'Plan' })
  execute(path, "UPDATE entries SET value = 'text' WHERE key LIKE 'doc/%'")
  await expect(cardAt(path)).rejects.toMatchObject(error('damaged-data', 'doc/cards/card'))
})

test('a missing folder is named, and the store works once it is there', async () => {
  const folder = newPath()
  const store = storeAt(join(folder, 'inner.db'))
  await expect(keysIn(store)).rejects.toMatchObject(error('store-failed', 'folder does not exist'))
  mkdirSync(folder)
  await put(store, entry('a'))
  await expect(cardAt(folder)).rejects.toMatchObject(error('store-failed', 'it is a folder'))
})

test('a write to a file that has been deleted is not acknowledged', async () => {
  const path = newPath()
  const store = storeAt(path)
  await put(store, entry('a'))
  rmSync(path)
  for (const key of ['b', 'c'])
    await expect(put(store, entry(key))).rejects.toMatchObject(error('store-failed', 'deleted'))
  expect(existsSync(path)).toBe(false)
})

test.skipIf(process.platform === 'win32')(
  'a read-only file can be read, and written once that is allowed',
  async () => {
    const path = newPath()
    await saveCard(path, { title: 'Plan' })
    chmodSync(dirname(path), 0o777)
    chmodSync(path, 0o444)
    const { call } = await startProcess()
    await call('dropPrivileges')
    expect(await call('open', path)).toEqual({ title: 'Plan' })
    await expect(call('save', { title: 'Budget' })).rejects.toThrow('is read-only')
    for (const name of readdirSync(dirname(path))) chmodSync(join(dirname(path), name), 0o666)
    await call('close')
    expect((await cardAt(path)).card.value).toEqual({ title: 'Budget' })
  },
)

test('a write waits for a lock without blocking, and gives up in time', async () => {
  const path = newPath()
  const store = storeAt(path)
  await put(store, entry('a'))
  const other = new Database(path)
  onTestFinished(() => void other.close())
  other.exec('BEGIN IMMEDIATE')
  const patient = put(store, entry('b'))
  const hasty = put(storeAt(path, { busyTimeout: 100 }), entry('c'))
  await expect(hasty).rejects.toMatchObject(error('store-failed', 'locked'))
  other.exec('COMMIT')
  await patient
  expect(await keysIn(store)).toEqual(['a', 'b'])
})

test.runIf(process.platform === 'linux')(
  'at a limit on file size flush rejects, and works again with room',
  async () => {
    const path = newPath()
    const { call, child, kill } = await startProcess()
    const limitTo = (bytes) => execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${bytes}:`])
    const photo = randomBytes(300_000).toString('base64')
    await call('open', path)
    await call('save', { title: 'Plan' })
    limitTo(100_000)
    await expect(call('save', { photo })).rejects.toMatchObject({
      code: 'store-failed',
      message: expect.stringContaining('room'),
    })
    await expect(call('flush')).rejects.toMatchObject({ code: 'store-failed' })
    const meanwhile = await cardAt(path)
    expect(meanwhile.card.value).toEqual({ title: 'Plan' })
    await meanwhile.replica.close()
    limitTo('unlimited')
    await call('flush')
    await kill()
    expect((await cardAt(path)).card.value).toEqual({ title: 'Plan', photo })
  },
)

test('a full database undoes the whole transaction, and says that it is full', () => {
  const path = newPath()
  const connection = new Connection(path, 'write')
  onTestFinished(() => connection.close())
  connection.exec('CREATE TABLE store.t (v); PRAGMA store.max_page_count = 10')
  const insert = () => {
    try {
      connection.transaction('IMMEDIATE', () => {
        for (const size of [1, 100_000]) connection.run('INSERT INTO store.t VALUES (?)', new Uint8Array(size))
      })
    } catch (thrown) {
      throw failure(path, thrown)
    }
  }
  expect(insert).toThrow('the disk is full')
  connection.exec('PRAGMA store.max_page_count = 100')
  insert()
  expect(connection.number('SELECT count(*) FROM store.t')).toBe(2)
})
