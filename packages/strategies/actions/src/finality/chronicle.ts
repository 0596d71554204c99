// The decided writes, for the requests that had not seen them. It is immutable.
//
// round     What one ruling decided.
// revision  What one round did to one key.
//
// Every search goes back only to the last round that the request had seen whole, so it costs as much as that is late.

import { type Ancestry, equalValues, type Frontier, type Index, type Json } from '@rejoin/core'
import { type Difference, isWithin, partAt } from '../document/leaves'
import { append } from '../lists'
import { SortedMap } from '../sorted-map'
import type { KeyWrite, Path, Report } from './report'

/** Stands for whoever wrote what a fold has taken in. No conflict can name it. */
export const PRUNED: Index = -1

export interface Round {
  /** From 1. */
  readonly number: number
  /** Of all that is decided up to here. */
  readonly heads: Frontier
  readonly writes: readonly KeyWrite[]
  readonly previous: Round | undefined
}

export interface Revision {
  readonly round: Round
  readonly before: Json | undefined
  readonly after: Json | undefined
  readonly writes: readonly KeyWrite[]
  readonly previous: Revision | undefined
}

export interface Transition {
  readonly heads: Frontier
  readonly before: SortedMap<Json>
  readonly after: SortedMap<Json>
}

/** How many decided writes are looked at in search of those to a group of keys. */
const FURTHEST = 4096

export class Chronicle {
  constructor(
    private readonly ancestry: Ancestry,
    private readonly byKey = SortedMap.from<Revision>(),
    private readonly last?: Round,
    /** A fold comes before all rounds, and is none itself. */
    readonly fold?: Transition,
  ) {}

  get rounds(): number {
    return this.last?.number ?? 0
  }

  with({ writes, isFold }: Report, transition: Transition): Chronicle {
    if (isFold) return new Chronicle(this.ancestry, undefined, undefined, transition)
    const { heads, before, after } = transition
    const round = { number: this.rounds + 1, heads, writes, previous: this.last }
    const grouped = new Map<string, KeyWrite[]>()
    for (const write of writes) append(grouped, write.key, write)
    let { byKey } = this
    for (const [key, own] of grouped) {
      const previous = byKey.get(key)
      byKey = byKey.with(key, { round, before: before.get(key), after: after.get(key), writes: own, previous })
    }
    return new Chronicle(this.ancestry, byKey, round, this.fold)
  }

  /** The latest. */
  revisionOf(key: string): Revision | undefined {
    return this.byKey.get(key)
  }

  /** `earlier` may be `PRUNED`. */
  hasSeen(later: Index, earlier: Index): boolean {
    return earlier === PRUNED ? this.hasSeenAll(later, this.fold?.heads ?? []) : this.ancestry.hasSeen(later, earlier)
  }

  hasSeenAll(index: Index, heads: Frontier): boolean {
    return heads.every((head) => this.ancestry.hasSeen(index, head))
  }

  /** The writes to one part of a value that a version had not seen, and that nobody has knowingly replaced. Oldest first. */
  unseenAt(index: Index, key: string, path: Path): (Difference & { index: Index })[] {
    const found: (Difference & { index: Index })[] = []
    const replacers: Index[] = []
    const isLive = (writer: Index): boolean => !replacers.some((replacer) => this.hasSeen(replacer, writer))
    for (const revision of this.missedBy(index, key)) {
      const [before, after] = [partAt(revision.before, path), partAt(revision.after, path)]
      // A write to a whole says nothing of the parts that it has neither had nor left.
      const reaches = (outer: Path): boolean =>
        isWithin(path, outer) && (outer.length === path.length || !equalValues(before, after))
      for (const { index: writer, paths } of revision.writes.toReversed()) {
        if (!(paths ? paths.some(reaches) : path.length === 0) || !isLive(writer)) continue
        if (paths) replacers.push(writer)
        if (!this.hasSeen(index, writer)) found.push({ index: writer, path, before, after })
      }
    }
    if (this.fold && !this.hasSeen(index, PRUNED) && !this.isReplacedSinceFold(key, path)) {
      const [before, after] = [partAt(this.fold.before.get(key), path), partAt(this.fold.after.get(key), path)]
      if (!equalValues(before, after)) found.push({ index: PRUNED, path, before, after })
    }
    return found.reverse()
  }

  /** The latest writers of a key that a version had not seen, the very latest first. */
  *unseenWriters(index: Index, key: string): Iterable<Index> {
    for (const { writes } of this.missedBy(index, key))
      for (const { index: writer } of writes.toReversed()) if (!this.hasSeen(index, writer)) yield writer
  }

  /** As `unseenWriters`, for all keys that match. */
  *unseenWritersAmong(index: Index, matches: (key: string) => boolean): Iterable<Index> {
    let looked = 0
    for (let round = this.last; round && !this.hasSeenAll(index, round.heads); round = round.previous) {
      for (let i = round.writes.length - 1; i >= 0; i--) {
        if (++looked > FURTHEST) return
        const { key, index: writer } = round.writes[i]
        if (matches(key) && !this.hasSeen(index, writer)) yield writer
      }
    }
  }

  /**
   * If a version has missed a write to the key: the value in the latest one that it had seen, or else from before them all.
   * Nothing if it has missed none, or if that value may have been pruned.
   */
  lastSeen(index: Index, key: string): { value: Json | undefined } | undefined {
    let hasMissed = false
    let seen: KeyWrite | undefined
    let oldest: Revision | undefined
    for (const revision of this.missedBy(index, key)) {
      hasMissed ||= revision.writes.some((write) => !this.hasSeen(index, write.index))
      seen ??= revision.writes.findLast((write) => this.hasSeen(index, write.index))
      oldest = revision
    }
    if (!hasMissed) return undefined
    return seen ? seen.own : this.hasSeen(index, PRUNED) ? { value: oldest?.before } : undefined
  }

  private isReplacedSinceFold(key: string, path: Path): boolean {
    for (let revision = this.byKey.get(key); revision; revision = revision.previous) {
      const replaces = ({ index, paths }: KeyWrite): boolean =>
        paths?.some((outer) => isWithin(path, outer)) === true && this.hasSeen(index, PRUNED)
      if (revision.writes.some(replaces)) return true
    }
    return false
  }

  private *missedBy(index: Index, key: string): Iterable<Revision> {
    for (let at = this.byKey.get(key); at && !this.hasSeenAll(index, at.round.heads); at = at.previous) yield at
  }
}
