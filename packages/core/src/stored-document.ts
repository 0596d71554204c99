// One document's records in a store: chunks of versions, a snapshot, a summary, and a pointer per writer.

import { Admission } from './admission'
import { type DocumentState, type Extent, NOTHING } from './document-state'
import { damaged, RejoinError } from './errors'
import { type Frame, FrameWriter, RecordKind } from './frame'
import type { Admit } from './intake'
import type { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { type Delivery, unpack } from './operations'
import { countOf } from './packing'
import { type Manifest, type Parcel, ParcelWriter, readParcels, type Segment } from './parcel'
import { type Draft, Pile, stampAfter } from './pile'
import type { Place } from './place'
import { endsIn, Pointers, pointersTo } from './pointers'
import { firstOutside } from './ranges'
import { SavedOutcome } from './saved-outcome'
import { isFold } from './statement'
import type { StoreEntry } from './store'
import { documentPrefix, storedFrame, summaryPrefix } from './store-layout'
import { Waiting } from './waiting'
import { parseVersionId, type Writer } from './writer'

/** What `keys` and `conflicts` need to know of a document without loading it. */
export const Summary = { deleted: 1, hasConflicts: 2, unknown: 4, decided: 8 } as const

const SNAPSHOT = 'snapshot-'
/** A shorter history is replayed as fast as a snapshot is read. */
export const FEWEST_FOR_SNAPSHOT = 64
const summaryRecords: Uint8Array<ArrayBuffer>[] = []

export class StoredDocument {
  private readonly prefix: string
  private pile: Pile
  private extent = NOTHING
  private readonly pointers: Pointers
  private snapshotKeys: readonly string[]
  private isSnapshotStale = false
  /** A summary has the stamp of the chunk that it was written with. */
  private summaryStamps: readonly string[]

  static isSnapshot(place: Place, { key }: StoreEntry): boolean {
    return key.startsWith(SNAPSHOT, documentPrefix(place).length)
  }

  /** What `save` would write for a new document that is too short for a snapshot. */
  static firstRecords(place: Place, parcels: readonly Parcel[], summary: number, tag: string): StoreEntry[] {
    const frame = new FrameWriter('a store record')
    const writer = new ParcelWriter(frame)
    for (const parcel of parcels) writer.addWhole(parcel)
    const stamp = stampAfter(undefined, tag)
    return [
      { key: documentPrefix(place) + stamp, value: frame.deflate().finish() },
      { key: summaryPrefix(place) + stamp, value: summaryRecord(summary) },
      ...pointersTo(place, endsIn(parcels)),
    ]
  }

  /** Fills `state` from the entries under the document's prefix. */
  constructor(
    private readonly state: DocumentState,
    entries: readonly StoreEntry[],
    ledger: Ledger,
    warn: (warning: RejoinError) => void,
  ) {
    this.prefix = documentPrefix(state.place)
    this.pointers = new Pointers(state.place)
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
    for (const { parcel, ops } of this.unpack(
      this.sort(entries).chunks.flatMap((chunk) => readParcels(storedFrame(chunk), UNLIMITED)),
    )) {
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
    const unread = chunks.filter(({ key }) => !read.has(key))
    const { epoch } = this.state.extent
    this.admit(unread.map(storedFrame), admit)
    const hasOutlivedFold = this.state.extent.epoch > epoch && unread.length < chunks.length
    // Versions that waited here may have come in too, and unsaved ones lie below the new: then all is saved again.
    if (isSaved && !mayRelease && !hasOutlivedFold) this.countAsSaved()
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
    if (isRebuilt && countOf(state.gainedSince(NOTHING)) === 0) {
      this.erase(draft)
      return
    }
    let written: Manifest[] = []
    const chunkSince = (earlier: Extent): Uint8Array => {
      const frame = new FrameWriter('a store record')
      written = []
      state.write(new ParcelWriter(frame, written), state.gainedSince(earlier))
      return frame.deflate().finish()
    }
    const stamps = this.pile.add(draft, isRebuilt ? undefined : () => chunkSince(this.extent), () =>
      chunkSince(NOTHING),
    )
    if (stamps.length === 1) this.pointers.replace(draft, endsIn(written))
    else this.pointers.extend(draft, endsIn(written))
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

  private erase(draft: Draft): void {
    const { extent, place } = this.state
    for (const stamp of this.pile.stamps) draft.delete.push(this.prefix + stamp)
    for (const stamp of this.summaryStamps) draft.delete.push(summaryPrefix(place) + stamp)
    for (const key of this.snapshotKeys) draft.delete.push(key)
    this.pointers.replace(draft, new Map())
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
  private unpack(parcels: Parcel[]): Delivery[] {
    const turn = ({ count, statement }: Parcel): number => (isFold(statement) ? 0 : count > 0 ? 1 : statement ? 3 : 2)
    return parcels
      .sort((a, b) => turn(a) - turn(b))
      .map((parcel) => unpack(parcel, this.state.sources?.strategy, UNLIMITED))
  }

  private admit(frames: readonly Frame[], admit: Admit): void {
    const { state } = this
    const chunks = frames.map((frame) => readParcels(frame, UNLIMITED))
    const deliveries = this.unpack(chunks.flat())
    for (const delivery of deliveries) admit(state, delivery, 'held')
    // A parcel that was only carried may hold versions that never got their parents, but not only such.
    if (
      !deliveries.every(
        ({ parcel }) => parcel.count === 0 || parcel.segments.some((segment) => this.holds(segment, parcel)),
      )
    ) {
      throw damaged(`the store lacks versions of "${state.place.key}" in "${state.place.collection}"`)
    }
    for (const chunk of chunks) this.pointers.note(endsIn(chunk))
  }

  private countAsSaved(): void {
    this.extent = this.state.extent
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
