// One document in memory: its versions, their operations, and, once somebody asks, what they merge to.

import type { Conflict } from './conflict'
import { Decisions } from './decisions'
import { refusal } from './errors'
import { Frame, FrameWriter } from './frame'
import { type Index, sameFrontier } from './graph'
import type { Handle } from './handle'
import { UNLIMITED } from './limits'
import type { Sources } from './merge'
import { type News, NO_CONFLICTS, NO_NEWS, Notices } from './notices'
import { includes, type Known } from './numbers'
import { createOpLog, type Delivery, unpack } from './operations'
import { Outcome } from './outcome'
import { pack, type Selection } from './packing'
import { type Parcel, ParcelWriter, readParcels } from './parcel'
import type { Place } from './place'
import { PLAIN } from './plain-codec'
import { firstWhere, type Range, without } from './ranges'
import { Refusals } from './refusals'
import type { SavedOutcome } from './saved-outcome'
import type { Stamp } from './statement'
import { committedHeads } from './status'
import type { Strategy } from './strategy'
import { VersionLog } from './version-log'

export interface Merged {
  outcome: Outcome
  notices: Notices
}

/** How much a document held at some moment. Within one `epoch`, which a fold ends, it only grows. */
export interface Extent {
  epoch: number
  decisions: number
  versions: number
  claims: number
  notes: number
  blanks: number
}

export const NOTHING: Extent = { epoch: -1, decisions: 0, versions: 0, claims: 0, notes: 0, blanks: 0 }

export interface Update extends News {
  patch: unknown
}

const NO_UPDATE: Update = { ...NO_NEWS, patch: undefined }

export class DocumentState {
  /** Replaced at each fold, as are the sources. */
  versions = new VersionLog()
  /** Absent if this replica has no strategy for the collection. */
  sources: Sources | undefined
  /** A stored outcome to resume from. */
  saved: SavedOutcome | undefined
  /** Set while `saved` is all there is to say of the stored versions, so that they can stay packed. */
  unpackLater: (() => void) | undefined
  /** Set once the document has been opened. */
  handle: Handle | undefined
  private epoch = 0
  private merged: Merged | undefined
  /** The merge from before a fold, until `update` has told what changed. */
  private replaced: Merged | undefined
  /** What was withdrawn when the merge was last brought up to date. */
  private mergedWithout: readonly Range[] | undefined
  /** Without a strategy operations cannot be told apart, so parcels are kept, and passed on, whole. */
  private carried: { parcel: Parcel; extent: Extent }[] = []

  constructor(
    readonly place: Place,
    strategy: Strategy | undefined,
    localAuthor: string,
  ) {
    if (strategy) this.sources = { strategy, versions: this.versions, ops: createOpLog(strategy), localAuthor }
  }

  get extent(): Extent {
    const { length, claims, refusals, decisions } = this.versions
    return {
      epoch: this.epoch,
      decisions: decisions?.arrivals ?? 0,
      versions: length,
      claims: claims.length,
      notes: refusals?.notes.length ?? 0,
      blanks: refusals?.blanks.length ?? 0,
    }
  }

  exceeds(earlier: Extent): boolean {
    const sum = ({ versions, claims, notes, blanks, decisions }: Extent): number =>
      versions + claims + notes + blanks + decisions
    return this.epoch > Math.max(0, earlier.epoch) || sum(this.extent) > sum(earlier)
  }

  /** Made on first use. */
  get decisions(): Decisions {
    this.versions.decisions ??= new Decisions(this.versions)
    return this.versions.decisions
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
    if (this.isNew) return this.versions.pruned !== undefined
    return !this.preview && this.versions.hasDeletes && this.merge().outcome.deleted
  }

  /** Whether no version that stands is tentative. */
  get isDecided(): boolean {
    const { versions } = this
    return sameFrontier(versions.graph.heads, committedHeads(versions))
  }

  /** The value as the last `update` left it, if it has been merged. A value that changes in place tells nothing. */
  get shown(): unknown {
    return this.sources?.strategy.inPlace ? undefined : (this.replaced ?? this.merged)?.outcome.value
  }

  get isMerged(): boolean {
    return (this.replaced ?? this.merged) !== undefined
  }

  get conflicts(): readonly Conflict[] {
    return this.preview?.hasConflicts === false ? NO_CONFLICTS : this.merge().notices.list()
  }

  /** Must precede any use of `versions` or `sources`, as it may replace them. */
  unpack(): VersionLog {
    const { unpackLater } = this
    if (!unpackLater) return this.versions
    // Admitting a fold reads the document, and must not unpack it again.
    this.unpackLater = undefined
    try {
      unpackLater()
    } catch (thrown) {
      this.unpackLater = unpackLater
      throw thrown
    }
    return this.versions
  }

  /** Only for a document with a strategy. */
  merge(): Merged {
    if (!this.merged) {
      const versions = this.unpack()
      const sources = this.sources as Sources
      const outcome = new Outcome(sources, this.saved?.resumptionIn(versions))
      this.merged = { outcome, notices: new Notices(this.place, sources, outcome) }
      this.mergedWithout = this.withdrawn
      this.saved = undefined
    }
    return this.merged
  }

  /** Throws if a local operation does not apply to the value. */
  check(op: unknown, isSubmitted = false): void {
    const { outcome } = this.merge()
    try {
      outcome.check(op, isSubmitted)
    } catch (thrown) {
      throw refusal(thrown)
    }
  }

  /** Brings the merge, if there is one, up to date with the versions. */
  update(wantsPatch: boolean): Update {
    if (this.replaced) return this.succeed(this.replaced, wantsPatch)
    if (!this.merged) return NO_UPDATE
    const { outcome, notices } = this.merged
    const isUndone = this.withdrawn !== this.mergedWithout
    this.mergedWithout = this.withdrawn
    const patch = isUndone ? outcome.restart(wantsPatch) : outcome.update(wantsPatch)
    const news = isUndone ? notices.restart() : notices.update()
    return news === NO_NEWS && patch === undefined ? NO_UPDATE : { opened: news.opened, closed: news.closed, patch }
  }

  /** Empties the log, for a fold or for good. `update` must follow. */
  reset(): void {
    const { sources } = this
    this.epoch++
    this.replaced ??= this.merged
    this.merged = undefined
    this.carried = []
    this.versions = new VersionLog()
    this.sources = sources && { ...sources, versions: this.versions, ops: createOpLog(sources.strategy) }
  }

  /** All but the folds and the `covered` versions, ready to be admitted into another log. */
  outside(covered: Known): Delivery[] {
    const { pruned } = this.versions
    const ranges = without(this.versions.notAmong(covered), [{ start: 0, end: pruned?.regionEnd ?? 0 }])
    const selection = { ...this.gainedSince(NOTHING), folds: [], ranges }
    selection.claims = selection.claims.filter(({ writer, sequence }) => !includes(covered, writer.id, sequence))
    const frame = new FrameWriter('an export')
    this.write(new ParcelWriter(frame), selection)
    const parcels = readParcels(new Frame(frame.finish(), 'an export', UNLIMITED), UNLIMITED)
    return parcels.map((parcel) => unpack(parcel, this.sources?.strategy, UNLIMITED))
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
    const { refusals, pruned, decisions } = versions
    const isUnknown = ({ writer, sequence }: Stamp): boolean => !includes(known, writer.id, sequence)
    const selection: Selection = { claims: versions.claims.filter(isUnknown), ranges: versions.notAmong(known) }
    if (decisions) selection.decisions = decisions.unknownTo(known)
    if (pruned) {
      selection.folds = pruned.folds.filter(isUnknown)
      selection.claims = selection.claims.filter(({ index }) => index >= pruned.regionEnd)
      selection.ranges = without(selection.ranges, [{ start: 0, end: pruned.regionEnd }])
    }
    if (refusals) {
      selection.claims = selection.claims.filter((claim) => !refusals.barsClaim(claim))
      selection.ranges = without(selection.ranges, refusals.refused)
      selection.refusals = refusals.unknownTo(known)
    }
    return selection
  }

  /** Everything, if there has been a fold since. */
  gainedSince(earlier: Extent): Selection {
    const { claims, length, refusals, decisions, pruned } = this.unpack()
    const extent = earlier.epoch === this.epoch ? earlier : NOTHING
    const start = pruned?.regionEnd ?? 0
    return {
      folds: extent === NOTHING ? pruned?.folds : undefined,
      decisions: decisions?.since(extent.decisions),
      claims: claims.slice(extent.claims).filter(({ index }) => index >= start),
      ranges: [{ start: Math.max(start, extent.versions), end: length }],
      refusals: refusals && { notes: refusals.notes.slice(extent.notes), blanks: refusals.blanks.slice(extent.blanks) },
    }
  }

  write(parcels: ParcelWriter, selection: Selection): void {
    const { refusals, folds, decisions } = selection
    if (folds) for (const fold of folds) parcels.addStatement(this.place, fold)
    this.writeVersions(parcels, selection)
    // Last, as a claim among the versions may keep a seed, and all that builds on it, from being withdrawn.
    if (refusals?.notes.length || refusals?.blanks.length) parcels.addRefusals(this.place, refusals)
    if (decisions) for (const decision of decisions) parcels.addStatement(this.place, decision)
  }

  private succeed(earlier: Merged, wantsPatch: boolean): Update {
    this.replaced = undefined
    const { outcome, notices } = this.merge()
    const patch = outcome.succeed(earlier.outcome, wantsPatch)
    return { ...notices.succeed(earlier.notices), patch }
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
