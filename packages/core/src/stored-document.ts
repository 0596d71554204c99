// One document's records in a store: chunks of versions, a snapshot, a summary, and a pointer per writer.

import { Admission } from './admission'
import { type DocumentState, NOTHING } from './document-state'
import { damaged, RejoinError } from './errors'
import { type Frame, FrameWriter, RecordKind } from './frame'
import type { Admit } from './intake'
import type { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { type Delivery, unpack } from './operations'
import { countOf, type Selection } from './packing'
import { type Parcel, ParcelWriter, readParcels, type Segment } from './parcel'
import { type Draft, Pile, stampAfter } from './pile'
import type { Place } from './place'
import { firstOutside } from './ranges'
import { SavedOutcome } from './saved-outcome'
import { isFold } from './statement'
import type { StoreEntry } from './store'
import { documentPrefix, pointerKey, storedFrame, summaryPrefix } from './store-layout'
import { Waiting } from './waiting'
import { parseVersionId, type Writer, type WriterId } from './writer'

/** What `keys` and `conflicts` need to know of a document without loading it. */
export const Summary = { deleted: 1, hasConflicts: 2, unknown: 4, decided: 8 } as const

const SNAPSHOT = 'snapshot-'
/** A shorter history is replayed as fast as a snapshot is read. */
export const FEWEST_FOR_SNAPSHOT = 64
const EMPTY = new Uint8Array(0)
const summaryRecords: Uint8Array<ArrayBuffer>[] = []

export class StoredDocument {
  private readonly prefix: string
  private pile: Pile
  private extent = NOTHING
  /** The `end` in each writer's pointer to this document. */
  private pointers = new Map<WriterId, number>()
  private repointedIn: Draft | undefined
  private snapshotKeys: readonly string[]
  private isSnapshotStale = false
  /** A summary has the stamp of the chunk that it was written with. */
  private summaryStamps: readonly string[]

  static isSnapshot(place: Place, { key }: StoreEntry): boolean {
    return key.startsWith(SNAPSHOT, documentPrefix(place).length)
  }

  /** What `save` and `point` would write for a new document that is too short for a snapshot. */
  static firstRecords(place: Place, parcels: readonly Parcel[], summary: number, tag: string): StoreEntry[] {
    const frame = new FrameWriter('a store record')
    const writer = new ParcelWriter(frame)
    const ends = new Map<WriterId, number>()
    for (const parcel of parcels) {
      writer.addWhole(parcel)
      const { segments, statement } = parcel
      for (const { writer, sequence, length } of statement ? [{ ...statement, length: 1 }] : segments) {
        ends.set(writer.id, Math.max(sequence + length, ends.get(writer.id) ?? 0))
      }
    }
    const stamp = stampAfter(undefined, tag)
    const records = [
      { key: documentPrefix(place) + stamp, value: frame.deflate().finish() },
      { key: summaryPrefix(place) + stamp, value: summaryRecord(summary) },
    ]
    for (const [id, end] of ends) records.push({ key: pointerKey(id, end, place), value: EMPTY })
    return records
  }

  /** Fills `state` from the entries under the document's prefix. */
  constructor(
    private readonly state: DocumentState,
    entries: readonly StoreEntry[],
    ledger: Ledger,
    warn: (warning: RejoinError) => void,
  ) {
    this.prefix = documentPrefix(state.place)
    const { chunks, snapshots } = this.sort(entries)
    this.pile = new Pile(this.prefix, chunks)
    this.summaryStamps = this.pile.stamps
    this.snapshotKeys = snapshots.map(({ key }) => key)

    if (chunks.length === 0 && snapshots.length === 0) return
    const frames = chunks.map(storedFrame)
    const admitAll = (): void => {
      const admission = new Admission(ledger, new Waiting())
      this.admit(frames, (into, delivery) => admission.admit(into, delivery))
      this.countAsSaved()
    }
    state.saved = this.readSnapshot(snapshots.at(-1), warn)
    // Another replica may have written since the ledger was read, and only admission tells the ledger.
    const isInLedger = state.saved?.heads.map(parseVersionId).every((id) => id && ledger.has(id.writer, id.sequence))
    if (isInLedger && state.saved?.chunks.join() === this.pile.stamps.join()) state.unpackLater = admitAll
    else admitAll()
  }

  /** Fills an empty document with those of the stored versions that the ledger held before they were read. */
  admitKnown(entries: readonly StoreEntry[], ledger: Ledger): void {
    const admission = new Admission(ledger, new Waiting())
    for (const { parcel, ops } of this.unpack(this.sort(entries).chunks.map(storedFrame))) {
      if (parcel.statement && !ledger.has(parcel.statement.writer.id, parcel.statement.sequence)) continue
      admission.admit(this.state, { parcel: heldPartOf(parcel, ledger), ops })
    }
    this.countAsSaved()
  }

  /** Takes in the chunks that other replicas have added. From then on they are this one's to compact. */
  absorb(entries: readonly StoreEntry[], admit: Admit, mayRelease: boolean): void {
    const { chunks, snapshots } = this.sort(entries)
    const isSaved = !this.state.exceeds(this.extent)
    const read = new Set(this.pile.stamps.map((stamp) => this.prefix + stamp))
    this.admit(chunks.filter(({ key }) => !read.has(key)).map(storedFrame), admit)
    // Versions that waited here may have come in too, and unsaved ones lie below the new: then all is saved again.
    if (isSaved && !mayRelease) this.countAsSaved()
    this.pile = new Pile(this.prefix, chunks)
    this.summaryStamps = this.pile.stamps
    this.snapshotKeys = snapshots.map(({ key }) => key)
  }

  /** Adds the versions that the store lacks. */
  save(draft: Draft): void {
    const { state } = this
    if (!state.exceeds(this.extent)) return
    const { extent } = state
    const isRebuilt = extent.epoch > Math.max(0, this.extent.epoch)
    if (isRebuilt) this.repoint(draft)
    if (isRebuilt && countOf(state.gainedSince(NOTHING)) === 0) {
      this.erase(draft)
      return
    }
    const news = (): Uint8Array => this.chunk(state.gainedSince(this.extent))
    const stamps = this.pile.add(draft, isRebuilt ? undefined : news, () => this.chunk(state.gainedSince(NOTHING)))
    const stamp = stamps[stamps.length - 1]
    const prefix = summaryPrefix(state.place)
    draft.put.push({ key: prefix + stamp, value: summaryRecord(summaryOf(state)) })
    for (const old of this.summaryStamps) draft.delete.push(prefix + old)
    draft.onCommit.push(() => {
      this.extent = extent
      this.summaryStamps = [stamp]
      this.isSnapshotStale = true
    })
    if (stamps.length === 1) this.saveSnapshot(draft, stamps)
  }

  /** For a document with no unsaved versions, whose next opening should be quick. */
  refreshSnapshot(draft: Draft): void {
    if (this.isSnapshotStale && this.pile.stamps.length > 0) this.saveSnapshot(draft, this.pile.stamps)
  }

  /** Records that a writer's numbers go up to `end` here. A pointer only ever gives way to a higher one. */
  point(draft: Draft, writer: WriterId, end: number): void {
    if (draft === this.repointedIn) return
    const old = this.pointers.get(writer) ?? 0
    const highest = Math.max(old, end)
    draft.put.push({ key: pointerKey(writer, highest, this.state.place), value: EMPTY })
    if (old > 0 && old < highest) draft.delete.push(pointerKey(writer, old, this.state.place))
    draft.onCommit.push(() => this.pointers.set(writer, highest))
  }

  /** After a fold, which a peer finds by its own number, the writers that it has absorbed need no pointer. */
  private repoint(draft: Draft): void {
    const { place, versions } = this.state
    const ends = versions.ends()
    for (const [writer, end] of this.pointers)
      if (ends.get(writer) !== end) draft.delete.push(pointerKey(writer, end, place))
    for (const [writer, end] of ends) draft.put.push({ key: pointerKey(writer, end, place), value: EMPTY })
    this.repointedIn = draft
    draft.onCommit.push(() => {
      this.pointers = ends
      this.repointedIn = undefined
    })
  }

  private erase(draft: Draft): void {
    const { extent, place } = this.state
    for (const stamp of this.pile.stamps) draft.delete.push(this.prefix + stamp)
    for (const stamp of this.summaryStamps) draft.delete.push(summaryPrefix(place) + stamp)
    for (const key of this.snapshotKeys) draft.delete.push(key)
    draft.onCommit.push(() => {
      this.extent = extent
      this.pile = new Pile(this.prefix, [])
      this.summaryStamps = []
      this.snapshotKeys = []
    })
  }

  private sort(entries: readonly StoreEntry[]): { chunks: StoreEntry[]; snapshots: StoreEntry[] } {
    const isSnapshot = (entry: StoreEntry): boolean => StoredDocument.isSnapshot(this.state.place, entry)
    return { chunks: entries.filter((entry) => !isSnapshot(entry)), snapshots: entries.filter(isSnapshot) }
  }

  /** Folds come first. Refusals come after versions, so that a withdrawn one finds its parents and keeps its content. */
  private unpack(frames: readonly Frame[]): Delivery[] {
    const parcels = frames.flatMap((frame) => readParcels(frame, UNLIMITED))
    const turn = ({ count, statement }: Parcel): number => (isFold(statement) ? 0 : count > 0 ? 1 : statement ? 3 : 2)
    return parcels
      .sort((a, b) => turn(a) - turn(b))
      .map((parcel) => unpack(parcel, this.state.sources?.strategy, UNLIMITED))
  }

  private admit(frames: readonly Frame[], admit: Admit): void {
    const { state } = this
    const deliveries = this.unpack(frames)
    for (const delivery of deliveries) admit(state, delivery)
    // A parcel that was only carried may hold versions that never got their parents, but not only such.
    if (
      !deliveries.every(
        ({ parcel }) => parcel.count === 0 || parcel.segments.some((segment) => this.holds(segment, parcel)),
      )
    ) {
      throw damaged(`the store lacks versions of "${state.place.key}" in "${state.place.collection}"`)
    }
  }

  private countAsSaved(): void {
    this.extent = this.state.extent
    this.pointers = this.state.versions.ends()
  }

  private saveSnapshot(draft: Draft, stamps: readonly string[]): void {
    const value = this.state.versions.length < FEWEST_FOR_SNAPSHOT ? undefined : SavedOutcome.write(this.state, stamps)
    const keys = value ? [`${this.prefix}${SNAPSHOT}${stamps.at(-1)}`] : []
    if (value) draft.put.push({ key: keys[0], value })
    for (const old of this.snapshotKeys) if (!keys.includes(old)) draft.delete.push(old)
    draft.onCommit.push(() => {
      this.snapshotKeys = keys
      this.isSnapshotStale = false
    })
  }

  private readSnapshot(entry: StoreEntry | undefined, warn: (warning: RejoinError) => void): SavedOutcome | undefined {
    const strategy = this.state.sources?.strategy
    try {
      return entry && strategy && SavedOutcome.read(storedFrame(entry), strategy)
    } catch (cause) {
      const message = `The snapshot "${entry?.key}" is unreadable, so the history is replayed. Check the disk.`
      warn(new RejoinError('damaged-data', message, { cause }))
      this.isSnapshotStale = true
      return undefined
    }
  }

  private holds({ writer, sequence, offset }: Segment, { marks }: Parcel): boolean {
    const { versions } = this.state
    const isFolded =
      versions.pruned?.covers(writer.id, sequence) || versions.pruned?.covers(marks.get(offset)?.seed ?? '', 0)
    return isFolded || versions.find(writer.id, sequence) >= 0 || versions.hasClaim(writer.id, sequence)
  }

  private chunk(selection: Selection): Uint8Array {
    const frame = new FrameWriter('a store record')
    this.state.write(new ParcelWriter(frame), selection)
    return frame.deflate().finish()
  }
}

function heldPartOf(parcel: Parcel, ledger: Ledger): Parcel {
  const heldFrom = ({ id }: Writer, sequence: number): number =>
    firstOutside(ledger.accounts.get(id)?.held ?? [], sequence) - sequence
  const segments = parcel.segments
    .map((segment) => ({ ...segment, length: Math.min(segment.length, heldFrom(segment.writer, segment.sequence)) }))
    .filter(({ length }) => length > 0)
  const notes = parcel.refusals?.notes.filter(({ writer, sequence }) => heldFrom(writer, sequence) > 0)
  return { ...parcel, segments, refusals: notes && { notes, blanks: [] } }
}

function summaryRecord(summary: number): Uint8Array<ArrayBuffer> {
  summaryRecords[summary] ??= new FrameWriter('a store record')
    .record(RecordKind.summary, (out) => out.uint(summary))
    .finish()
  return summaryRecords[summary]
}

function summaryOf(state: DocumentState): number {
  if (!state.sources) return Summary.unknown
  const { outcome, notices } = state.merge()
  const isDecided = state.isDecided && !state.versions.decisions?.isWaiting
  const flags = (notices.count > 0 ? Summary.hasConflicts : 0) | (isDecided ? Summary.decided : 0)
  return flags | (outcome.deleted || state.isNew ? Summary.deleted : 0)
}
