import { openReplica } from '@rejoin/core'
import { icecube, outcomeOf } from '@rejoin/icecube'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { actions, initialFor, put, randomRequests } from '../../../../testing/requests'
import { bruteForce, canReach } from '../../../../testing/schedules'
import { pastsOf, send, sync } from '../../../../testing/stories'

function stories(areas, most) {
  const device = fc.nat(2)
  const link = fc.option(fc.tuple(fc.constantFrom('after', 'requires'), fc.nat(50)), { freq: 2 })
  const write = fc.record({ device, request: randomRequests(areas), link: fc.oneof(fc.constant(null), link) })
  const step = fc.oneof({ weight: 4, arbitrary: write }, { weight: 1, arbitrary: fc.record({ device, from: device }) })
  return fc.array(step, { maxLength: most, size: 'max' })
}

const factsOf = (doc) => ({
  value: [...doc.value],
  conflicts: doc.conflicts,
  outcomes: doc.history().map(({ id }) => outcomeOf(doc, id)),
})

/** After each import, the replica must equal one that gets the same versions all at once. */
async function play(areas, story) {
  let time = 0
  const collections = {
    docs: icecube({ initial: initialFor(areas), actions, steps: story.length > 12 ? 50_000 : undefined }),
  }
  const open = (name) => openReplica({ name, collections, now: () => time++ })
  const replicas = await Promise.all(['a', 'b', 'c'].map(open))
  const docs = await Promise.all(replicas.map((one) => one.open('docs', 'one')))
  const compareWithFresh = async (device) => {
    const fresh = await open('fresh')
    await send(replicas[device], fresh)
    expect(factsOf(docs[device])).toEqual(factsOf(await fresh.open('docs', 'one')))
    expect(docs[device].conflicts.filter(({ kind }) => kind === 'invalid')).toEqual([])
  }
  for (const { device, from, request, link } of story) {
    const doc = docs[device]
    const history = doc.history().filter(({ op }) => op)
    if (!request) {
      await send(replicas[from], replicas[device])
      await compareWithFresh(device)
      continue
    }
    try {
      if (request.weight === 2 && doc.conflicts.length > 0) doc.resolve(doc.conflicts[0].id, link ? undefined : request)
      else
        doc.change(
          link && history.length > 0 ? { ...request, [link[0]]: [history[link[1] % history.length].id] } : request,
        )
    } catch (thrown) {
      if (thrown.code !== 'cannot-run' && thrown.code !== 'action-failed') throw thrown
    }
  }
  await sync(...replicas)
  for (const device of docs.keys()) await compareWithFresh(device)

  // The last requests of a history run in turn until something concurrent arrives. That must not change their outcome.
  const before = factsOf(docs[0])
  const stranger = await open('stranger')
  const id = (await stranger.open('docs', 'one')).change(put('~', 1))
  const witness = await open('witness')
  for (const from of [replicas[0], stranger]) await send(from, witness)
  const doc = await witness.open('docs', 'one')
  const outcomes = doc.history().flatMap((version) => (version.id === id ? [] : [outcomeOf(doc, version.id)]))
  expect({ ...factsOf(doc), outcomes }).toEqual({ ...before, value: [...before.value, ['~', 1]] })
  return docs[0]
}

test('rescheduling only the clusters that a version touches equals scheduling from scratch, and disturbs no others', async () => {
  const areas = ['x', 'y', 'z']
  await fc.assert(fc.asyncProperty(stories(areas, 70), async (story) => void (await play(areas, story))))
})

test('a merged value comes from a valid schedule of the greatest weight, and each drop is a conflict', async () => {
  await fc.assert(
    fc.asyncProperty(stories([''], 11), async (story) => {
      const doc = await play([''], story)
      const history = doc.history()
      fc.pre(history.length <= 7 && history.every(({ kind }) => kind === 'change'))
      const pasts = pastsOf(history)
      const precedes = (earlier, later) => earlier !== later && pasts.get(later.id).has(earlier.id)
      const problem = { initial: initialFor(), actions, logs: [history.map(({ id, op }) => ({ ...op, id }))], precedes }
      const [ran, dropped] = [true, false].map((applied) =>
        history.filter(({ id }) => outcomeOf(doc, id).applied === applied),
      )
      expect(canReach(problem, new Map(ran.map(({ id }) => [id, outcomeOf(doc, id).choice])), doc.value)).toBe(true)
      expect(ran.reduce((sum, { op }) => sum + (op.weight ?? 1), 0)).toBe(bruteForce(problem).weight)
      const reported = doc.conflicts.filter(({ kind }) => kind === 'dropped').map(({ lost }) => lost[0].version)
      expect(reported.sort()).toEqual(dropped.map(({ id }) => id).sort())
    }),
  )
})
