import { memoryStore, seal } from '@rejoin/core'
import { expect, test } from 'vitest'
import { keysOf, moodyStore, read, replicaOf, stage, watch, write } from './stage'

async function batchOf(key) {
  const source = await replicaOf('puppet')
  await write(source, key, 1)
  return { type: 'batch', more: false, bytes: await source.export() }
}

test('nothing is imported or sent before admission', async () => {
  const world = await stage({ admit: () => new Promise(() => {}) })
  await write(world.hub, 'secret', 1)
  const [rude, hasty, patient] = [world.puppet(), world.puppet(), world.puppet()]
  rude.say(await batchOf('a'))
  await hasty.greet()
  hasty.say(await batchOf('b'))
  await patient.greet()
  await world.pass(10_000)
  const heard = [rude, hasty, patient].map((one) => one.heard.map(({ code }) => code))
  expect(heard).toEqual([['protocol-error'], ['protocol-error'], ['timed-out']])
  expect(await keysOf(world.hub)).toEqual(['secret'])
})

test('an unknown odd kind is skipped, and an unknown even kind is refused', async () => {
  const world = await stage()
  const newer = world.puppet()
  await newer.greet()
  newer.say(seal('a sync message', (out) => out.raw(Uint8Array.of(99, 1, 2, 3))))
  newer.say(seal('a sync message', (out) => out.raw(Uint8Array.of(10, 7, 42, 42))))
  await world.pass(20)
  expect(newer.heard.at(-1)).toEqual({ type: 'answer', id: 7, versions: 0, refused: 0, fault: '' })
  newer.say(seal('a sync message', (out) => out.uint(98)))
  await world.pass(20)
  expect(newer.verdict()).toBe('format-too-new')
})

test.each([
  [{ type: 'ack', bytes: 1 }, 'protocol-error'],
  [{ type: 'answer', id: 1, fault: '' }, 'protocol-error'],
  [{ type: 'hello', name: 'again', token: '', messageBytes: 1, knowledge: new Uint8Array() }, 'protocol-error'],
  [{ type: 'presence', room: 1, id: 1, name: 'boss', state: '1' }, 'protocol-error'],
  [{ type: 'enter', room: 1, collection: 'notes', key: 'a', state: '{' }, 'protocol-error'],
  [{ type: 'enter', room: 1, collection: 'notes', key: 'a'.repeat(5000), state: '' }, 'limit-exceeded'],
  [{ type: 'batch', more: true, bytes: new Uint8Array(1) }, 'protocol-error'],
  [{ type: 'batch', more: false, bytes: new Uint8Array(20) }, 'damaged-data'],
  [{ type: 'batch', more: false, bytes: seal('a sync message', () => {}) }, 'protocol-error'],
  [{ type: 'batch', more: false, bytes: new Uint8Array(300_000) }, 'limit-exceeded'],
])('wrong message %# ends the session', async (message, code) => {
  const world = await stage({ limits: { messageBytes: 200_000 } })
  const puppet = world.puppet()
  await puppet.greet()
  puppet.say(message)
  await world.pass(20)
  expect([puppet.verdict(), puppet.isClosed, world.warnings]).toEqual([code, true, []])
})

test('pieces do not get a batch past the limit', async () => {
  const world = await stage({ limits: { messageBytes: 200_000 } })
  const puppet = world.puppet()
  await puppet.greet()
  for (let i = 0; i < 2; i++) puppet.say({ type: 'batch', more: true, bytes: new Uint8Array(128 * 1024) })
  await world.pass(20)
  expect(puppet.verdict()).toBe('limit-exceeded')
})

test.each([
  ['throws', () => Promise.reject(new Error('db password is hunter2'))],
  ['gives a misspelt rule', () => ({ mayread: () => false })],
  ['gives a rule that throws', () => ({ mayRead: () => Promise.reject(new Error('hunter2')) })],
])('if admit %s, the operator is told why and the client is not', async (_, admit) => {
  const world = await stage({ admit })
  await write(world.hub, 'secret', 1)
  const laptop = await replicaOf('laptop')
  const link = world.link(laptop)
  await world.pass(50)
  expect([link.status, await keysOf(laptop)]).toEqual(['offline', []])
  expect(link.error.message).not.toMatch(/hunter2|mayread/)
  expect(world.warnings[0].message).toMatch(/hunter2|mayread/)
})

test('recheck serves one client anew, with what it may now read', async () => {
  let isAllowed = false
  const world = await stage({ admit: ({ name }) => ({ author: name, mayRead: () => isAllowed }) })
  await write(world.hub, 'plan', 1)
  const [laptop, phone] = [await world.join('laptop'), await world.join('phone')]
  isAllowed = true
  world.server.recheck('laptop')
  await world.pass(1000)
  expect([await keysOf(laptop.replica), await keysOf(phone.replica), world.dials.length]).toEqual([['plan'], [], 3])
})

test('recheck also ends an admission that is under way', async () => {
  let isAllowed = true
  const world = await stage({
    admit() {
      const grant = isAllowed ? {} : undefined
      return new Promise((resolve) => world.clock.after(100, () => resolve(grant)))
    },
  })
  const link = world.link(await replicaOf('laptop'))
  await world.pass(50)
  isAllowed = false
  world.server.recheck('laptop')
  await world.pass(1000)
  expect(link.status).toBe('denied')
})

test('a closing server answers what it has received', async () => {
  const store = moodyStore()
  const world = await stage({ store })
  const { replica, link } = await world.join('laptop')
  store.before = () => new Promise((resolve) => world.clock.after(100, resolve))
  await write(replica, 'a', 1)
  const barrier = watch(link.synced())
  await world.pass(10)
  await world.until(world.server.close())
  await world.pass(2000)
  expect([barrier.state, link.status]).toEqual(['resolved', 'offline'])
  expect(await read(world.hub, 'a')).toBe(1)
})

test('a hook that never returns does not keep a server from closing', async () => {
  const world = await stage({ admit: () => ({ mayWrite: () => new Promise(() => {}) }) })
  await write((await world.join('laptop')).replica, 'a', 1)
  await world.pass(10)
  await world.until(world.server.close())
  expect(await keysOf(world.hub)).toEqual([])
})

test('the observer sees sessions, bytes and imports', async () => {
  const seen = { sent: 0, received: 0, events: [] }
  const observer = {
    opened: (name) => seen.events.push(['opened', name]),
    closed: (...details) => seen.events.push(['closed', ...details]),
    imported: ({ versions }) => seen.events.push(['imported', versions]),
    sent: (bytes) => Object.assign(seen, { sent: seen.sent + bytes }),
    received: (bytes) => Object.assign(seen, { received: seen.received + bytes }),
  }
  const world = await stage({ observer })
  const { replica, link } = await world.join('laptop')
  await write(replica, 'a', 1)
  await world.pass(1000 - world.clock.now())
  await link.close()
  await world.pass(10)
  const events = [
    ['opened', 'laptop'],
    ['imported', 1],
    ['closed', 'laptop', 1000, undefined],
  ]
  expect(seen).toEqual({ sent: world.bytes('down'), received: world.bytes('up'), events })
})

test('a document reaches a reader whose access is read from that document by a change listener', async () => {
  const members = new Map()
  const world = await stage({
    store: memoryStore(),
    admit: ({ name }) => (name === 'ann' ? {} : { mayRead: (_, key) => members.get(key)?.includes(name) === true }),
  })
  world.hub.on('change', async ({ key }) => members.set(key, (await world.hub.open('notes', key)).value.members))
  const [ann, bob] = [await world.join('ann'), await world.join('bob')]
  for (const names of [['ann'], ['ann', 'bob']]) {
    await write(ann.replica, 'plan', { members: names })
    await world.until(ann.link.synced())
  }
  await world.until(bob.link.synced())
  expect([members.get('plan'), await bob.replica.keys('notes')]).toEqual([['ann', 'bob'], ['plan']])
})
