// Versions that arrived before their parents. They are unseen: not merged, stored, exported or counted as known.
// So dropping one loses nothing, as the next export against this replica's knowledge brings it again.

import type { Limits } from './limits'
import type { Delivery } from './operations'
import type { Segment } from './parcel'
import type { Place } from './place'
import type { VersionRef, WriterId } from './writer'

export interface Arrival {
  delivery: Delivery
  segment: Segment
}

interface Waiter extends Arrival {
  /** The writer of the missing parent, and the document. */
  line: string
  sequence: number
}

/** What a segment is taken to cost in memory, besides its operations. */
const SEGMENT_BYTES = 64

export class Waiting {
  private readonly lines = new Map<string, Map<number, Waiter[]>>()
  private readonly oldestFirst = new Set<Waiter>()
  /** A delivery stays in memory, whole, until none of its segments waits. */
  private readonly segmentCounts = new Map<Delivery, number>()
  private versions = 0
  private bytes = 0

  get isEmpty(): boolean {
    return this.oldestFirst.size === 0
  }

  add(place: Place, missing: VersionRef, { delivery, segment }: Arrival): void {
    const waiter = { delivery, segment, line: missing.writer + place.path, sequence: missing.sequence }
    const line = this.lines.get(waiter.line) ?? new Map<number, Waiter[]>()
    const others = line.get(waiter.sequence) ?? []
    const isCovered = ({ segment: other }: Waiter): boolean =>
      other.writer.id === segment.writer.id && other.sequence === segment.sequence && other.length >= segment.length
    if (others.some(isCovered)) return
    others.push(waiter)
    this.lines.set(waiter.line, line.set(waiter.sequence, others))
    this.oldestFirst.add(waiter)
    this.tally(waiter, 1)
  }

  /** Removes and returns what waited for a writer's versions from `start` up to `end`. */
  release(place: Place, writer: WriterId, start: number, end: number): Arrival[] {
    const line = this.lines.get(writer + place.path)
    if (!line) return []
    const sequences =
      line.size < end - start ? [...line.keys()] : Array.from({ length: end - start }, (_, i) => start + i)
    const released = sequences.flatMap((sequence) => (sequence >= start && sequence < end && line.get(sequence)) || [])
    for (const waiter of released) this.remove(waiter)
    return released
  }

  /** Removes and returns all that waits in a document. */
  releaseAll({ collection, key }: Place): Arrival[] {
    const isThere = ({ delivery: { parcel } }: Waiter): boolean =>
      parcel.key === key && parcel.collection === collection
    const released = [...this.oldestFirst].filter(isThere)
    for (const waiter of released) this.remove(waiter)
    return released
  }

  /** Drops the oldest until the limits hold, and returns how many versions that was. */
  trim({ waitingVersions, waitingBytes }: Limits): number {
    const before = this.versions
    for (const waiter of this.oldestFirst) {
      if (this.versions <= waitingVersions && this.bytes <= waitingBytes) break
      this.remove(waiter)
    }
    return before - this.versions
  }

  private remove(waiter: Waiter): void {
    const line = this.lines.get(waiter.line) as Map<number, Waiter[]>
    const others = (line.get(waiter.sequence) as Waiter[]).filter((other) => other !== waiter)
    if (others.length > 0) line.set(waiter.sequence, others)
    else line.delete(waiter.sequence)
    if (line.size === 0) this.lines.delete(waiter.line)
    this.oldestFirst.delete(waiter)
    this.tally(waiter, -1)
  }

  private tally({ delivery, segment }: Waiter, step: 1 | -1): void {
    const before = this.segmentCounts.get(delivery) ?? 0
    if (before + step === 0) this.segmentCounts.delete(delivery)
    else this.segmentCounts.set(delivery, before + step)
    this.versions += step * segment.length
    if (before === 0 || before + step === 0) {
      this.bytes += step * (delivery.parcel.ops.length + delivery.parcel.segments.length * SEGMENT_BYTES)
    }
  }
}
