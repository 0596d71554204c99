// Lets delivered versions into a document: each once, and only after its parents.

import type { DocumentState } from './document-state'
import type { Frontier, Index } from './graph'
import type { Ledger } from './ledger'
import type { Delivery } from './operations'
import type { Pruned } from './pruned'
import { firstInside, firstOutside, firstWhere } from './ranges'
import { refold } from './refolding'
import type { Blank, RefusalRecord } from './refusal-record'
import { isFold, type Statement } from './statement'
import { type Arrival, Waiting } from './waiting'
import type { VersionRef, Writer, WriterId } from './writer'

export class Admission {
  private readonly released: Arrival[] = []
  /** Whether the delivery is from outside, rather than one that the ledger may count already. */
  private isNews = false
  private lastFound: { refs: readonly VersionRef[]; parents: Frontier } | undefined

  /** `onClockReading` hears each time that a writer took from its own clock, and not from a parent. */
  constructor(
    private readonly ledger: Ledger,
    private readonly waiting: Waiting,
    private readonly onClockReading?: (writer: Writer, time: number) => void,
  ) {}

  /** Spent numbers in `news` are passed over, so that an old export cannot bring a forgotten document back. */
  admit(state: DocumentState, delivery: Delivery, source: 'news' | 'held' = 'held'): void {
    const { segments, refusals, statement } = delivery.parcel
    this.isNews = source === 'news'
    const isStale = statement && this.isNews && this.ledger.mayBeSpent(statement.writer.id, statement.sequence)
    if (statement && !isStale) this.admitStatement(state, statement)
    if (refusals) this.admitRefusals(state, refusals)
    for (const segment of segments) this.admitFrom(state, { delivery, segment })
    state.versions.refusals?.judge()
    state.versions.decisions?.judge(({ writer, sequence }) => this.ledger.spend(writer, sequence))
  }

  private admitStatement(state: DocumentState, statement: Statement): void {
    const { ledger } = this
    const { writer, sequence } = statement
    if (isFold(statement)) {
      this.lastFound = undefined
      if (!refold(state, statement, new Admission(ledger, new Waiting()), ledger)) return
      for (const arrival of this.waiting.releaseAll(state.place)) this.admitFrom(state, arrival)
    } else if (statement.number <= (state.versions.pruned?.fold.decided ?? 0)) {
      ledger.spend(writer, sequence)
      return
    } else if (!state.decisions.has(statement.id)) state.decisions.add(statement)
    ledger.hold(ledger.accountOf(writer), sequence, sequence + 1, state.place)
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
    const { ledger } = this
    const { pruned } = state.versions
    for (const note of notes) {
      const account = ledger.accountOf(note.writer)
      if (this.isNews && ledger.mayBeSpent(note.writer.id, note.sequence)) continue
      if (pruned?.absorbs(note.targets)) ledger.spend(note.writer, note.sequence)
      else if (state.refusals.addNote({ ...note, writer: account.writer }))
        ledger.hold(account, note.sequence, note.sequence + 1, state.place)
    }
    for (const blank of blanks) {
      if (pruned?.absorbs(new Map([[blank.writer.id, [blank]]]))) ledger.spend(blank.writer, blank.start, blank.end)
      else this.admitBlank(state, blank)
    }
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
    if (versions.pruned?.covers(seed, 0)) {
      this.ledger.spend(segment.writer, segment.sequence)
      return
    }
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
    const folded = versions.pruned?.covered.get(writer.id)
    let previous: Index = -1
    for (let sequence = first; sequence < first + length; ) {
      const unfolded = folded ? Math.min(first + length, firstOutside(folded, sequence)) : sequence
      if (unfolded > sequence) {
        this.ledger.spend(writer, sequence, unfolded)
        sequence = unfolded
        previous = -1
        continue
      }
      const known = versions.runFrom(writer.id, sequence)
      if (known?.sequence === sequence) {
        sequence += known.end - known.start
        previous = known.end - 1
        continue
      }
      if (this.isNews && this.ledger.mayBeSpent(writer.id, sequence)) {
        sequence++
        previous = -1
        continue
      }
      const refs = sequence > first ? [{ writer: writer.id, sequence: sequence - 1 }] : arrival.segment.parents
      const parents = previous >= 0 ? [previous] : this.findParents(state, arrival, refs)
      if (!parents) return
      if (previous < 0 && versions.pruned) reroute(state, refs, parents, arrival, sequence)
      const end = Math.min(
        first + length,
        known?.sequence ?? Infinity,
        folded ? firstInside(folded, sequence) : Infinity,
      )
      this.append(state, arrival, sequence, end, parents)
      sequence = end
      previous = versions.length - 1
    }
  }

  /** If a parent is missing, leaves the segment waiting; or blank, if that parent will never come. */
  private findParents(state: DocumentState, arrival: Arrival, refs: readonly VersionRef[]): Frontier | undefined {
    const { versions, place } = state
    const { pruned } = versions
    const { writer, sequence, length } = arrival.segment
    if (refs === this.lastFound?.refs) return this.lastFound.parents
    const parents: Index[] = []
    let isAscending = true
    for (const parent of refs) {
      const index = versions.find(parent.writer, parent.sequence)
      if (pruned?.covers(parent.writer, parent.sequence) && (index < 0 || index >= pruned.standingEnd)) continue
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
    this.lastFound = { refs, parents: isAscending ? parents : sortedOnce(parents) }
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

/** For the next version of a pruned document: notes the parents that the graph lacks, and strands it if need be. */
function reroute(
  state: DocumentState,
  refs: readonly VersionRef[],
  parents: Frontier,
  { delivery, segment }: Arrival,
  sequence: number,
): void {
  const { versions, sources } = state
  const pruned = versions.pruned as Pruned
  const isLate = pruned.isLate(refs)
  if (!isLate && parents.length === refs.length) return
  versions.breakRun()
  pruned.namedParents.set(versions.length, refs)
  // A delete acts on what its parents stand for, and an edit that defeats one brings that back. It is no longer known.
  const deletes = delivery.parcel.marks.get(segment.offset + sequence - segment.sequence)?.deletes
  if (!isLate || (sources?.strategy.mergesLate && !deletes && pruned.cut.length > 0)) return
  state.refusals.strand(versions.length)
}

function sortedOnce(indexes: readonly Index[]): Frontier {
  const distinct: Index[] = []
  for (const index of new Int32Array(indexes).sort()) if (index !== distinct.at(-1)) distinct.push(index)
  return distinct
}
