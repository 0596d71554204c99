// Finds the snapshot that a transaction commits on. After Shirish Phatak and B. R. Badrinath, "Multiversion
// Reconciliation for Mobile Databases".

import { messageOf, showValue } from '@rejoin/actions'
import { equalValues, isPlainObject } from '@rejoin/core'
import type { Database, Placement } from './database'
import { later } from './moments'
import { copyValues, type Fitting, type Sets, type Values } from './transaction'

export interface Abort<Writer> {
  readonly reason: string
  readonly key: string | undefined
  /** Those whose values stand at the keys that differ from what it read. */
  readonly rivals: readonly Writer[]
  /** Present if its resolver made a mistake. */
  readonly fault?: ErrorOptions
}

/** The cheapest snapshot on which it can commit, and of equally cheap ones the latest. It changes nothing. */
export function place<Writer>(database: Database<Writer>, sets: Sets): Placement | Abort<Writer> {
  try {
    return cheapest(database, sets) ?? abortOf(database, sets)
  } catch (cause) {
    const reason = `Its resolver "${sets.resolver?.name}" failed: ${messageOf(cause)}`
    return { ...abortOf(database, sets), reason, fault: { cause } }
  }
}

/** Goes back in time. Snapshots that agree on the versions of its keys count as one, the earliest of them. */
function cheapest<Writer>(database: Database<Writer>, sets: Sets): Placement | undefined {
  const items = Object.keys(sets.reads).map((key) => database.item(key))
  const cursors = items.map(({ versions }) => versions.length - 1)
  const writeCount = Object.keys(sets.writes).length
  /** The keys of its write set that have a version after the snapshot. */
  const overtaken = new Set<string>()
  let best: (Placement & { cost: number }) | undefined
  for (;;) {
    const versions = items.map(({ versions: all }, i) => all[cursors[i]])
    const snapshot = versions.reduce((last, { moment }) => later(last, moment), database.origin)
    const values = Object.fromEntries(items.map(({ key }, i) => [key, versions[i].value]))
    const fit = fitOf(sets, values, best?.cost ?? Number.POSITIVE_INFINITY)
    if (fit && !Object.keys(fit.writes).some((key) => overtaken.has(key))) best = { ...fit, snapshot }
    if (best?.cost === 0 || snapshot === database.origin) return best
    for (const [i, { key }] of items.entries()) {
      if (versions[i].moment !== snapshot) continue
      cursors[i]--
      if (Object.hasOwn(sets.writes, key)) overtaken.add(key)
    }
    if (overtaken.size > 0 && (!sets.resolver?.resolve || overtaken.size === writeCount)) return best
  }
}

function fitOf(sets: Sets, snapshot: Values, limit: number): { cost: number; writes: Values } | undefined {
  const { reads, writes, resolver } = sets
  const differing = Object.keys(reads).filter((key) => !equalValues(reads[key], snapshot[key]))
  if (!resolver) return differing.length === 0 ? { cost: 0, writes } : undefined
  // Bytes cannot be frozen, so each call gets copies.
  const fitting = (): Fitting => ({ reads: copyOf(reads), writes: copyOf(writes), snapshot: copyOf(snapshot) })
  const cost = resolver.cost ? resolver.cost(fitting()) : differing.length
  if (typeof cost !== 'number' || !(cost >= 0)) throw new Error('`cost` must give a number from 0 up')
  if (cost >= limit) return undefined
  if (!resolver.resolve) return differing.some((key) => Object.hasOwn(writes, key)) ? undefined : { cost, writes }
  const resolved = resolver.resolve(fitting())
  if (resolved === undefined) return undefined
  if (!isPlainObject(resolved)) throw new Error('`resolve` must give an object of values, or `undefined`')
  const stray = Object.keys(resolved).find((key) => !Object.hasOwn(writes, key))
  if (stray !== undefined) throw new Error(`\`resolve\` wrote to "${stray}", which the transaction does not write`)
  return { cost, writes: copyOf(resolved) }
}

function copyOf(values: Values): Values {
  return copyValues(Object.entries(values))
}

function abortOf<Writer>(database: Database<Writer>, { reads, writes, resolver }: Sets): Abort<Writer> {
  const stale = Object.keys(reads).filter((key) => !equalValues(reads[key], database.latest(key).value))
  const contested = stale.filter((key) => Object.hasOwn(writes, key))
  const keys = contested.length > 0 ? contested : stale
  const rivals = [...new Set(keys.flatMap((key) => database.latest(key).writer ?? []))]
  const key = keys.at(0)
  const ending = resolver ? `its resolver "${resolver.name}" accepts no snapshot` : 'no earlier snapshot can be used'
  if (key === undefined) return { reason: `Nothing that it read has changed, but ${ending}`, key, rivals }
  const now = showValue(database.latest(key).value)
  return { reason: `It read "${key}" as ${showValue(reads[key])}, which is now ${now}, and ${ending}`, key, rivals }
}
