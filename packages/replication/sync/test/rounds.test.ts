import { memoryStore } from '@rejoin/core'
import { sync } from '@rejoin/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { failureOf, heard } from '../../../../testing/stories'
import { round } from '../src/round'
import { tradeAddresses } from '../src/server'
import { fill, keysOf, moodyStore, noise, read, replicaOf, stage, write } from './stage'

test('a round carries changes both ways, and stores them', async () => {
  const store = memoryStore()
  const [laptop, phone] = [await replicaOf('laptop'), await replicaOf('phone', { store })]
  await write(laptop, 'a', 1)
  await write(phone, 'b', 2)
  await write(phone, 'b', 3)
  expect(await sync(laptop, phone)).toMatchObject({ versions: 2, refused: 0 })
  expect(await read(laptop, 'b')).toBe(3)
  expect(await keysOf(await replicaOf('phone', { store }))).toEqual(['a', 'b'])
  expect(await sync(laptop, phone)).toMatchObject({ versions: 0 })
})

test('rounds in any topology leave all replicas equal, and count each write once', async () => {
  const step = fc.record({ at: fc.nat(4), to: fc.nat(4), key: fc.constantFrom('x', 'y'), isRemote: fc.boolean() })
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 20 }),
    fc.array(fc.nat(), { minLength: 4, maxLength: 4 }),
    async (steps, tree) => {
      const world = await stage()
      const replicas = [world.hub, ...(await Promise.all([...'abcd'].map((name) => replicaOf(name))))]
      const totals = { x: 0, y: 0 }
      for (const { at, to, key, isRemote } of steps) {
        const counter = await replicas[at].open('counters', key)
        counter.change({ n: (counter.value.n ?? 0) + 1 })
        totals[key]++
        if (at === to) continue
        if (isRemote && at > 0) await world.until(sync(replicas[at], world.dial, { clock: world.clock }))
        else await sync(replicas[at], replicas[to])
      }
      const edges = tree.map((parent, i) => [replicas[i + 1], replicas[parent % (i + 1)]])
      for (const [child, parent] of [...edges.toReversed(), ...edges]) await sync(child, parent)
      for (const replica of replicas) {
        for (const key of ['x', 'y']) expect((await replica.open('counters', key)).value.n ?? 0).toBe(totals[key])
      }
    },
  )
  await fc.assert(property)
})

test('an idle round stays under 1 kB after many restarts', async () => {
  const world = await stage()
  const visit = (replica) => world.until(sync(replica, world.dial, { clock: world.clock }))
  const stores = { laptop: memoryStore(), phone: memoryStore(), tablet: memoryStore() }
  for (let life = 0; life < 40; life++) {
    for (const [name, store] of Object.entries(stores)) {
      const replica = await replicaOf(name, { store })
      await write(replica, `${name}${life}`, life)
      await visit(replica)
      await replica.close()
    }
  }
  const laptop = await replicaOf('laptop', { store: stores.laptop })
  await visit(laptop)
  world.log.length = 0
  const { sent, received } = await visit(laptop)
  expect(world.log.map(({ type }) => type)).toEqual(['hello', 'welcome', 'ask', 'answer'])
  expect([sent, received]).toEqual([world.bytes('up'), world.bytes('down')])
  expect(sent + received).toBeLessThan(1000)
  await world.pass(10)
  expect(world.clock.timers).toEqual([])
})

test('a version that the other side cannot take fails the round, and holds up no other', async () => {
  const [laptop, phone] = [await replicaOf('laptop'), await replicaOf('phone', { limits: { messageBytes: 10_000 } })]
  await write(laptop, 'huge', noise(20_000))
  await write(laptop, 'small', 1)
  expect(await failureOf(() => sync(laptop, phone))).toBe('sync-incomplete')
  expect(await keysOf(phone)).toEqual(['small'])
})

test('a round sends nothing that its own store has not taken', async () => {
  const store = moodyStore()
  const [laptop, phone] = [await replicaOf('laptop', { store }), await replicaOf('phone')]
  heard(laptop, 'warning')
  store.before = () => Promise.reject(new Error('The disk is full.'))
  await write(laptop, 'a', 1)
  expect(await failureOf(() => sync(laptop, phone))).toBe('store-failed')
  expect(await keysOf(phone)).toEqual([])
})

test('a round with a server rejects if it is unreachable, silent, cut off or says no', async () => {
  const world = await stage({ admit: ({ token }) => (token === 'good' ? {} : undefined) })
  const laptop = await replicaOf('laptop')
  await fill(laptop, 2)
  const attempt = (token, dial = world.dial) =>
    failureOf(() => world.until(sync(laptop, dial, { token, clock: world.clock })))
  expect(await attempt('bad')).toBe('unauthorized')
  expect(await attempt('good', () => new Promise(() => {}))).toBe('timed-out')
  world.meddle = ({ type }) => (type === 'batch' ? world.cut() : undefined)
  expect(await attempt('good')).toBe('disconnected')
  world.isReachable = false
  expect(await attempt('good')).toBe('disconnected')
})

test('addresses are traded with trusted peers only', async () => {
  const world = await stage({ admit: ({ name }) => (name === 'peer' ? {} : { author: name }) })
  const offers = []
  tradeAddresses(world.server, (theirs) => offers.push(theirs) && ['there'])
  const visit = async (name) => {
    const replica = await replicaOf(name)
    await write(replica, name, 1)
    return world.until(round(replica, world.dial, { clock: world.clock, addresses: [name] }))
  }
  expect(await visit('peer')).toMatchObject({ addresses: ['there'], pushed: 1 })
  expect(await visit('user')).toMatchObject({ addresses: [], pushed: 1 })
  expect(offers).toEqual([['peer']])
})
