import { bandit, distanceBiased, gossip, oldestFirst, randomPartner } from '@rejoin/sync'
import { describe, expect, test } from 'vitest'
import { failureOf, stateOf } from '../../../../testing/stories'
import { mesh, numbered } from './gossip-mesh'

describe.each([randomPartner, oldestFirst, distanceBiased, bandit].map((make) => [make.name, make]))(
  '%s',
  (_, make) => {
    test('both sides of a partition keep gossiping, and agree once it heals', async () => {
      const { network, nodes, start, write, keysAt } = mesh({ loss: 0.05 })
      const peers = numbered(8)
      for (const name of peers) await start(name, { peers, choose: make() })
      network.partition(peers.slice(0, 4))
      for (const name of ['n0', 'n7']) for (const key of [name, 'title']) await write(name, key)
      await network.run(90_000)
      for (const [i, name] of peers.entries()) expect(await keysAt(name)).toEqual([i < 4 ? 'n0' : 'n7', 'title'])
      network.heal()
      await network.run(90_000)
      const titles = await Promise.all(peers.map((name) => nodes[name].device.replica.open('notes', 'title')))
      expect(titles[0].conflicts).toMatchObject([{ kind: 'stomp' }])
      for (const title of titles) expect(stateOf(title)).toEqual(stateOf(titles[0]))
      for (const name of peers) expect(await keysAt(name)).toEqual(['n0', 'n7', 'title'])
    })

    test('replicas crash, come back and are wiped, and all end with every write', async () => {
      const { network, nodes, start, write, keysAt } = mesh({ loss: 0.05 })
      const names = numbered(8)
      const join = (name) => start(name, { peers: ['n0', 'n1'], choose: make() })
      for (const name of names) await join(name)
      const { random } = network.host('fate')
      const keys = numbered(20).sort()
      for (const key of keys) {
        const [writer, victim] = [random(), random()].map((share) => names[Math.floor(share * 8)])
        await write(writer, key)
        await nodes[writer].device.replica.flush()
        await network.run(1500 * random())
        await nodes[victim].device.restart({ crash: true })
        await network.run(3000)
        await join(victim)
      }
      await network.run(60_000)
      await nodes.n5.device.restore([])
      await join('n5')
      await network.run(30_000)
      for (const name of names) expect(await keysAt(name)).toEqual(keys)
    })
  },
)

test('rounds come about once an interval, never in step, and replay by the seed', async () => {
  const timesWith = async (seed) => {
    const { network, start } = mesh({ seed, delay: [0, 0] })
    await start('b')
    const { calls } = await start('a', { peers: ['b'], intervalMs: 200 })
    await network.run(20_000)
    return calls.map(({ at }) => at)
  }
  const times = await timesWith(1)
  const pauses = times.slice(1).map((at, i) => at - times[i])
  expect(Math.abs(times.length - 100)).toBeLessThan(10)
  expect([Math.min(...pauses), Math.max(...pauses)].map((ms) => Math.round(ms / 50))).toEqual([2, 6])
  expect(await timesWith(1)).toEqual(times)
  expect(await timesWith(2)).not.toEqual(times)
})

test('dead and silent partners are left alone more and more, and taken up again when they return', async () => {
  const { network, nodes, start, write, keysAt, share } = mesh()
  for (const name of ['alive', 'dead', 'mute', 'far']) await start(name)
  for (const name of ['dead', 'mute']) nodes[name].device.stop()
  nodes.mute.device.accept(() => {})
  network.partition(['far'])
  const me = await start('me', { peers: ['alive', 'dead', 'mute', 'far'], choose: oldestFirst() })
  await network.run(300_000)
  const errors = () => me.gossip.peers.map(({ error }) => error?.code)
  expect(errors()).toEqual([undefined, 'disconnected', 'timed-out', 'timed-out'])
  expect(share('me', 'alive') * me.calls.length).toBeGreaterThan(170)
  expect(me.warnings).toEqual([])
  await write('far', 'back')
  network.heal()
  await network.run(90_000)
  expect(await keysAt('alive')).toEqual(['back'])
  expect(me.gossip.peers[3]).toMatchObject({ failures: 0, error: undefined })
})

test('a round that is answered but never ends is cut, and the next waits for that', async () => {
  const { network, start } = mesh()
  const { device, server } = await start('stuck')
  device.stop()
  let closed = 0
  network.host('relay').accept((channel) => {
    let sent = 0
    server.accept({
      send: (message) => sent++ === 0 && channel.send(message),
      close: () => {},
      listen: (onMessage) => channel.listen(onMessage, () => closed++),
    })
  })
  const me = await start('me', { peers: ['relay'], limits: { answerMs: 1000, roundMs: 4000 } })
  await network.run(3900)
  expect([me.calls.length, me.gossip.peers[0].failures]).toEqual([1, 0])
  await network.run(1300)
  expect(me.gossip.peers[0].error.message).toContain('limits.roundMs')
  expect(closed).toBe(1)
})

test.each([
  ['never settles', () => () => new Promise(() => {})],
  ['throws', () => JSON.parse('{')],
])('a dial that %s is a failed round', async (_, dial) => {
  const { network, start } = mesh()
  const me = await start('me', { peers: ['other'], dial })
  await network.run(30_000)
  expect(me.gossip.peers[0].failures).toBeGreaterThan(1)
})

test('a wrong token is one warning, and the right one gets in', async () => {
  const { network, start, write, keysAt } = mesh()
  await start('hub', undefined, { admit: ({ token }) => (token === 'right' ? {} : undefined) })
  let token = 'wrong'
  const me = await start('me', { peers: ['hub'], token: () => token })
  await write('me', 'a')
  await network.run(100_000)
  expect(me.warnings).toMatchObject([{ code: 'unauthorized' }])
  expect(await keysAt('hub')).toEqual([])
  token = 'right'
  await network.run(70_000)
  expect(await keysAt('hub')).toEqual(['a'])
})

test.each([
  ['it', (me) => me.gossip.close()],
  ['its replica', (me) => me.device.replica.close()],
])('closing %s in the middle of a round leaves nothing running', async (_, close) => {
  const { network, start } = mesh({ delay: [1000, 1000] })
  await start('other')
  const me = await start('me', { peers: ['other'] })
  await network.run(1500)
  await close(me)
  await network.run()
  expect([me.calls.length, me.warnings]).toEqual([1, []])
})

test.each([
  undefined,
  { peer: [] },
  { peers: 'ws://127.0.0.1:1' },
  { peers: [''] },
  { peers: ['no url'] },
  { address: 7 },
  { choose: bandit },
  { choose: 'random' },
  { intervalMs: 0 },
  { intervalMs: Infinity },
  { token: 7 },
  { limits: { peers: 3 } },
  { limits: { learnedPeers: -1 } },
])('the options %j are refused', async (options) => {
  const { server, device } = await mesh().start('me')
  const given = options && { clock: device.clock, ...options }
  expect(await failureOf(() => gossip(server, given))).toBe('invalid-argument')
})

test('a replica is no server', async () => {
  const { device } = await mesh().start('me')
  expect(await failureOf(() => gossip(device.replica, {}))).toBe('invalid-argument')
})
