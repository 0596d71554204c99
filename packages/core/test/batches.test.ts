import { hooksOf, memoryStore } from '@rejoin/core'
import { expect, test } from 'vitest'
import { failureOf, send } from '../../../testing/stories'
import { link, open, valueAt, write } from './peers'

const latest = { merge: ({ heads }) => ({ value: heads.at(-1)?.op }) }
const filler = (seed, length) => Array.from({ length }, (_, i) => ((seed * 7919 + i * i) % 36).toString(36)).join('')
const total = (batches, what) => batches.reduce((sum, { receipt }) => sum + receipt[what], 0)

test.each([
  ['in memory', () => undefined],
  ['with a store', memoryStore],
])('many documents and a long one go in bounded batches, each version once, %s', async (_, store) => {
  const [laptop, hub] = [await open('laptop', store(), { docs: latest }), await open('hub', store(), { docs: latest })]
  for (let i = 0; i < 1500; i++) await write(laptop, `note ${i}`, filler(i, 20))
  await write(laptop, 'long', ...Array.from({ length: 300 }, (_, i) => filler(i, 100)))
  const { push, pull } = await link(laptop, hub)
  const batches = await push(4000)
  expect(Math.max(...batches.map(({ bytes }) => bytes.length))).toBeLessThanOrEqual(6000)
  expect(batches.length).toBeLessThan(60)
  expect(total(batches, 'versions')).toBe(1800)
  expect(await valueAt(hub, 'long')).toBe(filler(299, 100))
  expect(await pull()).toEqual([])
})

test('a cut transfer goes on where it stopped, however scattered what arrived', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  for (let round = 0; round < 3; round++) for (let i = 0; i < 200; i++) await write(laptop, `${i}`, filler(i, 30))
  for (let i = 0; i < 100; i++) for (const key of [`${i}`, `${i + 100}`]) await write(laptop, key, 'last')
  const [whole] = await (await link(laptop, await open('other'))).push()
  const first = await link(laptop, hub)
  const half = await first.up.next(whole.bytes.length / 2)
  const { versions } = await first.down.receive(half)
  const rest = await (await link(laptop, hub)).push()
  expect(versions + total(rest, 'versions')).toBe(800)
  const empty = await open('empty')
  await empty.import(half)
  expect(rest).toHaveLength(1)
  await send(hub, empty)
  expect(await valueAt(empty, '150')).toEqual(await valueAt(laptop, '150'))
  const fresh = await open('fresh')
  await fresh.import(rest[0].bytes)
  expect((await fresh.keys('docs')).length + versions / 4).toBe(200)
})

test('finding one update reads only that document from the store', async () => {
  const inner = memoryStore()
  const [writer, phone] = [await open('laptop', inner), await open('phone')]
  for (let i = 0; i < 50; i++) await write(writer, `${i}`, i)
  await send(writer, phone)
  await write(writer, '7', 'more')
  await writer.close()
  const read = []
  const scan = async (from, to) => (await inner.scan(from, to)).map((entry) => read.push(entry.key) && entry)
  const laptop = await open('laptop', { scan, write: (batch) => inner.write(batch) })
  expect(total(await (await link(laptop, phone)).push(), 'versions')).toBe(1)
  expect(read.filter((key) => !key.startsWith('replica/') && !/docs\/7(\/|$)/.test(key))).toEqual([])
})

test('a mark is reached although changes keep coming', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  const { up } = await link(laptop, hub)
  for (const key of 'abc') await write(laptop, key, filler(1, 200))
  const mark = await up.mark()
  const reached = []
  for (const key of 'aba') {
    await up.next(200)
    await write(laptop, key, filler(2, 200))
    reached.push(up.hasSent(mark))
  }
  expect(reached).toEqual([false, false, true])
})

test('a receipt counts repairs, and skips where values in between were never shown', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  await write(laptop, 'once', 1)
  await write(laptop, 'thrice', 1, 2, 3)
  const [{ receipt }] = await (await link(laptop, hub)).push()
  expect(receipt).toEqual({ versions: 4, repairs: 2, skips: 1, refused: 0 })
})

test('a replica without the strategy passes a long document on once', async () => {
  const [laptop, relay, phone] = [
    await open('laptop', undefined, { docs: latest }),
    await open('relay', undefined, {}),
    await open('phone'),
  ]
  await write(laptop, 'long', ...Array.from({ length: 200 }, (_, i) => filler(i, 100)))
  const sizeOf = (batches) => batches.reduce((sum, { bytes }) => sum + bytes.length, 0)
  const sent = sizeOf(await (await link(laptop, relay)).push(8000))
  expect(sizeOf(await (await link(phone, relay)).pull(2000))).toBe(sent)
  expect(await valueAt(phone, 'long')).toHaveLength(200)
})

test('a version that is too large is a fault, and holds up no other document', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  await write(laptop, 'huge', 'small', filler(1, 5000))
  await write(laptop, 'next', 1)
  const { up, push } = await link(laptop, hub)
  await push(1000, 2000)
  expect([await valueAt(hub, 'huge'), await valueAt(hub, 'next')]).toEqual([['small'], [1]])
  expect(up.fault()).toMatchObject({ code: 'limit-exceeded', message: expect.stringContaining('"huge"') })
})

test('a damaged document is a fault either way, and holds up no other', async () => {
  const store = memoryStore()
  const before = await open('hub', store)
  for (const key of ['bad', 'good']) await write(before, key, 1)
  await before.close()
  const [{ key }] = await store.scan('doc/docs/bad/', 'doc/docs/bad0')
  await store.write({ put: [{ key, value: new Uint8Array(20) }], delete: [] })
  const [hub, laptop] = [await open('hub', store), await open('laptop')]
  for (const key of ['bad', 'good']) await write(laptop, key, 2)
  const { down, both } = await link(laptop, hub)
  await both()
  expect([await valueAt(hub, 'good'), await valueAt(laptop, 'good')].map((ops) => ops.length)).toEqual([2, 2])
  expect(down.fault().code).toBe('damaged-data')
})

test('versions whose parents are missing are a fault until those come', async () => {
  const [laptop, phone, hub] = [await open('laptop'), await open('phone'), await open('hub')]
  await write(phone, 'one', 'first')
  await send(phone, laptop)
  await write(laptop, 'one', 'second')
  const { down, both } = await link(laptop, hub, { author: 'laptop' })
  await both()
  expect(down.fault().code).toBe('sync-incomplete')
  await send(phone, hub)
  expect([down.fault(), await valueAt(hub, 'one')]).toEqual([undefined, ['first', 'second']])
})

test('a replica covers knowledge once it has all that it stood for, earlier openings included', async () => {
  const store = memoryStore()
  const [before, phone] = [await open('laptop', store), await open('phone')]
  await write(before, 'old', 1)
  const since = await before.knowledge()
  await before.close()
  const laptop = await open('laptop', store)
  await write(laptop, 'new', 2)
  const knowledge = await laptop.knowledge()
  await phone.import(await laptop.export({ since }))
  expect(hooksOf(phone).covers(knowledge)).toBe(false)
  await send(laptop, phone)
  expect([hooksOf(phone).covers(knowledge), hooksOf(laptop).written, hooksOf(phone).written]).toEqual([true, 2, 0])
})

test('a guard stops local writes, and a memo outlasts a restart', async () => {
  const store = memoryStore()
  const laptop = await open('laptop', store)
  const lift = hooksOf(laptop).guard(() => {
    throw 'not now'
  })
  expect(await failureOf(() => write(laptop, 'one', 1))).toBe('not now')
  lift()
  await write(laptop, 'one', 2)
  hooksOf(laptop).remember('a/b', Uint8Array.of(7))
  await laptop.close()
  const again = await open('laptop', store)
  expect(await valueAt(again, 'one')).toEqual([2])
  expect([await hooksOf(again).recall('a/b'), await hooksOf(again).recall('a')]).toEqual([Uint8Array.of(7), undefined])
})

test('a write wakes only the peers that may read it', async () => {
  const hub = await open('hub', memoryStore())
  const woken = []
  const mayRead = (name) => (_, key) => key === name
  const links = []
  for (const name of ['ann', 'bob']) {
    links.push(
      await link(await open(name), hub, {
        mayRead: mayRead(name),
        soon: queueMicrotask,
        onNews: () => woken.push(name),
      }),
    )
  }
  await write(hub, 'bob', 1)
  await hub.flush()
  expect([woken, await links[0].pull(), total(await links[1].pull(), 'versions')]).toEqual([['bob'], [], 1])
})

test('bytes that are reused right after the call to import do not alter what is imported', async () => {
  const [laptop, phone] = [await open('laptop'), await open('phone', memoryStore())]
  await write(laptop, 'one', 'hello')
  const bytes = await laptop.export()
  const importing = phone.import(bytes)
  bytes.fill(0)
  await importing
  expect(await valueAt(phone, 'one')).toEqual(['hello'])
})

test('many writers who all saw the same share one list of parents', async () => {
  const hub = await open('hub')
  const writers = await Promise.all(Array.from({ length: 40 }, (_, i) => open(`writer ${i}`)))
  const sizes = []
  for (let round = 0; round < 3; round++) {
    for (const writer of writers) await write(writer, 'one', round)
    const { up } = await link(hub, writers[0])
    for (const writer of writers) await send(writer, hub)
    sizes.push((await up.next(100_000)).length)
    for (const writer of writers) await send(hub, writer)
  }
  expect(sizes[2] - sizes[0]).toBeLessThan(200)
  const histories = await Promise.all([hub, writers[7]].map(async (one) => (await one.open('docs', 'one')).history()))
  expect(histories[0].map(({ parents }) => parents.length)).toEqual([...Array(40).fill(0), ...Array(80).fill(40)])
  expect(histories[1]).toEqual(histories[0])
})
