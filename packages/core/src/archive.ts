// A replica's view of its store. Documents, pointers and the ledger are saved in one batch, so they always agree.

import type { ByteReader, ByteWriter } from './bytes'
import type { DocumentState } from './document-state'
import { messageOf, RejoinError } from './errors'
import { FrameWriter, RecordKind } from './frame'
import type { Account, Ledger } from './ledger'
import { Draft, Pile } from './pile'
import { type Place, placeAt } from './place'
import { readRanges, writeRanges } from './ranges'
import type { Store, StoreEntry } from './store'
import * as layout from './store-layout'
import { StoredDocument, Summary } from './stored-document'
import { readOrigin, readWriterId, type WriterId, writeOrigin, writeWriterId } from './writer'

export class Archive {
  private readonly documents = new Map<string, StoredDocument>()
  private drafts = 0
  private ledgerPile = new Pile(layout.LEDGER_PREFIX, [])
  private hasFormat = false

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
    for (const chunk of chunks) layout.storedFrame(chunk).record(RecordKind.accounts, (input) => this.restore(input))
    this.ledgerPile = new Pile(layout.LEDGER_PREFIX, chunks)
  }

  async load(state: DocumentState): Promise<void> {
    const entries = await this.scan(layout.documentPrefix(state.place))
    this.documents.set(state.place.path, new StoredDocument(state, entries, this.ledger, this.warn))
  }

  forget({ path }: Place): void {
    this.documents.delete(path)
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
    for (const entry of await this.scan(prefix)) {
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
    for (const account of accounts) this.savePointers(draft, account)
    const all = (): Uint8Array => ledgerChunk(this.ledger.accounts.values())
    this.ledgerPile.add(draft, () => ledgerChunk(accounts), all)
    if (!this.hasFormat) draft.put.push({ key: layout.FORMAT_KEY, value: new FrameWriter('a store record').finish() })
    await this.write(draft)
    this.hasFormat = true
  }

  /** Call it once all is saved and nothing more will change. */
  async close(): Promise<void> {
    const draft = this.draft()
    for (const document of this.documents.values()) document.refreshSnapshot(draft)
    // Snapshots only save time, so a failure here loses nothing.
    if (draft.put.length > 0) await this.write(draft).catch(this.warn)
    await guarded('close', () => this.store.close?.())
  }

  private savePointers(draft: Draft, account: Account): void {
    const ends = new Map<string, number>()
    for (const { place, end } of account.visits) ends.set(place.path, Math.max(end, ends.get(place.path) ?? 0))
    for (const [path, end] of ends) this.documents.get(path)?.point(draft, account.writer.id, end)
    const storedEnd = account.end
    const count = account.visits.length
    // Local changes go on during the write, and may extend the last visit.
    const { end: lastEnd } = account.visits[count - 1]
    draft.onCommit.push(() => {
      account.storedEnd = storedEnd
      account.visits = account.visits.slice(account.visits[count - 1].end === lastEnd ? count : count - 1)
      if (account.visits.length === 0) this.ledger.unsaved.delete(account)
    })
  }

  private restore(input: ByteReader): void {
    while (input.remaining > 0) {
      this.ledger.restore(readOrigin(input, readWriterId(input)), readRanges(input))
    }
  }

  private draft(): Draft {
    return new Draft(`${this.opening}${(this.drafts++).toString(36)}`)
  }

  private async write(draft: Draft): Promise<void> {
    await guarded('write', () => this.store.write({ put: draft.put, delete: draft.delete }))
    draft.commit()
  }

  private scan(prefix: string, from = prefix): Promise<StoreEntry[]> {
    return guarded('read', async () => {
      const entries = await this.store.scan(from, layout.afterPrefix(prefix))
      if (Array.isArray(entries) && entries.every((entry) => typeof entry?.key === 'string')) return entries
      throw new Error('`scan` must give an array of { key, value }')
    })
  }
}

function ledgerChunk(accounts: Iterable<Account>): Uint8Array {
  const frame = new FrameWriter('a store record').record(RecordKind.accounts, (out) => {
    for (const account of accounts) if (account.held.length > 0) writeAccount(out, account)
  })
  return frame.finish()
}

function writeAccount(out: ByteWriter, { writer, held }: Account): void {
  writeWriterId(out, writer.id)
  writeOrigin(out, writer)
  writeRanges(out, held)
}

async function guarded<T>(verb: string, call: () => T): Promise<Awaited<T>> {
  try {
    return await call()
  } catch (cause) {
    if (cause instanceof RejoinError) throw cause
    const message = `The store failed to ${verb}: ${messageOf(cause)}. Mend that and try again; nothing has been lost.`
    throw new RejoinError('store-failed', message, { cause })
  }
}
