// The keys by which sync finds one stored document: for each writer, the number after the highest in its chunks.
//
// They are sorted by writer, so a document's cannot be looked up. They follow from its chunks, and go with them.

import type { Numbers } from './numbers'
import { includeParcel, type Manifest } from './parcel'
import type { Draft } from './pile'
import type { Place } from './place'
import type { StoreEntry } from './store'
import { pointerKey } from './store-layout'
import type { WriterId } from './writer'

export type Ends = ReadonlyMap<WriterId, number>

const EMPTY = new Uint8Array(0)

export function endsIn(chunk: readonly Manifest[]): Ends {
  const numbers: Numbers = new Map()
  for (const manifest of chunk) includeParcel(numbers, manifest)
  const ends = new Map<WriterId, number>()
  for (const [writer, ranges] of numbers) ends.set(writer, ranges[ranges.length - 1].end)
  return ends
}

export function pointersTo(place: Place, ends: Ends): StoreEntry[] {
  return Array.from(ends, ([writer, end]) => ({ key: pointerKey(writer, end, place), value: EMPTY }))
}

export class Pointers {
  /** Those that the store may have. Replicas that share it each replace only the ones that they know of. */
  private readonly stored = new Map<WriterId, readonly number[]>()

  constructor(private readonly place: Place) {}

  /** For a chunk that has been read. */
  note(ends: Ends): void {
    for (const [writer, end] of ends) {
      const known = this.stored.get(writer) ?? []
      if (!known.includes(end)) this.stored.set(writer, [...known, end])
    }
  }

  /** For a chunk that is added. A pointer gives way only to a higher one. */
  extend(draft: Draft, ends: Ends): void {
    const highest = new Map<WriterId, number>()
    for (const [writer, end] of ends) highest.set(writer, Math.max(end, ...(this.stored.get(writer) ?? [])))
    this.write(draft, highest, [...ends.keys()])
  }

  /** For a chunk that takes the place of all that were read or written. */
  replace(draft: Draft, ends: Ends): void {
    this.write(draft, ends, [...this.stored.keys()])
  }

  /** Leaves the `writers` with no pointers but `ends`. */
  private write(draft: Draft, ends: Ends, writers: readonly WriterId[]): void {
    for (const pointer of pointersTo(this.place, ends)) draft.put.push(pointer)
    for (const writer of writers)
      for (const old of this.stored.get(writer) ?? [])
        if (old !== ends.get(writer)) draft.delete.push(pointerKey(writer, old, this.place))
    draft.onCommit.push(() => {
      for (const writer of writers) this.stored.delete(writer)
      this.note(ends)
    })
  }
}
