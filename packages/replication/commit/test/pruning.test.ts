import { evict, members, prune, retire, startAuthority, storeLog, submit } from '@rejoin/commit'
import { checkStore, memoryStore, openReplica } from '@rejoin/core'
import { gossip, serve, sync } from '@rejoin/sync'
import { describe, expect, test } from 'vitest'
import { failureOf, send, stateOf } from '../../../../testing/stories'
import { moodyStore } from '../../sync/test/stage'
import { book, bytesIn, collections, copyOf, court, everything, noQuorum, remoteLog } from './world'

const DAY = 86_400_000
const states = async (replica) => (await members(replica)).map(({ name, state }) => `${name} ${state}`)

function overwrite(document, count) {
  for (let i = 0; i < count; i++) document.change({ title: `draft ${i}` })
}

function type(page, count) {
  for (let i = 0; i < count; i++) page.change(page.value ? [page.value.length, 'x'] : ['x'])
}

async function devices(...names) {
  const clock = { time: 1000 }
  const open = (name, store = memoryStore()) => openReplica({ name, collections, store, now: () => clock.time })
  const stores = names.map(() => memoryStore())
  return { clock, open, stores, replicas: await Promise.all(names.map((name, i) => open(name, stores[i]))) }
}

describe('the History scenarios', () => {
  test('a field that is overwritten 100,000 times, synced and pruned is small, and sync goes on', async () => {
    const { replicas, stores } = await devices('a', 'b')
    const [a, b] = replicas
    const [mine, theirs] = [await a.open('cards', 'one'), await b.open('cards', 'one')]
    overwrite(mine, 100_000)
    await sync(a, b)
    expect(await prune(a)).toMatchObject({ documents: 1, versions: 99_999, waitingFor: [] })
    await sync(a, b)
    for (const store of stores) expect(await bytesIn(store)).toBeLessThan(2000)
    expect((await b.export()).length).toBeLessThan(300)
    theirs.change({ done: true })
    await sync(a, b)
    expect([mine.value, mine.conflicts]).toEqual([{ title: 'draft 99999', done: true }, []])
  })

  test('the offline edits of an evicted replica are merged or handed back', async () => {
    const [a, b, c] = (await devices('a', 'b', 'c')).replicas
    const open = async (replica) => ({
      card: await replica.open('cards', 'one'),
      page: await replica.open('pages', 'one'),
    })
    const [mine, late, third] = [await open(a), await open(b), await open(c)]
    mine.card.change({ title: 'first' })
    mine.page.change(['Hello'])
    await sync(a, b)
    late.card.change({ owner: 'b' })
    late.page.change([5, ' from b'])
    overwrite(mine.card, 50)
    type(mine.page, 50)
    await sync(a, c)
    expect(await prune(a)).toMatchObject({ documents: 0, waitingFor: ['b'] })
    await evict(a, 'b')
    expect(await prune(a)).toMatchObject({ documents: 2, waitingFor: [] })
    await sync(a, b)
    await sync(a, c)
    for (const { card, page } of [mine, late, third]) {
      expect(card.value).toEqual({ title: 'draft 49', owner: 'b' })
      expect(page.value).toBe(`Hello${'x'.repeat(50)}`)
      expect(page.conflicts).toMatchObject([{ kind: 'pruned', lost: [{ author: 'b', op: [5, ' from b'] }] }])
    }
    expect(await states(a)).toEqual(['b present', 'c present'])
  })

  test('one who edits alone, far more often than history is kept, causes no conflict', async () => {
    const [a, b] = (await devices('a', 'b')).replicas
    await sync(a, b)
    const [card, page] = [await a.open('cards', 'one'), await a.open('pages', 'one')]
    for (let round = 0; round < 20; round++) {
      overwrite(card, 30)
      type(page, 30)
      expect((await prune(a, { evictAfterMs: 0 })).documents).toBe(2)
      if (round % 7 === 0) await sync(a, b)
    }
    await sync(a, b)
    expect([await a.conflicts(), await b.conflicts()]).toEqual([[], []])
    expect(stateOf(await b.open('pages', 'one'))).toEqual(stateOf(page))
    expect(page.history().length).toBeLessThan(5)
  })
})

describe('members', () => {
  test('are learned of through others, and remembered', async () => {
    const { replicas, stores, open } = await devices('a', 'b', 'c')
    const [a, b, c] = replicas
    await sync(b, c)
    overwrite(await a.open('cards', 'one'), 50)
    await sync(a, b)
    await a.close()
    const again = await open('a', stores[0])
    expect(await members(again)).toMatchObject([
      { name: 'b', isCurrent: true },
      { name: 'c', isCurrent: false },
    ])
    expect(await prune(again)).toMatchObject({ documents: 0, waitingFor: ['c'] })
    await sync(b, c)
    await sync(again, b)
    expect(await prune(again)).toMatchObject({ documents: 1, waitingFor: [] })
    expect(await states(b)).toEqual(['a present', 'c present'])
  })

  test('include an author who is known only from an export, until it is evicted for its silence', async () => {
    const { replicas, clock } = await devices('a', 'b')
    const [a, b] = replicas
    overwrite(await b.open('cards', 'one'), 50)
    await send(b, a)
    expect(await prune(a)).toMatchObject({ documents: 0, waitingFor: ['b'] })
    clock.time += 29 * DAY
    expect(await prune(a)).toMatchObject({ documents: 0, evicted: [] })
    overwrite(await b.open('cards', 'one'), 1)
    await send(b, a)
    clock.time += DAY
    expect(await prune(a)).toMatchObject({ documents: 0, evicted: [] })
    clock.time += 30 * DAY
    expect(await prune(a)).toMatchObject({ documents: 1, evicted: ['b'] })
  })

  test('hold nothing back once they have retired, and rejoin by writing', async () => {
    const [a, b, c] = (await devices('a', 'b', 'c')).replicas
    await sync(a, c)
    await retire(c)
    await sync(c, b)
    overwrite(await a.open('cards', 'one'), 50)
    await sync(a, b)
    expect([await states(a), (await prune(a)).documents]).toEqual([['b present', 'c retired'], 1])
    ;(await c.open('notes', 'back')).change(1)
    await sync(a, c)
    expect(await states(a)).toEqual(['b present', 'c present'])
  })

  test('keep a tombstone while one of them may still show the document', async () => {
    const { replicas, stores } = await devices('a', 'b', 'c')
    const [a, b, c] = replicas
    const traces = async () => (await everything(stores[0])).filter(({ key }) => key.includes('cards/gone')).length
    const card = await a.open('cards', 'gone')
    card.change({ title: 'secret' })
    await sync(a, c)
    card.delete()
    await evict(a, 'c')
    await sync(a, b)
    await prune(a)
    await sync(a, b)
    expect((await prune(a)).forgotten).toBe(0)
    await sync(a, c)
    expect(await c.keys('cards')).toEqual([])
    expect([(await prune(a)).forgotten, await traces()]).toEqual([1, 0])
    await sync(a, b)
    expect([await a.keys('cards'), await b.keys('cards'), await traces()]).toEqual([[], [], 0])
  })

  test('are not held back by an earlier name of their store', async () => {
    const { replicas, stores, open } = await devices('a', 'b')
    const [a, b] = replicas
    await sync(a, b)
    await b.close()
    overwrite(await a.open('cards', 'one'), 50)
    await sync(a, await open('renamed', stores[1]))
    expect(await prune(a)).toMatchObject({ documents: 1, waitingFor: [] })
  })

  test('that do not exist cannot be evicted', async () => {
    const [a] = (await devices('a')).replicas
    expect(await failureOf(() => evict(a, 'nobody'))).toBe('invalid-argument')
    expect(await failureOf(() => prune(a, { evictAfter: 1 }))).toBe('invalid-argument')
    expect(await failureOf(() => prune({}))).toBe('invalid-argument')
  })

  test('learn by gossip what all have', async () => {
    const world = await court()
    const servers = {}
    for (const name of ['a', 'b', 'c', 'd']) servers[name] = serve(await world.replicaOf(name), { clock: world.clock })
    const dial = (address) => () => {
      world.server = servers[address]
      return world.dial()
    }
    // In a line, so that the ends never meet.
    for (const [name, next] of ['ab', 'bc', 'cd'])
      gossip(servers[name], { peers: [next], dial, clock: world.clock, limits: { learnedPeers: 0, memberRounds: 5 } })
    const [card, far] = [await servers.a.replica.open('cards', 'one'), await servers.d.replica.open('cards', 'one')]
    overwrite(card, 50)
    await world.pass(30_000)
    expect(await states(servers.a.replica)).toEqual(['b present', 'c present', 'd present'])
    expect(await prune(servers.a.replica)).toMatchObject({ documents: 1, waitingFor: [] })
    await world.pass(10_000)
    expect([far.value, far.history().length]).toEqual([card.value, 1])
  })
})

describe.each([
  ['anonymous clients', {}],
  ['clients that read a part', { admit: ({ name }) => ({ author: name, mayRead: (_, key) => key !== 'hidden' }) }],
  ['a log of its own', { log: true }],
])('a hub with %s', (_, { admit, log }) => {
  const start = (options = {}) => court({ admit, log: log && remoteLog(), ...options })

  test('prunes what its clients have, for all, and keeps statuses and open conflicts', async () => {
    const world = await start()
    const [ann, bob] = [await world.join('ann'), await world.join('bob')]
    overwrite(await world.hub.open('cards', 'hidden'), 50)
    const [mine, theirs] = [await ann.open('rooms', 'monday'), await bob.open('rooms', 'monday')]
    const ids = [mine.change(book('ann', 'A', 2)), theirs.change(book('bob'))]
    for (let slot = 0; slot < 30; slot++) await world.until(mine.settled(mine.change(book('ann', `slot ${slot}`))))
    const before = stateOf(mine)
    expect(await world.until(prune(world.hub))).toMatchObject({ documents: 2, waitingFor: [] })
    const late = await (await world.join('cat')).open('rooms', 'monday')
    for (const room of [mine, theirs, late]) {
      expect(stateOf(room)).toEqual(before)
      expect(ids.map((id) => room.status(id))).toEqual(['committed', 'rejected'])
      expect(room.history().length).toBeLessThan(5)
    }
    expect((await world.until(submit(bob.link, theirs, book('bob', 'slot 3')))).status).toBe('rejected')
    await world.hub.flush()
    expect([(await checkStore(world.store)).problems, world.warnings, ann.warnings]).toEqual([[], [], []])
  })

  test('waits for a client that is away, which then finds its base', async () => {
    const world = await start()
    const [ann, bob] = [await world.join('ann'), await world.join('bob')]
    const [mine, theirs] = [await ann.open('pages', 'one'), await bob.open('pages', 'one')]
    type(mine, 20)
    await world.settle()
    await bob.goAway()
    theirs.change(['bob '])
    type(mine, 20)
    await world.settle()
    expect(await world.until(prune(world.hub))).toMatchObject({ documents: 1, waitingFor: ['bob'] })
    expect(mine.history().filter(({ kind }) => kind === 'change')).toHaveLength(20)
    await bob.comeBack()
    await world.settle()
    expect([mine.value, theirs.value, mine.conflicts]).toEqual([`bob ${'x'.repeat(40)}`, mine.value, []])
  })

  test('forgets a deleted document in one call, and decides on a new one of that key', async () => {
    const world = await start()
    const ann = await world.join('ann')
    const room = await ann.open('rooms', 'monday')
    await world.until(room.settled(room.change(book('ann'))))
    await world.until(room.settled(room.delete()))
    expect(await world.until(prune(world.hub))).toMatchObject({ documents: 1, forgotten: 1 })
    expect((await everything(world.store)).filter(({ key }) => key.includes('rooms/monday'))).toEqual([])
    await world.restart(world.store)
    await world.until(ann.link.synced())
    expect((await world.until(submit(ann.link, room, book('anew')))).status).toBe('committed')
    const seen = await (await world.join('bob')).open('rooms', 'monday')
    expect([stateOf(seen), world.warnings, ann.warnings]).toEqual([stateOf(room), [], []])
  })

  test('prunes by itself, and evicts those who stay away', async () => {
    const world = await start({ pruneEveryMs: 10_000, evictAfterMs: 25_000 })
    const [ann, bob] = [await world.join('ann'), await world.join('bob')]
    const card = await ann.open('cards', 'one')
    card.change({ title: 'first' })
    await world.settle()
    await bob.goAway()
    overwrite(card, 50)
    await world.pass(25_000)
    expect(card.history()).toHaveLength(51)
    await world.pass(10_000)
    expect([card.history().length, await states(world.hub)]).toEqual([1, ['ann present', 'bob evicted']])
  })
})

test('a trusted client has the hub prune, and any other leaves it to the hub', async () => {
  const world = await court({ admit: ({ name }) => (name === 'admin' ? {} : { author: name }) })
  const [admin, ann] = [await world.join('admin'), await world.join('ann')]
  const card = await ann.open('cards', 'one')
  overwrite(card, 50)
  ;(await ann.open('cards', 'gone')).delete()
  await world.settle()
  expect(await world.until(prune(ann.replica))).toMatchObject({ documents: 0, leftTo: 'hub' })
  expect(await world.until(prune(admin.replica))).toMatchObject({ documents: 2, forgotten: 1 })
  expect(card.history()).toHaveLength(1)
  await ann.goAway()
  overwrite(card, 50)
  expect(await prune(ann.replica, { evictAfterMs: 0 })).toMatchObject({ documents: 0, leftTo: 'hub' })
})

test('a client retires by its link, and one without a store does so by closing', async () => {
  const world = await court()
  const [ann, bob, cat] = [
    await world.join('ann', { store: memoryStore() }),
    await world.join('bob'),
    await world.join('cat', { store: memoryStore() }),
  ]
  ;(await ann.open('notes', 'last')).change('words')
  await world.until(retire(ann.replica))
  await Promise.all([bob.replica.close(), cat.replica.close()])
  await world.settle()
  expect(await states(world.hub)).toEqual(['ann retired', 'bob retired', 'cat present'])
  expect(await world.hub.keys('notes')).toEqual(['last'])
})

test('one round with a server tells it what the round brought', async () => {
  const world = await court()
  overwrite(await world.hub.open('cards', 'one'), 50)
  await world.settle()
  await world.until(sync(await world.replicaOf('ann'), world.dial, { clock: world.clock }))
  expect(await world.until(prune(world.hub))).toMatchObject({ documents: 1, waitingFor: [] })
})

test('pruning trims a log of its own to one entry, from which a new hub starts', async () => {
  const log = remoteLog()
  const world = await court({ log })
  const room = await world.hub.open('rooms', 'monday')
  for (let slot = 0; slot < 20; slot++) await world.until(room.settled(room.change(book('hub', `slot ${slot}`))))
  await world.until(prune(world.hub))
  expect(await log.read('rooms/monday', 1)).toHaveLength(1)
  const other = await startAuthority(await world.replicaOf('other'), { log, clock: world.clock })
  await world.settle()
  expect(stateOf(await other.replica.open('rooms', 'monday'))).toEqual(stateOf(room))
})

test('retiring offline fails at once, and a client without a store retires even with a write unsent', async () => {
  const world = await court()
  const ann = await world.join('ann')
  ;(await ann.open('notes', 'a')).change('unsent')
  await ann.replica.close()
  await world.settle()
  expect(await states(world.hub)).toEqual(['ann retired'])
  world.isReachable = false
  const bob = await world.replicaOf('bob')
  world.link(bob)
  expect(await failureOf(() => world.until(retire(bob)))).toBe('offline')
})

test.each(['leaves', 'greets again'])(
  'a client whose store fails claims no more than it has stored when it %s',
  async (how) => {
    const world = await court()
    const store = moodyStore()
    const ann = await world.join('ann', { store })
    const page = await world.hub.open('pages', 'one')
    page.change(['Hello'])
    await world.settle()
    store.before = noQuorum
    type(page, 50)
    await world.settle()
    if (how === 'leaves') await ann.link.close()
    else world.cut()
    await world.pass(5000)
    await world.until(prune(world.hub))
    const again = await world.replicaOf('ann', { store: store.inner })
    ;(await again.open('pages', 'one')).change(['Oh. '])
    await sync(again, world.hub)
    expect([page.value.slice(0, 9), page.conflicts]).toEqual(['Oh. Hello', []])
  },
)

test('a hub whose store tells it nothing still heeds the writes that another hub has stored', async () => {
  const world = await court({ windowMs: 1000 })
  const { store } = world
  const deaf = {
    scan: (from, to) => store.scan(from, to),
    write: (batch) => store.write(batch),
    commitLog: storeLog(store),
  }
  const other = await world.replicaOf('hub', { store: deaf })
  await startAuthority(other, { clock: world.clock })
  const ann = await world.join('ann')
  const [page, hers] = [await other.open('pages', 'one'), await ann.open('pages', 'one')]
  page.change(['Hello'])
  await world.pass(5000)
  await ann.goAway()
  hers.change(['Oh. '])
  type(page, 50)
  await world.pass(5000)
  await ann.comeBack()
  await ann.goAway()
  await world.pass(20)
  await world.until(prune(other))
  await ann.comeBack()
  expect([hers.value.slice(0, 9), hers.conflicts]).toEqual(['Oh. Hello', []])
})

describe('a deleted document that a backup still has', () => {
  async function deleted(options = {}) {
    const world = await court(options)
    const store = memoryStore()
    const ann = await world.join('ann', { store })
    const card = await ann.open('cards', 'gone')
    await world.until(card.settled(card.change({ title: 'old' })))
    await world.settle()
    const backups = { hub: await copyOf(world.store), ann: await copyOf(store) }
    await world.until(card.settled(card.delete()))
    const { forgotten } = await world.until(prune(ann.replica))
    return { world, ann, backups, forgotten }
  }

  test('is deleted again at a restored hub, by its clients', async () => {
    const { world, ann, backups, forgotten } = await deleted()
    await world.restart(backups.hub)
    await world.until(ann.link.synced())
    expect([forgotten, await world.hub.keys('cards')]).toEqual([1, []])
  })

  test('is deleted at a restored client with keepDeleted, and its edit is handed back', async () => {
    const { world, backups, forgotten } = await deleted({ keepDeleted: true })
    const restored = await world.replicaOf('ann', { store: backups.ann })
    const card = await restored.open('cards', 'gone')
    card.change({ title: 'late' })
    await world.until(world.link(restored).synced())
    expect([forgotten, card.deleted]).toEqual([0, true])
    expect(card.conflicts).toMatchObject([{ kind: 'pruned', lost: [{ op: { title: 'late' } }] }])
  })

  test('cannot be edited at a restored client otherwise, which is told why', async () => {
    const { world, backups } = await deleted()
    const restored = await world.replicaOf('ann', { store: backups.ann })
    ;(await restored.open('cards', 'gone')).change({ title: 'late' })
    await expect(world.until(world.link(restored).synced())).rejects.toThrow('deleted and forgotten')
  })
})
