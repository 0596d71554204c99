import { bandit, distanceBiased, oldestFirst, randomPartner } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { failureOf } from '../../../../testing/stories'
import { mesh, numbered } from './gossip-mesh'

const PEERS = numbered(5)

/** Only `me` calls on others. */
async function among(choose) {
  const world = mesh()
  for (const name of PEERS) await world.start(name)
  const me = await world.start('me', { peers: PEERS, choose })
  const keepWriting = async (name, seconds) => {
    for (let second = 0; second < seconds; second++) {
      await world.write(name, 'news', second)
      await world.network.run(1000)
    }
  }
  return { ...world, me, keepWriting, called: () => me.calls.map(({ to }) => to) }
}

test('random calls on all alike, however far, and in no order', async () => {
  const { network, share, delay, called } = await among(randomPartner())
  delay('me', 'n0', 200)
  await network.run(500_000)
  for (const name of PEERS) expect(Math.abs(share('me', name) - 0.2)).toBeLessThan(0.06)
  const repeats = called().filter((to, i, all) => to === all[i - 1])
  expect(repeats.length / called().length).toBeGreaterThan(0.12)
})

test('oldest first calls on all the others before it returns to one', async () => {
  const { network, called } = await among(oldestFirst())
  await network.run(60_000)
  const calls = called()
  expect(calls.length).toBeGreaterThan(40)
  expect(calls.slice(0, 5).sort()).toEqual(PEERS)
  expect(calls.slice(5)).toEqual(calls.slice(0, -5))
})

test('replicas that start together do not all find the same one oldest', async () => {
  const { network, nodes, start } = mesh()
  const peers = numbered(12)
  for (const name of peers) await start(name, { peers, choose: oldestFirst() })
  await network.run(1000)
  expect(new Set(peers.map((name) => nodes[name].calls[0].to)).size).toBeGreaterThan(4)
})

test('distance-biased measures who is near, follows a move, and still calls on the far', async () => {
  const { network, share, delay, me } = await among(distanceBiased())
  for (const name of PEERS) delay('me', name, name === 'n3' ? 2 : 100)
  await network.run(300_000)
  expect(me.gossip.peers.map(({ latencyMs }) => Math.round(latencyMs))).toEqual([400, 400, 400, 8, 400])
  expect(share('me', 'n3')).toBeGreaterThan(0.75)
  for (const name of PEERS) expect(share('me', name)).toBeGreaterThan(0.01)
  delay('me', 'n3', 100)
  delay('me', 'n1', 2)
  await network.run(900_000)
  expect(share('me', 'n1', 1_000_000)).toBeGreaterThan(0.7)
})

test('a given distance counts instead of the measured one', async () => {
  const distances = { n0: 1, n1: 2, n2: 4, n3: 4, n4: Infinity }
  const { network, share, delay } = await among(distanceBiased({ distance: (to) => distances[to], explore: 0 }))
  delay('me', 'n0', 100)
  await network.run(600_000)
  expect(Math.abs(share('me', 'n0') - 0.5)).toBeLessThan(0.07)
  expect(Math.abs(share('me', 'n1') - 0.25)).toBeLessThan(0.07)
  expect(share('me', 'n4')).toBe(0)
})

/** Others always lack the news too, so only pulling tells partners apart. */
const forPulling = () => bandit({ reward: ({ pulled }) => Math.sign(pulled) })

test('the bandit finds who has news, turns when that changes, and spreads out when nobody has', async () => {
  const { network, share, keepWriting } = await among(forPulling())
  await keepWriting('n2', 200)
  expect(share('me', 'n2', 50_000)).toBeGreaterThan(0.7)
  await keepWriting('n4', 200)
  expect(share('me', 'n4', 250_000)).toBeGreaterThan(0.7)
  await network.run(400_000)
  for (const name of PEERS) expect(Math.abs(share('me', name, 450_000) - 0.2)).toBeLessThan(0.08)
})

test('by default the bandit prefers a partner with which versions move both ways', async () => {
  const { network, share, write } = await among(bandit())
  for (let second = 0; second < 600; second++) {
    for (const name of ['me', 'n1']) await write(name, name, second)
    await network.run(1000)
  }
  for (const name of ['n0', 'n2', 'n3', 'n4']) expect(share('me', 'n1')).toBeGreaterThan(1.3 * share('me', name))
})

test('a policy of your own picks, and is told what each round moved', async () => {
  const outcomes = []
  const choose = { pick: (partners) => partners[1], learn: ({ address }, outcome) => outcomes.push([address, outcome]) }
  const { network, write, nodes } = await among(choose)
  await write('me', 'a')
  await write('n1', 'b')
  await write('n1', 'c')
  await network.run(1400)
  nodes.n1.device.stop()
  await network.run(2000)
  expect(outcomes[0]).toMatchObject(['n1', { pulled: 2, pushed: 1 }])
  expect(outcomes).toContainEqual(['n1', undefined])
})

test.each([
  ['throws', { pick: () => JSON.parse('{') }],
  ['picks a stranger', { pick: () => ({ address: 'stranger' }) }],
  ['is given no distance', distanceBiased({ distance: () => undefined })],
  ['is given too large a reward', bandit({ reward: () => 2 })],
])('a policy that %s is reported, and gossip goes on', async (_, choose) => {
  const { network, write, keysAt, me } = await among(choose)
  await write('me', 'a')
  await network.run(60_000)
  for (const name of PEERS) expect(await keysAt(name)).toEqual(['a'])
  expect(me.warnings[0].code).toBe('listener-failed')
})

test.each([
  () => bandit({ explore: 2 }),
  () => bandit({ epsilon: 0.1 }),
  () => bandit({ reward: 1 }),
  () => distanceBiased({ distance: {} }),
  () => distanceBiased({ explore: Number.NaN }),
  () => distanceBiased(() => 1),
])('bad options are refused: %s', async (make) => {
  expect(await failureOf(make)).toBe('invalid-argument')
})
