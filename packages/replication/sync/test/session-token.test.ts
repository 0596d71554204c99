import { simulateNetwork } from '@rejoin/conformance'
import { memoryStore, openReplica, RejoinError, seal } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { sessionToken, waitForSession } from '@rejoin/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { failureOf, send } from '../../../../testing/stories'

const collections = { notes: lww() }
const write = async (replica, key, value) => (await replica.open('notes', key)).change(value)
const read = async (replica, key) => (await replica.open('notes', key)).value

async function regions() {
  const network = simulateNetwork()
  const { clock } = network.host('client')
  const [east, west, north] = await Promise.all(
    ['east', 'west', 'north'].map((name) => openReplica({ name, collections })),
  )
  /** `state` follows the wait. */
  const waiting = (replica, token, options = {}) => {
    const wait = { state: 'waiting' }
    waitForSession(replica, token, { clock, ...options }).then(
      () => Object.assign(wait, { state: 'ready' }),
      (error) => Object.assign(wait, { state: error.code ?? error }),
    )
    return async (ms = 1) => {
      await network.run(ms)
      return wait.state
    }
  }
  return { network, east, west, north, waiting }
}

test('a client that changes replica reads its own write', async () => {
  const { east, west, north, waiting } = await regions()
  await write(east, 'name', 'Ada')
  const token = await sessionToken(east)
  expect(token).toMatch(/^[\w-]+$/)
  expect(await waiting(east, token, { timeoutMs: 0 })()).toBe('ready')
  const state = waiting(west, token)
  await write(north, 'other', 1)
  await send(north, west)
  expect(await state()).toBe('waiting')
  await send(east, north)
  await write(east, 'name', 'A later write, which the token does not ask for')
  await send(north, west)
  expect([await state(), await read(west, 'name')]).toEqual(['ready', 'Ada'])
})

test("a client that has read another's write never reads what came before it", async () => {
  const { east, west, north, waiting } = await regions()
  await write(north, 'score', 1)
  await send(north, west)
  await write(north, 'score', 2)
  await send(north, east)
  expect([await read(east, 'score'), await read(west, 'score')]).toEqual([2, 1])
  const state = waiting(west, await sessionToken(east))
  expect(await state()).toBe('waiting')
  await send(north, west)
  expect([await state(), await read(west, 'score')]).toEqual(['ready', 2])
})

test.each([
  ['east', 'west'],
  ['west', 'east'],
])('a token with an earlier one stands for both, so %s alone is too little', async (first, second) => {
  const all = await regions()
  const { east, west, north, waiting } = all
  await write(east, 'a', 1)
  await write(west, 'b', 1)
  const state = waiting(north, await sessionToken(west, await sessionToken(east)))
  await send(all[first], north)
  expect(await state()).toBe('waiting')
  await send(all[second], north)
  expect(await state()).toBe('ready')
})

test('a token does not grow with use, and shrinks once one replica has it all', async () => {
  const { east, west, north } = await regions()
  const lengths = []
  let token: string | undefined
  for (let turn = 0; turn < 90; turn++) {
    const replica = [east, west, north][turn % 3]
    await write(replica, replica.name, turn)
    token = await sessionToken(replica, token)
    lengths.push(token.length)
  }
  expect(lengths.at(-1)).toBe(lengths[2])
  await send(east, north)
  await send(west, north)
  expect(await sessionToken(north, token)).toBe(await sessionToken(north))
})

test('a token holds after its replica has crashed', async () => {
  const { network, waiting } = await regions()
  const device = await network.device('server', { collections })
  await write(device.replica, 'name', 'Ada')
  const token = await sessionToken(device.replica)
  await device.restart({ crash: true })
  expect(await waiting(device.replica, token)()).toBe('ready')
  await device.restore([])
  expect(await waiting(device.replica, token)()).toBe('waiting')
})

test('no token is given for a write that could not be stored', async () => {
  const disk = memoryStore()
  let isFull = false
  const store = {
    scan: (...range) => disk.scan(...range),
    write: (batch) => (isFull ? Promise.reject(new Error('The disk is full')) : disk.write(batch)),
  }
  const replica = await openReplica({ name: 'east', collections, store })
  replica.on('warning', () => {})
  const note = await replica.open('notes', 'name')
  isFull = true
  note.change('Ada')
  expect(await failureOf(() => sessionToken(replica))).toBe('store-failed')
})

test('a wait ends at its time, at its signal, or with its replica, and leaves no timer', async () => {
  const { network, east, west, waiting } = await regions()
  await write(east, 'name', 'Ada')
  const token = await sessionToken(east)
  const controller = new AbortController()
  const timed = waiting(west, token, { timeoutMs: 500 })
  const aborted = waiting(west, token, { signal: controller.signal })
  const endless = waiting(west, token, { timeoutMs: Infinity })
  expect([await timed(499), await timed(1)]).toEqual(['waiting', 'timed-out'])
  controller.abort('gone')
  expect([await aborted(), await waiting(west, token, { signal: controller.signal })()]).toEqual(['gone', 'gone'])
  const { now } = network
  await network.run()
  expect([network.now, await endless()]).toEqual([now, 'waiting'])
  await west.close()
  expect([await endless(), await waiting(west, token)()]).toEqual(['closed', 'closed'])
})

test('a token that was cut or altered is refused', async () => {
  const { east } = await regions()
  await write(east, 'name', 'Ada')
  const token = await sessionToken(east)
  // The last character may have bits to spare.
  const place = fc.nat(token.length - 2)
  const altered = fc.tuple(place, fc.nat(3), fc.string({ unit: 'binary-ascii', maxLength: 3 }))
  const damaged = fc.oneof(
    fc.string({ unit: 'binary' }),
    place.map((at) => token.slice(0, at)),
    altered.map(([at, cut, text]) => token.slice(0, at) + text + token.slice(Math.min(at + cut, token.length - 1))),
  )
  const refused = async (text) => {
    fc.pre(text !== token)
    for (const call of [() => waitForSession(east, text, { timeoutMs: 0 }), () => sessionToken(east, text)]) {
      expect(['damaged-data', 'format-too-new']).toContain(await failureOf(call))
    }
  }
  await fc.assert(fc.asyncProperty(damaged, refused), { numRuns: 500 })
})

test('a sound envelope around nonsense is refused cleanly', async () => {
  const { east } = await regions()
  const refused = async (bytes, isPart) => {
    const content = isPart ? Uint8Array.of(1, bytes.length, ...bytes) : bytes
    const token = Buffer.from(seal('a session token', (out) => out.raw(content))).toString('base64url')
    await expect(waitForSession(east, token, { timeoutMs: 0 })).rejects.toBeInstanceOf(RejoinError)
  }
  await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), fc.boolean(), refused), {
    examples: [[Uint8Array.of(0), false]],
  })
})

test('wrong arguments and oversized tokens are refused', async () => {
  const { east } = await regions()
  const token = await sessionToken(east)
  const knowledge = Buffer.from(await east.knowledge()).toString('base64url')
  for (const call of [
    () => waitForSession(east, 7),
    () => waitForSession(east, knowledge),
    () => waitForSession({}, token),
    () => waitForSession(east, token, { timeout: 5 }),
    () => waitForSession(east, token, { timeoutMs: -1 }),
    () => waitForSession(east, token, { timeoutMs: '5' }),
    () => waitForSession(east, token, { signal: true }),
    () => sessionToken(east, 7),
    () => sessionToken(undefined),
  ]) {
    expect(await failureOf(call), String(call)).toBe('invalid-argument')
  }
  const small = await openReplica({ name: 'small', collections, limits: { messageBytes: 100 } })
  expect(await failureOf(() => waitForSession(small, 'A'.repeat(200)))).toBe('limit-exceeded')
})
