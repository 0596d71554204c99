import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { Server } from 'node:net'
import { join as joinPath } from 'node:path'
import { startHub } from '@rejoin/hub'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { WebSocketServer } from 'ws'
import { scratch } from '../../../../testing/scratch'
import {
  authenticate,
  collections,
  get,
  heard,
  hubWith,
  join,
  knock,
  read,
  touchyStore,
  webServer,
  write,
} from './stories'

afterEach(() => vi.restoreAllMocks())

/** Whatever is asked for, only loopback is bound. */
function listenOnLoopbackOnly() {
  const { listen } = Server.prototype
  return vi.spyOn(Server.prototype, 'listen').mockImplementation(function () {
    return listen.call(this, 0, '127.0.0.1')
  })
}

/** Makes a server claim to be on every interface. */
function seemPublic(server) {
  vi.spyOn(server, 'address').mockImplementation(() => {
    const address = Server.prototype.address.call(server)
    return address && { ...address, address: '::' }
  })
  return server
}

test('a hub binds to loopback, and passes a write on to another client as it happens', async () => {
  const hub = await hubWith()
  expect(hub.url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/)
  const [ann, bob] = [await join(hub, 'ann'), await join(hub, 'bob')]
  const card = await bob.replica.open('cards', 'song')
  const changed = new Promise((resolve) => card.subscribe(resolve))
  await write(ann.replica, 'song', { title: 'Plan' })
  await changed
  expect([card.value, await read(hub.replica, 'song')]).toEqual([{ title: 'Plan' }, { title: 'Plan' }])
})

test.each(['0.0.0.0', '::', '192.0.2.1', '::ffff:192.0.2.1', 'hub.example', '127.0.0.1.example', '0'])(
  'an anonymous hub will not listen on %s',
  async (host) => {
    const listen = listenOnLoopbackOnly()
    await expect(startHub({ collections, host })).rejects.toMatchObject({
      code: 'cannot-listen',
      message: expect.stringMatching(/authenticate.*allowAnonymous/),
    })
    expect(listen).not.toHaveBeenCalled()
  },
)

test.each([
  { host: '0.0.0.0', authenticate },
  { host: '0.0.0.0', allowAnonymous: true },
  { host: 'localhost' },
  { host: '::1' },
  { host: '127.0.0.2' },
])('a hub listens with %o', async (options) => {
  const listen = listenOnLoopbackOnly()
  await hubWith(options)
  expect(listen).toHaveBeenCalledWith(0, options.host)
})

test('an anonymous hub will not attach to a server that is beyond loopback', async () => {
  const server = seemPublic(await webServer())
  await expect(startHub({ collections, server })).rejects.toMatchObject({ code: 'cannot-listen' })
  expect(server.listenerCount('upgrade')).toBe(0)
  await hubWith({ server, authenticate })
})

test('an anonymous hub warns and serves nobody if its server goes on to listen beyond loopback', async () => {
  const server = seemPublic(createServer((request, response) => hub.handle(request, response) || response.end('mine')))
  onTestFinished(() => void server.close())
  const hub = await hubWith({ server })
  const warnings = heard(hub.replica, 'warning')
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const site = { url: `ws://127.0.0.1:${server.address().port}` }
  expect(warnings).toMatchObject([{ code: 'cannot-listen' }])
  expect((await knock(site.url)).status).toBe(503)
  expect([(await get(site, '/healthz')).status, (await get(site, '/metrics')).status]).toEqual([503, 503])
  expect((await get(site, '/other')).text).toBe('mine')
})

test('a hub has a URL, and serves, once its server listens on loopback', async () => {
  const server = createServer()
  onTestFinished(() => void server.close())
  const hub = await hubWith({ server })
  expect(() => hub.url).toThrow('until its `server` listens')
  await once(server.listen(0, '127.0.0.1'), 'listening')
  await (await join(hub, 'ann')).link.synced()
})

test('an attached hub leaves other routes and upgrades alone, and the server running', async () => {
  const server = await webServer((request, response) => hub.handle(request, response) || response.end('mine'))
  const hub = await hubWith({ server, path: '/sync/' })
  const site = { url: hub.url.replace('/sync', '') }
  const chat = new WebSocketServer({ noServer: true })
  server.on('upgrade', (request, socket, head) => {
    if (request.url === '/chat') setImmediate(() => chat.handleUpgrade(request, socket, head, () => {}))
  })
  await (await join(`${hub.url}?v=1`, 'ann')).link.synced()
  expect((await knock(`${site.url}/chat`)).status).toBe(101)
  expect([(await get(site, '/sync/healthz')).text, (await get(site, '/healthz')).text]).toEqual(['ok\n', 'mine'])
  await hub.close()
  expect([server.listenerCount('upgrade'), (await get(site, '/')).text]).toEqual([1, 'mine'])
})

test('hubs share a server at different paths, and an upgrade that is for none is answered', async () => {
  const server = await webServer()
  const [red, blue] = [await hubWith({ server, path: '/red' }), await hubWith({ server, path: '/blue' })]
  const ann = await join(blue, 'ann')
  await write(ann.replica, 'song', { title: 'Plan' })
  await ann.link.synced()
  expect([await red.replica.keys('cards'), await blue.replica.keys('cards')]).toEqual([[], ['song']])
  expect((await knock(red.url.replace('red', 'green'))).status).toBe(404)
  await expect(startHub({ collections, server, path: '/red' })).rejects.toMatchObject({ code: 'cannot-listen' })
})

test('a hub on an https server speaks TLS', async () => {
  const pem = joinPath(scratch({}), 'hub.pem')
  const subject = '-subj /CN=hub -addext subjectAltName=IP:127.0.0.1'
  const command = `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 ${subject} -keyout`.split(' ')
  const cert = execFileSync('openssl', [...command, pem], { stdio: 'pipe' })
  const server = createSecureServer({ key: readFileSync(pem), cert })
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const hub = await hubWith({ server })
  expect(hub.url).toMatch(/^wss:/)
  expect((await knock(hub.url, { ca: cert })).status).toBe(101)
})

test('a busy port is a clear error, and the store is let go', async () => {
  const { port } = (await webServer()).address()
  const store = touchyStore()
  await expect(startHub({ collections, store, port })).rejects.toMatchObject({
    code: 'cannot-listen',
    message: expect.stringContaining(`127.0.0.1:${port}: the port is in use`),
  })
  expect(store.closes).toBe(1)
})

test.each([
  [{ authenticat: authenticate }, 'no option "authenticat"'],
  [{ authenticate: 'secret' }, 'must be a function'],
  [{ mayRead: () => true }, 'need `authenticate`'],
  [{ mayWrite: () => true }, 'need `authenticate`'],
  [{ authenticate, allowAnonymous: true }, 'not both'],
  [{ allowAnonymous: 'false' }, 'true or false'],
  [{ port: '80' }, '`port`'],
  [{ port: 65_536 }, '`port`'],
  [{ host: '' }, '`host`'],
  [{ server: () => {} }, '`server`'],
  [{ server: createServer(), port: 0 }, 'leave out `port`'],
  [{ path: 'sync' }, '`path`'],
  [{ path: '/a/../b' }, '`path`'],
  [{ origins: 'https://app.example' }, 'a list'],
  [{ origins: ['app.example'] }, 'not an origin'],
  [{ origins: ['https://*.example'] }, 'not an origin'],
  [{ origins: ['https://app.example/page'] }, 'not an origin'],
  [{ limits: { conections: 1 } }, 'no limit "conections"'],
  [{ limits: { messageBytes: 0 } }, 'limits.messageBytes'],
  [{ limits: { replica: { nestin: 1 } } }, 'no limit "nestin"'],
  [{ heartbeatMs: -1 }, 'heartbeatMs'],
  [{ collections: undefined }, '`collections`'],
])('bad options are refused: %#', async (options, message) => {
  const listen = listenOnLoopbackOnly()
  await expect(startHub({ collections, ...options })).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringContaining(message),
  })
  expect(listen).not.toHaveBeenCalled()
})
