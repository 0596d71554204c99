// The documents that are in memory, and the way to and from the store for the rest.

import type { Archive } from './archive'
import { DocumentState } from './document-state'
import { isUnreadable, RejoinError } from './errors'
import type { Unsubscribe } from './events'
import type { PeerOptions } from './hooks'
import type { Account, Ledger } from './ledger'
import type { Known } from './numbers'
import type { Parcel } from './parcel'
import { type Place, placeAt } from './place'
import { Saver } from './saver'
import type { StoreEntry } from './store'
import type { Strategy } from './strategy'
import { Turns } from './turns'

/** How many documents that are not pinned stay in memory, if there is a store to load them from again. */
const SPARE_DOCUMENTS = 1000
const SCANS_AT_ONCE = 50

export type Found = DocumentState | RejoinError | undefined

export class Shelf {
  private readonly states = new Map<string, DocumentState>()
  /** Those that are not pinned, least recently used first. */
  private readonly spare = new Set<DocumentState>()
  private readonly pins = new Map<DocumentState, number>()
  /** Evicted, but perhaps still in an application's hands. There must never be two of one document. */
  private readonly lent = new Map<string, WeakRef<DocumentState>>()
  private readonly collected = new FinalizationRegistry<string>((path) => {
    if (!this.lent.get(path)?.deref()) this.lent.delete(path)
  })
  private readonly turns = new Turns(() => this.evict())
  private readonly saver: Saver | undefined

  constructor(
    private readonly name: string,
    private readonly strategies: ReadonlyMap<string, Strategy>,
    private readonly ledger: Ledger,
    private readonly archive: Archive | undefined,
    private readonly warn: (warning: RejoinError) => void,
  ) {
    // A task may hold documents that it has yet to change. If there is one, it evicts when it ends.
    this.saver = archive && new Saver(archive, () => void (this.turns.isIdle && this.evict()))
  }

  /** Whether all that was asked for has been done, saving aside. */
  get isIdle(): boolean {
    return this.turns.isIdle
  }

  /**
   * Runs `task` with the documents at `places`, after all that was asked for before. Without a store there is nothing
   * to wait for, and it runs at once.
   */
  with<T>(places: readonly Place[], task: (states: DocumentState[]) => T): T | Promise<T> {
    if (!this.archive) return task(places.map((place) => this.held(place) ?? this.keep(this.create(place))))
    return this.turns.take(async () => task(await this.loadAll(places)))
  }

  /**
   * As `with`, but a document that cannot be read gives way to its error, and one that is neither in memory nor in the
   * store to `undefined`.
   */
  withReadable<T>(places: readonly Place[], task: (found: Found[]) => T): T | Promise<T> {
    const { archive } = this
    if (!archive) return this.with(places, task)
    return this.turns.take(() => {
      const unread = new Map<string, Place>()
      for (const place of places) if (!this.held(place)) unread.set(place.path, place)
      const run = (read?: Map<string, Found>): T =>
        task(places.map((place) => (read?.has(place.path) ? read.get(place.path) : this.readable(place, []))))
      return unread.size > 0 ? this.readAll(archive, [...unread.values()]).then(run) : run()
    })
  }

  /** For a document that `withReadable` has just found nowhere. */
  createEmpty(place: Place): DocumentState {
    return this.held(place) ?? this.filled(place, [])
  }

  /** Saves the first versions of such a document, which stays out of memory. */
  stage(place: Place, parcels: readonly Parcel[]): void {
    this.archive?.stage(place, parcels, this.strategies.has(place.collection))
    this.startSaving()
  }

  /** Runs `task` with the records of a document, unless the document is in memory and so may hold more. */
  withStored<T>(place: Place, task: (entries: readonly StoreEntry[]) => T): Promise<T | undefined> {
    return this.turns.take(() => (this.held(place) ? undefined : this.archive?.entriesOf(place).then(task)))
  }

  /** Runs `task` with the documents that may hold versions which are not `known`. */
  withNews<T>(known: Known, task: (states: DocumentState[]) => T): T | Promise<T> {
    if (!this.archive) return this.with([...this.ledger.visited(known).values()], task)
    return this.turns.take(async () => {
      const places = await this.findNews(known, this.ledger.accounts.values())
      return task(await this.loadAll([...places.values()]))
    })
  }

  /** The documents, by path, that may hold versions which are not `known`: anybody's, or one author's. */
  placesOfNews(known: Known, author?: string): Promise<Map<string, Place>> {
    return this.turns.take(() => this.findNews(known, this.ledger.accountsOf(author), author))
  }

  /** Runs `task` while no other task runs and nothing is being saved. */
  alone<T>(task: () => Promise<T>): Promise<T> {
    return this.turns.take(() => this.saver?.turns.take(task) ?? task())
  }

  /**
   * Asks every document, or those of one collection, a question. `fromSummary` may answer for one that is not in
   * memory; if it gives `undefined`, the document is loaded.
   */
  survey<T>(
    collection: string | undefined,
    fromSummary: (summary: number, place: Place) => T[] | undefined,
    fromState: (state: DocumentState) => T[],
  ): Promise<T[]> {
    return this.turns.take(async () => {
      const answers: T[][] = []
      const summaries = (await this.archive?.summaries(collection)) ?? new Map<string, number>()
      for (const state of this.states.values()) {
        const { place, sources } = state
        if (sources && (collection ?? place.collection) === place.collection) answers.push(fromState(state))
        summaries.delete(place.path)
      }
      for (const [path, summary] of summaries) {
        const place = placeAt(path)
        if (!this.strategies.has(place.collection)) continue
        answers.push(fromSummary(summary, place) ?? fromState(this.held(place) ?? (await this.load(place))))
        this.evict()
      }
      return answers.flat() as T[]
    })
  }

  /** The document, if it is in memory. */
  held({ path }: Place): DocumentState | undefined {
    const state = this.states.get(path)
    if (!this.archive) return state
    const found = state ?? this.lent.get(path)?.deref()
    return found && this.keep(found)
  }

  /** Only a document in memory is known to be. */
  isFreeOfRefusals({ path }: Place): boolean {
    const state = this.states.get(path)
    return state?.isUnpacked === true && state.versions.refusals === undefined
  }

  /** An empty document that is not on the shelf yet. */
  create(place: Place): DocumentState {
    return new DocumentState(place, this.strategies.get(place.collection), this.name)
  }

  /** Puts a document on the shelf, as the most recently used. */
  keep(state: DocumentState): DocumentState {
    const { path } = state.place
    this.states.set(path, state)
    if (!this.archive) return state
    if (this.lent.delete(path)) this.archive.recall(state)
    this.spare.delete(state)
    if (!this.pins.has(state)) this.spare.add(state)
    return state
  }

  /** Keeps a document in memory until the returned function is called. */
  pin(state: DocumentState): Unsubscribe {
    const count = (step: number): void => {
      const pins = (this.pins.get(state) ?? 0) + step
      if (pins > 0) this.pins.set(state, pins)
      else this.pins.delete(state)
      this.keep(state)
    }
    let isPinned = true
    count(1)
    return () => {
      if (isPinned) count(-1)
      isPinned = false
    }
  }

  /** Notes that a document has gained something. Saving starts as soon as the caller yields, unless it is put off. */
  touch(state: DocumentState, putOff?: PeerOptions['putOff']): void {
    const { saver } = this
    if (!saver) return
    if (!saver.has(state)) this.keep(state)
    saver.add(state)
    if (putOff) putOff(() => this.startSaving())
    else this.startSaving()
  }

  /** For after a fold. Without a store no save ever clears the ledger's visits. */
  tidy(): void {
    if (!this.archive) for (const account of this.ledger.unsaved) account.thinVisits()
  }

  async flush(): Promise<void> {
    if (!this.turns.isIdle) await this.turns.idle
    if (this.saver?.isDone === false) await this.saver.flush()
  }

  /** `onFlushed` must end all that could still change a document. */
  async close(onFlushed: () => void): Promise<void> {
    await this.flush()
    onFlushed()
    await this.alone(async () => this.archive?.close())
  }

  private async findNews(known: Known, accounts: Iterable<Account>, author?: string): Promise<Map<string, Place>> {
    // A save that ends during the scans turns visits into pointers, so the visits are read first.
    const unlisted = this.ledger.visited(known, author)
    if (!this.archive) return unlisted
    const places = new Map<string, Place>()
    for (const account of accounts) {
      const from = account.firstNewTo(known.get(account.writer.id))
      if (from >= account.storedEnd) continue
      for (const place of await this.archive.placesOf(account.writer.id, from)) places.set(place.path, place)
    }
    for (const [path, place] of unlisted) places.set(path, place)
    return places
  }

  private async loadAll(places: readonly Place[]): Promise<DocumentState[]> {
    const states: DocumentState[] = []
    for (const place of places) states.push(this.held(place) ?? (await this.load(place)))
    return states
  }

  private async load(place: Place): Promise<DocumentState> {
    return this.filled(place, (await this.archive?.entriesOf(place)) ?? [])
  }

  private filled(place: Place, entries: readonly StoreEntry[]): DocumentState {
    const state = this.create(place)
    this.archive?.load(state, entries)
    return this.keep(state)
  }

  private async readAll(archive: Archive, places: readonly Place[]): Promise<Map<string, Found>> {
    const found = new Map<string, Found>()
    for (let from = 0; from < places.length; from += SCANS_AT_ONCE) {
      const some = places.slice(from, from + SCANS_AT_ONCE)
      const stored = await Promise.all(some.map((place) => archive.entriesOf(place).catch(ifUnreadable)))
      for (const [i, place] of some.entries()) found.set(place.path, this.readable(place, stored[i]))
    }
    return found
  }

  private readable(place: Place, stored: readonly StoreEntry[] | RejoinError): Found {
    if (stored instanceof RejoinError) return stored
    try {
      const state = this.held(place) ?? (stored.length > 0 ? this.filled(place, stored) : undefined)
      state?.unpack()
      return state
    } catch (thrown) {
      return ifUnreadable(thrown)
    }
  }

  startSaving(): void {
    if (this.saver && !this.saver.isQueued) this.saver.flush().catch(this.warn)
  }

  private evict(): void {
    const { saver, spare } = this
    // A document with unsaved versions or pointers must stay, and the next save is never far off.
    if (!saver || spare.size <= SPARE_DOCUMENTS + saver.backlog) return
    const unlisted = this.ledger.visited(new Map())
    for (const state of spare) {
      if (spare.size <= SPARE_DOCUMENTS) return
      const { path } = state.place
      if (saver.has(state) || unlisted.has(path)) continue
      spare.delete(state)
      this.states.delete(path)
      this.archive?.forget(state)
      if (state.handle) this.lend(state)
    }
  }

  private lend(state: DocumentState): void {
    this.lent.set(state.place.path, new WeakRef(state))
    this.collected.unregister(state)
    this.collected.register(state, state.place.path, state)
  }
}

function ifUnreadable(thrown: unknown): RejoinError {
  if (isUnreadable(thrown)) return thrown
  throw thrown
}
