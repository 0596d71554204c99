// What refusals do to one document.
//
// withdrawn  A version that is refused or blank, or descends from such a one. It stays in the log, so that a conflict
//            can hand it back, but is no head, is never merged, and is passed on only as a blank.
//            A version that pruning has stranded is withdrawn too, but is passed on whole.
//
// A seed is withdrawn only while all claims on it are. Every other withdrawal is for good.

import type { Finding } from './conflict'
import { advanceFrontier, type Frontier, type Index } from './graph'
import { include, includeAll, includes, type Known, type Numbers } from './numbers'
import { addRange, firstInside, type Range, sizeOf, without } from './ranges'
import type { Blank, Note, RefusalRecord } from './refusal-record'
import type { Claim, VersionLog } from './version-log'
import type { Writer, WriterId } from './writer'

export class Refusals {
  readonly notes: Note[] = []
  readonly blanks: Blank[] = []
  /** Ascending indexes. Replaced whenever they change. */
  withdrawn: readonly Range[] = []
  /** Those of them that are not merely stranded. */
  refused: readonly Range[] = []

  private readonly noted: Numbers = new Map()
  private readonly blank: Numbers = new Map()
  /** Blank, or named by a refusal. */
  private readonly barred: Numbers = new Map()
  private readonly dismissed: Numbers = new Map()
  private readonly stranded = new Set<Index>()
  private judged = { versions: 0, statements: 0 }
  private found: readonly Finding<Index>[] | undefined

  constructor(private readonly versions: VersionLog) {}

  /** Returns whether it was new. */
  addNote(note: Note): boolean {
    if (includes(this.noted, note.writer.id, note.sequence)) return false
    include(this.noted, note.writer.id, note.sequence, note.sequence + 1)
    includeAll(note.reason === undefined ? this.dismissed : this.barred, note.targets)
    this.notes.push(note)
    this.found = undefined
    return true
  }

  addBlank(writer: Writer, range: Range): void {
    for (const { start, end } of without([range], this.blank.get(writer.id))) {
      include(this.blank, writer.id, start, end)
      include(this.barred, writer.id, start, end)
      this.blanks.push({ writer, start, end })
    }
  }

  /** For a version that begins an id run, and has yet to be judged. */
  strand(index: Index): void {
    this.stranded.add(index)
  }

  /** The numbers that must outlast a fold, since their authors may have yet to hear of the refusal. */
  get undismissed(): Known {
    return new Map(Array.from(this.barred, ([id, ranges]) => [id, without(ranges, this.dismissed.get(id))]))
  }

  isRefused(index: Index): boolean {
    return firstInside(this.refused, index) === index
  }

  bars(writer: WriterId, start: number, end?: number): boolean {
    return includes(this.barred, writer, start, end)
  }

  barsClaim({ writer, sequence }: Claim): boolean {
    return this.bars(writer.id, sequence)
  }

  withdraws(index: Index): boolean {
    return firstInside(this.withdrawn, index) === index
  }

  unknownTo(known: Known): RefusalRecord {
    return {
      notes: this.notes.filter(({ writer, sequence }) => !includes(known, writer.id, sequence)),
      blanks: this.blanks.flatMap((blank) =>
        without([blank], known.get(blank.writer.id)).map((range) => ({ ...range, writer: blank.writer })),
      ),
    }
  }

  /** Brings `withdrawn`, and the graph's heads, up to date with the log, the notes and the blanks. */
  judge(): void {
    const { versions } = this
    const isAfresh = this.statements !== this.judged.statements
    const [withdrawn, refused] = [this.withdrawn, this.refused].map((old) =>
      isAfresh ? [] : old.map((range) => ({ ...range })),
    )
    for (const claim of isAfresh ? versions.claims : []) {
      if (this.barsClaim(claim)) this.addBlank(claim.writer, { start: claim.sequence, end: claim.sequence + 1 })
    }
    for (let start = isAfresh ? 0 : this.judged.versions; start < versions.length; ) {
      const { writer, sequence, end: idEnd } = versions.runAt(start)
      const end = Math.min(idEnd, versions.graph.runEnd(start))
      const first = this.firstRefused(start, refused)
      const isStranded = this.stranded.has(start) || (this.stranded.size > 0 && this.buildsOn(start, withdrawn))
      if (isStranded || first < end) addRange(withdrawn, isStranded ? start : first, end)
      if (first < end) addRange(refused, first, end)
      if (first < end && !versions.isSeed(start)) {
        this.addBlank(writer, { start: sequence + first - start, end: sequence + end - start })
      }
      start = end
    }
    this.judged = { versions: versions.length, statements: this.statements }
    if (sizeOf(refused) !== sizeOf(this.refused)) this.found = undefined
    this.refused = refused
    if (sizeOf(withdrawn) === sizeOf(this.withdrawn) && without(withdrawn, this.withdrawn).length === 0) return
    this.withdrawn = withdrawn
    this.found = undefined
    versions.graph.heads = this.standingHeads()
  }

  /** One for each refused version that does not build on another, with all that does. Keeps its identity while equal. */
  findings(): readonly Finding<Index>[] {
    this.found ??= this.groups().map((lost) =>
      this.isRefused(lost[0])
        ? { kind: 'refused', reason: this.reasonFor(lost), kept: [], lost }
        : { kind: 'pruned', reason: this.whyStranded(lost), kept: [], lost },
    )
    return this.found
  }

  private get statements(): number {
    return this.notes.length + this.blanks.length + this.versions.claims.length
  }

  /** Within the chain of one writer's versions that begins at `start`. */
  private firstRefused(start: Index, earlier: readonly Range[]): Index {
    const { versions } = this
    // What has been folded into a snapshot cannot be taken out again.
    if (start < (versions.pruned?.regionEnd ?? 0)) return Infinity
    if (versions.isSeed(start)) {
      return versions.claims.some((claim) => claim.index === start && !this.barsClaim(claim)) ? Infinity : start
    }
    if (this.buildsOn(start, earlier)) return start
    const { writer, sequence } = versions.runAt(start)
    return start + firstInside(this.barred.get(writer.id) ?? [], sequence) - sequence
  }

  private buildsOn(index: Index, ranges: readonly Range[]): boolean {
    return this.versions.graph.parentsOf(index).some((parent) => firstInside(ranges, parent) === parent)
  }

  private whyStranded([root]: readonly Index[]): string {
    if (root < (this.versions.pruned?.regionEnd ?? 0))
      return 'The document was pruned on two sides that had evicted each other, and this side was set aside.'
    return `A write by ${this.versions.author(root)} could not be merged: the history that it builds on has been pruned.`
  }

  private standingHeads(): Frontier {
    const { graph } = this.versions
    let heads: Frontier = []
    for (const range of without([{ start: 0, end: graph.length }], this.withdrawn)) {
      for (let start = range.start, end = start; start < range.end; start = end) {
        end = Math.min(range.end, graph.runEnd(start))
        heads = advanceFrontier(heads, graph.parentsOf(start), end - 1)
      }
    }
    return heads
  }

  private groups(): Index[][] {
    const { versions } = this
    const { graph } = versions
    const all = this.withdrawn.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i))
    const open = all.filter((index) => !this.names(this.dismissed, index))
    const groups: Index[][] = []
    const ranks = new Map<Index, number>()
    for (const index of versions.inCausalOrder(open, (child) => graph.parentsOf(child))) {
      const rank = Math.min(groups.length, ...graph.parentsOf(index).map((parent) => ranks.get(parent) ?? Infinity))
      ranks.set(index, rank)
      groups[rank] ??= []
      groups[rank].push(index)
    }
    return groups
  }

  private reasonFor([root]: readonly Index[]): string {
    const reasons = this.notes.filter(({ targets }) => this.names(targets, root)).map(({ reason }) => reason)
    const reason = reasons.sort()[0] ?? 'It builds on a write that was refused.'
    return `A write by ${this.versions.author(root)} was refused: ${reason}`
  }

  private names(numbers: Known, index: Index): boolean {
    const { writer, sequence } = this.versions.runAt(index)
    return includes(numbers, writer.id, sequence)
  }
}
