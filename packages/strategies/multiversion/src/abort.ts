// Says why a transaction has no snapshot.

import { differences, showValue } from '@rejoin/actions'
import { equalValues, type Json } from '@rejoin/core'
import type { Database } from './database'
import type { Sets } from './transaction'

export interface Abort<Writer> {
  readonly reason: string
  readonly key: string | undefined
  /** Those whose values stand where it had read others, or that an aborted transaction which it builds on lost to. */
  readonly rivals: readonly Writer[]
  /** Present if its resolver made a mistake. */
  readonly fault?: ErrorOptions
}

/** How far back to look for the aborted write that a transaction has read. */
const FURTHEST = 64

export function abortOf<Writer>(database: Database<Writer>, { reads, writes, resolver }: Sets): Abort<Writer> {
  const stale = Object.keys(reads)
    .map((key) => database.item(key))
    .filter(({ key, latest }) => !equalValues(reads[key], latest.value))
  const ending = resolver ? `, and its resolver "${resolver.name}" cannot adapt it` : ''
  for (const { key, abandoned } of stale) {
    const source = abandoned.slice(-FURTHEST).findLast(({ value }) => equalValues(value, reads[key]))
    if (source) return { reason: `It builds on an aborted write to "${key}"${ending}`, key, rivals: source.rivals }
  }
  const contested = stale.filter(({ key }) => Object.hasOwn(writes, key))
  const items = contested.length > 0 ? contested : stale
  const [{ key, latest }] = items
  const rivals = [...new Set(items.flatMap((item) => item.latest.writer ?? []))]
  return { reason: contrast(key, reads[key], latest.value) + ending, key, rivals }
}

function contrast(key: string, read: Json | undefined, present: Json | undefined): string {
  const [{ path, before, after } = { path: [], before: read, after: present }] = differences(read, present)
  const place = path.length > 0 ? `the ${path.join('.')} of "${key}"` : `"${key}"`
  return `It read ${place} as ${showValue(before)}, which is now ${showValue(after)}`
}
