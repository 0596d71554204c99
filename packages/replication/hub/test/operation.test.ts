import { sync } from '@rejoin/sync'
import { register } from 'prom-client'
import { expect, test } from 'vitest'
import {
  authenticate,
  gate,
  get,
  heard,
  hubWith,
  join,
  knock,
  metric,
  read,
  replicaOf,
  touchyStore,
  webServer,
  wire,
  write,
} from './stories'

const fullDisk = () => Promise.reject(new Error('disk full'))

test('the health check fails for as long as the store does', async () => {
  const store = touchyStore()
  const hub = await hubWith({ store, authenticate })
  heard(hub.replica, 'warning')
  expect(await get(hub, '/healthz')).toEqual({ status: 200, text: 'ok\n' })
  store.before = fullDisk
  await write(hub.replica, 'song', { title: 'Plan' })
  expect(await get(hub, '/healthz')).toEqual({ status: 503, text: 'the store is failing\n' })
  store.before = async () => {}
  expect((await get(hub, '/healthz')).status).toBe(200)
})

test('the health check does not hang with the store', async () => {
  const [store, disk] = [touchyStore(), gate()]
  const hub = await hubWith({ store, limits: { healthMs: 10 } })
  store.before = disk.pass
  await write(hub.replica, 'song', { title: 'Plan' })
  expect((await get(hub, '/healthz')).status).toBe(503)
  disk.open()
})

test('other requests are answered too', async () => {
  const hub = await hubWith()
  expect([(await get(hub, '/')).status, (await get(hub, '/healthz', {}, 'POST')).status]).toEqual([404, 405])
})

test('the metrics count stomps, skips, repairs, refusals, sessions, bytes and connections', async () => {
  const hub = await hubWith({ authenticate, mayWrite: (_user, _collection, key) => key !== 'rules' })
  const value = (name) => metric(hub, name, { authorization: 'Bearer admin token' })
  const [ann, bob] = [await replicaOf('ann'), await replicaOf('bob')]
  for (const title of ['Draft', 'Plan']) await write(ann, 'notes', { title })
  await write(ann, 'song', { title: 'Plan' })
  await write(ann, 'rules', { title: 'Anarchy' })
  await write(bob, 'song', { title: 'Budget' })
  const { dial, sent, received } = wire(hub)
  for (const replica of [ann, bob]) await sync(replica, dial, { token: `${replica.name} token` })
  await expect.poll(() => value('connections')).toBe(0)

  const names = ['stomps', 'skips', 'repairs', 'versions', 'refusals']
  expect(await Promise.all(names.map((name) => value(`${name}_total`)))).toEqual([1, 1, 3, 4, 1])
  expect(await value('session_seconds_count')).toBe(2)
  expect(await value('session_seconds_sum')).toBeGreaterThan(0)
  expect(await value('received_bytes_total')).toBe(Buffer.concat(sent).length)
  expect(await value('sent_bytes_total')).toBeGreaterThanOrEqual(Buffer.concat(received).length)
  await knock(hub.url)
  expect(await value('connections')).toBe(1)
  expect(register.getMetricsAsArray()).toEqual([])
})

test("a hub that authenticates shows its metrics for a trusted user's token only", async () => {
  const hub = await hubWith({ authenticate })
  const headers = [
    {},
    ...['a guess', 'ann token', 'admin token'].map((token) => ({ authorization: `Bearer ${token}` })),
  ]
  const replies = await Promise.all(headers.map((header) => get(hub, '/metrics', header)))
  expect(replies.map(({ status }) => status)).toEqual([401, 401, 403, 200])
})

test('closing turns newcomers away, stores and acknowledges what was received, and ends the replica', async () => {
  const [store, disk] = [touchyStore(), gate()]
  const hub = await hubWith({ store })
  const { dial, sockets, sent } = wire(hub)
  const ann = await join(() => (sockets.length === 0 ? dial() : Promise.reject(new Error('gone'))), 'ann')
  await ann.link.synced()
  store.before = disk.pass
  await write(ann.replica, 'song', { title: 'Plan' })
  const synced = ann.link.synced()
  await disk.reached
  await expect.poll(async () => (await metric(hub, 'received_bytes_total')) - Buffer.concat(sent).length).toBe(0)

  const closing = hub.close()
  expect([(await get(hub, '/healthz')).status, (await knock(hub.url)).status]).toEqual([503, 503])
  expect(ann.link.unsynced).toBe(1)
  disk.open()
  await Promise.all([closing, hub.close()])
  await hub.close()
  await synced
  await expect(hub.replica.keys('cards')).rejects.toMatchObject({ code: 'closed' })
  expect(store.closes).toBe(1)
  expect(await read(await replicaOf('hub', { store }), 'song')).toEqual({ title: 'Plan' })
})

test.each(['authenticate', 'mayRead', 'mayWrite'])('closing does not wait for ever for `%s`', async (hook) => {
  const stuck = gate()
  const server = await webServer()
  const hub = await hubWith({ server, authenticate, [hook]: stuck.pass, limits: { closeMs: 20 } })
  await write(hub.replica, 'theirs', { title: 'Plan' })
  await write((await join(hub, 'ann')).replica, 'mine', { title: 'Budget' })
  await stuck.reached
  await hub.close()
})

test('closing does not wait for ever for a client that does not answer', async () => {
  const hub = await hubWith({ limits: { closeMs: 20 } })
  ;(await knock(hub.url)).socket.pause()
  const start = performance.now()
  await hub.close()
  expect(performance.now() - start).toBeLessThan(10_000)
})

test('if the store fails, closing rejects, loses nothing, and can be tried again', async () => {
  const store = touchyStore()
  const hub = await hubWith({ store })
  heard(hub.replica, 'warning')
  store.before = fullDisk
  await write(hub.replica, 'song', { title: 'Plan' })
  await expect(hub.close()).rejects.toMatchObject({ code: 'store-failed' })
  store.before = async () => {}
  await hub.close()
  expect(await read(await replicaOf('hub', { store }), 'song')).toEqual({ title: 'Plan' })
})
