import { expect, test } from 'vitest'
import { tradeAddresses } from '../src/server'
import { mesh, numbered } from './gossip-mesh'

test('from one seed all learn of all, and go on without the seed', async () => {
  const { network, nodes, start, write, keysAt, known } = mesh()
  const names = numbered(20).sort()
  for (const name of names) await start(name, { peers: ['n0'] })
  await network.run(45_000)
  for (const name of names) expect(known(name)).toEqual(names.filter((other) => other !== name))
  nodes.n0.device.stop()
  await write('n7', 'news')
  await network.run(15_000)
  for (const name of names.slice(1)) expect(await keysAt(name)).toEqual(['news'])
})

test('a peer that stays dead is forgotten by all for good, but a seed never is', async () => {
  const { network, nodes, start, known } = mesh()
  const names = numbered(6)
  for (const name of names) await start(name, { peers: ['n0'], limits: { forgetMs: 60_000 } })
  await network.run(30_000)
  for (const name of ['n0', 'n5']) nodes[name].device.stop()
  await network.run(30_000)
  expect(known('n1')).toEqual(['n0', 'n2', 'n3', 'n4', 'n5'])
  await network.run(120_000)
  const since = network.now
  await network.run(120_000)
  for (const name of names.slice(1, 5)) {
    expect(known(name)).toEqual(names.slice(0, 5).filter((other) => other !== name))
    expect(nodes[name].calls.filter(({ to, at }) => to === 'n5' && at > since)).toEqual([])
  }
})

test('a caller that is not trusted neither gives addresses nor gets any', async () => {
  const { network, start, known } = mesh()
  const admit = ({ name }) => (name === 'guest' ? { author: name } : {})
  await start('hub', {}, { admit })
  for (const name of ['friend', 'guest']) await start(name, { peers: ['hub'] })
  await network.run(30_000)
  expect([known('hub'), known('friend'), known('guest')]).toEqual([['friend'], ['hub'], ['hub']])
})

test('a replica without an address learns of others, and stays unknown', async () => {
  const { network, start, known } = mesh()
  for (const name of ['a', 'b']) await start(name, { peers: ['a'] })
  await start('laptop', { peers: ['a'], address: undefined })
  await network.run(30_000)
  expect([known('a'), known('laptop')]).toEqual([['b'], ['a', 'b']])
})

test('what is learned is bounded in length, per round and in all, and hearsay is not passed on', async () => {
  const { network, start, known } = mesh()
  const { server } = await start('chatty')
  const told = new Set()
  let count = 0
  tradeAddresses(server, (theirs) => {
    for (const address of theirs) told.add(address)
    return ['x'.repeat(21), '', ...Array.from({ length: 10 }, () => `ghost${count++}`)]
  })
  await start('me', { peers: ['chatty'], limits: { addressLength: 20, tradedAddresses: 5, learnedPeers: 7 } })
  while (known('me').length === 1) await network.run(10)
  expect(known('me')).toEqual(['chatty', 'ghost0', 'ghost1', 'ghost2'])
  await network.run(120_000)
  expect(known('me')).toHaveLength(8)
  expect([...told]).toEqual(['me', 'chatty'])
})

test('in a full table a newcomer takes the place of a failing peer, and of no other', async () => {
  const { network, nodes, start, known } = mesh()
  await start('me', { limits: { learnedPeers: 2 } })
  for (const name of ['a', 'b', 'c']) {
    await start(name, { peers: ['me'] })
    await network.run(10_000)
  }
  expect(known('me')).toEqual(['a', 'b'])
  nodes.a.device.stop()
  await network.run(60_000)
  expect(known('me')).toEqual(['b', 'c'])
})
