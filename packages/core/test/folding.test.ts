import { checkStore, commitHooksOf, hooksOf, memoryStore, openReplica } from '@rejoin/core'
import { fields, lww } from '@rejoin/lww'
import { insertOp, json, removeOp } from '@rejoin/ot-json'
import { text } from '@rejoin/ot-text'
import { expect, test } from 'vitest'
import { decide, fold, foldAmong } from '../../../testing/deciding'
import { apart, failureOf, heard, stateOf, sync } from '../../../testing/stories'
import { link, until } from './peers'
import { list } from './strategies'

const collections = { docs: text(), cards: fields(), settings: lww() }
const open = (name, store?) => openReplica({ name, store, collections })
const type = (doc, letters) =>
  [...letters].map((letter) => doc.change(doc.value ? [doc.value.length, letter] : [letter]))
const keysIn = async (store) => (await store.scan('', '~')).map(({ key }) => key).filter((key) => !/^replica/.test(key))
const bytesIn = async (store) =>
  (await store.scan('', '~')).reduce((sum, { key, value }) => sum + key.length + value.length, 0)

async function typed(letters = 'Once upon a time') {
  const story = await apart(text())
  const ids = type(story.laptop, letters)
  await story.rejoin()
  return { ...story, ids }
}

async function expectIdle(one, other) {
  const { push, pull } = await link(one, other)
  expect([...(await push()), ...(await pull())]).toEqual([])
}

test('a fold spreads, and shortens history without a word to listeners', async () => {
  const { phone, replicas, rejoin, ids } = await typed()
  const before = stateOf(phone)
  const events = heard(replicas.phone, 'change')
  phone.subscribe((patch) => events.push(patch))
  expect(await fold(replicas.laptop, replicas.phone, replicas.tablet)).toMatchObject({ documents: 1 })
  await rejoin()
  expect([stateOf(phone), events]).toEqual([before, []])
  expect(phone.history().map(({ kind }) => kind)).toEqual(['snapshot', 'snapshot', 'snapshot'])
  expect(phone.at(phone.heads)).toBe('Once upon a time')
  expect(await failureOf(() => phone.at([ids[3]]))).toBe('unknown-version')
  await expectIdle(replicas.phone, replicas.laptop)
})

test('a fold of a document that nobody has open is no change either', async () => {
  const [laptop, phone] = await Promise.all([open('laptop'), open('phone')])
  type(await laptop.open('docs', 'one'), 'Once upon a time')
  await sync(laptop, phone)
  const changes = heard(phone, 'change')
  await fold(laptop, phone)
  await sync(laptop, phone)
  expect([changes, (await phone.open('docs', 'one')).history().length]).toEqual([[], 3])
})

test('a large document is not sent to all again for a few keystrokes', async () => {
  const { laptop, replicas } = await apart(text(), ['word '.repeat(20_000)])
  type(laptop, 'a'.repeat(20))
  expect(await fold(replicas.laptop)).toMatchObject({ documents: 0 })
  type(laptop, 'a'.repeat(400))
  expect(await fold(replicas.laptop)).toMatchObject({ documents: 1 })
})

test('what a member lacks is not folded, so its edits still merge', async () => {
  const { laptop, phone, replicas, rejoin } = await typed()
  type(laptop, ' there was a cat')
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  phone.change(['> '])
  await rejoin()
  expect([laptop.value, laptop.conflicts]).toEqual(['> Once upon a time there was a cat', []])
  expect(stateOf(phone)).toEqual(stateOf(laptop))
})

test('a version that came before the fold and waited for its cut is no part of the snapshot', async () => {
  const store = memoryStore()
  const [laptop, phone] = await Promise.all([open('laptop'), open('phone', store)])
  const doc = await laptop.open('docs', 'one')
  type(doc, 'Once upon a time')
  await fold(laptop)
  const since = await laptop.knowledge()
  type(doc, '!')
  await phone.import(await laptop.export({ since }))
  await sync(laptop, phone)
  await phone.close()
  expect((await (await open('phone', store)).open('docs', 'one')).value).toBe('Once upon a time!')
})

test('one who edits alone, far more often than history is kept, has no conflict', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(text())
  for (let round = 0; round < 10; round++) {
    type(laptop, 'abcdefghijkl')
    await fold(replicas.laptop)
  }
  await rejoin()
  expect([phone.value, phone.conflicts, phone.history().length]).toEqual(['abcdefghijkl'.repeat(10), [], 3])
})

test("an evicted replica's late edits are handed back everywhere, and go with a later fold once dismissed", async () => {
  const { laptop, phone, replicas, rejoin } = await typed()
  const late = type(phone, '!?')
  type(laptop, ' there was')
  await fold(replicas.laptop)
  await rejoin()
  const lost = [{ author: 'phone', op: [16, '!'] }, { op: [17, '?'] }]
  expect(stateOf(phone)).toMatchObject({ value: 'Once upon a time there was', conflicts: [{ kind: 'pruned', lost }] })
  expect([stateOf(laptop), laptop.status(late[0])]).toEqual([stateOf(phone), 'rejected'])

  phone.resolve(phone.conflicts[0].id, [26, '!?'])
  type(phone, ' a cat, and')
  await rejoin()
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  await rejoin()
  const fresh = await apart(text(), [laptop.value])
  expect(phone.conflicts).toEqual([])
  expect((await replicas.phone.export()).length).toBeLessThan((await fresh.replicas.phone.export()).length + 300)
  await expectIdle(replicas.phone, replicas.laptop)
})

test('of two sides that evicted each other, the shorter is handed back whole', async () => {
  const { laptop, phone, tablet, replicas, rejoin } = await typed()
  type(laptop, ' there was a cat')
  type(phone, ' in the west')
  for (const replica of [replicas.laptop, replicas.phone]) await fold(replica)
  await rejoin()
  expect(phone.value).toBe('Once upon a time there was a cat')
  expect(phone.conflicts).toMatchObject([{ kind: 'pruned' }])
  expect(phone.conflicts[0].lost[0].op).toEqual(['Once upon a time in the west'])
  for (const doc of [laptop, tablet]) expect(stateOf(doc)).toEqual(stateOf(phone))
})

test('an open conflict that a snapshot cannot hold keeps its history, and what precedes it is folded', async () => {
  const { laptop, phone, replicas, rejoin } = await typed()
  laptop.change([{ d: 9 }])
  phone.change([4, ','])
  await rejoin()
  type(laptop, ' there was')
  await rejoin()
  const { conflicts } = laptop
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  expect(laptop.conflicts).toBe(conflicts)
  expect([conflicts[0].kind, laptop.history().length]).toEqual(['overlap', 3 + 2 + 10])
})

test('a conflict that a delete hides is not folded away, since the delete may yet be defeated', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(fields())
  laptop.change({ title: 'Plan' })
  phone.change({ title: 'Budget' })
  for (let plays = 0; plays < 12; plays++) laptop.change({ plays })
  await rejoin()
  laptop.delete()
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  phone.change({ plays: 99 })
  await rejoin()
  expect(laptop.conflicts.map(({ kind }) => kind)).toEqual(['delete-edit', 'stomp'])
})

test('a conflict that was resolved before the fold arrived stays resolved', async () => {
  const { laptop, phone, tablet, replicas, rejoin, tell } = await apart(json({ initial: {} }))
  for (const key of 'abcdefghijkl') laptop.change(insertOp([key], {}))
  await rejoin()
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  phone.change(removeOp(['a']))
  tablet.change(insertOp(['a', 'x'], 1))
  await tell('tablet', 'phone')
  phone.resolve(phone.conflicts[0].id)
  await rejoin()
  expect(laptop.conflicts).toEqual([])
})

test.each(['phone', 'tablet'])(
  'a new life by %s keeps its side of the old one, which a snapshot has replaced',
  async (name) => {
    const story = await apart(text())
    const starter = name === 'phone' ? 'tablet' : 'phone'
    type(story[starter], 'Once upon a time')
    await story.rejoin()
    await fold(story.replicas.laptop, story.replicas.phone, story.replicas.tablet)
    story[starter].change([16, '!'])
    story[name].delete()
    story[name].change(['Anew'])
    await story.tell(starter, name)
    const { value } = story[name]
    await story.rejoin()
    expect([story[name].value, story.laptop.value]).toEqual([value, value])
  },
)

test('statuses are the same after a fold, and a wait that began before it ends', async () => {
  const { laptop, phone, replicas, rejoin, ids } = await typed()
  const settled = phone.settled(ids[3])
  await decide(replicas.laptop)
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  const [tentative] = type(laptop, '!')
  await rejoin()
  expect([await settled, phone.status(ids[15]), phone.status(tentative)]).toEqual([
    'committed',
    'committed',
    'tentative',
  ])
})

test('what is folded without an authority is tentative until one decides', async () => {
  const { laptop, replicas, ids } = await typed()
  await fold(replicas.laptop)
  expect(laptop.status(ids[3])).toBe('tentative')
  await decide(replicas.laptop)
  expect(laptop.status(ids[3])).toBe('committed')
})

test('a strategy that cannot restate its value keeps its history, and trying leaves knowledge as it was', async () => {
  const store = memoryStore()
  const reopen = () => openReplica({ name: 'laptop', store, collections: { docs: list() } })
  const first = await reopen()
  const doc = await first.open('docs', 'one')
  for (let i = 0; i < 20; i++) doc.change(i)
  await first.close()
  const second = await reopen()
  const knowledge = await second.knowledge()
  expect(await fold(second)).toEqual({ documents: 0, versions: 0, forgotten: 0 })
  expect(await second.knowledge()).toEqual(knowledge)
})

test('a pruned document with a long tail opens from its snapshot, and can be deleted at once', async () => {
  const store = memoryStore()
  const first = await open('laptop', store)
  const doc = await first.open('docs', 'one')
  type(doc, 'a'.repeat(100))
  await first.close()
  const second = await open('laptop', store)
  await fold(second)
  await second.flush()
  expect((await keysIn(store)).filter((key) => key.includes('snapshot'))).toEqual([])
  type(await second.open('docs', 'one'), 'b'.repeat(100))
  await second.close()
  const third = await open('laptop', store)
  const reopened = await third.open('docs', 'one')
  expect(reopened.value).toBe('a'.repeat(100) + 'b'.repeat(100))
  reopened.delete()
  await third.close()
  expect(await (await open('laptop', store)).keys('docs')).toEqual([])
})

test("a tab takes in another's fold, and goes on writing", async () => {
  const store = memoryStore()
  const [left, right] = await Promise.all([open('laptop', store), open('laptop', store)])
  const [here, there] = await Promise.all([left, right].map((tab) => tab.open('docs', 'one')))
  type(here, 'Once upon a time')
  await until(right, () => there.value === here.value)
  await fold(left)
  type(there, '!')
  await until(left, () => here.value.endsWith('!'))
  await Promise.all([left.close(), right.close()])
  expect([there.history().length, stateOf(there)]).toEqual([4, stateOf(here)])
  expect((await checkStore(store, { collections })).problems).toEqual([])
})

test('a deleted document is forgotten once all have its fold, and a handle that stayed open begins it anew', async () => {
  const store = memoryStore()
  const [laptop, phone] = await Promise.all([open('laptop', store), open('phone')])
  const [here, there] = await Promise.all([laptop, phone].map((one) => one.open('docs', 'one')))
  type(here, 'Once upon a time')
  here.delete()
  await sync(laptop, phone)
  expect(await fold(laptop, phone)).toMatchObject({ documents: 1, forgotten: 0 })
  await sync(laptop, phone)
  expect(await fold(laptop, phone)).toMatchObject({ forgotten: 1 })
  expect([await keysIn(store), await laptop.keys('docs'), there.deleted]).toEqual([[], [], true])
  await expectIdle(laptop, phone)

  // The phone still has the tombstone, which stands for more versions than this life has.
  type(here, 'A new story')
  await sync(laptop, phone)
  await fold(laptop, phone)
  await sync(laptop, phone)
  expect([there.value, stateOf(there)]).toEqual(['A new story', stateOf(here)])
})

test('a forgotten document leaves nothing of what two tabs had both stored', async () => {
  const store = memoryStore()
  const [left, right, phone] = await Promise.all([open('laptop', store), open('laptop', store), open('phone')])
  const [doc] = await Promise.all([left, right].map((tab) => tab.open('docs', 'one')))
  type(await phone.open('docs', 'one'), 'Once')
  const bytes = await phone.export()
  await Promise.all([left, right].map((tab) => tab.import(bytes)))
  await Promise.all([left.flush(), right.close()])
  doc.delete()
  expect([await fold(left), await keysIn(store)]).toMatchObject([{ forgotten: 1 }, []])
})

test('an old export does not bring a forgotten document back', async () => {
  const hub = await open('hub', memoryStore())
  const doc = await hub.open('docs', 'one')
  type(doc, 'Once upon a time')
  await decide(hub)
  const exports = [await hub.export()]
  await fold(hub)
  exports.push(await hub.export())
  doc.delete()
  await decide(hub)
  await fold(hub)
  expect(await fold(hub)).toMatchObject({ forgotten: 1 })
  const phone = await open('phone', memoryStore())
  await sync(hub, phone)
  for (const bytes of exports) {
    await hub.import(bytes)
    await hooksOf(phone).openPeer().receive(bytes)
  }
  expect([await hub.keys('docs'), await phone.keys('docs')]).toEqual([[], []])
  const [id] = type(doc, 'A')
  await decide(hub)
  expect(doc.status(id)).toBe('committed')
})

test('a deleted document that an evicted replica still shows is remembered, and a late write to it handed back', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(fields(), { title: 'Draft', plays: 1 })
  laptop.delete()
  phone.change({ title: 'Plan' })
  expect(await foldAmong(replicas.laptop, [], [replicas.phone])).toMatchObject({ documents: 1, forgotten: 0 })
  await rejoin()
  expect(stateOf(phone)).toMatchObject({
    deleted: true,
    conflicts: [{ kind: 'pruned', lost: [{ op: { title: 'Plan' } }] }],
  })
  expect(stateOf(laptop)).toEqual(stateOf(phone))
})

test('initial content does not come back after a fold', async () => {
  const [laptop, phone] = await Promise.all([open('laptop'), open('phone')])
  const here = await laptop.open('docs', 'one', { initial: 'Once' })
  type(here, ' upon a time')
  await fold(laptop)
  const there = await phone.open('docs', 'one', { initial: 'Once' })
  await sync(laptop, phone)
  expect([there.value, here.heads.length, stateOf(there)]).toEqual(['Once upon a time', 1, stateOf(here)])
  here.delete()
  await fold(laptop)
  expect((await laptop.open('docs', 'one', { initial: 'Once' })).deleted).toBe(true)
})

test('with keepDeleted, a deleted document is folded and not forgotten', async () => {
  const { laptop, replicas } = await typed()
  laptop.delete()
  const counts = await commitHooksOf(replicas.laptop).fold({ present: [], evicted: [], keepDeleted: true })
  expect([counts.documents, counts.forgotten, laptop.deleted]).toEqual([1, 0, true])
})

test.each([
  ['without', async () => {}],
  ['with', decide],
])('after 100,000 overwrites and a fold %s an authority, little more than the value is left', async (_, settle) => {
  const stores = [memoryStore(), memoryStore()]
  const [hub, phone] = await Promise.all([open('hub', stores[0]), open('phone', stores[1])])
  const card = await phone.open('cards', 'one')
  for (let plays = 1; plays <= 100_000; plays++) card.change({ plays })
  await sync(hub, phone)
  await settle(hub)
  await fold(hub, phone)
  await sync(hub, phone)
  await Promise.all([hub.flush(), phone.flush()])
  for (const store of stores) expect(await bytesIn(store)).toBeLessThan(1024)
  expect((await hub.export()).length).toBeLessThan(300)
  card.change({ title: 'Encore' })
  await sync(hub, phone)
  expect((await hub.open('cards', 'one')).value).toEqual({ plays: 100_000, title: 'Encore' })
})
