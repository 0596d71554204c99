// One document in memory: its versions, their operations, and, once somebody asks, what they merge to.

import type { Conflict } from './conflict'
import { refusal } from './errors'
import type { Index } from './graph'
import type { Handle } from './handle'
import { type News, NO_CONFLICTS, NO_NEWS, Notices } from './notices'
import { includes, type Known } from './numbers'
import { createOpLog, type Delivery } from './operations'
import { Outcome, type Sources } from './outcome'
import { pack, type Selection } from './packing'
import type { Parcel, ParcelWriter } from './parcel'
import type { Place } from './place'
import { PLAIN } from './plain-codec'
import { firstWhere, type Range, without } from './ranges'
import { Refusals } from './refusals'
import type { SavedOutcome } from './saved-outcome'
import type { Strategy } from './strategy'
import { type Claim, VersionLog } from './version-log'

export interface Merged {
  outcome: Outcome
  notices: Notices
}

/** How much a document held at some moment. It only grows. */
export interface Extent {
  versions: number
  claims: number
  notes: number
  blanks: number
}

export const NOTHING: Extent = { versions: 0, claims: 0, notes: 0, blanks: 0 }

export interface Update extends News {
  patch: unknown
}

const NO_UPDATE: Update = { ...NO_NEWS, patch: undefined }

export class DocumentState {
  readonly versions = new VersionLog()
  /** Absent if this replica has no strategy for the collection. */
  readonly sources: Sources | undefined
  /** A stored outcome to resume from. */
  saved: SavedOutcome | undefined
  /** Set while `saved` is all there is to say of the stored versions, so that they can stay packed. */
  unpackLater: (() => void) | undefined
  /** Set once the document has been opened. */
  handle: Handle | undefined
  private merged: Merged | undefined
  /** What was withdrawn when the merge was last brought up to date. */
  private mergedWithout: readonly Range[] | undefined
  /** Without a strategy operations cannot be told apart, so parcels are kept, and passed on, whole. */
  private readonly carried: { parcel: Parcel; extent: Extent }[] = []

  constructor(
    readonly place: Place,
    strategy: Strategy | undefined,
    localAuthor: string,
  ) {
    if (strategy) this.sources = { strategy, versions: this.versions, ops: createOpLog(strategy), localAuthor }
  }

  get extent(): Extent {
    const { length, claims, refusals } = this.versions
    return {
      versions: length,
      claims: claims.length,
      notes: refusals?.notes.length ?? 0,
      blanks: refusals?.blanks.length ?? 0,
    }
  }

  exceeds(earlier: Extent): boolean {
    const { versions, claims, notes, blanks } = this.extent
    return versions + claims + notes + blanks > earlier.versions + earlier.claims + earlier.notes + earlier.blanks
  }

  /** Made on first use. */
  get refusals(): Refusals {
    this.versions.refusals ??= new Refusals(this.versions)
    return this.versions.refusals
  }

  /** Ascending indexes, or nothing if there are none. Keeps its identity until they change. */
  get withdrawn(): readonly Range[] | undefined {
    const withdrawn = this.versions.refusals?.withdrawn
    return withdrawn?.length ? withdrawn : undefined
  }

  get isUnpacked(): boolean {
    return this.unpackLater === undefined
  }

  /** The stored outcome, while it can answer for the versions that are still packed. */
  get preview(): SavedOutcome | undefined {
    return this.unpackLater && this.saved
  }

  /** Whether it has no version that stands. */
  get isNew(): boolean {
    return !this.preview && this.versions.graph.heads.length === 0
  }

  get isDeleted(): boolean {
    return !this.preview && this.versions.hasDeletes && !this.isNew && this.merge().outcome.deleted
  }

  get conflicts(): readonly Conflict[] {
    return this.preview?.hasConflicts === false ? NO_CONFLICTS : this.merge().notices.list()
  }

  /** Must precede any use of `versions`. */
  unpack(): VersionLog {
    this.unpackLater?.()
    this.unpackLater = undefined
    return this.versions
  }

  /** Only for a document with a strategy. */
  merge(): Merged {
    if (!this.merged) {
      const sources = this.sources as Sources
      const versions = this.unpack()
      const outcome = new Outcome(sources, this.saved?.resumptionIn(versions))
      this.merged = { outcome, notices: new Notices(this.place, sources, outcome) }
      this.mergedWithout = this.withdrawn
      this.saved = undefined
    }
    return this.merged
  }

  /** Throws if a local operation does not apply to the value. */
  check(op: unknown): void {
    const { outcome } = this.merge()
    try {
      outcome.check(op)
    } catch (thrown) {
      throw refusal(thrown)
    }
  }

  /** Brings the merge, if there is one, up to date with the versions. */
  update(wantsPatch: boolean): Update {
    if (!this.merged) return NO_UPDATE
    const { outcome, notices } = this.merged
    const isUndone = this.withdrawn !== this.mergedWithout
    this.mergedWithout = this.withdrawn
    const patch = isUndone ? outcome.restart(wantsPatch) : outcome.update(wantsPatch)
    const news = isUndone ? notices.restart() : notices.update()
    return news === NO_NEWS && patch === undefined ? NO_UPDATE : { opened: news.opened, closed: news.closed, patch }
  }

  /** Takes the operations and marks of the versions from `index` on, which start at `offset` in the delivery. */
  receive({ parcel, ops }: Delivery, offset: number, index: Index): void {
    const count = this.versions.length - index
    if (this.sources && ops) this.sources.ops.copy(ops, offset, offset + count)
    else {
      if (this.carried.at(-1)?.parcel === parcel) this.carried.pop()
      this.carried.push({ parcel, extent: this.extent })
    }
    for (let i = 0; parcel.marks.size > 0 && i < count; i++) {
      const mark = parcel.marks.get(offset + i)
      if (mark) this.versions.mark(index + i, { ...mark, seed: undefined })
    }
  }

  unknownTo(known: Known): Selection {
    const versions = this.unpack()
    const { refusals } = versions
    const claims = versions.claims.filter(({ writer, sequence }: Claim) => !includes(known, writer.id, sequence))
    const ranges = versions.notAmong(known)
    if (!refusals) return { claims, ranges }
    return {
      claims: claims.filter((claim) => !refusals.barsClaim(claim)),
      ranges: without(ranges, refusals.withdrawn),
      refusals: refusals.unknownTo(known),
    }
  }

  gainedSince(extent: Extent): Selection {
    const { claims, length, refusals } = this.unpack()
    return {
      claims: claims.slice(extent.claims),
      ranges: [{ start: extent.versions, end: length }],
      refusals: refusals && { notes: refusals.notes.slice(extent.notes), blanks: refusals.blanks.slice(extent.blanks) },
    }
  }

  write(parcels: ParcelWriter, selection: Selection): void {
    const { refusals } = selection
    this.writeVersions(parcels, selection)
    // Last, as a claim among the versions may keep a seed, and all that builds on it, from being withdrawn.
    if (refusals?.notes.length || refusals?.blanks.length) parcels.addRefusals(this.place, refusals)
  }

  private writeVersions(parcels: ParcelWriter, selection: Selection): void {
    if (!this.sources) {
      for (const parcel of this.carriersOf(selection)) parcels.addWhole(parcel)
      return
    }
    const { strategy, ops } = this.sources
    const { manifest, slots } = pack(this.versions, this.place, strategy.codec?.name ?? PLAIN, selection)
    if (manifest.count > 0) parcels.add(manifest, (out) => ops.write(out, slots))
  }

  private carriersOf({ claims, ranges }: Selection): Set<Parcel> {
    const { carried } = this
    const bringing = (what: keyof Extent, at: number): number =>
      firstWhere(carried.length, (row) => carried[row].extent[what] > at)
    const rows = claims.map((claim) => bringing('claims', this.versions.claims.indexOf(claim)))
    for (const { start, end } of ranges) {
      const last = start < end ? bringing('versions', end - 1) : -1
      for (let row = bringing('versions', start); row <= last; row++) rows.push(row)
    }
    return new Set(rows.sort((a, b) => a - b).map((row) => carried[row].parcel))
  }
}
