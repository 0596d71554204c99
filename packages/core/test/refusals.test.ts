import { checkStore, hooksOf, memoryStore, openReplica } from '@rejoin/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resealed } from '../../../testing/forgery'
import { failureOf, heard, send } from '../../../testing/stories'
import { link, open, valueAt, write } from './peers'
import { list } from './strategies'

const locked = (author = 'laptop') => ({ author, mayWrite: (_, key) => key !== 'locked' || 'It is locked.' })
const holdsText = (batches, text) => batches.some(({ bytes }) => Buffer.from(bytes).includes(text))

test('a refused write is undone at its origin with all that builds on it, and handed back once', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  await write(hub, 'locked', 'rules')
  const { push, pull, both, down } = await link(laptop, hub, locked())
  await pull()
  const doc = await laptop.open('docs', 'locked')
  const [conflicts, values] = [heard(laptop, 'conflict'), []]
  const refused = doc.change('graffiti')
  const settled = doc.settled(refused)
  await push()
  doc.change('sent too')
  await push()
  doc.change('never sent')
  doc.subscribe(() => values.push(doc.value))
  await both()
  expect(values).toEqual([['rules']])
  expect([await settled, doc.status(refused), doc.history().length, down.fault()]).toEqual([
    'rejected',
    'rejected',
    1,
    undefined,
  ])
  expect(conflicts).toHaveLength(1)
  expect(doc.conflicts).toMatchObject([
    {
      kind: 'refused',
      reason: 'A write by laptop was refused: It is locked.',
      base: doc.heads,
      lost: ['graffiti', 'sent too', 'never sent'].map((op) => ({ author: 'laptop', op })),
    },
  ])
  expect(hooksOf(hub).covers(await laptop.knowledge())).toBe(true)
  expect([await valueAt(hub, 'locked'), await hub.conflicts()]).toEqual([['rules'], []])
})

test('a refusal outlasts restarts, a change of rights and its own dismissal', async () => {
  const [disk, server] = [memoryStore(), memoryStore()]
  let [laptop, hub] = [await open('laptop', disk), await open('hub', server)]
  const restart = async () => {
    await Promise.all([laptop.close(), hub.close()])
    for (const store of [disk, server]) expect((await checkStore(store)).problems).toEqual([])
    ;[laptop, hub] = [await open('laptop', disk), await open('hub', server)]
  }
  await write(laptop, 'locked', 'graffiti')
  await (await link(laptop, hub, locked())).push()
  await restart()
  await (await link(laptop, hub, { author: 'laptop' })).both()
  await restart()
  const [conflict] = await laptop.conflicts()
  expect([conflict.lost[0].op, await laptop.keys('docs'), await hub.keys('docs')]).toEqual(['graffiti', [], []])
  const resolved = heard(laptop, 'resolved')
  ;(await laptop.open('docs', 'locked')).resolve(conflict.id)
  await (await link(laptop, hub, locked())).both()
  expect(resolved).toEqual([conflict])
  await restart()
  expect(await laptop.conflicts()).toEqual([])
  await write(laptop, 'locked', 'allowed now')
  await (await link(laptop, hub, { author: 'laptop' })).both()
  expect(await valueAt(hub, 'locked')).toEqual(['allowed now'])
})

test('a refusal reaches those who got the write another way, and undoes what they built on it', async () => {
  const [laptop, phone, hub] = [await open('laptop'), await open('phone'), await open('hub')]
  await write(laptop, 'locked', 'graffiti')
  await send(laptop, phone)
  await write(phone, 'locked', 'on top')
  await (await link(laptop, hub, locked())).both()
  const { both, down } = await link(phone, hub, { author: 'phone' })
  await both()
  expect([await valueAt(phone, 'locked'), await valueAt(hub, 'locked'), down.fault()]).toEqual([[], [], undefined])
  expect((await phone.conflicts())[0].lost.map(({ op }) => op)).toEqual(['graffiti', 'on top'])
})

test('a refused delete, and a refused resolve, are undone too', async () => {
  const [laptop, phone, hub] = [await open('laptop'), await open('phone'), await open('hub')]
  for (const replica of [phone, hub]) (await replica.open('settings', 'locked')).change(replica.name)
  await send(phone, hub)
  const { both } = await link(laptop, hub, locked())
  await both()
  const doc = await laptop.open('settings', 'locked')
  const { value, conflicts } = doc
  doc.resolve(conflicts[0].id)
  doc.delete()
  await both()
  expect([doc.deleted, doc.value]).toEqual([false, value])
  expect(doc.conflicts.map(({ kind }) => kind)).toEqual(['refused', 'stomp'])
})

test('initial content is withdrawn only while nobody who may write has claimed it', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  const { both, push } = await link(laptop, hub, locked())
  const doc = await laptop.open('docs', 'locked', { initial: 'template' })
  await push()
  doc.change('on top')
  await both()
  await laptop.open('docs', 'locked', { initial: 'template' })
  expect([doc.value, doc.conflicts[0].lost.map(({ op }) => op)]).toEqual([[], ['template', 'on top']])
  const original = await hub.open('docs', 'locked', { initial: 'template' })
  await both()
  expect([doc.value, doc.conflicts[0].lost.map(({ op }) => op)]).toEqual([['template'], ['on top']])
  expect(doc.history()).toEqual(original.history())
})

test('a reader who opens a document with the content that it was made from loses nothing', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  ;(await hub.open('docs', 'locked', { initial: 'template' })).change('more')
  const doc = await laptop.open('docs', 'locked', { initial: 'template' })
  await (await link(laptop, hub, locked())).both()
  expect([doc.value, doc.conflicts, doc.history()[0].author]).toEqual([['template', 'more'], [], 'hub'])
})

test.each([true, false])(
  'of a hidden document a peer hears only of its own refusals (stored: %s)',
  async (isStored) => {
    const store = isStored ? memoryStore() : undefined
    const [laptop, mallory] = [await open('laptop'), await open('mallory')]
    let hub = await open('hub', store)
    const hidden = (author) => ({ ...locked(author), mayRead: async (_, key) => key === 'public' })
    await write(mallory, 'locked', 'plot')
    await (await link(mallory, hub, hidden('mallory'))).both()
    for (const key of ['secret', 'public', 'locked']) await write(hub, key, `${key} content`)
    await write(laptop, 'locked', 'graffiti')
    await (await link(laptop, hub, hidden('laptop'))).push()
    if (isStored) hub = await hub.close().then(() => open('hub', store))
    const { pull, welcome } = await link(laptop, hub, hidden('laptop'))
    const batches = [{ bytes: welcome }, ...(await pull())]
    const seen = ['secret', 'locked content', 'mallory', 'public content'].filter((text) => holdsText(batches, text))
    expect(seen).toEqual(['public content'])
    expect(await laptop.conflicts()).toMatchObject([{ kind: 'refused', key: 'locked' }])
  },
)

test('a write under another name is not taken, and does not shut out the true one', async () => {
  const [alice, hub] = [await open('alice'), await open('hub')]
  await write(alice, 'one', 'true')
  const forger = hooksOf(hub).openPeer({ author: 'mallory' })
  await forger.receive(await alice.export())
  expect([await hub.keys('docs'), forger.fault().code]).toEqual([[], 'unauthorized'])
  await (await link(alice, hub, { author: 'alice' })).both()
  expect(await valueAt(hub, 'one')).toEqual(['true'])
})

test("a peer cannot write under its own name with another writer's id", async () => {
  const twin = (name) => openReplica({ name, collections: { docs: list() }, random: () => 0.5 })
  const [alice, mallory, hub] = [await twin('alice'), await twin('mallory'), await open('hub')]
  await write(alice, 'one', 'true')
  await send(alice, hub)
  await write(mallory, 'one', 'ignored', 'forged')
  await hooksOf(hub)
    .openPeer({ author: 'mallory' })
    .receive(await mallory.export())
  expect(await valueAt(hub, 'one')).toEqual(['true'])
})

test('a peer cannot withdraw a version by refusing it, even its own', async () => {
  const [alice, mallory, other, hub] = await Promise.all(
    ['alice', 'mallory', 'mallory', 'hub'].map((name) => open(name)),
  )
  await write(alice, 'locked', 'stays')
  await write(other, 'locked', 'stays too')
  for (const author of [alice, other]) {
    await send(author, hub)
    await (await link(author, mallory, locked(author.name))).push()
    await (await link(mallory, hub, { author: 'mallory' })).push()
  }
  expect(await valueAt(hub, 'locked')).toHaveLength(2)
})

test('a hook that throws takes nothing and refuses nothing', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  await write(laptop, 'one', 1)
  expect(await failureOf((await link(laptop, hub, { mayWrite: () => Promise.reject('down') })).push)).toBe('down')
  await (await link(laptop, hub)).both()
  expect(await valueAt(hub, 'one')).toEqual([1])
})

test('whatever is written, refused, passed around and restarted, all end equal and every write is accounted for', async () => {
  const who = fc.nat(2)
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.record({ writes: who, key: fc.constantFrom('a', 'b'), initial: fc.boolean() }) },
    fc.record({ from: who, to: who }),
    { weight: 2, arbitrary: fc.record({ meets: who, refuses: fc.boolean(), hears: fc.boolean() }) },
    fc.record({ restarts: fc.nat(3) }),
  )
  const story = async (steps, isRelay) => {
    const stores = [0, 1, 2, 3].map(() => memoryStore())
    const start = (i) => open(`r${i}`, stores[i], i === 3 && isRelay ? {} : undefined)
    const replicas = await Promise.all([0, 1, 2, 3].map(start))
    const written = []
    for (const [n, { writes, key, initial, from, to, meets, refuses, hears, restarts }] of steps.entries()) {
      if (writes !== undefined) {
        ;(await replicas[writes].open('docs', key, { initial: initial ? 'seed' : undefined })).change(n)
        written.push({ n, writes, key })
      } else if (from !== undefined) await send(replicas[from], replicas[to])
      else if (restarts !== undefined) replicas[restarts] = await replicas[restarts].close().then(() => start(restarts))
      else {
        const { push, both, up, down } = await link(replicas[meets], replicas[3], {
          author: `r${meets}`,
          mayWrite: () => !refuses,
        })
        await (hears ? both() : push())
        for (const peer of [up, down]) peer.close()
      }
    }
    for (const i of [0, 1, 2, 0, 1, 2, 0, 1]) await (await link(replicas[i], replicas[3], { author: `r${i}` })).both()
    const fresh = await open('fresh')
    await send(replicas[3], fresh)
    for (const key of 'ab') {
      const value = await valueAt(fresh, key)
      for (const i of [0, 1, 2]) expect(await valueAt(replicas[i], key)).toEqual(value)
    }
    for (const { n, writes, key } of written) {
      const doc = await replicas[writes].open('docs', key)
      expect(
        [...doc.value, ...doc.conflicts.flatMap(({ lost }) => lost.map(({ op }) => op))].filter((op) => op === n),
      ).toEqual([n])
    }
    for (const [i, replica] of replicas.entries()) {
      expect(hooksOf(fresh).covers(await replica.knowledge())).toBe(true)
      await replica.close()
      expect((await checkStore(stores[i])).problems).toEqual([])
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), fc.boolean(), story))
})

test('altered refusals are taken or cleanly refused, and leave a store that opens', async () => {
  const [laptop, hub] = [await open('laptop'), await open('hub')]
  ;(await laptop.open('docs', 'locked', { initial: 'seed' })).change('graffiti')
  const versions = await laptop.export()
  await (await link(laptop, hub, locked())).both()
  const refusals = await hub.export()
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(3), fc.nat(255))), { minLength: 1, maxLength: 3 })
  const trial = async (changes) => {
    const store = memoryStore()
    const victim = await open('victim', store)
    await victim.import(versions)
    const forged = resealed(refusals, (body) =>
      changes.reduce((bytes, [at, byte]) => bytes.with(at % bytes.length, byte), body),
    )
    expect(['no failure', 'damaged-data', 'format-too-new']).toContain(await failureOf(() => victim.import(forged)))
    const conflicts = await victim.conflicts()
    await victim.close()
    expect(await (await open('victim', store)).conflicts()).toEqual(conflicts)
  }
  await fc.assert(fc.asyncProperty(edits, trial), { numRuns: 500 })
})
