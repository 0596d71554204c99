import { readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { openReplica } from '@rejoin/core'
import { fields } from '@rejoin/lww'
import { sqlite } from '@rejoin/sqlite'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../../../../testing/scratch'
import { Connection } from '../src/connection'
import { cardAt, entry, keysIn, newPath, put, storeAt } from './helpers'

test('any well-formed keys come back whole, in the order of JavaScript', async () => {
  const unit = fc.constantFrom(..."\0\x01\x02%_/'a\x7fé\ud7ff\ue000\ufeff\uffff😎\u{10000}\u{1d800}\u{10ffff}")
  const key = fc.string({ unit, maxLength: 3 })
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(key, { size: 'medium' }), key, key, async (keys, from, to) => {
      const store = sqlite(':memory:')
      await put(store, ...keys.map((one) => entry(one)))
      const between = async (low, high) => (await store.scan(low, high)).map((found) => found.key)
      const end = '\uffff'.repeat(4)
      keys.sort()
      expect(await between('', end)).toEqual(keys)
      expect(await between(from, to)).toEqual(keys.filter((one) => one >= from && one < to))
      expect(await between(from, from + end)).toEqual(keys.filter((one) => one.startsWith(from)))
    }),
  )
})

test.each(["it's 100% #1?mode=ro.db", 'file:x', '😎.db'])('a closed store is the one file "%s"', async (name) => {
  const folder = scratch({})
  const store = storeAt(join(folder, name))
  await put(store, entry('a'))
  expect(readdirSync(folder).sort()).toEqual([name, `${name}-shm`, `${name}-wal`])
  await store.close()
  expect(readdirSync(folder)).toEqual([name])
  expect(await keysIn(store)).toEqual(['a'])
})

test('a connection waits for the disk at each commit', () => {
  const connection = new Connection(newPath(), 'write')
  onTestFinished(() => connection.close())
  expect(connection.number('PRAGMA store.synchronous')).toBe(2)
})

test('close waits for earlier writes, and a scan does not', async () => {
  const path = newPath()
  const store = storeAt(path)
  const [, , keys] = await Promise.all([put(store, entry('a')), put(store, entry('b')), keysIn(store), store.close()])
  expect(keys).toEqual([])
  expect(readdirSync(dirname(path))).toHaveLength(1)
  expect(await keysIn(store)).toEqual(['a', 'b'])
})

test('the changes of one turn take at most two commits', async () => {
  const store = storeAt(newPath())
  const write = vi.spyOn(store, 'write')
  const replica = await openReplica({ name: 'laptop', collections: { cards: fields() }, store })
  const card = await replica.open('cards', 'card')
  for (let n = 0; n < 100; n++) await card.change({ n })
  await replica.flush()
  expect(write.mock.calls.length).toBeLessThanOrEqual(2)
  await replica.close()
})

test('the space of deleted records is used again', async () => {
  const path = newPath()
  const store = storeAt(path)
  const sizes = []
  for (let round = 0; round < 30; round++) {
    await store.write({ put: [{ key: `k${round}`, value: new Uint8Array(200_000) }], delete: [`k${round - 1}`] })
    await store.close()
    sizes.push(statSync(path).size)
  }
  expect(sizes.at(-1)).toBeLessThan(2 * sizes[0])
})

// Linux counts the bytes that a process reads, which is steadier than a clock.
test.runIf(process.platform === 'linux')(
  'opening and one read touch as little of a large store as of a small one',
  async () => {
    const bytesRead = () => Number(/rchar: (\d+)/.exec(readFileSync('/proc/thread-self/io', 'utf8'))[1])
    const cost = async (documents) => {
      const path = newPath()
      const { replica, card } = await cardAt(path)
      card.change({ title: 'Plan' })
      const others = await Promise.all(Array.from({ length: documents }, (_, n) => replica.open('cards', `other ${n}`)))
      for (const other of others) other.change({ title: 'Other' })
      await replica.close()
      const before = bytesRead()
      expect((await cardAt(path)).card.value).toEqual({ title: 'Plan' })
      return bytesRead() - before
    }
    const small = await cost(200)
    expect(small).toBeGreaterThan(4096)
    expect(await cost(10_000)).toBeLessThan(2 * small)
  },
)
