import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createConnection } from 'node:net'
import { seal } from '@rejoin/core'
import { sync } from '@rejoin/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { drops, heard, hubWith, join, knock, linkTo, metric, read, replicaOf, wire, write } from './stories'

/** Bytes that do not compress. */
const noise = (length) => new Uint8Array(randomBytes(length))

test('a message over the size limit ends its connection, and compression is not on offer', async () => {
  const hub = await hubWith({ limits: { messageBytes: 2 ** 16 } })
  const { socket, closed } = await knock(hub.url, { perMessageDeflate: true })
  expect(socket.extensions).toBe('')
  socket.send(new Uint8Array(2 ** 16 + 1))
  expect([await closed, await drops(hub, 'too-large')]).toEqual([1009, 1])
})

test('a write too large for the hub is reported to its author, and holds up no other document', async () => {
  const hub = await hubWith({ limits: { messageBytes: 2 ** 16 } })
  const ann = await join(hub, 'ann')
  await write(ann.replica, 'film', { data: noise(2 ** 17) })
  await write(ann.replica, 'song', { title: 'Plan' })
  await expect(ann.link.synced()).rejects.toThrow('film')
  expect(await hub.replica.keys('cards')).toEqual(['song'])
})

test('a text frame ends its connection', async () => {
  const hub = await hubWith()
  const { socket, closed } = await knock(hub.url)
  socket.send('hello')
  expect([await closed, await drops(hub, 'bad-frame')]).toEqual([1003, 1])
})

test('a client over the rate of messages is slowed down and loses nothing', async () => {
  const hub = await hubWith({ limits: { messagesPerSecond: 40 } })
  const { dial, sockets, sent } = wire(hub)
  const start = performance.now()
  const ann = await join(dial, 'ann')
  let plays = 0
  while (sent.length < 70) {
    await write(ann.replica, 'song', { plays: ++plays })
    await ann.link.synced()
  }
  expect(performance.now() - start).toBeGreaterThan(600)
  expect([await read(hub.replica, 'song'), sockets.length]).toEqual([{ plays }, 1])
  expect(await metric(hub, 'pauses_total')).toBeGreaterThan(0)
})

test('a client over the rate of bytes is slowed down and loses nothing', async () => {
  const hub = await hubWith({ limits: { bytesPerSecond: 100_000 } })
  const { dial, sockets } = wire(hub)
  const start = performance.now()
  const ann = await join(dial, 'ann')
  await write(ann.replica, 'film', { data: noise(150_000) })
  await ann.link.synced()
  expect(performance.now() - start).toBeGreaterThan(500)
  expect([await hub.replica.keys('cards'), sockets.length]).toEqual([['film'], 1])
})

test('pings count towards the rate, and other clients are served meanwhile', async () => {
  const hub = await hubWith({ limits: { messagesPerSecond: 50, closeMs: 50 } })
  const { socket } = await knock(hub.url)
  for (let count = 0; count < 5000; count++) socket.ping()
  await expect.poll(() => metric(hub, 'pauses_total')).toBe(1)
  await (await join(hub, 'ann')).link.synced()
})

test('the default limits do not slow a busy client down', async () => {
  const hub = await hubWith()
  const ann = await join(hub, 'ann')
  await write(ann.replica, 'film', { data: noise(2 ** 22) })
  for (let plays = 1; plays <= 1000; plays++) {
    await write(ann.replica, 'song', { plays })
    await new Promise(setImmediate)
  }
  await ann.link.synced()
  expect(await metric(hub, 'pauses_total')).toBe(0)
})

test('connections over the limit are turned away until one leaves', async () => {
  const hub = await hubWith({ limits: { connections: 1 } })
  const first = await knock(hub.url)
  expect([(await knock(hub.url)).status, await drops(hub, 'connections')]).toEqual([503, 1])
  const ann = await join(hub, 'ann')
  first.socket.close()
  await ann.link.synced()
})

test('a connection that does not say hello is dropped', async () => {
  const hub = await hubWith({ limits: { helloMs: 300 } })
  await (await knock(hub.url)).closed
  expect(await drops(hub, 'no-hello')).toBe(1)
})

test('so is one that never asks for its upgrade', async () => {
  const hub = await hubWith({ limits: { helloMs: 20 } })
  const socket = createConnection(Number(new URL(hub.url).port), '127.0.0.1')
  expect((await socket.toArray()).join('')).toContain('408')
})

test('a client that stops reading is dropped, others are served, and it catches up later', async () => {
  const hub = await hubWith({ limits: { stallMs: 1000 } })
  const { dial, sockets } = wire(hub)
  const [slow, quick] = [await join(dial, 'slow'), await join(hub, 'quick')]
  await slow.link.synced()
  sockets[0].pause()
  await write(quick.replica, 'film', { data: noise(2 ** 20) })
  await quick.link.synced()
  await expect.poll(() => drops(hub, 'slow-reader'), { timeout: 30_000 }).toBe(1)
  sockets[0].resume()
  await slow.link.synced()
  expect([await slow.replica.keys('cards'), sockets.length]).toEqual([['film'], 2])
})

test('a client that asks for answers and never reads them is dropped before they pile up', async () => {
  const hub = await hubWith({ limits: { bufferedBytes: 2 ** 16, messagesPerSecond: Infinity, helloMs: Infinity } })
  const { socket } = await knock(hub.url)
  socket.pause()
  // The kernel's buffers fill first.
  for (let sent = 0; sent < 400_000 && (await drops(hub, 'slow-reader')) === 0; sent += 2000) {
    for (let count = 0; count < 2000; count++) socket.ping(new Uint8Array(125))
  }
  expect(await drops(hub, 'slow-reader')).toBe(1)
})

test('garbage, before or after a hello, ends its own connection cleanly while others are served', async () => {
  const hub = await hubWith()
  const warnings = heard(hub.replica, 'warning')
  const annsWire = wire(hub)
  const ann = await replicaOf('ann')
  const link = linkTo(annsWire.dial, ann)
  const recording = wire(hub)
  const bob = await replicaOf('bob')
  await write(bob, 'bobs', { title: 'Plan' })
  await sync(bob, recording.dial)

  const genuine = fc.constantFrom(...recording.sent)
  const garbage = fc.oneof(
    fc.uint8Array({ maxLength: 200 }),
    fc.tuple(genuine, fc.nat()).map(([frame, at]) => frame.subarray(0, at % frame.length)),
    fc.tuple(genuine, fc.nat()).map(([frame, at]) => frame.map((byte, i) => (i === at % frame.length ? ~byte : byte))),
  )
  // These pass the checksum, and some are even messages, so garbage follows them.
  const sealed = fc
    .array(fc.oneof(fc.nat(12), fc.nat(255)), { maxLength: 12 })
    .map((bytes) => seal('a sync message', (out) => bytes.map((byte) => out.byte(byte))))
  let plays = 0
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.array(sealed, { maxLength: 2 }), garbage, async (greets, frames, last) => {
      const { socket, closed } = await knock(hub.url)
      if (greets) {
        socket.send(recording.sent[0])
        await once(socket, 'message')
      }
      for (const frame of [...frames, last]) socket.send(frame)
      await write(ann, 'song', { plays: ++plays })
      await link.synced()
      expect(await closed).toBe(1000)
    }),
  )
  expect([await read(hub.replica, 'song'), await hub.replica.keys('cards')]).toEqual([{ plays }, ['bobs', 'song']])
  expect([annsWire.sockets.length, warnings]).toEqual([1, []])
  for (const reason of ['no-hello', 'protocol']) expect(await drops(hub, reason)).toBeGreaterThan(0)
})

test('a fast reader is not dropped for what the hub itself holds back', async () => {
  const hub = await hubWith({ limits: { messageBytes: 128 * 1024, bufferedBytes: 256 * 1024 } })
  for (let i = 0; i < 40; i++) await write(hub.replica, `card ${i}`, { noise: new Uint8Array(randomBytes(8000)) })
  expect((await sync(await replicaOf('reader'), hub.url)).versions).toBe(40)
})
