import { storeLog } from '@rejoin/commit'
import { commitLogSuite } from '@rejoin/conformance'
import { memoryStore, type Store, type StoreBatch } from '@rejoin/core'
import { describe, expect, test } from 'vitest'

const bytes = (...values: number[]) => Uint8Array.from(values)

describe('in memory', () => {
  const stores = new Map()
  commitLogSuite({ test, factory: (name) => storeLog(stores.get(name) ?? stores.set(name, memoryStore()).get(name)) })
})

/** A log whose store records its use, and fails after a write while `seen.losesReplies`. */
function observed() {
  const inner = memoryStore()
  const seen = { batches: [] as StoreBatch[], bytesRead: 0, losesReplies: false }
  const store: Store = {
    async scan(from, to) {
      const entries = await inner.scan(from, to)
      for (const { value } of entries) seen.bytesRead += value.length
      return entries
    },
    async write(batch) {
      seen.batches.push(batch)
      await inner.write(batch)
      if (seen.losesReplies) throw new Error('no reply')
    },
  }
  return { log: storeLog(store), store, seen }
}

test('appends made in one turn share a write, however many promises each waited for', async () => {
  const { store, seen } = observed()
  const append = async (_, i) => {
    for (let waits = 0; waits < i; waits++) await undefined
    return storeLog(store).append(`doc${i}`, 1, bytes(i))
  }
  expect(await Promise.all(Array.from({ length: 100 }, append))).toEqual(Array(100).fill(true))
  expect(seen.batches).toHaveLength(1)
})

test('an entry is stored as it is, under its document and number', async () => {
  const { log, store } = observed()
  await log.append('pages/50%', 1, bytes(7))
  expect(await store.scan('', '~')).toEqual([
    { key: 'commit/pages%2F50%25/0000000000000001', value: bytes(7) },
    { key: 'commit/pages%2F50%25/span', value: new TextEncoder().encode('1 1-1 1-1') },
  ])
})

test('only `read` reads the entries', async () => {
  const { log, seen } = observed()
  for (const number of [1, 2, 3]) await log.append('doc', number, new Uint8Array(1000))
  await log.trim('doc', 3)
  expect(await log.end('doc')).toBe(3)
  expect(seen.bytesRead).toBeLessThan(1000)
})

test('an entry that is appended and trimmed in one turn is never written', async () => {
  const { log, seen } = observed()
  await Promise.all([log.append('doc', 1, bytes(1)), log.append('doc', 2, bytes(2)), log.trim('doc', 2)])
  expect(await log.read('doc', 1)).toEqual([{ number: 2, bytes: bytes(2) }])
  expect(seen.batches).toMatchObject([{ delete: [] }])
})

test('an append whose reply was lost can be repeated, and keeps its number', async () => {
  const { log, seen } = observed()
  seen.losesReplies = true
  await expect(log.append('doc', 1, bytes(1))).rejects.toThrow('no reply')
  seen.losesReplies = false
  expect([await log.append('doc', 1, bytes(2)), await log.append('doc', 1, bytes(1))]).toEqual([false, true])
  expect(seen.batches).toHaveLength(1)
})

test.each([
  ['1 1-1 1-3', 'damaged-data'],
  ['', 'damaged-data'],
  ['2 anything', 'format-too-new'],
])('the span "%s" stops its own document only', async (span, code) => {
  const { log, store } = observed()
  await store.write({ put: [{ key: 'commit/bad/span', value: new TextEncoder().encode(span) }], delete: [] })
  const outcomes = await Promise.allSettled([
    log.append('bad', 2, bytes()),
    log.end('bad'),
    log.append('good', 1, bytes()),
  ])
  expect(outcomes).toMatchObject([{ reason: { code } }, { reason: { code } }, { value: true }])
})

test('bad arguments are refused, and fail no other call', async () => {
  const { log } = observed()
  const bad = [
    log.append('doc', 1, 'text'),
    log.append('doc', 1.5, bytes()),
    log.end(7),
    log.read('doc', -1),
    log.trim('\ud800', 1),
  ]
  const [good, ...refused] = await Promise.allSettled([log.append('doc', 1, bytes()), ...bad])
  expect(good).toMatchObject({ value: true })
  expect(refused).toMatchObject(bad.map(() => ({ reason: { code: 'invalid-argument' } })))
  expect(() => storeLog({})).toThrow('needs a Store')
})
