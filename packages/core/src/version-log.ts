// Everything about a document's versions except their operations: graph, ids, times and marks.

import { Column } from './column'
import type { Decisions } from './decisions'
import { RejoinError } from './errors'
import { type Frontier, type Index, RunGraph } from './graph'
import type { Pruned } from './pruned'
import { firstWhere, type Range, without } from './ranges'
import type { Refusals } from './refusals'
import { parseVersionId, type VersionId, type VersionRef, versionId, type Writer, type WriterId } from './writer'

/** What sets a version apart from an ordinary change. */
export interface Mark {
  deletes?: boolean
  /** The id of the conflict that it closes. */
  resolves?: string
  /** The ids of the conflicts that it closes by rewriting their place. */
  settles?: readonly string[]
  /** Its slot among the operations is empty. */
  withoutOp?: boolean
  /** An operation that the strategy could not parse. It is kept so that it can be reported and passed on. */
  unusable?: { op: unknown; reason: string }
  /** Its author waits for the decision. */
  isSubmitted?: boolean
  /** Only in parcels: the version is a claim on this seed. */
  seed?: WriterId
}

/**
 * A writer's statement that it created the document from a seed. Replicas that create equal content share one seed,
 * which no writer numbers. The claim has a number, so that knowledge covers the seed without naming documents.
 */
export interface Claim {
  writer: Writer
  sequence: number
  index: Index
}

/** Consecutive indexes with consecutive numbers of one writer. */
export interface IdRun extends Range {
  writer: Writer
  sequence: number
}

/** Times are whole milliseconds from 0 up to this, so that the difference of any two is exact on the wire. */
export const LATEST_TIME = 2 ** 51

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export function unknownVersion(id: VersionId): RejoinError {
  const what = `This document has no version "${String(id)}", or it has been pruned.`
  return new RejoinError('unknown-version', `${what} Use an id from history().`)
}

export class VersionLog {
  readonly graph = new RunGraph()
  readonly marks = new Map<Index, Mark>()
  readonly claims: Claim[] = []
  /** Each closing of a conflict by a version, in the order of arrival. */
  readonly resolutions: { conflict: string; index: Index }[] = []
  /** Why each unusable operation is so. */
  readonly unusable = new Map<Index, string>()
  hasDeletes = false
  /** Absent while nothing in the document has been refused. */
  refusals: Refusals | undefined = undefined
  decisions: Decisions | undefined = undefined
  pruned: Pruned | undefined = undefined

  private readonly idStarts = new Column(Int32Array)
  private readonly idSequences = new Column(Int32Array)
  private readonly idWriters: Writer[] = []
  /** Each writer's rows of the three above, by ascending sequence number. */
  private readonly rowsByWriter = new Map<WriterId, number[]>()
  private readonly timeStarts = new Column(Int32Array)
  private readonly times = new Column(Float64Array)
  private latestTime = 0
  private breakAt = -1

  get length(): number {
    return this.graph.length
  }

  /**
   * Adds a chain of `count` versions that share a time. The time is raised to that of the parents if need be.
   * Returns whether it was later than theirs.
   */
  append(writer: Writer, sequence: number, count: number, parents: Frontier, time: number): boolean {
    const start = this.length
    const row = this.idStarts.length - 1
    const continues =
      row >= 0 && this.idWriters[row] === writer && this.idSequences.last + start - this.idStarts.last === sequence
    if (!continues || start === this.breakAt) this.startIdRun(writer, sequence)
    const parentsTime = time > this.latestTime ? this.latestTime : this.timeOf(parents)
    const causalTime = Math.max(time, parentsTime)
    this.latestTime = Math.max(this.latestTime, causalTime)
    if (start === 0 || this.times.last !== causalTime) {
      this.timeStarts.push(start)
      this.times.push(causalTime)
    }
    this.graph.append(parents, count)
    return time > parentsTime
  }

  /** The next version begins an id run, and so is looked at on its own. */
  breakRun(): void {
    this.breakAt = this.length
  }

  mark(index: Index, mark: Mark): void {
    this.marks.set(index, mark)
    if (mark.deletes) this.hasDeletes = true
    if (mark.unusable) this.unusable.set(index, mark.unusable.reason)
    if (mark.resolves !== undefined) this.resolutions.push({ conflict: mark.resolves, index })
    for (const conflict of mark.settles ?? []) this.resolutions.push({ conflict, index })
  }

  hasClaim(writer: WriterId, sequence: number): boolean {
    return this.claims.some((claim) => claim.writer.id === writer && claim.sequence === sequence)
  }

  /** Records a claim, and the seed too if it is new. A seed has time 0, so any real write is later. */
  claim(writer: Writer, sequence: number, seed: WriterId): void {
    if (this.find(seed, 0) < 0) this.append({ id: seed, name: '', predecessors: [] }, 0, 1, [], 0)
    this.claims.push({ writer, sequence, index: this.find(seed, 0) })
  }

  isSeed(index: Index): boolean {
    return this.writerOf(index).name === ''
  }

  isWithdrawn(index: Index): boolean {
    return this.refusals?.withdraws(index) === true
  }

  /** Whether all that its author had seen is in the log, or in a fold that it has seen whole. */
  hasWholePast(index: Index): boolean {
    const { pruned, graph } = this
    return !pruned || (index >= pruned.regionEnd && graph.since([index], pruned.cut).length === 0)
  }

  hasOp(index: Index): boolean {
    return !this.marks.get(index)?.withoutOp
  }

  /** The index of a writer's version, or -1. */
  find(writer: WriterId, sequence: number): Index {
    const rows = this.rowsByWriter.get(writer)
    const row = rows?.[this.firstRowFrom(rows, sequence)]
    if (row === undefined || this.idSequences.at(row) > sequence) return -1
    return this.idStarts.at(row) + sequence - this.idSequences.at(row)
  }

  /** The first of a writer's versions that are numbered from `sequence` up. */
  runFrom(writer: WriterId, sequence: number): IdRun | undefined {
    const rows = this.rowsByWriter.get(writer)
    const row = rows?.[this.firstRowFrom(rows, sequence)]
    return row === undefined ? undefined : this.idRun(row, sequence)
  }

  /** Those of a writer's numbers that no version here has, or had before a fold. */
  absent(writer: WriterId, { start, end }: Range): Range[] {
    const gaps: Range[] = []
    for (let from = start; from < end; ) {
      const run = this.runFrom(writer, from)
      if (!run || run.sequence > from) gaps.push({ start: from, end: Math.min(end, run?.sequence ?? end) })
      from = run ? run.sequence + run.end - run.start : end
    }
    return this.pruned ? without(gaps, this.pruned.covered.get(writer)) : gaps
  }

  /** The versions whose numbers are not among the `known` ones of their writer, ascending. Seeds are left out. */
  notAmong(known: ReadonlyMap<WriterId, readonly Range[]>): Range[] {
    const runs: Range[] = []
    for (const [writer, rows] of this.rowsByWriter) {
      if (this.idWriters[rows[0]].name === '') continue
      let from = 0
      for (const { start, end } of known.get(writer) ?? []) {
        if (from < start) this.collect(runs, rows, from, start)
        from = end
      }
      this.collect(runs, rows, from, Infinity)
    }
    return runs.length > 1 ? runs.sort((a, b) => a.start - b.start) : runs
  }

  /** For each writer, the number after the highest that it has used here, outside of folds. */
  ends(): Map<WriterId, number> {
    const ends = new Map<WriterId, number>()
    const regionEnd = this.pruned?.regionEnd ?? 0
    for (const [writer, rows] of this.rowsByWriter) {
      const { sequence, start, end } = this.idRun(rows[rows.length - 1], 0)
      if (end > regionEnd && this.idWriters[rows[0]].name !== '') ends.set(writer, sequence + end - start)
    }
    const reach = ({ id }: Writer, end: number): unknown => ends.set(id, Math.max(end, ends.get(id) ?? 0))
    const statements = [this.refusals?.notes, this.decisions?.since(0), this.pruned?.folds].flatMap((list) => [
      ...(list ?? []),
    ])
    const claims = this.claims.filter(({ index }) => index >= regionEnd)
    for (const { writer, sequence } of [...claims, ...statements]) reach(writer, sequence + 1)
    for (const { writer, end } of this.refusals?.blanks ?? []) reach(writer, end)
    return ends
  }

  /** The rest of the id run that holds `index`. */
  runAt(index: Index): IdRun {
    const row = this.idStarts.floor(index)
    return this.idRun(row, this.idSequences.at(row) + index - this.idStarts.at(row))
  }

  refTo(index: Index): VersionRef {
    const { writer, sequence } = this.runAt(index)
    return { writer: writer.id, sequence }
  }

  /** The parents that a version's author gave it. */
  namedParents(index: Index): readonly VersionRef[] {
    return this.pruned?.namedParents.get(index) ?? this.graph.parentsOf(index).map((parent) => this.refTo(parent))
  }

  id(index: Index): VersionId {
    const { writer, sequence } = this.runAt(index)
    return versionId(writer.id, sequence)
  }

  /** Sorted, so that they read the same on every replica. */
  ids(indexes: Frontier): VersionId[] {
    return indexes.map((index) => this.id(index)).sort()
  }

  lookUp(id: VersionId): Index | undefined {
    const parsed = parseVersionId(id)
    const index = parsed ? this.find(parsed.writer, parsed.sequence) : -1
    return index >= 0 ? index : undefined
  }

  indexOf(id: VersionId): Index {
    const index = this.lookUp(id)
    if (index === undefined) throw unknownVersion(id)
    return index
  }

  /** A seed's author is the first by name of those who claim it. */
  author(index: Index): string {
    const { name } = this.writerOf(index)
    if (name !== '') return name
    const counts = (claim: Claim): boolean => !this.refusals?.barsClaim(claim) || this.isWithdrawn(index)
    const claims = this.claims.filter((claim) => claim.index === index && counts(claim))
    return claims.map((claim) => claim.writer.name).sort()[0]
  }

  time(index: Index): number {
    return this.times.at(this.timeStarts.floor(index))
  }

  timeOf(frontier: Frontier): number {
    let time = 0
    for (let i = 0; i < frontier.length; i++) time = Math.max(time, this.time(frontier[i]))
    return time
  }

  /** The index after the stretch of versions that share the time of `index`. */
  timeEnd(index: Index): Index {
    const next = this.timeStarts.floor(index) + 1
    return next < this.timeStarts.length ? this.timeStarts.at(next) : this.length
  }

  /** A fold's base is ordered as the version after it, which began its content, was. Any other is itself. */
  rankingAs(index: Index): Index {
    return index === 0 && this.pruned?.hasBase ? 1 : index
  }

  compare(one: Index, other: Index): number {
    const a = this.rankingAs(one)
    const b = this.rankingAs(other)
    const first = this.writerOf(a)
    const second = this.writerOf(b)
    if (first.id === second.id) return this.runAt(a).sequence - this.runAt(b).sequence
    return compareText(first.name, second.name) || compareText(first.id, second.id)
  }

  /** Ascending, ancestor-closed `indexes` in the causal order that every replica derives. */
  inCausalOrder(indexes: readonly Index[], parentsOf: (index: Index) => Frontier): Index[] {
    const depths = new Int32Array(this.length)
    for (const index of indexes) {
      for (const parent of parentsOf(index)) depths[index] = Math.max(depths[index], depths[parent] + 1)
    }
    return indexes.toSorted((a, b) => this.time(a) - this.time(b) || depths[a] - depths[b] || this.compare(a, b))
  }

  private collect(runs: Range[], rows: readonly number[], from: number, to: number): void {
    for (let i = this.firstRowFrom(rows, from); i < rows.length; i++) {
      const { start, end, sequence } = this.idRun(rows[i], from)
      if (sequence >= to) return
      runs.push({ start, end: Math.min(end, start + to - sequence) })
    }
  }

  private writerOf(index: Index): Writer {
    return this.idWriters[this.idStarts.floor(index)]
  }

  private startIdRun(writer: Writer, sequence: number): void {
    const rows = this.rowsByWriter.get(writer.id)
    if (rows) rows.splice(this.firstRowFrom(rows, sequence), 0, this.idStarts.length)
    else this.rowsByWriter.set(writer.id, [this.idStarts.length])
    this.idStarts.push(this.length)
    this.idSequences.push(sequence)
    this.idWriters.push(writer)
  }

  private rowEnd(row: number): Index {
    return row + 1 < this.idStarts.length ? this.idStarts.at(row + 1) : this.length
  }

  private firstRowFrom(rows: readonly number[], sequence: number): number {
    // Nearly every question is about the newest versions.
    let first = rows.length
    for (let tries = 0; tries < 4; tries++, first--) {
      if (first === 0 || !this.reaches(rows[first - 1], sequence)) return first
    }
    return this.searchRows(rows, first, sequence)
  }

  private searchRows(rows: readonly number[], length: number, sequence: number): number {
    return firstWhere(length, (i) => this.reaches(rows[i], sequence))
  }

  private reaches(row: number, sequence: number): boolean {
    return this.idSequences.at(row) + this.rowEnd(row) - this.idStarts.at(row) > sequence
  }

  private idRun(row: number, fromSequence: number): IdRun {
    const skipped = Math.max(0, fromSequence - this.idSequences.at(row))
    return {
      start: this.idStarts.at(row) + skipped,
      end: this.rowEnd(row),
      writer: this.idWriters[row],
      sequence: this.idSequences.at(row) + skipped,
    }
  }
}
