// Finds the snapshot that a transaction commits on. After Shirish Phatak and B. R. Badrinath, "Multiversion
// Reconciliation for Mobile Databases".
//
// Only a snapshot that has the latest version of every key to be written is of use. Those that agree on the versions of
// all its keys count as one, the earliest of them.

import { messageOf } from '@rejoin/actions'
import { equalValues, isPlainObject } from '@rejoin/core'
import { type Abort, abortOf, type HasSeen } from './abort'
import type { Database, Placement } from './database'
import type { Item } from './item'
import { DAWN, later, type Moment } from './moments'
import { copyValues, type Fitting, type Resolver, type Sets, type Values } from './transaction'

/** The cheapest snapshot on which it can commit, and of equally cheap ones the latest. It changes nothing. */
export function place<Writer>(
  database: Database<Writer>,
  sets: Sets,
  hasSeen: HasSeen<Writer>,
): Placement | Abort<Writer> {
  const { reads, writes, resolver } = sets
  const items = Object.keys(reads).map((key) => database.item(key))
  const earliest = items.reduce(
    (last, { key, versions, latest }) => later(last, (Object.hasOwn(writes, key) ? latest : versions[0]).moment),
    DAWN,
  )
  const exact = resolver?.cost ? undefined : latestExact(items, reads, earliest)
  if (exact) return { snapshot: exact, writes }
  try {
    return (resolver && cheapest(items, sets, resolver, earliest)) ?? abortOf(database, sets, hasSeen)
  } catch (cause) {
    const reason = `Its resolver "${resolver?.name}" failed: ${messageOf(cause).replace(/\.$/, '')}`
    return { ...abortOf(database, sets, hasSeen), reason, fault: { cause } }
  }
}

/** A key that differs rules out every snapshot back to its last version that does not, so those are skipped. */
function latestExact<Writer>(items: readonly Item<Writer>[], reads: Values, earliest: Moment): Moment | undefined {
  let bound: Moment | undefined
  for (;;) {
    const checked = bound
    let snapshot = earliest
    for (const item of items) {
      const current = item.numberBefore(bound)
      const fitting = item.numberWith(reads[item.key], current)
      if (fitting < current) bound = item.versions[fitting + 1].moment
      if (bound && bound.label <= earliest.label) return undefined
      snapshot = later(snapshot, item.versions[fitting].moment)
    }
    if (bound === checked) return snapshot
  }
}

function cheapest<Writer>(
  items: readonly Item<Writer>[],
  sets: Sets,
  resolver: Resolver,
  earliest: Moment,
): Placement | undefined {
  let best: (Placement & { cost: number }) | undefined
  // With the default cost it is known by now that no snapshot is exact.
  const least = resolver.cost ? 0 : 1
  for (let bound: Moment | undefined; bound?.label !== earliest.label && best?.cost !== least; ) {
    const versions = items.map((item) => item.versions[item.numberBefore(bound)])
    bound = versions.reduce((last, { moment }) => later(last, moment), earliest)
    const values = Object.fromEntries(items.map(({ key }, i) => [key, versions[i].value]))
    const fit = fitOf(sets, resolver, values, best?.cost ?? Number.POSITIVE_INFINITY)
    if (fit) best = { ...fit, snapshot: bound }
  }
  return best
}

function fitOf(
  { reads, writes }: Sets,
  resolver: Resolver,
  snapshot: Values,
  limit: number,
): { cost: number; writes: Values } | undefined {
  const differing = Object.keys(reads).filter((key) => !equalValues(reads[key], snapshot[key]))
  if (differing.length === 0) return { cost: 0, writes }
  // Bytes cannot be frozen, so each call gets copies.
  const fitting = (): Fitting => ({ reads: copyOf(reads), writes: copyOf(writes), snapshot: copyOf(snapshot) })
  const cost = resolver.cost ? resolver.cost(fitting()) : differing.length
  if (typeof cost !== 'number' || !(cost >= 0)) throw new Error('`cost` must give a number from 0 up')
  const resolved = cost >= limit ? undefined : resolver.resolve ? resolver.resolve(fitting()) : {}
  if (resolved === undefined) return undefined
  if (!isPlainObject(resolved)) throw new Error('`resolve` must give an object of values, or `undefined`')
  const stray = Object.keys(resolved).find((key) => !Object.hasOwn(writes, key))
  if (stray !== undefined) throw new Error(`\`resolve\` wrote to "${stray}", which the transaction does not write`)
  const overwrites = differing.some((key) => Object.hasOwn(writes, key) && !Object.hasOwn(resolved, key))
  return overwrites ? undefined : { cost, writes: copyOf({ ...writes, ...resolved }) }
}

function copyOf(values: Readonly<Record<string, unknown>>): Values {
  return copyValues(Object.entries(values))
}
