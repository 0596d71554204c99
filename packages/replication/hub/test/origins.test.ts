import { expect, test, vi } from 'vitest'
import { authenticate, drops, get, heard, hubWith, knock, webServer } from './stories'

const origins = ['https://App.example:443/', 'capacitor://shell']
const statusOf = async (hub, origin, host?) => (await knock(hub.url, { origin, headers: host && { host } })).status

test.each([
  [undefined, 101],
  ['http://localhost:5173', 101],
  ['http://127.0.0.1:8080', 101],
  ['http://[::1]:8080', 101],
  ['https://app.example', 101],
  ['capacitor://shell', 101],
  ['http://app.example', 403],
  ['https://app.example:8443', 403],
  ['https://app.example.other.example', 403],
  ['http://localhost.other.example', 403],
  ['http://localhost@other.example', 403],
  ['file://', 403],
  ['null', 403],
])('on loopback, a page from %s gets %i', async (origin, status) => {
  const hub = await hubWith({ origins })
  const warnings = heard(hub.replica, 'warning')
  expect(await statusOf(hub, origin)).toBe(status)
  expect(await drops(hub, 'origin')).toBe(status === 403 ? 1 : 0)
  await statusOf(hub, origin)
  expect(warnings.map(({ message }) => message.includes(origin))).toEqual(status === 403 ? [true] : [])
})

test('pages on loopback have no privilege at a hub that is not', async () => {
  const server = await webServer()
  vi.spyOn(server, 'address').mockReturnValue({ ...server.address(), address: '0.0.0.0' })
  const hub = await hubWith({ server, allowAnonymous: true, origins })
  expect([await statusOf(hub, 'http://localhost:5173'), await statusOf(hub, 'https://app.example')]).toEqual([403, 101])
})

test("a page of the hub's own host may connect if the hub authenticates", async () => {
  const hub = await hubWith({ authenticate })
  expect(await statusOf(hub, 'https://notes.example', 'notes.example')).toBe(101)
  expect(await statusOf(hub, 'https://notes.example', 'Notes.example:443')).toBe(101)
  expect(await statusOf(hub, 'https://notes.example:8443', 'notes.example')).toBe(403)
  expect(await statusOf(hub, 'https://other.example', 'notes.example')).toBe(403)
})

test('a name that is rebound to an anonymous hub gets neither a socket nor the metrics', async () => {
  const hub = await hubWith({ origins })
  expect(await statusOf(hub, 'http://rebound.example:8080', 'rebound.example:8080')).toBe(403)
  const hosts = ['rebound.example:8080', 'a b', 'localhost:8080', '[::1]:8080', '192.0.2.1', 'app.example:8080']
  const replies = await Promise.all(hosts.map((host) => get(hub, '/metrics', { host })))
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 200, 200, 200, 200])
})
