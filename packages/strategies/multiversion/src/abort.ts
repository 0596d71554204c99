// Says why a transaction has no snapshot.

import { differences, showValue } from '@rejoin/actions'
import { equalValues, type Json } from '@rejoin/core'
import type { Database } from './database'
import type { Abandoned, Item } from './item'
import type { Sets } from './transaction'

/** Whether a transaction's author had seen another. */
export type HasSeen<Writer> = (other: Writer) => boolean

export interface Abort<Writer> {
  readonly reason: string
  readonly key: string | undefined
  /** Those whose values stand where it had read others, or that a write which it builds on gave way to. */
  readonly rivals: readonly Writer[]
  /** Present if its resolver made a mistake. */
  readonly fault?: ErrorOptions
}

/** How far back to look for the abandoned write that a transaction has read. */
const FURTHEST = 64

export function abortOf<Writer>(
  database: Database<Writer>,
  { reads, writes, resolver }: Sets,
  hasSeen: HasSeen<Writer>,
): Abort<Writer> {
  const stale = Object.keys(reads)
    .map((key) => database.item(key))
    .filter(({ key, latest }) => !equalValues(reads[key], latest.value))
  const ending = resolver ? `, and its resolver "${resolver.name}" cannot adapt it` : ''
  for (const item of stale) {
    const { key } = item
    const source = abandonedSource(item, reads[key], hasSeen)
    if (source)
      return { reason: `It builds on an ${source.fate} write to "${key}"${ending}`, key, rivals: source.rivals }
  }
  const contested = stale.filter(({ key }) => Object.hasOwn(writes, key))
  const items = contested.length > 0 ? contested : stale
  const [{ key, latest }] = items
  const rivals = [...new Set(items.flatMap((item) => item.latest.writer ?? []))]
  return { reason: contrast(key, reads[key], latest.value) + ending, key, rivals }
}

/** The write that an author got a value from, unaware that it would give way. */
export function abandonedSource<Writer>(
  { abandoned }: Item<Writer>,
  read: Json | undefined,
  hasSeen: HasSeen<Writer>,
): Abandoned<Writer> | undefined {
  const wasKnownToLose = (rivals: readonly Writer[]): boolean => rivals.length > 0 && rivals.every(hasSeen)
  return abandoned
    .slice(-FURTHEST)
    .findLast(({ value, writer, rivals }) => equalValues(value, read) && hasSeen(writer) && !wasKnownToLose(rivals))
}

function contrast(key: string, read: Json | undefined, present: Json | undefined): string {
  const [{ path, before, after } = { path: [], before: read, after: present }] = differences(read, present)
  const place = path.length > 0 ? `the ${path.join('.')} of "${key}"` : `"${key}"`
  return `It read ${place} as ${showValue(before)}, which is now ${showValue(after)}`
}
