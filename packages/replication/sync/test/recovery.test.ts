import { memoryStore } from '@rejoin/core'
import { expect, test } from 'vitest'
import { failureOf, heard } from '../../../../testing/stories'
import { keysOf, moodyStore, read, replicaOf, stage, watch, write } from './stage'

const asAuthor = ({ name }) => ({ author: name })

async function backupOf(store) {
  const copy = memoryStore()
  await copy.write({ put: await store.scan('', '\x7f'), delete: [] })
  return copy
}

test.each([
  ['trusted', undefined],
  ['bound to its name', asAuthor],
])('when the hub is wiped, a connected client that is %s sends everything again', async (_, admit) => {
  const world = await stage({ admit })
  const { replica, link } = await world.join('laptop')
  for (const key of 'abc') await write(replica, key, key)
  await world.until(link.synced())
  await world.start()
  world.cut()
  await world.pass(1000)
  expect([await keysOf(world.hub), link.status]).toEqual([['a', 'b', 'c'], 'synced'])
})

test("at a wiped hub, a change that builds on another's is a fault until that author is back", async () => {
  const world = await stage({ admit: asAuthor })
  const [ann, bob] = [await world.join('ann'), await world.join('bob')]
  await write(ann.replica, 'a', 'first')
  await world.pass(100)
  await write(bob.replica, 'a', 'second')
  await world.pass(100)
  await ann.link.close()
  await world.start()
  world.cut()
  await world.pass(5000)
  expect([bob.link.status, bob.link.error.code]).toEqual(['syncing', 'sync-incomplete'])
  world.link(ann.replica)
  await world.pass(30_000)
  expect([await read(world.hub, 'a'), bob.link.status, bob.link.error]).toEqual(['second', 'synced', undefined])
})

test('a hub that is restored from a backup is refilled', async () => {
  const store = memoryStore()
  const world = await stage({ store })
  const { replica, link } = await world.join('laptop')
  await write(replica, 'a', 1)
  await world.until(link.synced())
  const backup = await backupOf(store)
  await write(replica, 'a', 2)
  await write(world.hub, 'b', 3)
  await world.until(link.synced())
  await world.start(backup)
  await write(world.hub, 'c', 4)
  world.cut()
  await world.until(link.synced())
  for (const one of [world.hub, replica])
    expect(await Promise.all([...'abc'].map((key) => read(one, key)))).toEqual([2, 3, 4])
})

test('a client that is restored from a backup gets its own later writes back', async () => {
  const world = await stage({ admit: asAuthor })
  const store = memoryStore()
  const laptop = await replicaOf('laptop', { store })
  await write(laptop, 'early', 1)
  await laptop.flush()
  const backup = await backupOf(store)
  await write(laptop, 'late', 2)
  await world.until(world.link(laptop).synced())
  await laptop.close()
  const restored = await replicaOf('laptop', { store: backup })
  await write(restored, 'new', 3)
  const link = world.link(restored)
  await world.until(link.synced())
  await world.pass(100)
  for (const one of [world.hub, restored]) expect(await keysOf(one)).toEqual(['early', 'late', 'new'])
  expect([link.status, link.unsynced]).toEqual(['synced', 0])
})

test('+1, a lost acknowledgement and +1 offline make exactly 2', async () => {
  const world = await stage()
  const { replica, link } = await world.join('laptop')
  const counter = await replica.open('counters', 'c')
  world.meddle = ({ way }) => (way === 'down' ? false : undefined)
  counter.change({ n: 1 })
  await world.pass(100)
  const atHub = await world.hub.open('counters', 'c')
  expect([atHub.value, link.unsynced]).toEqual([{ n: 1 }, 1])
  world.cut()
  world.meddle = undefined
  counter.change({ n: 2 })
  await world.until(link.synced())
  expect([atHub.value, counter.value, link.unsynced]).toEqual([{ n: 2 }, { n: 2 }, 0])
})

test('a change that the hub received and died before storing is never shown as saved, and is sent again', async () => {
  const store = moodyStore()
  const world = await stage({ store })
  const { replica, link } = await world.join('laptop')
  const phone = await world.join('phone')
  store.before = () => new Promise(() => {})
  await write(replica, 'a', 1)
  const barrier = watch(link.synced())
  await world.pass(5000)
  expect(world.bytes('up', 'batch')).toBeGreaterThan(0)
  expect([barrier.state, link.status, link.unsynced]).toEqual(['pending', 'syncing', 1])
  expect(await keysOf(phone.replica)).toEqual([])
  await world.start(store.inner)
  expect(await keysOf(world.hub)).toEqual([])
  world.cut()
  await world.pass(1000)
  expect(barrier.state).toBe('resolved')
  expect(await read(await replicaOf('hub', { store: store.inner }), 'a')).toBe(1)
})

test('while the disk of the hub is full nothing is confirmed, even on a new connection', async () => {
  const store = moodyStore()
  const world = await stage({ store })
  const { replica, link } = await world.join('laptop')
  store.before = () => Promise.reject(new Error('/secret/path is full'))
  await write(replica, 'a', 1)
  const barrier = link.synced()
  const seen = watch(barrier)
  await world.pass(10_000)
  expect([seen.state, link.unsynced, link.error.code]).toEqual(['pending', 1, 'store-failed'])
  expect(link.error.message).not.toContain('secret')
  expect(world.dials.length).toBeGreaterThan(2)
  store.before = undefined
  await world.until(barrier)
  expect(await read(await replicaOf('hub', { store: store.inner }), 'a')).toBe(1)
})

test('a version does not leave its author before it is durable there', async () => {
  const world = await stage()
  const store = moodyStore()
  const laptop = await replicaOf('laptop', { store })
  await world.until(world.link(laptop).synced())
  const note = await laptop.open('notes', 'a')
  const disk = new Promise((resolve) => world.clock.after(500, resolve))
  store.before = () => disk
  note.change(1)
  await world.pass(499)
  expect(world.bytes('up', 'batch')).toBe(0)
  await world.pass(50)
  expect(await read(world.hub, 'a')).toBe(1)
})

const guarded = ({ name }) => ({ author: name, mayWrite: (_, key) => key !== 'locked' || 'It is locked.' })

test('a refused write is undone at its origin, with the reason, before the barrier resolves', async () => {
  const world = await stage({ admit: guarded })
  await write(world.hub, 'locked', 'original')
  const { replica, link } = await world.join('laptop')
  const note = await replica.open('notes', 'locked')
  const values = []
  note.subscribe(() => values.push(note.value))
  note.change('defaced')
  await world.until(link.synced())
  expect(values).toEqual(['defaced', 'original'])
  expect(note.conflicts).toMatchObject([
    { kind: 'refused', reason: expect.stringContaining('It is locked.'), lost: [{ author: 'laptop', op: 'defaced' }] },
  ])
  expect([await read(world.hub, 'locked'), link.status]).toEqual(['original', 'synced'])
})

test('of good, refused and good writes in a queue, both good ones commit and the refusal is reported once', async () => {
  const world = await stage({ admit: guarded })
  const laptop = await replicaOf('laptop')
  const conflicts = heard(laptop, 'conflict')
  for (const key of ['first', 'locked', 'last']) await write(laptop, key, key)
  const link = world.link(laptop)
  await world.until(link.synced())
  world.cut()
  await world.until(link.synced())
  expect(await keysOf(world.hub)).toEqual(['first', 'last'])
  expect(conflicts).toMatchObject([{ kind: 'refused', key: 'locked' }])
  expect(link.unsynced).toBe(0)
})

test('a replica whose changes are all durable flushes and closes, though a memo cannot be written', async () => {
  const [world, store] = [await stage(), moodyStore()]
  const laptop = await replicaOf('laptop', { store })
  heard(laptop, 'warning')
  await write(laptop, 'a', 1)
  await laptop.flush()
  store.before = () => Promise.reject(new Error('The disk is full.'))
  await world.until(world.link(laptop).synced())
  await world.pass(5000)
  expect([await failureOf(() => laptop.flush()), await failureOf(() => laptop.close())]).toEqual([
    'no failure',
    'no failure',
  ])
})
