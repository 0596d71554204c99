// Several authorities, restored ones, and those who only claim to be one.

import { startAuthority, submit } from '@rejoin/commit'
import { commitHooksOf, memoryStore } from '@rejoin/core'
import { describe, expect, test } from 'vitest'
import { heard, stateOf } from '../../../../testing/stories'
import { KeyedNotary, keyFrom } from '../src/notary'
import { book, codes, copyOf, court, noQuorum, remoteLog } from './world'

const asThemselves = ({ name }) => ({ author: name })

describe.each([
  ['one store', () => ({ store: memoryStore() })],
  ['one log, and stores of their own', () => ({ log: remoteLog() })],
])('two authorities with %s', (_, shared) => {
  async function pair() {
    const { store, log } = shared()
    const world = await court({ store, log })
    const other = await world.replicaOf('hub', { store: store ?? memoryStore() })
    return {
      world,
      other,
      warnings: heard(other, 'warning'),
      authority: await startAuthority(other, { log, clock: world.clock }),
    }
  }

  test('race for every slot, and give each once', async () => {
    const { world, other, warnings } = await pair()
    const rooms = [await world.hub.open('rooms', 'monday'), await other.open('rooms', 'monday')]
    const ids = []
    for (let slot = 0; slot < 40; slot++) {
      const pairOfIds = rooms.map((room, i) => room.change(book(`hub ${i}`, `slot ${slot}`)))
      ids.push(pairOfIds)
      await world.pass(slot % 3 ? 20 : 70)
    }
    await world.pass(5000)
    expect(stateOf(rooms[0])).toEqual(stateOf(rooms[1]))
    for (const room of rooms)
      for (const both of ids) expect(both.map((id) => room.status(id)).sort()).toEqual(['committed', 'rejected'])
    expect([...world.warnings, ...warnings]).toEqual([])
  })

  test("take each other's decisions from a client", async () => {
    const { world, other, authority } = await pair()
    const { id } = await world.until(submit(authority, await other.open('rooms', 'monday'), book('other')))
    const ann = await world.replicaOf('ann')
    await ann.import(await other.export())
    await world.until(world.link(ann).synced())
    await world.settle()
    expect([(await ann.open('rooms', 'monday')).status(id), world.warnings]).toEqual(['committed', []])
  })
})

test('an authority decides what another left tentative in their store', async () => {
  const world = await court()
  const crashed = await world.replicaOf('hub', { store: world.store })
  const note = await crashed.open('notes', 'a')
  expect(await world.until(note.settled(note.change('one')))).toBe('committed')
})

test('a hub that lost its store gets all that was committed from the log', async () => {
  const world = await court({ log: remoteLog() })
  const { id } = await world.until(submit(world.authority, await world.hub.open('rooms', 'monday'), book('hub')))
  await world.restart(memoryStore())
  await world.settle()
  const room = await world.hub.open('rooms', 'monday')
  expect([room.value.get('A'), room.status(id)]).toEqual(['hub', 'committed'])
})

test('a hub starts while its log is out of reach', async () => {
  const log = remoteLog()
  const world = await court({ log })
  await world.settle()
  const { read } = log
  log.read = log.fault = noQuorum
  await world.restart(world.store)
  const note = await (await world.join('ann')).open('notes', 'a')
  const id = note.change('one')
  await world.settle()
  expect(note.status(id)).toBe('tentative')
  Object.assign(log, { read, fault: undefined })
  expect(await world.until(note.settled(id))).toBe('committed')
})

describe.each([
  ['anonymous clients', undefined],
  ['clients that write as themselves', asThemselves],
])('a hub with %s', (_, admit) => {
  async function restored(options = {}) {
    const world = await court({ admit })
    const [ann, bob] = [await world.join('ann'), await world.join('bob')]
    await bob.goAway()
    const backup = await copyOf(world.store)
    const [mine, theirs] = [await ann.open('rooms', 'monday'), await bob.open('rooms', 'monday')]
    const ids = []
    for (const slot of ['A', 'B', 'C']) ids.push((await world.until(submit(ann.link, mine, book('ann', slot)))).id)
    await ann.goAway()
    await world.restart(backup, options)
    return { world, ann, bob, mine, theirs, ids, late: theirs.change(book('bob', 'A', 1000)) }
  }

  test('after a restore, takes back its later decisions, and goes on from them', async () => {
    const { world, ann, bob, mine, theirs, ids, late } = await restored()
    await ann.comeBack()
    await bob.comeBack()
    await world.settle()
    for (const room of [mine, theirs])
      expect([...ids, late].map((id) => room.status(id))).toEqual(['committed', 'committed', 'committed', 'rejected'])
    expect([...world.warnings, ...ann.warnings, ...bob.warnings]).toEqual([])
  })

  test('waits for them during its hold', async () => {
    const { world, ann, bob, theirs, late } = await restored({ holdMs: 60_000 })
    await bob.comeBack()
    await world.pass(30_000)
    await ann.comeBack()
    expect(await world.until(theirs.settled(late))).toBe('rejected')
    expect([theirs.value.get('A'), world.warnings]).toEqual(['ann', []])
  })

  test('raises an alarm if it has used a number twice, and all converge', async () => {
    const { world, ann, bob, mine, theirs, late } = await restored()
    await bob.comeBack()
    expect(await world.until(theirs.settled(late))).toBe('committed')
    await ann.comeBack()
    await world.settle()
    expect(new Set(codes(world.warnings))).toEqual(new Set(['decision-reused']))
    expect(stateOf(theirs)).toEqual(stateOf(mine))
    expect([mine.value.get('A'), mine.status(late), theirs.status(late)]).toEqual(['ann', 'rejected', 'rejected'])
    expect(theirs.conflicts).toMatchObject([{ lost: [{ author: 'bob' }] }])
    expect((await world.until(submit(bob.link, theirs, book('bob', 'D')))).status).toBe('committed')
  })

  test('takes no decision that a client made up', async () => {
    const world = await court({ admit, windowMs: 1000 })
    const [ann, eve] = [await world.join('ann'), await world.join('eve')]
    await eve.goAway()
    const [mine, forged] = [await ann.open('rooms', 'monday'), await eve.open('rooms', 'monday')]
    const honest = mine.change(book('ann', 'A', 5))
    const pretender = await startAuthority(eve.replica, { clock: world.clock })
    const { id } = await world.until(submit(pretender, forged, book('eve')))
    await pretender.close()
    await eve.comeBack()
    await world.pass(3000)
    for (const room of [mine, forged])
      expect([room.value.get('A'), room.status(honest), room.status(id)]).toEqual(['ann', 'committed', 'rejected'])
    expect(codes(world.warnings)).toEqual(['decision-forged'])
  })
})

test("a decision under the authority's own writer id, without its seal, is not taken", async () => {
  const world = await court({ secret: 'sixteen characters' })
  const eve = await world.join('eve')
  const note = await eve.open('notes', 'a')
  await world.until(note.settled(note.change('one')))
  await eve.goAway()
  const real = new KeyedNotary(keyFrom('sixteen characters'))
  const docket = commitHooksOf(eve.replica).openDocket({
    mint: (id) => real.mint(id),
    owns: () => false,
    seal: () => new Uint8Array(16),
  })
  ;(await eve.open('rooms', 'monday')).change(book('eve'))
  await (await docket.propose('rooms/monday', 0)).adopt()
  docket.close()
  await expect(eve.comeBack()).rejects.toThrow('as the authority did not make it')
})

test('a hub that starts on an empty log refills it, so that a new hub books nothing twice', async () => {
  const world = await court()
  const room = await world.hub.open('rooms', 'monday')
  for (const slot of ['A', 'B', 'C']) await world.until(submit(world.authority, room, book('hub', slot)))
  const log = remoteLog()
  await world.restart(world.store, { log })
  await world.settle()
  const other = await startAuthority(await world.replicaOf('other'), { log, clock: world.clock })
  const verdict = await world.until(submit(other, await other.replica.open('rooms', 'monday'), book('other', 'B')))
  expect([verdict.status, await log.end('rooms/monday')]).toEqual(['rejected', 4])
})

test('closing gives up on a log that hangs, and closes it', async () => {
  let closings = 0
  const log = { ...remoteLog(), close: async () => void closings++ }
  const world = await court({ log })
  log.append = () => new Promise(() => {})
  ;(await world.hub.open('notes', 'a')).change(1)
  await world.until(world.authority.close())
  expect([closings, world.clock.timers]).toEqual([1, []])
})
