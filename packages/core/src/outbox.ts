// What one peer lacks, given out in batches. The ledger's pointers say which documents to look at, so none is scanned.

import type { DocumentState } from './document-state'
import { RejoinError } from './errors'
import { parcelsToForward } from './forwarding'
import { FrameWriter } from './frame'
import type { PeerOptions } from './hooks'
import type { Ledger } from './ledger'
import { includes, type Known, type Numbers } from './numbers'
import { countOf, firstOf, type Selection, writtenBy } from './packing'
import { includeParcel, ParcelWriter } from './parcel'
import type { Place } from './place'
import type { Note } from './refusal-record'
import type { Shelf } from './shelf'
import { SpentTeller, writeSpent } from './spent'
import type { StoreEntry } from './store'
import { AUTHORITY } from './writer'

/** Below this, compressing takes longer than sending would. */
const SMALLEST_TO_DEFLATE = 16_384
/** A peer that may read little must not make one call load, or ask about, a whole store. */
const MOST_DOCUMENTS = 4096
/** The receiver has a batch's documents in memory together. If they are few, they cost the collector next to nothing. */
const MOST_PACKED = 200

interface Pending {
  place: Place
  ticket: number
  /** How many of its versions are thought to fit in a batch. */
  stride: number
}

/** For a peer that takes only what was written under `name`. */
interface OwnOnly {
  name: string
  confirmed: Known
}

type Part = (parcels: ParcelWriter) => void

class Batch {
  readonly frame = new FrameWriter('an export')
  readonly parcels: ParcelWriter

  constructor(
    readonly parts: Part[],
    confirmed: Known | undefined,
  ) {
    this.parcels = new ParcelWriter(this.frame, [], confirmed)
    for (const write of parts) write(this.parcels)
  }
}

export class Outbox {
  /** What the peer has, or has been sent. */
  known: Numbers = new Map()
  /** Why a document, by path, was set aside. */
  readonly faults = new Map<string, RejoinError>()
  private tickets = 0
  /** News about which `mayRead` has yet to be asked. It cannot be asked in the middle of an import. */
  private unsifted: Place[] = []
  /** Whether there are `mayRead` and `soon`, and `mayRead` has always answered at once. */
  private isSifting: boolean
  /** By path, oldest first. */
  private readonly pending = new Map<string, Pending>()
  private own: OwnOnly | undefined
  private packingFrom = Infinity
  /** The last ticket that the batch in the making may take. */
  private packingUpTo = 0
  private batch: Batch | undefined
  private authored: Map<string, Place> | undefined
  private readonly spent: SpentTeller

  constructor(
    private readonly shelf: Shelf,
    private readonly ledger: Ledger,
    private readonly options: PeerOptions,
  ) {
    this.isSifting = options.mayRead !== undefined && options.soon !== undefined
    this.spent = new SpentTeller(ledger, options.mayRead !== undefined)
  }

  async restart(known: Numbers, own: OwnOnly | undefined): Promise<void> {
    this.known = known
    this.own = own
    this.spent.restart()
    for (const author of own ? [...this.ledger.localNames, AUTHORITY] : [undefined]) {
      for (const place of (await this.shelf.placesOfNews(known, author)).values()) this.add(place)
    }
  }

  /** Returns whether `sift` must follow. */
  hear(place: Place): boolean {
    const { unsifted } = this
    if (!this.isSifting) this.add(place)
    else if (unsifted.length === 0 || unsifted[unsifted.length - 1] !== place) unsifted.push(place)
    return this.isSifting
  }

  /** Drops what the peer may not read, so that a write wakes only the connections that it concerns. */
  sift(): void {
    const { unsifted } = this
    if (unsifted.length === 0) return
    this.unsifted = []
    for (const place of unsifted) if (!this.isSurelyHidden(place)) this.add(place)
  }

  mark(): number {
    this.sift()
    return this.tickets
  }

  /** For a document that the peer has written to, which may therefore hold refusals that it must hear of. */
  expectRefusals(place: Place): void {
    this.authored?.set(place.path, place)
  }

  hasSent(ticket: number): boolean {
    return Math.min(this.packingFrom, this.oldestTicket) > ticket
  }

  async next(bytes: number, mostBytes: number): Promise<Uint8Array | undefined> {
    this.sift()
    this.packingFrom = this.oldestTicket
    try {
      let seen = 0
      for (const entry of this.pending.values()) {
        const asked = this.options.mayRead ? this.options.mayRead(entry.place.collection, entry.place.key) : true
        const isReadable = (typeof asked === 'boolean' ? asked : await asked) === true
        const state = this.shelf.held(entry.place)
        const hasRoom = state?.isUnpacked
          ? this.pack(entry, state, isReadable, bytes, mostBytes)
          : await this.loadAndPack(entry, isReadable, bytes, mostBytes)
        if (this.batch && (!hasRoom || ++seen >= MOST_DOCUMENTS || this.batch.parts.length >= MOST_PACKED)) break
      }
      return this.finish(mostBytes)
    } finally {
      this.batch = undefined
      this.packingFrom = Infinity
    }
  }

  private add(place: Place): void {
    if (this.pending.has(place.path)) return
    this.pending.set(place.path, { place, ticket: ++this.tickets, stride: Infinity })
    this.options.onNews?.()
  }

  private isSurelyHidden(place: Place): boolean {
    if (!this.isSifting) return false
    try {
      const asked = this.options.mayRead?.(place.collection, place.key)
      if (asked === false) return this.shelf.isFreeOfRefusals(place)
      // `next` asks again, and meets the failure there.
      if (asked instanceof Promise) asked.catch(() => {})
      this.isSifting = asked === true
    } catch {
      this.isSifting = false
    }
    return false
  }

  private get oldestTicket(): number {
    return this.pending.values().next().value?.ticket ?? Infinity
  }

  private async loadAndPack(entry: Pending, isReadable: boolean, bytes: number, mostBytes: number): Promise<boolean> {
    const { place } = entry
    const { author } = this.options
    if (!isReadable && author !== undefined) {
      this.authored ??= await this.shelf.placesOfNews(new Map(), author)
      if (!this.authored.has(place.path)) return this.pending.delete(place.path)
    }
    if (isReadable && entry.stride === Infinity) {
      const hasRoom = await this.shelf.withStored(place, (stored) => this.forward(entry, stored, bytes, mostBytes))
      if (hasRoom !== undefined) return hasRoom
    }
    return this.shelf.withReadable([place], ([state]) => {
      if (state && !(state instanceof RejoinError)) return this.pack(entry, state, isReadable, bytes, mostBytes)
      if (state && isReadable) this.faults.set(place.path, state)
      return this.pending.delete(place.path)
    })
  }

  /** As `pack`, for a document that is not in memory. It gives `undefined` if the document must be loaded. */
  private forward(
    entry: Pending,
    stored: readonly StoreEntry[],
    bytes: number,
    mostBytes: number,
  ): boolean | undefined {
    const { place } = entry
    if (this.batch && entry.ticket > this.packingUpTo) return false
    const lacking = parcelsToForward(place, stored, this.ledger, this.known, this.own?.name)
    if (!lacking || this.faults.has(place.path)) return undefined
    if (lacking.length === 0) return this.pending.delete(place.path)
    const write: Part = (parcels) => {
      for (const parcel of lacking) parcels.addWhole(parcel)
    }
    const room = Math.min(1.5 * bytes, mostBytes)
    const size = this.tryAdding(write, room)
    if (size > room) return this.batch ? false : undefined
    return this.pending.delete(place.path) && size < bytes
  }

  /** Adds a part unless the batch would then pass `mostBytes`, and returns that size either way. */
  private tryAdding(write: Part, mostBytes: number): number {
    if (!this.batch) this.packingUpTo = this.tickets
    const batch = this.batch ?? new Batch([], this.own?.confirmed)
    write(batch.parcels)
    const size = batch.frame.length
    if (size <= mostBytes) {
      batch.parts.push(write)
      this.batch = batch
    } else if (this.batch) {
      // Writers are spelt out once per frame, so a parcel cannot just be cut off its end.
      this.batch = new Batch(batch.parts, this.own?.confirmed)
    }
    return size
  }

  /** Adds as much of a document as fits, and returns whether there is room for another. */
  private pack(entry: Pending, state: DocumentState, isReadable: boolean, bytes: number, mostBytes: number): boolean {
    const { path } = entry.place
    const lacking = isReadable ? this.lackingIn(state) : this.refusalsIn(state)
    if (this.faults.size > 0) this.faults.delete(path)
    // A document that changes after its turn comes round again, and must find its first part counted as sent.
    if (this.batch && entry.ticket > this.packingUpTo) return false
    const total = countOf(lacking)
    if (total === 0) return this.pending.delete(path)

    for (;;) {
      const count = Math.min(total, entry.stride)
      const part = count < total ? firstOf(lacking, count) : lacking
      const room = !this.batch && count <= 1 ? mostBytes : Math.min(1.5 * bytes, mostBytes)
      const size = this.tryAdding((parcels) => state.write(parcels, part), room)
      if (size <= room) {
        if (size < bytes / 2) entry.stride *= 2
        return count === total && this.pending.delete(path) && size < bytes
      }
      if (this.batch) return false
      if (count <= 1) {
        this.faults.set(path, tooLarge(entry.place, size, mostBytes))
        return this.pending.delete(path)
      }
      entry.stride = Math.max(1, Math.floor((count * Math.min(bytes, 0.9 * mostBytes)) / size))
    }
  }

  private lackingIn(state: DocumentState): Selection {
    const lacking = state.unknownTo(this.known)
    return this.own ? writtenBy(this.ledger.localNames, lacking, state.versions) : lacking
  }

  /** Of a document that it may not read, a peer hears only that its own writes were refused. */
  private refusalsIn({ versions }: DocumentState): Selection {
    const { author } = this.options
    const isOwn = ({ reason, targets }: Note): boolean =>
      reason !== undefined &&
      [...targets].every(([id, [first]]) => {
        const name = this.ledger.accounts.get(id)?.writer.name
        return name === undefined || (author === undefined ? includes(this.known, id, first.start) : name === author)
      })
    const notes = versions.refusals?.unknownTo(this.known).notes.filter(isOwn) ?? []
    return { claims: [], ranges: [], refusals: { notes, blanks: [] } }
  }

  private finish(mostBytes: number): Uint8Array | undefined {
    for (const manifest of this.batch?.parcels.written ?? []) includeParcel(this.known, manifest)
    const hasGivenAll = this.pending.size + this.unsifted.length + this.faults.size === 0
    const room = mostBytes - (this.batch?.frame.length ?? 0)
    const spent = hasGivenAll && !this.own ? this.spent.take(this.known, room) : []
    if (!this.batch && spent.length === 0) return undefined
    const { frame } = this.batch ?? new Batch([], undefined)
    writeSpent(frame, spent)
    if (this.options.compress !== false && frame.length >= SMALLEST_TO_DEFLATE) frame.deflate()
    return frame.finish()
  }
}

function tooLarge({ collection, key }: Place, size: number, mostBytes: number): RejoinError {
  const what = `A change to "${key}" in "${collection}" takes ${size} bytes, and the other side accepts ${mostBytes}.`
  return new RejoinError('limit-exceeded', `${what} Raise its limits.messageBytes.`)
}
