import { memoryStore } from '@rejoin/core'
import { sync } from '@rejoin/sync'
import { expect, test } from 'vitest'
import {
  authenticate,
  gate,
  get,
  hubWith,
  join,
  linkTo,
  read,
  replicaOf,
  touchyStore,
  until,
  webServer,
  write,
} from './stories'

/** Another hub at the same address, with nothing in it. */
async function wipe(hub, options) {
  await hub.close()
  return hubWith(options)
}

test('when the hub is wiped while a client is connected, the client sends everything again unasked', async () => {
  const server = await webServer((_, response) => response.writeHead(503).end())
  const hub = await hubWith({ server })
  const ann = await join(hub, 'ann')
  await write(hub.replica, 'theirs', { plays: 1 })
  await write(ann.replica, 'mine', { plays: 1 })
  await ann.link.synced()
  const wiped = await wipe(hub, { server })
  for (const key of ['mine', 'theirs']) {
    const card = await wiped.replica.open('cards', key)
    await until(card, () => card.value?.plays === 1)
  }
})

test("a wiped hub that authenticates gets each user's versions from that user or a trusted one", async () => {
  const options = { authenticate, server: await webServer((_, response) => response.writeHead(503).end()) }
  const hub = await hubWith(options)
  const [ann, bob] = [await join(hub, 'ann'), await join(hub, 'bob')]
  await write(ann.replica, 'anns', { plays: 1 })
  await write(bob.replica, 'bobs', { plays: 1 })
  await bob.link.synced()
  await bob.link.close()
  await ann.link.synced()
  const backup = await join(hub, 'backup', 'admin token')
  await backup.link.synced()
  await backup.link.close()

  const wiped = await wipe(hub, options)
  await ann.link.synced()
  expect(await wiped.replica.keys('cards')).toEqual(['anns'])
  await sync(backup.replica, wiped.url, { token: 'admin token' })
  expect(await wiped.replica.keys('cards')).toEqual(['anns', 'bobs'])
})

test("a write that rests on another's reaches a wiped hub once the other has come back", async () => {
  const options = { authenticate, server: await webServer((_, response) => response.writeHead(503).end()) }
  const hub = await hubWith(options)
  const [ann, bob] = [await join(hub, 'ann'), await join(hub, 'bob')]
  await write(bob.replica, 'song', { plays: 1 })
  await bob.link.synced()
  await bob.link.close()
  await ann.link.synced()
  await write(ann.replica, 'song', { plays: 2 })
  await ann.link.synced()

  const wiped = await wipe(hub, options)
  await expect(ann.link.synced()).rejects.toMatchObject({ code: 'sync-incomplete' })
  await sync(bob.replica, wiped.url, { token: 'bob token' })
  const card = await wiped.replica.open('cards', 'song')
  await until(card, () => card.value?.plays === 2)
})

test('a write that the hub has received and not stored is not shown as saved', async () => {
  const store = touchyStore()
  const hub = await hubWith({ store })
  const ann = await join(hub, 'ann')
  await ann.link.synced()
  const disk = gate()
  store.before = disk.pass
  await write(ann.replica, 'song', { plays: 1 })
  const synced = ann.link.synced().then(() => 'saved')
  await disk.reached
  await get(hub, '/metrics')
  expect([await Promise.race([synced, 'waiting']), ann.link.unsynced]).toEqual(['waiting', 1])
  disk.open()
  await synced
  expect([await read(hub.replica, 'song'), ann.link.unsynced]).toEqual([{ plays: 1 }, 0])
})

test('a wiped hub does not undo a confirmed write that it would now forbid, and refuses only what is new', async () => {
  let isLocked = false
  const options = { authenticate, mayWrite: () => !isLocked }
  const [hub, store] = [await hubWith(options), memoryStore()]
  const [before, backup] = [await replicaOf('ann', { store }), await replicaOf('backup')]
  await write(before, 'report', { title: 'Final' })
  await sync(before, hub.url, { token: 'ann token' })
  await sync(backup, hub.url, { token: 'admin token' })
  await write(before, 'report', { title: 'Too late' })
  await before.close()

  isLocked = true
  const wiped = await wipe(hub, options)
  const ann = await replicaOf('ann', { store })
  const link = linkTo(wiped, ann)
  await expect(link.synced()).rejects.toThrow('Refill it from a trusted replica')
  expect([await read(ann, 'report'), await wiped.replica.keys('cards')]).toEqual([{ title: 'Final' }, []])
  await sync(backup, wiped.url, { token: 'admin token' })
  await link.synced()
  for (const replica of [ann, backup, wiped.replica]) expect(await read(replica, 'report')).toEqual({ title: 'Final' })
  expect(await ann.conflicts()).toMatchObject([{ kind: 'refused', lost: [{ op: { title: 'Too late' } }] }])
})

test('without a backup, such a write comes back once it is allowed again', async () => {
  let isLocked = false
  const options = { authenticate, mayWrite: () => !isLocked }
  const [hub, ann] = [await hubWith(options), await replicaOf('ann')]
  await write(ann, 'report', { title: 'Final' })
  await sync(ann, hub.url, { token: 'ann token' })
  isLocked = true
  const wiped = await wipe(hub, options)
  const link = linkTo(wiped, ann)
  await expect(link.synced()).rejects.toMatchObject({ code: 'sync-incomplete' })
  isLocked = false
  wiped.recheck()
  await link.synced()
  expect(await read(wiped.replica, 'report')).toEqual({ title: 'Final' })
})

test('what was written under an earlier name is not shown as synced until the hub has it', async () => {
  const [hub, store] = [await hubWith({ authenticate }), memoryStore()]
  const before = await replicaOf('laptop', { store })
  await write(before, 'draft', { plays: 1 })
  await before.close()
  const ann = await replicaOf('ann', { store })
  await write(ann, 'other', { plays: 1 })
  const round = () => sync(ann, hub.url, { token: 'ann token' })
  await expect(round()).rejects.toThrow('may write under no other name')
  expect(await hub.replica.keys('cards')).toEqual(['other'])

  await hub.replica.import(await ann.export())
  const [first, second] = [await round(), await round()]
  expect(second.sent).toBeLessThan(first.sent)
  expect(await read(hub.replica, 'draft')).toEqual({ plays: 1 })
})
