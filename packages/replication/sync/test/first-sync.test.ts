// A first sync passes most documents from store to store without loading them. `import` never does, and is the reference.

import { checkStore, memoryStore, openReplica } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { text } from '@rejoin/ot-text'
import { sync } from '@rejoin/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { failureOf, heard, send, stateOf } from '../../../../testing/stories'
import { moodyStore, read, replicaOf, write } from './stage'

const KEYS = ['a', 'b/é', '%c']
/** The writers keep `loose` as `lww`, so that they can write what does not apply as text, or is none. */
const writing = { pages: text(), notes: lww(), loose: lww() }
const reading = { ...writing, loose: text() }
const OPS = { pages: [['a'], ['bc']], notes: [1, { n: 2 }], loose: [['a'], ['b'], [50, 'far'], 'no op'] }

const steps = fc.array(
  fc.record({
    who: fc.constantFrom(0, 0, 0, 1),
    deed: fc.constantFrom('change', 'change', 'change', 'change', 'create', 'delete', 'send'),
    collection: fc.constantFrom(...Object.keys(OPS)),
    key: fc.constantFrom(...KEYS),
    pick: fc.nat(),
    flushes: fc.boolean(),
  }),
  { maxLength: 30, size: 'max' },
)

async function storeAfter(plan) {
  const store = memoryStore()
  const writers = [
    await openReplica({ name: 'laptop', collections: writing, store }),
    await openReplica({ name: 'phone', collections: writing }),
  ]
  for (const { who, deed, collection, key, pick, flushes } of plan) {
    const ops = OPS[collection]
    const initial = deed !== 'create' ? undefined : collection === 'loose' ? ['start'] : 'start'
    const doc = await writers[who].open(collection, key, { initial })
    if (deed === 'change') doc.change(ops[pick % ops.length])
    else if (deed === 'delete') doc.delete()
    else if (deed === 'send') await send(writers[who], writers[1 - who])
    if (flushes) await writers[0].flush()
  }
  await send(writers[1], writers[0])
  await writers[0].close()
  return store
}

async function contentOf(replica) {
  const content = { conflicts: await replica.conflicts() }
  for (const collection of Object.keys(OPS)) {
    content[collection] = await replica.keys(collection)
    for (const key of KEYS) {
      const doc = await replica.open(collection, key)
      content[`${collection}/${key}`] = { ...stateOf(doc), history: doc.history() }
    }
  }
  return content
}

const sorted = (events) => events.map((event) => JSON.stringify(event)).sort()

test('a first sync gives the documents, conflicts and events that an import gives, also through a relay', async () => {
  const story = async (plan, isRelayed) => {
    const source = await openReplica({ name: 'laptop', collections: writing, store: await storeAfter(plan) })
    const relay = await openReplica({ name: 'relay', collections: {}, store: memoryStore() })
    const store = memoryStore()
    const open = (name, store?) => openReplica({ name, collections: reading, store })
    const [target, reference] = [await open('target', store), await open('reference')]
    const events = [target, reference].map((replica) => [heard(replica, 'change'), heard(replica, 'conflict')])
    if (isRelayed) await sync(relay, source)
    await sync(target, isRelayed ? relay : source)
    expect((await sync(target, source)).versions).toBe(0)
    await send(source, reference)
    expect(events[0].map(sorted)).toEqual(events[1].map(sorted))

    await target.close()
    expect((await checkStore(store, { collections: reading })).problems).toEqual([])
    const [reopened, next] = [await open('target', store), await open('next', memoryStore())]
    await sync(next, reopened)
    const expected = await contentOf(reference)
    for (const replica of [reopened, next]) expect(await contentOf(replica)).toEqual(expected)
  }
  await fc.assert(fc.asyncProperty(steps, fc.boolean(), story))
})

test('a text in several records is whole when its last change turns out to be invalid', async () => {
  const store = memoryStore()
  const open = (strategy, store) => openReplica({ name: 'laptop', collections: { pages: strategy }, store })
  for (const [strategy, op] of [
    [text(), ['a']],
    [text(), [1, 'b']],
  ]) {
    const writer = await open(strategy, store)
    ;(await writer.open('pages', 'home')).change(op)
    await writer.close()
  }
  const careless = { ...text(), start: () => ({ value: '', conflicts: [], advance() {} }), snapshot: undefined }
  const writer = await open(careless, store)
  ;(await writer.open('pages', 'home')).change([50, 'far'])
  await writer.close()
  const target = await open(text(), memoryStore())
  await sync(target, await open(text(), store))
  const page = await target.open('pages', 'home')
  expect([page.value, page.history().map(({ op }) => op)]).toEqual(['ab', [['a'], [1, 'b'], [50, 'far']]])
  expect(page.conflicts).toMatchObject([{ kind: 'invalid' }])
})

test('documents that arrive while the disk is full can be read, changed and passed on, and are saved later', async () => {
  const [source, store] = [await replicaOf('source'), moodyStore()]
  for (const key of KEYS) await write(source, key, key)
  const target = await replicaOf('target', { store })
  heard(target, 'warning')
  store.before = () => Promise.reject(new Error('The disk is full.'))
  expect(await failureOf(() => sync(target, source))).toBe('store-failed')
  expect(await target.keys('notes')).toEqual(KEYS.toSorted())
  // Large enough to replace the record that it came in.
  await write(
    target,
    'a',
    Uint8Array.from({ length: 9000 }, (_, i) => (i * i * i) % 65521),
  )
  await write(target, 'a', 'changed')
  await write(target, '%c', 'changed')
  const third = await replicaOf('third')
  await send(target, third)
  store.before = undefined
  await target.close()

  expect(await checkStore(store.inner)).toMatchObject({ versions: 6, problems: [] })
  expect(await store.inner.scan('summary/', 'summary0')).toHaveLength(3)
  for (const replica of [third, await replicaOf('target', { store })]) {
    expect(await Promise.all(KEYS.map((key) => read(replica, key)))).toEqual(['changed', 'b/é', 'changed'])
  }
})

test('a first sync keeps no document in memory on either side', async () => {
  const stores = [moodyStore(), moodyStore()]
  const writer = await replicaOf('source', { store: stores[0] })
  await write(writer, 'a', 1)
  await writer.close()
  const replicas = await Promise.all(stores.map((store, i) => replicaOf(`side ${i}`, { store })))
  await sync(...replicas)
  for (const [i, store] of stores.entries()) {
    const scans = []
    store.scan = (from, to) => scans.push(from) && store.inner.scan(from, to)
    expect([await read(replicas[i], 'a'), scans]).toEqual([1, ['doc/notes/a/']])
  }
})

test('a clock that is far ahead is reported in a first sync too', async () => {
  const source = await replicaOf('source', { now: () => Date.now() + 1e10 })
  await write(source, 'a', 1)
  const target = await replicaOf('target', { store: memoryStore() })
  const warnings = heard(target, 'warning')
  await sync(target, source)
  expect(warnings).toMatchObject([{ code: 'clock-ahead' }])
})

test('a batch with many parcels of one stored document reads it once', async () => {
  const [writer, store] = [await replicaOf('writer'), moodyStore()]
  const relay = await openReplica({ name: 'relay', collections: {} })
  await write(writer, 'a', 0)
  await send(writer, relay)
  const first = await replicaOf('target', { store })
  await sync(first, relay)
  await first.close()
  for (let i = 0; i < 50; i++) {
    await write(writer, 'a', i)
    await send(writer, relay)
  }
  const target = await replicaOf('target', { store })
  let scans = 0
  store.scan = (from, to) => {
    if (from.startsWith('doc/')) scans++
    return store.inner.scan(from, to)
  }
  expect([(await sync(target, relay)).versions, scans]).toEqual([50, 1])
})

test('a stored document that the sender cannot decode is set aside, and the others still sync', async () => {
  const { codec } = text()
  const junk = () => Object.assign(codec.create(), { write: (out) => out.raw(Uint8Array.of(255, 255, 255)) })
  const faulty = await openReplica({
    name: 'faulty',
    collections: { pages: { ...text(), codec: { ...codec, create: junk } } },
  })
  ;(await faulty.open('pages', 'bad')).change(['x'])
  const store = memoryStore()
  const relay = await openReplica({ name: 'hub', collections: { notes: lww() }, store })
  await send(faulty, relay)
  await write(relay, 'good', 1)
  await relay.close()
  const all = { notes: lww(), pages: text() }
  const hub = await openReplica({ name: 'hub', collections: all, store })
  const reader = await openReplica({ name: 'reader', collections: all })
  expect([await failureOf(() => sync(reader, hub)), await reader.keys('notes')]).toEqual(['sync-incomplete', ['good']])
})
