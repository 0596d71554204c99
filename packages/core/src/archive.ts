// A replica's view of its store. Documents, pointers and the ledger are saved in one batch, so they always agree.

import type { DocumentState } from './document-state'
import { messageOf, RejoinError } from './errors'
import { FrameWriter, RecordKind } from './frame'
import type { Admit } from './intake'
import type { Account, Ledger } from './ledger'
import type { Parcel } from './parcel'
import { Draft, Pile } from './pile'
import { type Place, placeAt } from './place'
import { without } from './ranges'
import { Staging } from './staging'
import type { Store, StoreEntry } from './store'
import * as layout from './store-layout'
import { StoredDocument, Summary } from './stored-document'
import { ledgerChunk, readAccounts, type StoredAccount } from './stored-ledger'
import type { WriterId } from './writer'

export class Archive {
  private readonly documents = new Map<string, StoredDocument>()
  /** For documents that were evicted while an application may still hold them. */
  private readonly evicted = new WeakMap<DocumentState, StoredDocument>()
  private readonly staging = new Staging()
  private readonly unsavedMemos = new Map<string, Uint8Array>()
  private drafts = 0
  private savedGains = 0
  private ledgerPile = new Pile(layout.LEDGER_PREFIX, [])
  private hasFormat = false
  private hasAuthor = false

  constructor(
    private readonly opening: WriterId,
    private readonly store: Store,
    private readonly ledger: Ledger,
    private readonly warn: (warning: RejoinError) => void,
  ) {}

  /** Reads the ledger. Writes nothing, so a store of a newer format is refused untouched. */
  async open(): Promise<void> {
    const entries = await this.scan(layout.REPLICA_PREFIX)
    const format = entries.find(({ key }) => key === layout.FORMAT_KEY)
    if (format) layout.storedFrame(format)
    this.hasFormat = format !== undefined
    const chunks = entries.filter(({ key }) => key.startsWith(layout.LEDGER_PREFIX))
    const accounts = chunks.flatMap(readAccounts)
    this.adoptLedger(chunks, accounts)
    const keys = new Set(entries.map(({ key }) => key))
    const { localNames } = this.ledger
    this.hasAuthor = keys.has(layout.authorKey(localNames[0]))
    for (const name of new Set(accounts.map(({ writer }) => writer.name))) {
      if (name !== localNames[0] && keys.has(layout.authorKey(name))) localNames.push(name)
    }
  }

  /** The documents in which other replicas have stored what the ledger lacks. `adopt` adds all of that to the ledger. */
  async news(): Promise<{ places: Place[]; adopt(): void }> {
    const chunks = await this.scan(layout.LEDGER_PREFIX)
    const read = new Set(this.ledgerPile.stamps.map((stamp) => layout.LEDGER_PREFIX + stamp))
    const accounts = chunks.filter(({ key }) => !read.has(key)).flatMap(readAccounts)
    const firsts = new Map<WriterId, number>()
    for (const { writer, held } of accounts) {
      const [first] = without(held, this.ledger.accounts.get(writer.id)?.held)
      if (first) firsts.set(writer.id, Math.min(first.start, firsts.get(writer.id) ?? Infinity))
    }
    const places = new Map<string, Place>()
    for (const [writer, first] of firsts)
      for (const place of await this.placesOf(writer, first)) places.set(place.path, place)
    return { places: [...places.values()], adopt: () => this.adoptLedger(chunks, accounts) }
  }

  entriesOf(place: Place): Promise<StoreEntry[]> {
    const prefix = layout.documentPrefix(place)
    return this.staging.over(this.scan(prefix), prefix, place)
  }

  /** Whether something is to be saved that belongs to no document in memory. */
  get hasLooseRecords(): boolean {
    return !this.staging.isEmpty || this.unsavedMemos.size > 0 || this.ledger.gains > this.savedGains
  }

  /** For a document that the store lacks, and that is not deleted. If it has been merged, it has no conflict. */
  stage(place: Place, parcels: readonly Parcel[], isMerged: boolean): void {
    this.staging.add(place, StoredDocument.firstRecords(place, parcels, isMerged ? 0 : Summary.unknown, this.tag()))
  }

  /** Fills an empty document from what `entriesOf` gave. */
  load(state: DocumentState, entries: readonly StoreEntry[]): void {
    this.documents.set(state.place.path, new StoredDocument(state, entries, this.ledger, this.warn))
  }

  /** Loads only what the ledger holds. `absorb` must follow. */
  loadAsKnown(state: DocumentState, entries: readonly StoreEntry[]): void {
    const document = new StoredDocument(state, [], this.ledger, this.warn)
    document.admitKnown(entries, this.ledger)
    this.documents.set(state.place.path, document)
  }

  absorb({ place }: DocumentState, entries: readonly StoreEntry[], admit: Admit, mayRelease: boolean): void {
    this.documents.get(place.path)?.absorb(entries, admit, mayRelease)
  }

  forget(state: DocumentState): void {
    if (state.handle) this.evicted.set(state, this.documents.get(state.place.path) as StoredDocument)
    this.documents.delete(state.place.path)
  }

  /** Undoes `forget`, for a document that has been opened. */
  recall(state: DocumentState): void {
    const document = this.evicted.get(state)
    if (document) this.documents.set(state.place.path, document)
  }

  async recallMemo(name: string): Promise<Uint8Array | undefined> {
    const [entry] = await this.scan(layout.memoKey(name))
    return entry && this.unsavedMemos.get(name)?.length !== 0 ? memoIn(entry) : undefined
  }

  /** By name. */
  async recallMemos(start: string): Promise<Map<string, Uint8Array>> {
    const entries = await this.scanRange(...layout.memoFolder(start))
    const unsaved = [...this.unsavedMemos].filter(([name]) => name.startsWith(start))
    const memos = new Map([
      ...entries.map((entry) => [layout.nameInMemo(entry.key), memoIn(entry)] as const),
      ...unsaved,
    ])
    return new Map([...memos].filter(([, memo]) => memo.length > 0))
  }

  /** It goes out with the next save. An empty one is deleted. */
  keepMemo(name: string, memo: Uint8Array): void {
    this.unsavedMemos.set(name, memo)
  }

  /** The stored documents that hold a writer's numbers from `sequence` up. */
  async placesOf(writer: WriterId, sequence: number): Promise<Place[]> {
    const entries = await this.scan(layout.pointerPrefix(writer), layout.pointerKey(writer, sequence + 1))
    return entries.map(({ key }) => placeAt(layout.pathInPointer(key)))
  }

  /** The summary of each stored document, by path. */
  async summaries(collection?: string): Promise<Map<string, number>> {
    const prefix = collection === undefined ? layout.SUMMARIES_PREFIX : layout.collectionPrefix(collection)
    const summaries = new Map<string, number>()
    for (const entry of await this.staging.over(this.scan(prefix), prefix)) {
      const path = layout.pathInSummary(entry.key)
      const summary = layout.storedFrame(entry).record(RecordKind.summary, (input) => input.uint())
      // Two summaries come from replicas that each saw a part.
      summaries.set(path, summaries.has(path) ? Summary.unknown : summary)
    }
    return summaries
  }

  /** Saves all that is held at the moment of the call. If that fails, all of it still counts as unsaved. */
  async save(changed: Iterable<DocumentState>): Promise<void> {
    const draft = this.draft()
    for (const { place } of changed) this.documents.get(place.path)?.save(draft)
    const accounts = [...this.ledger.unsaved]
    for (const account of accounts) this.settleVisits(draft, account)
    this.staging.save(draft)
    const all = (): Uint8Array => ledgerChunk(this.ledger.accounts.values())
    const { gains } = this.ledger
    const hasChanges = draft.put.length + draft.delete.length > 0 || gains > this.savedGains
    draft.onCommit.push(() => {
      this.savedGains = gains
    })
    if (this.unsavedMemos.size > 0) this.saveMemos(draft)
    if (hasChanges) {
      this.ledgerPile.add(draft, () => ledgerChunk(accounts), all)
      if (!this.hasAuthor && this.ledger.hasWritten) this.saveAuthor(draft)
      await this.write(draft)
    } else if (draft.put.length + draft.delete.length > 0) {
      // Memos alone must not keep a replica from closing, or from sending what is durable.
      await this.write(draft).catch(this.warn)
    }
  }

  /** Call it once all is saved and nothing more will change. */
  async close(): Promise<void> {
    const draft = this.draft()
    for (const document of this.documents.values()) document.refreshSnapshot(draft)
    // Snapshots only save time, so a failure here loses nothing.
    if (draft.put.length > 0) await this.write(draft).catch(this.warn)
    await guarded('close', () => this.store.close?.())
  }

  private saveAuthor(draft: Draft): void {
    draft.put.push({ key: layout.authorKey(this.ledger.own.writer.name), value: new Uint8Array(0) })
    draft.onCommit.push(() => {
      this.hasAuthor = true
    })
  }

  private saveMemos(draft: Draft): void {
    for (const [name, memo] of this.unsavedMemos) {
      const value = new FrameWriter('a store record').record(RecordKind.memo, (out) => out.raw(memo)).finish()
      if (memo.length > 0) draft.put.push({ key: layout.memoKey(name), value })
      else draft.delete.push(layout.memoKey(name))
      draft.onCommit.push(() => this.unsavedMemos.get(name) === memo && this.unsavedMemos.delete(name))
    }
  }

  /** The documents' pointers take the place of the account's visits. */
  private settleVisits(draft: Draft, account: Account): void {
    const storedEnd = account.end
    const count = account.visits.length
    // Local changes go on during the write, and may extend the last visit.
    const lastEnd = account.visits.at(-1)?.end
    const { gains } = this.ledger
    const { spentEnd } = account
    draft.onCommit.push(() => {
      account.storedEnd = storedEnd
      account.visits = account.visits.slice(account.visits[count - 1]?.end === lastEnd ? count : count - 1)
      const hasSpentMore = this.ledger.gains > gains || account.spentEnd > spentEnd
      if (account.visits.length === 0 && !hasSpentMore) this.ledger.unsaved.delete(account)
    })
  }

  private adoptLedger(chunks: readonly StoreEntry[], accounts: readonly StoredAccount[]): void {
    for (const account of accounts) this.ledger.restore(account)
    this.ledgerPile = new Pile(layout.LEDGER_PREFIX, chunks)
  }

  private draft(): Draft {
    return new Draft(this.tag())
  }

  private tag(): string {
    return `${this.opening}${(this.drafts++).toString(36)}`
  }

  private async write(draft: Draft): Promise<void> {
    if (!this.hasFormat) draft.put.push({ key: layout.FORMAT_KEY, value: new FrameWriter('a store record').finish() })
    await guarded('write', () => this.store.write({ put: draft.put, delete: draft.delete }))
    this.hasFormat = true
    draft.commit()
  }

  private scan(prefix: string, from = prefix): Promise<StoreEntry[]> {
    return this.scanRange(from, layout.afterPrefix(prefix))
  }

  private async scanRange(from: string, to: string): Promise<StoreEntry[]> {
    try {
      const entries = await this.store.scan(from, to)
      if (Array.isArray(entries) && entries.every((entry) => typeof entry?.key === 'string')) return entries
      throw new Error('`scan` must give an array of { key, value }')
    } catch (cause) {
      throw failure('read', cause)
    }
  }
}

function memoIn(entry: StoreEntry): Uint8Array {
  return layout.storedFrame(entry).record(RecordKind.memo, (input) => input.raw(input.remaining).slice())
}

async function guarded(verb: string, call: () => unknown): Promise<void> {
  try {
    await call()
  } catch (cause) {
    throw failure(verb, cause)
  }
}

function failure(verb: string, cause: unknown): RejoinError {
  if (cause instanceof RejoinError) return cause
  const message = `The store failed to ${verb}: ${messageOf(cause)}. Mend that and try again; nothing has been lost.`
  return new RejoinError('store-failed', message, { cause })
}
