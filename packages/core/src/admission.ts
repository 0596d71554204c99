// Lets delivered versions into a document: each once, and only after its parents.

import type { DocumentState } from './document-state'
import type { Frontier, Index } from './graph'
import type { Ledger } from './ledger'
import type { Delivery } from './operations'
import type { VersionRef } from './parcel'
import { firstWhere } from './ranges'
import type { Blank, RefusalRecord } from './refusal-record'
import type { Arrival, Waiting } from './waiting'
import type { Writer, WriterId } from './writer'

export class Admission {
  private readonly released: Arrival[] = []
  private lastFound: { refs: readonly VersionRef[]; parents: Frontier } | undefined

  /** `onClockReading` hears each time that a writer took from its own clock, and not from a parent. */
  constructor(
    private readonly ledger: Ledger,
    private readonly waiting: Waiting,
    private readonly onClockReading?: (writer: Writer, time: number) => void,
  ) {}

  admit(state: DocumentState, delivery: Delivery): void {
    const { segments, refusals } = delivery.parcel
    if (refusals) this.admitRefusals(state, refusals)
    for (const segment of segments) this.admitFrom(state, { delivery, segment })
    state.versions.refusals?.judge()
  }

  /** Admits an arrival, and all that waited for it. */
  private admitFrom(state: DocumentState, first: Arrival | undefined): void {
    for (let arrival = first; arrival; arrival = this.released.pop()) {
      const seed = arrival.delivery.parcel.marks.get(arrival.segment.offset)?.seed
      if (seed) this.admitClaim(state, arrival, seed)
      else this.admitChain(state, arrival)
    }
  }

  private admitRefusals(state: DocumentState, { notes, blanks }: RefusalRecord): void {
    for (const note of notes) {
      const account = this.ledger.accountOf(note.writer)
      if (!state.refusals.addNote({ ...note, writer: account.writer })) continue
      this.ledger.hold(account, note.sequence, note.sequence + 1, state.place)
    }
    for (const blank of blanks) this.admitBlank(state, blank)
    this.admitFrom(state, this.released.pop())
  }

  private admitBlank(state: DocumentState, { writer, start, end }: Blank): void {
    const account = this.ledger.accountOf(writer)
    state.refusals.addBlank(account.writer, { start, end })
    this.ledger.hold(account, start, end, state.place)
    this.release(state, writer.id, start, end)
  }

  private admitClaim(state: DocumentState, { delivery, segment }: Arrival, seed: WriterId): void {
    const { versions, place } = state
    if (versions.hasClaim(segment.writer.id, segment.sequence)) return
    const account = this.ledger.accountOf(segment.writer)
    const index = versions.length
    versions.claim(account.writer, segment.sequence, seed)
    state.receive(delivery, segment.offset, index)
    this.ledger.hold(account, segment.sequence, segment.sequence + 1, place)
    this.release(state, seed, 0, 1)
  }

  private admitChain(state: DocumentState, arrival: Arrival): void {
    const { versions } = state
    const { writer, sequence: first, length } = arrival.segment
    let previous: Index = -1
    for (let sequence = first; sequence < first + length; ) {
      const known = versions.runFrom(writer.id, sequence)
      if (known?.sequence === sequence) {
        sequence += known.end - known.start
        previous = known.end - 1
        continue
      }
      const parents = previous >= 0 ? [previous] : this.findParents(state, arrival)
      if (!parents) return
      const end = Math.min(first + length, known?.sequence ?? Infinity)
      this.append(state, arrival, sequence, end, parents)
      sequence = end
      previous = versions.length - 1
    }
  }

  /** If a parent is missing, leaves the segment waiting; or blank, if that parent will never come. */
  private findParents(state: DocumentState, arrival: Arrival): Frontier | undefined {
    const { versions, place } = state
    const { writer, sequence, length } = arrival.segment
    if (arrival.segment.parents === this.lastFound?.refs) return this.lastFound.parents
    const parents: Index[] = []
    let isAscending = true
    for (const parent of arrival.segment.parents) {
      const index = versions.find(parent.writer, parent.sequence)
      if (index < 0) {
        if (!versions.refusals?.bars(parent.writer, parent.sequence)) this.waiting.add(place, parent, arrival)
        else {
          const absent = versions.absent(writer.id, { start: sequence, end: sequence + length })
          for (const range of absent) this.admitBlank(state, { ...range, writer })
        }
        return undefined
      }
      isAscending &&= parents.length === 0 || parents[parents.length - 1] < index
      parents.push(index)
    }
    this.lastFound = { refs: arrival.segment.parents, parents: isAscending ? parents : sortedOnce(parents) }
    return this.lastFound.parents
  }

  private append(state: DocumentState, { delivery, segment }: Arrival, start: number, end: number, on: Frontier): void {
    const { versions } = state
    const { times } = delivery.parcel
    const account = this.ledger.accountOf(segment.writer)
    const index = versions.length
    const shift = segment.offset - segment.sequence
    let row = firstWhere(times.length, (i) => times[i].end > start + shift)
    for (let sequence = start, parents = on; sequence < end; row++) {
      const count = Math.min(end, times[row].end - shift) - sequence
      const { time } = times[row]
      if (versions.append(account.writer, sequence, count, parents, time)) this.onClockReading?.(account.writer, time)
      sequence += count
      parents = [versions.length - 1]
    }
    state.receive(delivery, start + shift, index)
    this.ledger.hold(account, start, end, state.place)
    this.release(state, account.writer.id, start, end)
  }

  private release({ place }: DocumentState, writer: WriterId, start: number, end: number): void {
    if (this.waiting.isEmpty) return
    for (const arrival of this.waiting.release(place, writer, start, end)) this.released.push(arrival)
  }
}

function sortedOnce(indexes: readonly Index[]): Frontier {
  const distinct: Index[] = []
  for (const index of new Int32Array(indexes).sort()) if (index !== distinct.at(-1)) distinct.push(index)
  return distinct
}
