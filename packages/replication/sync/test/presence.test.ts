import { expect, test } from 'vitest'
import { failureOf, heard } from '../../../../testing/stories'
import { WINDOW_BYTES } from '../src/outflow'
import { moodyStore, replicaOf, stage } from './stage'

const shown = ({ peers }) => peers.map(({ name, state }) => [name, state])
const at = async (world, name, key = 'a') => (await world.join(name)).link.presence('notes', key)

test('those at a document see each other, latecomers too, and nothing is stored', async () => {
  const store = moodyStore()
  const world = await stage({ store })
  const [ann, bob, elsewhere] = [await at(world, 'ann'), await at(world, 'bob'), await at(world, 'eve', 'b')]
  const seen = []
  bob.subscribe((presence) => seen.push(shown(presence)))
  const { link } = await world.join('cat')
  let writes = 0
  store.before = () => writes++
  for (const cursor of [1, 2, 3]) ann.set({ cursor })
  await world.pass(20)
  const late = link.presence('notes', 'a')
  await world.pass(20)
  expect([ann, late, elsewhere].map(shown)).toEqual([[], [['ann', { cursor: 3 }]], []])
  expect(late.peers).toBe(late.peers)
  ann.leave()
  await world.pass(20)
  expect(seen).toEqual([[['ann', { cursor: 3 }]], []])
  expect(writes).toBe(0)
})

test('presence is cleared by a disconnection, and comes back with the connection', async () => {
  const world = await stage()
  const [ann, bob] = [await at(world, 'ann'), await at(world, 'bob')]
  ann.set('here')
  bob.set(null)
  await world.pass(20)
  world.connections[0].cut()
  await world.pass(20)
  expect([ann.peers, bob.peers]).toEqual([[], []])
  await world.pass(1000)
  expect([ann, bob].map(shown)).toEqual([[['bob', null]], [['ann', 'here']]])
})

test('leaving and coming back at once shows the room as it is', async () => {
  const world = await stage({ limits: { presenceRooms: 1 } })
  const bob = await at(world, 'bob')
  bob.set(1)
  const { link } = await world.join('ann')
  const first = link.presence('notes', 'a')
  expect(link.presence('notes', 'a')).toBe(first)
  await world.pass(20)
  first.leave()
  const second = link.presence('notes', 'a')
  await world.pass(20)
  expect([first, second].map(shown)).toEqual([[], [['bob', 1]]])
  expect(await failureOf(() => first.set(1))).toBe('closed')
})

test('one who may not read a document neither sees nor is seen, and names are the admitted ones', async () => {
  const world = await stage({
    admit: ({ name }) => ({ author: name.toUpperCase(), mayRead: async () => name !== 'eve' }),
  })
  const all = [await at(world, 'ann'), await at(world, 'bob'), await at(world, 'eve')]
  for (const one of all) one.set(0)
  await world.pass(20)
  expect(all.map(shown)).toEqual([[['BOB', 0]], [['ANN', 0]], []])
})

test('what is too much or not JSON is refused at the call, and costs no connection', async () => {
  const world = await stage({ limits: { presenceBytes: 100, presenceRooms: 2 } })
  const laptop = await replicaOf('laptop')
  const warnings = heard(laptop, 'warning')
  const link = world.link(laptop)
  const here = link.presence('notes', 'a')
  here.set('set before the limit is known'.repeat(10))
  await world.until(link.synced())
  expect(warnings).toMatchObject([{ code: 'limit-exceeded' }])
  here.set('short')
  link.presence('notes', 'b')
  expect(await failureOf(() => here.set('é'.repeat(50)))).toBe('limit-exceeded')
  expect(await failureOf(() => link.presence('notes', 'c'))).toBe('limit-exceeded')
  for (const state of [undefined, new Date(), { bytes: new Uint8Array(1) }]) {
    expect(await failureOf(() => here.set(state))).toBe('invalid-value')
  }
  const bob = await at(world, 'bob')
  await world.pass(20)
  expect([shown(bob), world.dials.length]).toEqual([[['laptop', 'short']], 2])
})

test('a server holds a client to its number of rooms', async () => {
  const world = await stage({ limits: { presenceRooms: 2 } })
  const puppet = world.puppet()
  await puppet.greet()
  for (const room of [1, 2, 3]) puppet.say({ type: 'enter', room, collection: 'notes', key: `${room}`, state: '' })
  await world.pass(20)
  expect(puppet.verdict()).toBe('limit-exceeded')
})

test('states do not pile up for a slow reader, who gets the latest once it reads on', async () => {
  const world = await stage()
  const ann = await at(world, 'ann')
  const slow = world.puppet()
  await slow.greet()
  slow.say({ type: 'enter', room: 1, collection: 'notes', key: 'a', state: '' })
  for (let i = 1; i <= 500; i++) {
    ann.set({ i, padding: 'x'.repeat(4000) })
    await world.pass(20)
  }
  expect(world.bytes('down', 'presence')).toBeLessThan(WINDOW_BYTES + 5000)
  slow.say({ type: 'ack', bytes: WINDOW_BYTES })
  await world.pass(20)
  expect(JSON.parse(slow.heard.at(-1).state).i).toBe(500)
})
