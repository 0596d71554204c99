// Random histories with decisions, deletes and folds, and the laws that every strategy on keys and values keeps in them.

import { documentHooksOf, openReplica } from '@rejoin/core'
import fc from 'fast-check'
import { expect } from 'vitest'
import { decide, foldAmong } from './deciding'
import { apart, send } from './stories'

const NAMES = ['laptop', 'phone', 'tablet']
const REFUSALS = ['cannot-run', 'action-failed', 'check-failed', 'constraint-broken', 'constraint-critical']

export const plain = (doc) => Object.fromEntries(doc.value)
export const submit = (doc, op) => documentHooksOf(doc).submit(op)
export const committed = (doc) => Object.fromEntries(documentHooksOf(doc).committedValue)
export const shown = (doc) => ({ value: plain(doc), deleted: doc.deleted, conflicts: doc.conflicts })

/** The document `docs/one` on a new replica that has all that `replica` has. */
export async function copyOf(replica, strategy) {
  const fresh = await openReplica({ name: 'fresh', collections: { docs: strategy } })
  await send(replica, fresh)
  return fresh.open('docs', 'one')
}

/** `ops` gives operations, or functions from a document to one. */
export function randomSteps(ops, { hasAuthority, hasDeletes }) {
  const who = fc.constantFrom(...NAMES)
  const step = (weight, kind, parts = {}) => ({ weight, arbitrary: fc.record({ kind: fc.constant(kind), ...parts }) })
  const steps = [
    step(24, 'change', { who, op: ops }),
    step(12, 'tell', { who, to: who }),
    step(2, 'rejoin'),
    step(2, 'resolve', { who, which: fc.nat(5) }),
    step(3, 'fold', { isEvicting: fc.boolean() }),
    ...(hasAuthority ? [step(7, 'decide'), step(3, 'submit', { who, op: ops })] : []),
    ...(hasDeletes ? [step(4, 'delete', { who })] : []),
  ]
  return fc.array(fc.oneof(...steps), { minLength: 10, maxLength: 70, size: 'max' })
}

/**
 * The laptop decides and folds, and the tablet may be left out of a fold. `holds(doc)` throws unless a value keeps the
 * invariants. `leavesMark(doc, op)` tells whether the value shows that an operation has run.
 * Gives the number of versions that were folded away.
 */
export async function playOut(strategy, steps, { hasAuthority, hasDeletes, holds, leavesMark }) {
  const story = await apart(strategy)
  const { laptop, replicas, rejoin, tell } = story
  const docs = NAMES.map((name) => story[name])
  const writes = new Map()
  const finals = new Map()
  const reported = new Set()
  const waiting = new Set()
  const seenByDelete = new Set()
  let dropped = 0

  const write = ({ kind, who, op: given }) => {
    const doc = story[who]
    const op = typeof given === 'function' ? given(doc, writes.size) : given
    try {
      const id = kind === 'submit' ? submit(doc, op) : doc.change(op)
      writes.set(id, op)
      if (kind === 'submit') waiting.add(id)
    } catch (thrown) {
      if (kind === 'submit' || !REFUSALS.includes(thrown.code)) throw thrown
    }
  }
  const statusOf = (doc, id) => {
    try {
      return doc.status(id)
    } catch (thrown) {
      if (thrown.code !== 'unknown-version') throw thrown
    }
  }
  const decideNow = async () => {
    const before = shown(laptop)
    const isAlone = ![...waiting].some((id) => statusOf(laptop, id) === 'tentative')
    await decide(replicas.laptop, numbers)
    if (isAlone) expect(shown(laptop)).toEqual(before)
    expect(committed(laptop)).toEqual(plain(laptop))
  }
  const numbers = new Map()
  const moves = {
    change: write,
    submit: write,
    tell: ({ who, to }) => who !== to && tell(who, to),
    rejoin,
    decide: decideNow,
    delete({ who }) {
      for (const id of writes.keys()) if (statusOf(story[who], id)) seenByDelete.add(id)
      story[who].delete()
    },
    resolve({ who, which }) {
      const conflict = story[who].conflicts[which]
      if (conflict) story[who].resolve(conflict.id)
    },
    async fold({ isEvicting }) {
      const members = isEvicting ? ['phone'] : ['phone', 'tablet']
      for (const name of members) await tell(name, 'laptop')
      if (hasAuthority) await decideNow()
      for (const name of members) await tell('laptop', name)
      const before = shown(laptop)
      const present = members.map((name) => replicas[name])
      dropped += (await foldAmong(replicas.laptop, present, isEvicting ? [replicas.tablet] : [])).versions
      if (!before.deleted) expect(shown(laptop)).toEqual(before)
    },
  }
  const check = () => {
    const faults = []
    for (const doc of docs) {
      holds(doc)
      const lost = doc.conflicts.flatMap(({ kind, lost }) => lost.map(({ version }) => ({ kind, version })))
      for (const { version } of lost) reported.add(version)
      for (const [id, op] of writes) {
        const status = statusOf(doc, id)
        if (status === undefined || status === 'tentative') continue
        if (status !== (finals.get(id) ?? status)) faults.push(['changed its status', op])
        finals.set(id, status)
        const isMarked = leavesMark(doc, op)
        const isDropped = lost.some(({ kind, version }) => kind === 'dropped' && version === id)
        if (status === 'rejected' && isMarked) faults.push(['has come back', op])
        if (status === 'committed' && (isDropped || !(isMarked || seenByDelete.has(id))))
          faults.push(['was revoked', op])
      }
    }
    expect(faults).toEqual([])
  }

  for (const step of [
    ...steps,
    { kind: 'rejoin' },
    ...(hasAuthority ? [{ kind: 'decide' }, { kind: 'rejoin' }] : []),
  ]) {
    await moves[step.kind](step)
    check()
  }
  for (const doc of [...docs, await copyOf(replicas.phone, strategy)]) expect(shown(doc)).toEqual(shown(laptop))
  for (const [id, op] of hasDeletes ? [] : writes)
    if (!leavesMark(laptop, op) || finals.get(id) === 'rejected') expect(reported).toContain(id)
  return dropped
}

/** With and without an authority, and with and without deletes. */
export const SETTINGS = [true, false].flatMap((hasAuthority) =>
  [false, true].map((hasDeletes) => ({ hasAuthority, hasDeletes })),
)

export async function keepsTheLaws(strategy, ops, setting) {
  let dropped = 0
  const property = fc.asyncProperty(randomSteps(ops, setting), async (steps) => {
    dropped += await playOut(strategy, steps, setting)
  })
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) })
  expect(dropped).toBeGreaterThan(0)
}

/** Has each request also set a key of its own, by which to tell whether it has run. */
export function signed(requests) {
  const sign = (one, number) => ({
    allOf: [...(one.allOf ?? [one]), { action: 'put', args: { key: `#${number}`, value: 1 } }],
  })
  return requests.map(({ weight, ...request }) => (_doc, number) => ({
    ...(request.anyOf ? { anyOf: request.anyOf.map((one) => sign(one, number)) } : sign(request, number)),
    ...(weight && { weight }),
  }))
}

export function hasSigned(doc, request) {
  return doc.value.has((request.anyOf?.[0] ?? request).allOf.at(-1).args.key)
}
