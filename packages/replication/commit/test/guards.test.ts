// What a client that is not the authority can send, and what must come of it.

import { askAuthority, committedValue, members, prune, startAuthority, submit } from '@rejoin/commit'
import { hooksOf } from '@rejoin/core'
import { describe, expect, test } from 'vitest'
import { failureOf, stateOf } from '../../../../testing/stories'
import { FrameWriter, RecordKind } from '../../../core/src/frame'
import { placeOf } from '../../../core/src/place'
import { writeRanges } from '../../../core/src/ranges'
import { makeDecision, makeFold, UNSEALED, writeStatement } from '../../../core/src/statement'
import { parseVersionId, writeWriterId } from '../../../core/src/writer'
import { writeCard } from '../../sync/src/card'
import { book, copyOf, court } from './world'

const EMPTY = new Uint8Array(0)
const PLACE = placeOf('rooms', 'monday')
const VERDICTS = { basis: '', rejected: new Map(), outcome: EMPTY }
const withoutRights = ({ name }) => ({ author: name, mayRead: () => name !== 'eve', mayWrite: () => name !== 'eve' })

async function sendAsEve(world, statement) {
  const eve = world.puppet()
  await eve.greet('eve')
  const bytes = new FrameWriter('an export').record(statement.kind, (out) => writeStatement(out, statement)).finish()
  eve.say({ type: 'batch', more: false, bytes })
  await world.settle()
}

describe.each([
  ['an anonymous client', undefined],
  ['a client that writes as itself', ({ name }) => ({ author: name })],
  ['a client without rights', withoutRights],
])('%s', (_, admit) => {
  test.each([
    ['before a prune', false, { count: 1000 }],
    ['after a prune, as a lesser snapshot', true, { count: 0 }],
    ['after a prune, as a greater snapshot', true, { count: 1000, decided: 2 ** 30 }],
  ])('cannot erase commits %s', async (_, isPruned, claims) => {
    const world = await court({ admit })
    const ann = await world.join('ann')
    const documents = [await ann.open('rooms', 'monday'), await ann.open('notes', 'monday')]
    for (let i = 0; i < 20; i++) [book('ann', `slot ${i}`), i].map((op, at) => documents[at].change(op))
    await world.settle()
    if (isPruned) await world.until(prune(world.hub))
    const ids = [book('ann'), 'final'].map((op, at) => documents[at].change(op))
    await world.settle()
    const before = documents.map(stateOf)
    for (const [at, { collection, key }] of documents.entries()) {
      const { writer } = parseVersionId(ids[at])
      const covered = new Map([[writer, [{ start: 0, end: 1000 }]]])
      const body = { ...VERDICTS, decided: 0, cut: [{ writer, sequence: at }], covered, content: EMPTY, written: [] }
      const stamp = { writer: { id: 'eveeveeveeve', name: 'eve', predecessors: [] }, sequence: at }
      await sendAsEve(world, makeFold(placeOf(collection, key), stamp, { ...body, ...claims }, UNSEALED))
    }
    expect(documents.map(stateOf)).toEqual(before)
  })

  test('cannot pass off its own decisions in a snapshot', async () => {
    const world = await court({ admit })
    const eve = await world.replicaOf('eve')
    const pretender = await startAuthority(eve, { clock: world.clock })
    const room = await eve.open('rooms', 'monday')
    for (let i = 0; i < 20; i++) room.change(book('eve', `slot ${i}`))
    await world.until(prune(eve))
    await pretender.close()
    await expect(world.until(world.link(eve).synced())).rejects.toThrow('without the server')
    expect(committedValue(await world.hub.open('rooms', 'monday')).size).toBe(0)
  })
})

test('an anonymous client cannot revoke a commit by refusing it', async () => {
  const world = await court()
  const ann = await world.join('ann')
  const room = await ann.open('rooms', 'monday')
  const { id } = await world.until(submit(ann.link, room, book('ann')))
  const eve = await world.replicaOf('eve')
  await hooksOf(eve)
    .openPeer({ mayWrite: () => false })
    .receive(await ann.replica.export())
  await expect(world.until(world.link(eve).synced())).rejects.toThrow('would undo a commit')
  await world.settle()
  expect([room.status(id), room.value.get('A')]).toEqual(['committed', 'ann'])
})

test("a client without rights cannot have a restored hub refuse another's version", async () => {
  const world = await court({ admit: withoutRights })
  const backup = await copyOf(world.store)
  const ann = await world.join('ann')
  const room = await ann.open('rooms', 'monday')
  const { id } = await world.until(submit(ann.link, room, book('ann')))
  await ann.goAway()
  await world.restart(backup)
  const { writer, sequence } = parseVersionId(id)
  const stamp = { writer: { id: writer, name: '(authority)', predecessors: [] }, sequence }
  await sendAsEve(world, makeDecision(PLACE, stamp, { number: 1, covers: [], ruling: VERDICTS }, UNSEALED))
  await ann.comeBack()
  await world.settle()
  expect([room.status(id), world.warnings]).toEqual(['committed', []])
})

test('a report that cannot be read holds pruning back, and breaks nothing', async () => {
  const world = await court({ admit: withoutRights })
  const knowledge = new FrameWriter('knowledge').record(RecordKind.tips, (out) => {
    writeWriterId(out, 'eveeveeveeve')
    writeRanges(out, [{ start: 0, end: 1 }])
    const start = out.beginBlock()
    out.byte(1)
    out.endBlock(start)
  })
  const eve = world.puppet()
  await eve.greet('eve')
  const card = { id: 'abc', stamp: 1, leads: false, isRetired: false, digest: 0 }
  eve.say({ type: 'request', id: 1, service: 'report', body: writeCard(card, knowledge.finish()) })
  await world.settle()
  expect(await members(world.hub)).toMatchObject([{ name: 'eve', isCurrent: false }])
  expect((await world.until(prune(world.hub))).waitingFor).toEqual(['eve'])
})

test('submit fails before it writes, and askAuthority gives no value, for one who may write and not read', async () => {
  const world = await court({ admit: ({ name }) => ({ author: name, mayRead: () => false, mayWrite: () => true }) })
  const ann = await world.join('ann')
  const box = await ann.open('notes', 'box')
  expect([await failureOf(() => world.until(submit(ann.link, box, 'vote'))), box.heads]).toEqual(['unauthorized', []])
  expect(await failureOf(() => world.until(askAuthority(ann.link, box)))).toBe('unauthorized')
})
