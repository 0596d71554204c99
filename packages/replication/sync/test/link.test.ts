import { memoryStore } from '@rejoin/core'
import { connect, serve, sync } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { failureOf, heard } from '../../../../testing/stories'
import { noise, read, replicaOf, stage, watch, write } from './stage'

const gaps = (times) => times.slice(1).map((time, i) => time - times[i])

test('a write reaches the others unasked, and the status tells how far it is', async () => {
  const world = await stage()
  const phone = await world.join('phone')
  const laptop = await replicaOf('laptop')
  const link = world.link(laptop)
  const seen = [link.status]
  link.subscribe(({ status, unsynced }) => seen.push(`${status} ${unsynced}`))
  await world.pass(100)
  const note = await laptop.open('notes', 'a')
  note.change(1)
  note.change(2)
  expect([link.status, link.unsynced]).toEqual(['syncing', 2])
  await world.pass(100)
  expect(await read(phone.replica, 'a')).toBe(2)
  world.cut()
  await link.close()
  expect(seen).toEqual(['connecting', 'syncing 0', 'synced 0', 'syncing 2', 'synced 0', 'offline 0', 'closed 0'])
})

test('a burst of writes and barriers is one batch and one ask, and a listener sends nothing', async () => {
  const world = await stage()
  const { replica, link } = await world.join('laptop')
  await world.join('phone')
  const note = await replica.open('notes', 'a')
  world.log.length = 0
  const barriers = Array.from({ length: 50 }, (_, i) => note.change(i) && link.synced())
  await world.until(Promise.all(barriers))
  await world.pass(100)
  expect(world.log.filter(({ way }) => way === 'up').map(({ type }) => type)).toEqual(['batch', 'ask'])
})

test('synced() brings what the server has, and waits across reconnections', async () => {
  const world = await stage()
  const { replica, link } = await world.join('laptop')
  world.isReachable = false
  world.cut()
  await write(world.hub, 'theirs', 1)
  await write(replica, 'ours', 2)
  const barrier = link.synced()
  const seen = watch(barrier)
  await world.pass(60_000)
  expect([seen.state, link.status, link.error.code]).toEqual(['pending', 'offline', 'disconnected'])
  world.isReachable = true
  await world.until(barrier)
  expect([await read(replica, 'theirs'), await read(world.hub, 'ours'), link.error]).toEqual([1, 2, undefined])
})

test('the answer to an earlier barrier does not release a later one', async () => {
  const world = await stage()
  const { replica, link } = await world.join('laptop')
  const first = link.synced()
  await world.pass(3)
  await write(replica, 'late', 1)
  const second = watch(link.synced())
  await world.until(first)
  expect([second.state, link.unsynced]).toEqual(['pending', 1])
  await world.pass(10)
  expect([second.state, link.unsynced]).toEqual(['resolved', 0])
})

test('the wait doubles up to its most, with jitter, and starts over after a good connection', async () => {
  const world = await stage()
  world.isReachable = false
  const link = world.link(await replicaOf('laptop'), { backoff: { firstMs: 100, mostMs: 1600 } })
  await world.pass(20_000)
  const waits = gaps(world.dials)
  waits.forEach((wait, i) => {
    expect(wait).toBeGreaterThanOrEqual(Math.min(1600, 100 * 2 ** i) / 2)
    expect(wait).toBeLessThanOrEqual(Math.min(1600, 100 * 2 ** i))
  })
  expect(new Set(waits.slice(4).map(Math.round)).size).toBeGreaterThan(5)
  world.isReachable = true
  await world.until(link.synced())
  world.cut()
  await world.pass(130)
  expect(link.status).toBe('synced')
})

test('a server that welcomes and then hangs up does not shorten the wait', async () => {
  const world = await stage()
  world.meddle = ({ type }) => (type === 'ask' ? world.cut() : undefined)
  world.link(await replicaOf('laptop'))
  await world.pass(120_000)
  expect(gaps(world.dials).at(-1)).toBeGreaterThan(15_000)
})

test('both sides find a silent connection, and keep an idle one', async () => {
  const ends = []
  const world = await stage({
    heartbeatMs: 1000,
    observer: { closed: (name, _, error) => ends.push([name, error.code]) },
  })
  const { link } = await world.join('laptop', { heartbeatMs: 7000 })
  await world.pass(600_000)
  expect([link.status, world.dials.length]).toEqual(['synced', 1])
  world.meddle = () => false
  await world.pass(3000)
  expect(ends).toEqual([['laptop', 'timed-out']])

  const other = await stage({ heartbeatMs: 1e9 })
  const phone = await other.join('phone', { heartbeatMs: 1000 })
  other.isReachable = false
  other.meddle = () => false
  const errors = []
  phone.link.subscribe(({ error }) => errors.push(error.code))
  await other.pass(1900)
  expect(errors).toEqual([])
  await other.pass(1100)
  expect(errors[0]).toBe('timed-out')
})

test('a denied link stops, unless its token is a function', async () => {
  const world = await stage({ admit: ({ token }) => (token === 'new' ? {} : undefined) })
  await write(world.hub, 'secret', 1)
  const link = world.link(await replicaOf('laptop'), { token: 'old' })
  expect(await failureOf(() => world.until(link.synced()))).toBe('unauthorized')
  await world.pass(600_000)
  expect([link.status, world.dials.length]).toEqual(['denied', 1])
  expect(world.log.map(({ type }) => type)).toEqual(['hello', 'error'])
  expect(await failureOf(() => link.synced())).toBe('unauthorized')

  const tokens = ['old', 'new']
  const renewing = world.link(await replicaOf('phone'), { token: async () => tokens.shift() })
  expect(await failureOf(() => world.until(renewing.synced()))).toBe('unauthorized')
  await world.until(renewing.synced())
  expect(renewing.status).toBe('synced')
})

test('closing the link or its replica rejects barriers, and leaves no timer', async () => {
  const world = await stage()
  const [laptop, phone] = [await world.join('laptop'), await world.join('phone')]
  const barriers = [watch(laptop.link.synced()), watch(phone.link.synced())]
  await laptop.link.close()
  await phone.replica.close()
  await world.pass(10)
  expect(barriers).toEqual([{ state: 'closed' }, { state: 'closed' }])
  expect([laptop.link.status, phone.link.status]).toEqual(['closed', 'closed'])
  expect(await failureOf(() => laptop.link.fresh(1e9))).toBe('closed')
  expect(world.clock.timers).toEqual([])
})

test('the count of unsynced writes survives a restart', async () => {
  const world = await stage()
  const store = memoryStore()
  const laptop = await replicaOf('laptop', { store })
  for (const key of 'abc') await write(laptop, key, 1)
  await world.until(world.link(laptop).synced())
  await world.pass(1000)
  world.isReachable = false
  world.cut()
  for (const key of 'de') await write(laptop, key, 1)
  await laptop.close()
  const link = world.link(await replicaOf('laptop', { store }))
  await world.pass(1)
  expect(link.unsynced).toBe(2)
})

test('a replica that closes right after a barrier knows at its next start that all was confirmed', async () => {
  const world = await stage()
  const store = memoryStore()
  const laptop = await replicaOf('laptop', { store })
  await write(laptop, 'a', 1)
  await world.until(world.link(laptop).synced())
  await laptop.close()
  const link = world.link(await replicaOf('laptop', { store }))
  await world.pass(1)
  expect([link.status, link.unsynced]).toEqual(['connecting', 0])
})

test('fresh() asks the server only when the last barrier is too old', async () => {
  const world = await stage()
  const { link } = await world.join('laptop')
  await world.pass(5000)
  const [lax, strict] = [watch(link.fresh(6000)), watch(link.fresh(4000))]
  await world.pass(1)
  expect([lax.state, strict.state]).toEqual(['resolved', 'pending'])
  await world.pass(10)
  expect(strict.state).toBe('resolved')
})

test('a version too large for the server shows as a fault, and the link goes on', async () => {
  const world = await stage({ limits: { messageBytes: 10_000 } })
  const { replica, link } = await world.join('laptop')
  await write(replica, 'huge', noise(20_000))
  expect(await failureOf(() => world.until(link.synced()))).toBe('sync-incomplete')
  await write(replica, 'small', 1)
  await world.pass(60_000)
  expect(await read(world.hub, 'small')).toBe(1)
  expect([link.status, link.error.code, world.dials.length]).toEqual(['syncing', 'sync-incomplete', 1])
  expect(world.log.length).toBeLessThan(40)
})

test("a fault on the server's side rejects the barrier too", async () => {
  const world = await stage()
  await write(world.hub, 'huge', noise(20_000))
  const link = world.link(await replicaOf('watch', { limits: { messageBytes: 10_000 } }))
  expect(await failureOf(() => world.until(link.synced()))).toBe('sync-incomplete')
})

test('a subscriber that throws is a warning, and breaks nothing', async () => {
  const world = await stage()
  const { replica, link } = await world.join('laptop')
  const warnings = heard(replica, 'warning')
  link.subscribe(() => JSON.parse('{'))
  await write(replica, 'a', 1)
  await world.until(link.synced())
  expect([warnings[0].code, world.dials.length]).toEqual(['listener-failed', 1])
})

test('mistakes in a call are refused at once', async () => {
  const world = await stage()
  const laptop = await replicaOf('laptop')
  const calls = [
    () => connect(laptop, 'localhost:4000'),
    () => connect(laptop, undefined),
    () => connect({}, world.dial),
    () => world.link(laptop, { tokn: 'x' }),
    () => world.link(laptop, { token: 7 }),
    () => world.link(laptop, { heartbeatMs: 0 }),
    () => world.link(laptop, { backoff: { first: 1 } }),
    () => world.link(laptop, { clock: {} }),
    () => serve(laptop, { limits: { messageByte: 1 } }),
    () => serve(laptop, { admit: true }),
    () => sync(laptop, laptop),
    () => sync(laptop, {}),
    () => sync(laptop, world.hub, { token: 'x' }),
  ]
  for (const call of calls) expect(await failureOf(call), String(call)).toBe('invalid-argument')
  expect([world.dials, world.clock.timers]).toEqual([[], []])
})
