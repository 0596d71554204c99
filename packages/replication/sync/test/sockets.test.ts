// Real WebSockets and the real clock, on loopback.

import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect, serve, sync } from '@rejoin/sync'
import { chromium } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocketServer } from 'ws'
import { bundle } from '../../../../testing/bundle'
import { executablePath, launchOptions } from '../../../../testing/chromium'
import { failureOf } from '../../../../testing/stories'
import { systemClock } from '../src/system-clock'
import { fill, keysOf, read, replicaOf, write } from './stage'

async function listening(onSocket, script = '') {
  const http = createServer(({ url }, response) => {
    response.setHeader('content-type', `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`)
    response.end(url === '/' ? '<script type="module" src="/page.js"></script>' : script)
  })
  const sockets = new WebSocketServer({ server: http }).on('connection', onSocket)
  await once(http.listen(0, '127.0.0.1'), 'listening')
  const drop = () => {
    for (const socket of sockets.clients) socket.terminate()
  }
  onTestFinished(() => {
    drop()
    http.close()
  })
  return { host: `127.0.0.1:${http.address().port}`, drop }
}

async function served(script?) {
  const hub = await replicaOf('hub')
  const server = serve(hub)
  onTestFinished(() => server.close())
  const accept = (socket) =>
    server.accept({
      send: (message) => socket.send(message),
      close: () => socket.close(),
      listen: (onMessage, onClose) => socket.on('message', onMessage).on('close', () => onClose()),
    })
  return { hub, ...(await listening(accept, script)) }
}

test('rounds and links work over ws:// and http://, and a link comes back after a drop', async () => {
  const { hub, host, drop } = await served()
  const [laptop, phone] = [await replicaOf('laptop'), await replicaOf('phone')]
  await fill(laptop, 100)
  await sync(laptop, `http://${host}/#top`)
  const link = connect(phone, `ws://${host}`, { backoff: { firstMs: 1 } })
  await link.synced()
  expect(await keysOf(phone)).toHaveLength(100)
  drop()
  await write(phone, 'after', 1)
  await link.synced()
  expect(await read(hub, 'after')).toBe(1)
  await link.close()
})

test('a server of another kind is a clean failure, which names no secret', async () => {
  const laptop = await replicaOf('laptop')
  const chat = await listening((socket) => socket.send('Welcome to the chat!'))
  expect(await failureOf(() => sync(laptop, `ws://${chat.host}`))).toBe('protocol-error')
  const rude = await listening((socket) => socket.close(1008, 'Go away.'))
  await expect(sync(laptop, `ws://${rude.host}/a?key=secret`)).rejects.toMatchObject({
    code: 'disconnected',
    message: `The connection failed: ws://${rude.host}/a closed with code 1008. Go away.`,
  })
})

test('the system clock does not fire a very long wait at once, or a cancelled one at all', async () => {
  const fired = []
  const cancel = systemClock.after(Infinity, () => fired.push('long'))
  systemClock.after(0, () => fired.push('cancelled'))()
  systemClock.after(0, () => fired.push('soon'))
  await new Promise((resolve) => systemClock.after(2, () => systemClock.after(0, resolve)))
  cancel()
  expect(fired).toEqual(['soon'])
})

const pageScript = () => bundle(new URL('page.ts', import.meta.url), 'browser')

test('a bundle for browsers pulls in no Node built-ins', async () => {
  const script = await pageScript()
  expect(script).toContain('globalThis.WebSocket')
  expect(script).not.toMatch(/["']node:|browser-external|Sec-WebSocket-Key/)
})

test("a client's bundle can take in folds, and has no code to make them", async () => {
  const script = await pageScript()
  expect(script.match(/(?<=function )(refold|buildFold|makeDecision)\b/g)).toEqual(['refold'])
})

test.skipIf(!executablePath)('a page in Chromium syncs, shows presence and reconnects', async () => {
  const { hub, host, drop } = await served(await pageScript())
  await write(hub, 'greeting', 'Hello')
  const browser = await chromium.launch(launchOptions)
  onTestFinished(() => browser.close(), 60_000)
  const page = await browser.newPage()
  await page.goto(`http://${host}/`)
  const greeting = await page.evaluate(async () => {
    const replica = await globalThis.openReplica({ name: 'tab', collections: { notes: globalThis.lww() } })
    const link = globalThis.connect(replica, location.origin)
    link.presence('notes', 'greeting').set({ cursor: 5 })
    await link.synced()
    Object.assign(globalThis, { link, note: await replica.open('notes', 'greeting') })
    return globalThis.note.value
  })
  expect(greeting).toBe('Hello')

  const link = connect(await replicaOf('laptop'), `ws://${host}`)
  const here = link.presence('notes', 'greeting')
  await link.synced()
  expect(here.peers).toMatchObject([{ name: 'tab', state: { cursor: 5 } }])
  await link.close()
  drop()
  await page.evaluate(() => globalThis.note.change('Goodbye') && globalThis.link.synced())
  expect(await read(hub, 'greeting')).toBe('Goodbye')
})
