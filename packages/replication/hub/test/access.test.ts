import { sync } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { authenticate, drops, heard, hubWith, join, linkTo, read, replicaOf, until, wire, write } from './stories'

const asAdmin = { authorization: 'Bearer admin token' }

test('a client with a wrong token, or none, is denied, and neither gives nor gets anything', async () => {
  const hub = await hubWith({ authenticate })
  await write(hub.replica, 'theirs', { title: 'Plan' })
  const ann = await replicaOf('ann')
  await write(ann, 'mine', { title: 'Budget' })
  await expect(sync(ann, hub.url)).rejects.toMatchObject({ code: 'unauthorized' })
  const link = linkTo(hub, ann, 'a guess')
  await expect(link.synced()).rejects.toMatchObject({ code: 'unauthorized' })
  expect(link.status).toBe('denied')
  expect([await ann.keys('cards'), await hub.replica.keys('cards')]).toEqual([['mine'], ['theirs']])
  await expect.poll(() => drops(hub, 'unauthorized', asAdmin)).toBe(2)
})

test("a replica must bear its user's name, and is told so", async () => {
  const hub = await hubWith({ authenticate })
  await expect((await join(hub, 'bob', 'ann token')).link.synced()).rejects.toMatchObject({
    code: 'unauthorized',
    message: expect.stringContaining('Open the replica with { name: "ann" }'),
  })
})

test("a user cannot have the hub's own name", async () => {
  const hub = await hubWith({ authenticate })
  await expect((await join(hub, 'hub')).link.synced()).rejects.toThrow("the hub's own name")
})

test("a client cannot write under another's name", async () => {
  const hub = await hubWith({ authenticate })
  const forger = await replicaOf('bob')
  await write(forger, 'cheque', { title: 'Bob owes Eve' })

  // The forger speaks as it would to a hub that trusts it, but with the hello of Eve's real replica.
  const honest = wire(hub)
  await sync(await replicaOf('eve'), honest.dial, { token: 'eve token' })
  const forged = wire(hub, (message) => (forged.sent.length === 1 ? honest.sent[0] : message))
  await sync(forger, forged.dial, { token: 'eve token' }).catch(() => {})
  expect(Buffer.concat(forged.sent).includes('cheque')).toBe(true)
  expect(await hub.replica.keys('cards')).toEqual([])

  const bob = await join(hub, 'bob')
  await write(bob.replica, 'cheque', { title: 'Bob owes nothing' })
  await bob.link.synced()
  expect(await read(hub.replica, 'cheque')).toEqual({ title: 'Bob owes nothing' })
  expect(await bob.replica.conflicts()).toEqual([])
})

test("only a trusted user passes on others' versions, and the hooks do not bind that user", async () => {
  const hub = await hubWith({ authenticate, mayRead: (user) => user.name === 'ann' })
  const [bob, ann, backup] = await Promise.all(['bob', 'ann', 'backup'].map((name) => replicaOf(name)))
  await write(bob, 'bobs', { title: 'Plan' })
  await sync(ann, bob)
  await sync(backup, bob)
  await write(ann, 'anns', { title: 'Budget' })
  await linkTo(hub, ann).synced()
  expect(await hub.replica.keys('cards')).toEqual(['anns'])
  await linkTo(hub, backup, 'admin token').synced()
  expect((await hub.replica.open('cards', 'bobs')).history()).toMatchObject([{ author: 'bob' }])
})

test('the hooks get the whole user and the document, and by default one writes only what one reads', async () => {
  const hub = await hubWith({
    authenticate: async (token) => ({ ...authenticate(token), team: 'red' }),
    mayRead: async (user, collection, key) => collection === 'cards' && key.startsWith(user.team),
  })
  const ann = await join(hub, 'ann')
  await write(ann.replica, 'red/plan', { title: 'Ours' })
  await write(ann.replica, 'blue/plan', { title: 'Theirs' })
  await ann.link.synced()
  expect(await hub.replica.keys('cards')).toEqual(['red/plan'])
  expect(await ann.replica.conflicts()).toMatchObject([{ kind: 'refused', key: 'blue/plan' }])
})

test('only `true` lets a user read', async () => {
  const hub = await hubWith({ authenticate, mayRead: () => 'Not for you.' })
  await write(hub.replica, 'song', { title: 'Plan' })
  const ann = await join(hub, 'ann')
  await ann.link.synced()
  expect(await ann.replica.keys('cards')).toEqual([])
})

test('a right that is taken away holds from the next write, and one that is given from `recheck`', async () => {
  let isMember = true
  const hub = await hubWith({ authenticate, mayRead: () => isMember })
  const ann = await join(hub, 'ann')
  await write(hub.replica, 'song', { title: 'Draft' })
  await ann.link.synced()
  isMember = false
  await write(hub.replica, 'song', { title: 'Plan' })
  await ann.link.synced()
  const card = await ann.replica.open('cards', 'song')
  expect(card.value).toEqual({ title: 'Draft' })
  isMember = true
  hub.recheck('ann')
  await until(card, () => card.value.title === 'Plan')
})

test('`recheck` puts out a user whose token was revoked, whatever the replica is called, and nobody else', async () => {
  const revoked = new Set()
  const hub = await hubWith({ authenticate: (token) => (revoked.has(token) ? undefined : authenticate(token)) })
  const bobsWire = wire(hub)
  const [ann, backup] = [await join(hub, 'ann'), await join(hub, 'backup', 'admin token')]
  const bob = await join(bobsWire.dial, 'bob')
  await Promise.all([ann, backup, bob].map(({ link }) => link.synced()))
  revoked.add('ann token').add('admin token')
  hub.recheck('ann')
  hub.recheck('admin')
  for (const { link } of [ann, backup]) await until(link, () => link.status === 'denied')
  await bob.link.synced()
  expect(bobsWire.sockets).toHaveLength(1)
})

test.each(['authenticate', 'mayRead', 'mayWrite'])(
  'when `%s` throws, the operator is warned, and the client learns nothing and loses nothing',
  async (hook) => {
    const hooks = { authenticate, mayRead: () => true, mayWrite: () => true }
    let failures = 1
    const flaky = (...args) => (failures-- > 0 ? Promise.reject(new Error('password hunter2')) : hooks[hook](...args))
    const hub = await hubWith({ ...hooks, [hook]: flaky })
    const warnings = heard(hub.replica, 'warning')
    await write(hub.replica, 'theirs', { title: 'Plan' })
    const { dial, received } = wire(hub)
    const ann = await join(dial, 'ann')
    await write(ann.replica, 'mine', { title: 'Budget' })
    await ann.link.synced()
    for (const replica of [ann.replica, hub.replica]) expect(await replica.keys('cards')).toEqual(['mine', 'theirs'])
    expect(await ann.replica.conflicts()).toEqual([])
    expect(warnings).toMatchObject([{ code: 'listener-failed', message: `\`${hook}\` failed: password hunter2` }])
    expect(Buffer.concat(received).includes('hunter2')).toBe(false)
  },
)

test('an `authenticate` that gives no name admits nobody', async () => {
  const hub = await hubWith({ authenticate: () => true })
  const warnings = heard(hub.replica, 'warning')
  await expect(sync(await replicaOf('ann'), hub.url, { token: 'any' })).rejects.toThrow()
  expect(warnings).toMatchObject([{ message: expect.stringContaining('must return { name }') }])
})
