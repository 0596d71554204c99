import { expect, test } from 'vitest'
import { BATCH_BYTES, WINDOW_BYTES } from '../src/outflow'
import { fill, keysOf, moodyStore, noise, read, replicaOf, stage, watch, write } from './stage'

test.each(['up', 'down'])('a transfer %s that is cut again and again keeps its progress', async (way) => {
  const world = await stage()
  const laptop = await replicaOf('laptop')
  const [from, to] = way === 'up' ? [laptop, world.hub] : [world.hub, laptop]
  await fill(from, 100)
  world.bytesPerMs = 1000
  world.meddle = ({ type }) => void (type === 'welcome' && world.clock.after(400, world.cut))
  await world.until(world.link(laptop).synced())
  expect(await keysOf(to)).toHaveLength(100)
  // 1.6 MB at 400 kB per connection.
  expect(world.dials.length).toBeGreaterThan(3)
  expect(world.dials.length).toBeLessThan(9)
  expect(Math.max(...world.log.map(({ size }) => size))).toBeLessThan(1.5 * BATCH_BYTES)
})

test.each(['up', 'down'])('a slow store holds the sender back, going %s', async (way) => {
  const store = moodyStore()
  const world = await stage(way === 'up' ? { store } : {})
  const laptop = await replicaOf('laptop', way === 'down' ? { store } : {})
  const link = world.link(laptop)
  await world.until(link.synced())
  const [from, to] = way === 'up' ? [laptop, world.hub] : [world.hub, laptop]
  const disk = new Promise((resolve) => world.clock.after(20_000, resolve))
  store.before = () => disk
  await fill(from, 200)
  await world.pass(19_000)
  expect(world.bytes(way, 'batch')).toBeGreaterThanOrEqual(WINDOW_BYTES)
  expect(world.bytes(way, 'batch')).toBeLessThan(WINDOW_BYTES + 1.5 * BATCH_BYTES)
  expect(world.log.filter(({ type }) => type === 'ack')).toEqual([])
  await world.until(link.synced())
  expect([(await keysOf(to)).length, world.dials.length]).toEqual([200, 1])
})

test.each(['up', 'down'])('one version that takes minutes to go %s does not time out', async (way) => {
  const world = await stage()
  const laptop = await replicaOf('laptop')
  const [from, to] = way === 'up' ? [laptop, world.hub] : [world.hub, laptop]
  const film = noise(3_000_000)
  await write(from, 'film', film)
  world.bytesPerMs = 10
  await world.until(world.link(laptop).synced())
  expect(Buffer.compare(await read(to, 'film'), film)).toBe(0)
  expect(world.clock.now()).toBeGreaterThan(290_000)
  expect(world.dials).toHaveLength(1)
})

test('a reader that stays alive and acknowledges nothing is dropped, and delays nobody', async () => {
  const world = await stage()
  await fill(world.hub, 100)
  const idler = world.puppet()
  await idler.greet()
  expect(await keysOf((await world.join('phone')).replica)).toHaveLength(100)
  for (let seconds = 0; seconds < 55; seconds += 5) {
    idler.say({ type: 'pong' })
    idler.say({ type: 'ack', bytes: 0 })
    await world.pass(5000)
  }
  expect(idler.isClosed).toBe(false)
  await world.pass(6000)
  expect(idler.heard.at(-1)).toMatchObject({ code: 'timed-out', message: expect.stringContaining('slow reader') })
  expect(idler.isClosed).toBe(true)
})

test('a sender that ignores the window is ended before it fills the memory', async () => {
  const world = await stage({
    limits: { messageBytes: 100_000 },
    admit: () => ({ mayWrite: () => new Promise(() => {}) }),
  })
  const source = await replicaOf('puppet')
  await fill(source, 4)
  const bytes = await source.export()
  const flood = world.puppet()
  await flood.greet()
  for (let i = 0; i < 50; i++) flood.say({ type: 'batch', more: false, bytes })
  await world.pass(20)
  expect([flood.verdict(), flood.isClosed]).toEqual(['protocol-error', true])
})

test('a server that never runs out of news still answers a barrier', async () => {
  const world = await stage()
  const { link } = await world.join('laptop')
  world.bytesPerMs = 1000
  let count = 0
  const keepWriting = () => {
    void fill(world.hub, 2, `at${count++}-`)
    world.clock.after(20, keepWriting)
  }
  keepWriting()
  await world.pass(1500)
  const barrier = watch(link.synced())
  await world.pass(2000)
  expect(barrier.state).toBe('resolved')
})

test('writes gather while the server has not answered, for 50 ms at most', async () => {
  const store = moodyStore()
  const world = await stage({ store })
  const { replica } = await world.join('laptop')
  store.before = () => new Promise((resume) => world.clock.after(1000, resume))
  for (let key = 0; key < 100; key++) {
    await write(replica, `${key}`, key)
    await world.pass(2)
  }
  await world.pass(55)
  expect(await keysOf(world.hub)).toHaveLength(100)
  expect(world.log.filter(({ type }) => type === 'batch').length).toBeLessThan(8)
})

test('a lone write goes at once, and a stream of writes at a pace', async () => {
  const world = await stage()
  const { replica, link } = await world.join('laptop')
  await world.pass(100)
  await write(replica, 'pointer', 0)
  await world.pass(5)
  expect(await read(world.hub, 'pointer')).toBe(0)
  for (let x = 1; x <= 250; x++) {
    await write(replica, 'pointer', x)
    await world.pass(1)
  }
  await world.pass(35)
  expect([await read(world.hub, 'pointer'), link.status]).toEqual([250, 'synced'])
  expect(world.log.filter(({ type }) => type === 'batch').length).toBeLessThanOrEqual(12)
})
