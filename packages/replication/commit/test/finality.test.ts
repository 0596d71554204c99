import { askAuthority, committedValue, prune, startAuthority, submit } from '@rejoin/commit'
import { memoryStore } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { connect, sync } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { failureOf, heard } from '../../../../testing/stories'
import { watch } from '../../sync/test/stage'
import { book, codes, court, everything, noQuorum, remoteLog, take } from './world'

test('a write is tentative for the window, and then committed everywhere', async () => {
  const world = await court({ windowMs: 200 })
  const [ann, bob] = [await world.join('ann'), await world.join('bob')]
  const [mine, theirs] = [await ann.open('notes', 'a'), await bob.open('notes', 'a')]
  const id = mine.change('one')
  const settling = watch(mine.settled(id))
  await world.pass(150)
  expect([theirs.value, committedValue(theirs), theirs.status(id), settling.state]).toEqual([
    'one',
    undefined,
    'tentative',
    'pending',
  ])
  await world.pass(150)
  expect([committedValue(theirs), theirs.status(id), await mine.settled(id)]).toEqual(['one', 'committed', 'committed'])
  expect(mine.heads).toEqual([id])
})

test('bookings in one window are weighed together, and a committed one withstands any later weight', async () => {
  const world = await court()
  const [ann, bob, cat] = [await world.join('ann'), await world.join('bob'), await world.join('cat')]
  await cat.goAway()
  const rooms = await Promise.all([ann, bob, cat].map((one) => one.open('rooms', 'monday')))
  const ids = [book('ann', 'A', 1), book('bob', 'A', 2), book('cat', 'A', 1000)].map((one, i) => rooms[i].change(one))
  await world.settle()
  await cat.comeBack()
  await world.settle()
  for (const room of rooms) {
    expect(room.value.get('A')).toBe('bob')
    expect(ids.map((id) => room.status(id))).toEqual(['rejected', 'committed', 'rejected'])
    expect(room.conflicts.map(({ lost }) => lost[0].author).sort()).toEqual(['ann', 'cat'])
  }
})

test('a later concurrent write replaces a committed one, and is a stomp', async () => {
  const world = await court()
  const [ann, bob] = [await world.join('ann'), await world.join('bob')]
  await bob.goAway()
  const note = await ann.open('notes', 'a')
  const first = note.change('early')
  await world.settle()
  ;(await bob.open('notes', 'a')).change('late')
  await bob.comeBack()
  await world.settle()
  expect([note.value, committedValue(note), note.status(first)]).toEqual(['late', 'late', 'committed'])
  expect(note.conflicts).toMatchObject([{ kind: 'stomp', lost: [{ author: 'ann', op: 'early' }] }])
})

test('decisions spread without the authority, and outlast a restart', async () => {
  const world = await court()
  const store = memoryStore()
  const ann = await world.join('ann')
  const id = (await ann.open('rooms', 'monday')).change(book('ann'))
  await world.settle()
  const far = await world.replicaOf('far', { store })
  await sync(ann.replica, far)
  await far.close()
  const again = await world.replicaOf('far', { store })
  expect((await again.open('rooms', 'monday')).status(id)).toBe('committed')
})

test('what was tentative when an authority stopped is decided by the next', async () => {
  const world = await court()
  await world.restart(world.store, { authority: false })
  const note = await (await world.join('ann')).open('notes', 'a')
  const id = note.change('one')
  await world.settle()
  expect(note.status(id)).toBe('tentative')
  await world.restart(world.store)
  expect(await world.until(note.settled(id))).toBe('committed')
})

test('of two who submit for the last item, one gets it and the other is told why not', async () => {
  const world = await court()
  const [ann, bob] = [await world.join('ann'), await world.join('bob')]
  const [mine, theirs] = [await ann.open('shop', 'pens'), await bob.open('shop', 'pens')]
  expect(await failureOf(() => mine.change(take(1)))).toBe('constraint-critical')
  const verdicts = await world.until(Promise.all([submit(ann.link, mine, take(1)), submit(bob.link, theirs, take(1))]))
  expect(verdicts.map(({ status }) => status).sort()).toEqual(['committed', 'rejected'])
  expect(verdicts.find(({ reason }) => reason).reason).toContain('stocked')
  expect([mine.value.get('stock'), theirs.value.get('stock')]).toEqual([0, 0])
})

test('submit works on the authority itself, on a link that is just connecting, and on a copy of its operation', async () => {
  const world = await court()
  const own = submit(world.authority, await world.hub.open('cards', 'a'), { by: 'hub' })
  const ann = await world.replicaOf('ann')
  const card = await ann.open('cards', 'a')
  const op = { tags: ['kept'] }
  const theirs = submit(connect(ann, world.dial, { clock: world.clock }), card, op)
  op.tags[0] = 'altered'
  expect(await world.until(Promise.all([own, theirs]))).toMatchObject([
    { status: 'committed' },
    { status: 'committed' },
  ])
  expect(card.value).toEqual({ by: 'hub', tags: ['kept'] })
})

test('offline, submit and askAuthority fail at once, and nothing is written', async () => {
  const world = await court()
  const ann = await world.join('ann')
  const shop = await ann.open('shop', 'pens')
  world.isReachable = false
  world.cut()
  expect(await failureOf(() => submit(ann.link, shop, take(1)))).toBe('offline')
  expect(await failureOf(() => askAuthority(ann.link, shop))).toBe('offline')
  await ann.link.close()
  expect(await failureOf(() => submit(ann.link, shop, take(1)))).toBe('offline')
  expect(shop.heads).toEqual([])
})

test('a server that cannot decide says so, and nothing is written', async () => {
  const world = await court()
  const ann = await world.join('ann', { collections: { other: lww() } })
  const other = await ann.open('other', 'a')
  expect(await failureOf(() => world.until(submit(ann.link, other, 1)))).toBe('no-authority')
  await world.restart(world.store, { authority: false })
  const bob = await world.join('bob')
  const note = await bob.open('notes', 'a')
  expect(await failureOf(() => world.until(submit(bob.link, note, 1)))).toBe('no-authority')
  expect([other.heads, note.heads]).toEqual([[], []])
})

test('a submitted write that the server refuses is rejected, with its reason', async () => {
  const world = await court({ admit: ({ name }) => ({ author: name, mayWrite: () => 'Closed today.' }) })
  const ann = await world.join('ann')
  const verdict = await world.until(submit(ann.link, await ann.open('shop', 'pens'), take(1)))
  expect(verdict).toMatchObject({ status: 'rejected', reason: expect.stringContaining('Closed today.') })
})

test('without a quorum writes go on tentatively, with one warning, and commit later', async () => {
  const log = remoteLog()
  const world = await court({ log })
  const [ann, bob] = [await world.join('ann'), await world.join('bob')]
  const [note, shop] = [await ann.open('notes', 'a'), await ann.open('shop', 'pens')]
  log.fault = noQuorum
  const id = note.change('one')
  const failure = await world.until(submit(ann.link, shop, take(1), { clock: world.clock }).catch((error) => error))
  expect(failure.code).toBe('timed-out')
  expect([(await bob.open('notes', 'a')).value, note.status(id), shop.value.get('stock')]).toEqual([
    'one',
    'tentative',
    1,
  ])
  log.fault = undefined
  expect(await world.until(Promise.all([note.settled(id), shop.settled(failure.id)]))).toEqual([
    'committed',
    'committed',
  ])
  expect([shop.value.get('stock'), codes(world.warnings)]).toEqual([0, ['store-failed']])
})

test('a lost reply of the log appends nothing twice', async () => {
  const log = remoteLog()
  const world = await court({ log })
  const room = await world.hub.open('rooms', 'monday')
  const fates = ['lost', 'lost']
  log.fault = () => fates.pop()
  expect(await world.until(room.settled(room.change(book('hub'))))).toBe('committed')
  expect(await log.end('rooms/monday')).toBe(1)
})

test('asking the authority gives what another authority has just committed', async () => {
  const { changes: _, ...log } = remoteLog()
  const world = await court({ log })
  const other = await startAuthority(await world.replicaOf('other'), { log, clock: world.clock })
  const ann = await world.join('ann')
  await world.until(submit(other, await other.replica.open('cards', 'a'), { theirs: 1 }))
  const card = await ann.open('cards', 'a')
  card.change({ mine: 2 })
  expect(await world.until(askAuthority(ann.link, card))).toEqual({ theirs: 1, mine: 2 })
})

test('a strategy that fails to decide holds up its own document only, with one warning', async () => {
  const { clock, replicaOf } = await court()
  const start = (log) => Object.assign(lww().start(log), { decide: () => JSON.parse('') })
  const replica = await replicaOf('office', { collections: { sound: lww(), faulty: { ...lww(), start } } })
  const warnings = heard(replica, 'warning')
  await startAuthority(replica, { clock })
  const [sound, faulty] = [await replica.open('sound', 'a'), await replica.open('faulty', 'a')]
  for (const value of [1, 2]) {
    const id = faulty.change(value)
    expect([await clock.until(sound.settled(sound.change(value))), faulty.status(id)]).toEqual([
      'committed',
      'tentative',
    ])
  }
  await clock.until(prune(replica))
  expect(codes(warnings)).toEqual(['decision-blocked'])
})

test('a log within the store stays short', async () => {
  const world = await court({ windowMs: 0 })
  const note = await world.hub.open('notes', 'a')
  for (let i = 0; i < 100; i++) await world.until(note.settled(note.change(i)))
  const entries = (await everything(world.store)).filter(({ key }) => key.startsWith('commit/notes'))
  expect(entries.length).toBeLessThan(20)
})

test('closing decides what has gathered, and leaves no timer', async () => {
  const world = await court({ windowMs: 60_000, pruneEveryMs: 3_600_000 })
  const note = await world.hub.open('notes', 'a')
  const id = note.change('one')
  await world.authority.close()
  expect([note.status(id), world.clock.timers]).toEqual(['committed', []])
  expect(await failureOf(() => submit(world.authority, note, 'two'))).toBe('closed')
})

test.each([
  ['a misspelt option', (world) => startAuthority(world.hub, { window: 5 })],
  ['a negative window', (world) => startAuthority(world.hub, { windowMs: -1 })],
  ['a short secret', (world) => startAuthority(world.hub, { secret: 'abc' })],
  ['a store as the log', (world) => startAuthority(world.hub, { log: memoryStore() })],
  ['a second authority', (world) => startAuthority(world.hub)],
  ['no link', async (world) => submit(undefined, await world.hub.open('notes', 'a'), 1)],
  ['no document', (world) => submit(world.authority, {}, 1)],
  [
    "another's document",
    async (world) => submit(world.authority, await (await world.join('ann')).open('notes', 'a'), 1),
  ],
])('%s gets a clear error', async (_, call) => {
  const world = await court()
  expect(await failureOf(() => call(world))).toBe('invalid-argument')
})
