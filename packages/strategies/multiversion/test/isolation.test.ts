import { isDeepStrictEqual } from 'node:util'
import { multiversion, reconcile, transaction } from '@rejoin/multiversion'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { playSession, sessions } from '../../../../testing/random-histories'
import { apart } from '../../../../testing/stories'
import { Moment } from '../src/moments'

const KEYS = ['a', 'b', 'c', 'd']
const initial = { a: 0, b: 1 }
const resolvers = { sum: { resolve: ({ reads, writes, snapshot }) => shifted(reads, writes, snapshot) } }

function shifted(reads, writes, snapshot) {
  return Object.fromEntries(
    Object.keys(writes).map((key) => [key, (snapshot[key] ?? 0) + (writes[key] ?? 0) - (reads[key] ?? 0)]),
  )
}

/** Functions from a state to a transaction on it. Few values, so that snapshots often look alike. */
const scripts = fc
  .tuple(fc.subarray(KEYS), fc.array(fc.tuple(fc.constantFrom(...KEYS), fc.nat(3)), { maxLength: 2 }), fc.nat(4))
  .map(([read, written, kind]) => (state) => {
    const run = (tx) => {
      for (const key of read) tx.get(key)
      for (const [key, value] of written) value === 3 ? tx.delete(key) : tx.set(key, value)
    }
    return transaction(state, run, kind === 0 ? { resolver: 'sum' } : {})
  })

const valuesOf = (present, missing = []) => ({
  ...present,
  ...Object.fromEntries(missing.map((key) => [key, undefined])),
})
const stateAfter = (all) =>
  new Map(Object.entries(Object.assign({}, initial, ...all)).filter(([, value]) => value !== undefined))

function logOf(steps) {
  const log = []
  for (const script of steps) log.push(script(stateAfter(log.map(({ writes, deletes }) => valuesOf(writes, deletes)))))
  return log
}

test('every result is a history under snapshot isolation, in which the first log commits whole', () => {
  const property = fc.property(fc.array(fc.array(scripts, { maxLength: 8 }), { maxLength: 4 }), (steps) => {
    const logs = steps.map(logOf)
    const { state, applied, dropped } = reconcile({ initial, resolvers, logs })
    const snapshotAfter = (count) => stateAfter(applied.slice(0, count).map(({ writes }) => writes))
    for (const [position, { log, index, snapshot, writes }] of applied.entries()) {
      const given = logs[log][index]
      const [reads, wanted] = [valuesOf(given.reads, given.absent), valuesOf(given.writes, given.deletes)]
      const seen = Object.fromEntries(Object.keys(reads).map((key) => [key, snapshotAfter(snapshot).get(key)]))
      expect(snapshot).toBeLessThanOrEqual(position)
      if (isDeepStrictEqual(seen, reads)) expect(writes).toStrictEqual(wanted)
      else expect([given.resolver, writes]).toStrictEqual(['sum', shifted(reads, wanted, seen)])
      const between = applied.slice(snapshot, position).flatMap((other) => Object.keys(other.writes))
      expect(between.filter((key) => key in writes)).toEqual([])
      expect(applied.slice(0, position).filter((other) => other.log === log && other.index > index)).toEqual([])
    }
    expect(state).toEqual(snapshotAfter(applied.length))
    expect(applied.length + dropped.length).toBe(logs.flat().length)
    expect(dropped.filter(({ log, index }) => log === 0 || logs[log][index].resolver)).toEqual([])
  })
  fc.assert(property)
})

test('without a resolver, a change that another log replaces is stomped, and nothing else', () => {
  const property = fc.property(fc.array(fc.array(scripts, { maxLength: 8 }), { maxLength: 3 }), (steps) => {
    const logs = steps.map((log) => logOf(log).map(({ resolver, ...rest }) => rest))
    const { applied, stomped } = reconcile({ initial, logs })
    const replaced = KEYS.flatMap((key) => {
      const writers = applied.filter(({ writes }) => key in writes)
      const changers = writers.filter(({ writes }, i) => writes[key] !== (writers[i - 1]?.writes ?? initial)[key])
      return changers.flatMap(({ log, index }, i) =>
        changers[i + 1] && changers[i + 1].log !== log ? `${log}.${index} ${key}` : [],
      )
    })
    expect(stomped.map(({ log, index, key }) => `${log}.${index} ${key}`).sort()).toEqual(replaced.sort())
  })
  fc.assert(property)
})

test('without a resolver, a transaction aborts only if no snapshot would do', () => {
  const property = fc.property(fc.array(fc.array(scripts, { maxLength: 8 }), { maxLength: 3 }), (steps) => {
    const logs = steps.map((log) => logOf(log).map(({ resolver, ...rest }) => rest))
    const { applied, dropped } = reconcile({ initial, logs })
    for (const { log, index } of dropped) {
      const { reads, absent, writes, deletes } = logs[log][index]
      const before = applied
        .filter((one) => one.log < log || (one.log === log && one.index < index))
        .map((one) => one.writes)
      for (let count = 0; count <= before.length; count++) {
        const snapshot = stateAfter(before.slice(0, count))
        const fits = Object.entries(valuesOf(reads, absent)).every(([key, value]) => snapshot.get(key) === value)
        const isOvertaken = before
          .slice(count)
          .some((later) => Object.keys(valuesOf(writes, deletes)).some((key) => key in later))
        expect(fits && !isOvertaken).toBe(false)
      }
    }
  })
  fc.assert(property)
})

test('two replicas come to what their logs would, however their times interleave', async () => {
  const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(1), scripts), { maxLength: 16 }), async (steps) => {
    const { laptop, phone, rejoin } = await apart(multiversion({ initial, resolvers }))
    const logs = new Map()
    for (const [side, script] of steps) {
      const doc = [laptop, phone][side]
      logs.set(side, [...(logs.get(side) ?? []), script(doc.value)])
      doc.change(logs.get(side).at(-1))
    }
    await rejoin()
    const { state, dropped, stomped } = reconcile({ initial, resolvers, logs: [...logs.values()] })
    expect([new Map(laptop.value), laptop.conflicts.length]).toEqual([state, dropped.length + stomped.length])
  })
  await fc.assert(property)
})

test('under random partitions replicas converge, and no honest transaction is invalid', async () => {
  const edits = scripts.map((script) => (doc) => doc.change(script(doc.value)))
  const property = fc.asyncProperty(
    sessions(edits, { deletes: 1, length: 40 }),
    fc.boolean(),
    async (steps, isSeeded) => {
      const doc = await playSession(multiversion({ initial, resolvers }), steps, isSeeded ? { initial: { c: 2 } } : {})
      expect(doc.conflicts.filter(({ kind }) => kind === 'invalid')).toEqual([])
    },
  )
  await fc.assert(property)
})

test('moments keep their order however many are put in one place', () => {
  const first = new Moment()
  const last = first.follow()
  let middle = first
  for (let i = 0; i < 20_000; i++) middle = (i % 3 === 0 ? first : middle).follow()
  for (let i = 0; i < 20_000; i++) middle = middle.follow()
  const labels = []
  for (let moment = first; moment; moment = moment.next) labels.push(moment.label)
  expect(labels).toHaveLength(40_002)
  expect(labels.every((label, i) => i === 0 || label > labels[i - 1])).toBe(true)
  expect(labels.at(-1)).toBe(last.label)
})
