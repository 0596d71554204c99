// A page is two documents and a node, which no one `delete()` covers. So deleting adds a mark that says what the deleter
// had seen. A mark holds only while the page is still that. Restoring removes it, and so cannot duplicate text.

import { equalValues, isPlainObject, type VersionId } from '@rejoin/core'
import type { Properties, StoredProperties } from './properties'

export type Seen = Omit<Properties, 'aliases'>

export interface Deletion {
  by: string
  time: number
  /** The page that was asked to go: this one, or one above it. */
  root: string
  /** Of the body. */
  heads: VersionId[]
  properties: Seen
}

export function seenOf({ title, tags, custom }: Seen): Seen {
  return { title, tags, custom }
}

/** Oldest first. */
export function deletionsIn(stored: Partial<StoredProperties>): Deletion[] {
  return (stored.deletions ?? []).filter(isDeletion).sort((a, b) => a.time - b.time)
}

export function unseenHeads(deletions: readonly Deletion[], heads: readonly VersionId[]): VersionId[] {
  return heads.filter((head) => !deletions.some((deletion) => deletion.heads.includes(head)))
}

export function holds(deletions: readonly Deletion[], heads: readonly VersionId[], properties: Properties): boolean {
  const now = seenOf(properties)
  return unseenHeads(deletions, heads).length === 0 && deletions.some((mark) => equalValues(mark.properties, now))
}

function isDeletion(mark: unknown): boolean {
  if (!isPlainObject(mark) || !isPlainObject(mark.properties)) return false
  const { by, time, heads, properties } = mark
  return typeof by === 'string' && typeof time === 'number' && Array.isArray(heads) && isPlainObject(properties.custom)
}
