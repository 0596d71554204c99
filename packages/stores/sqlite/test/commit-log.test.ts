import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { storeLog } from '@rejoin/commit'
import { commitLogSuite } from '@rejoin/conformance'
import { checkStore } from '@rejoin/core'
import { sqlite } from '@rejoin/sqlite'
import Database from 'libsql'
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Connection } from '../src/connection'
import { cardAt, newPath, saveCard, startProcess, storeAt } from './helpers'

const bytes = (...values) => Uint8Array.from(values)

describe('in a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'rejoin-test-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  commitLogSuite({
    test,
    factory(name) {
      const store = sqlite(join(folder, name))
      return { ...store.commitLog, close: () => store.close() }
    },
  })
})

test('three processes race for 300 numbers: each has one winner, whose bytes survive its death', async () => {
  const path = newPath()
  const processes = await Promise.all([startProcess(), startProcess(), startProcess()])
  const wins = await Promise.all(processes.map(({ call }, mark) => call('race', { path, mark, last: 300 })))
  for (const { kill } of processes) await kill()
  const claimed = wins.flatMap((numbers, mark) => numbers.map((number) => ({ number, bytes: bytes(mark) })))
  expect(claimed).toHaveLength(300)
  expect(await storeAt(path).commitLog.read('doc', 1)).toEqual(claimed.sort((a, b) => a.number - b.number))
})

test('the appends of one turn share one transaction', async () => {
  const { commitLog } = storeAt(newPath())
  await commitLog.append('first', 1, bytes())
  const transaction = vi.spyOn(Connection.prototype, 'transaction')
  onTestFinished(() => transaction.mockRestore())
  await Promise.all(Array.from({ length: 500 }, (_, i) => commitLog.append(`doc${i}`, 1, bytes(i))))
  expect(transaction.mock.calls.map(([kind]) => kind)).toEqual(['IMMEDIATE'])
})

test('storeLog goes on where the commit log stopped, and the reverse', async () => {
  const store = storeAt(newPath())
  const logs = [store.commitLog, storeLog(store)]
  for (const number of [1, 2, 3, 4]) expect(await logs[number % 2].append('a/b', number, bytes(number))).toBe(true)
  await logs[0].trim('a/b', 4)
  expect(await logs[1].read('a/b', 1)).toEqual([{ number: 4, bytes: bytes(4) }])
})

test('closing the store waits for appends, and a replica shares the file', async () => {
  const path = newPath()
  await saveCard(path, { title: 'Plan' })
  const store = sqlite(path)
  store.commitLog.append('doc', 1, bytes(1))
  await store.close()
  expect(await storeAt(path).commitLog.end('doc')).toBe(1)
  expect((await cardAt(path)).card.value).toEqual({ title: 'Plan' })
  expect((await checkStore(sqlite(path))).problems).toEqual([])
})

test('an append fails while the file is locked, and can then be repeated', async () => {
  const path = newPath()
  const { commitLog } = storeAt(path, { busyTimeout: 30 })
  await commitLog.append('doc', 1, bytes(1))
  const other = new Database(path)
  onTestFinished(() => other.close())
  other.exec('BEGIN IMMEDIATE')
  await expect(commitLog.append('doc', 2, bytes(2))).rejects.toMatchObject({ code: 'store-failed' })
  other.exec('ROLLBACK')
  expect(await commitLog.append('doc', 2, bytes(2))).toBe(true)
})
