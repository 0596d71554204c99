// Reads every record of a store, and checks that they agree with each other. It writes nothing.

import { DocumentState } from './document-state'
import { damaged, isUnreadable, RejoinError } from './errors'
import { RecordKind } from './frame'
import { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { include, includes, type Numbers } from './numbers'
import { requireOptions } from './options'
import { readParcels } from './parcel'
import { type Place, placeAt } from './place'
import { sizeOf, without } from './ranges'
import type { Collections } from './replica'
import type { Store, StoreEntry } from './store'
import * as layout from './store-layout'
import { StoredDocument } from './stored-document'
import { readAccounts } from './stored-ledger'
import type { WriterId } from './writer'

export interface StoreReport {
  documents: number
  versions: number
  /** The names of those that hold a document, sorted. */
  collections: string[]
  /** `key` is that of a record, or the prefix of a document's records. */
  problems: { key: string; error: RejoinError }[]
}

/** So many documents are in memory at once. */
const DOCUMENTS_PER_SCAN = 500

/**
 * Reports all that is damaged or missing in a store, and closes it. Replicas may be using it meanwhile. The operations
 * of a collection are decoded and merged only if `collections` has its strategy.
 */
export async function checkStore(store: Store, options: { collections?: Collections } = {}): Promise<StoreReport> {
  requireOptions(options, 'checkStore', ['collections'])
  try {
    return await new Audit(store, options.collections ?? {}).run()
  } finally {
    await store.close?.()
  }
}

class Audit {
  private readonly report: StoreReport = { documents: 0, versions: 0, collections: [], problems: [] }
  /** What the stored ledger lists. It is read first, so all else is at least as new. */
  private readonly listed: Numbers = new Map()
  private readonly spentEnds = new Map<WriterId, number>()
  private readonly found = new Ledger('', Math.random)
  /** By writer and path. */
  private readonly pointers = new Map<string, number>()
  private readonly summarised = new Set<string>()
  private readonly collections = new Set<string>()

  constructor(
    private readonly store: Store,
    private readonly strategies: Collections,
  ) {}

  async run(): Promise<StoreReport> {
    const { report } = this
    for (const entry of await this.scan(layout.REPLICA_PREFIX)) this.checkReplicaRecord(entry)
    for (const entry of await this.scan(layout.MEMOS_PREFIX)) this.attempt(entry.key, () => layout.storedFrame(entry))
    for (const entry of await this.scan(layout.SUMMARIES_PREFIX)) {
      this.summarised.add(layout.pathInSummary(entry.key))
      this.attempt(entry.key, () => layout.storedFrame(entry).record(RecordKind.summary, (input) => input.uint()))
    }
    for (const { key } of await this.scan(layout.POINTERS_PREFIX)) {
      const [, writer, end] = key.split('/')
      this.pointers.set(writer + layout.pathInPointer(key), Number.parseInt(end, 36))
    }
    await this.checkDocuments()
    // A document that cannot be read explains what is missing.
    if (report.problems.length === 0) await this.checkLedger()
    return { ...report, collections: [...this.collections].sort() }
  }

  private checkReplicaRecord(entry: StoreEntry): void {
    if (entry.key === layout.FORMAT_KEY) {
      const error = this.attempt(entry.key, () => layout.storedFrame(entry))
      if (error?.code === 'format-too-new') throw error
    } else if (entry.key.startsWith(layout.LEDGER_PREFIX)) {
      this.attempt(entry.key, () => {
        for (const { writer, held, spentEnd = 0 } of readAccounts(entry)) {
          this.spentEnds.set(writer.id, Math.max(spentEnd, this.spentEnds.get(writer.id) ?? 0))
          for (const { start, end } of held) include(this.listed, writer.id, start, end)
        }
      })
    }
  }

  private async checkDocuments(): Promise<void> {
    const prefixes = Array.from(this.summarised, (path) => `${layout.DOCUMENTS_PREFIX}${path}/`).sort()
    const bounds = prefixes.filter((_, i) => i % DOCUMENTS_PER_SCAN === DOCUMENTS_PER_SCAN - 1)
    let from: string = layout.DOCUMENTS_PREFIX
    for (const to of [...bounds, layout.afterPrefix(layout.DOCUMENTS_PREFIX)]) {
      const documents = new Map<string, StoreEntry[]>()
      for (const entry of await this.store.scan(from, to)) {
        const path = entry.key.split('/').slice(1, 3).join('/')
        documents.set(path, [...(documents.get(path) ?? []), entry])
      }
      for (const [path, entries] of documents) {
        this.attempt(`${layout.DOCUMENTS_PREFIX}${path}/`, () => this.checkDocument(placeAt(path), entries))
      }
      from = to
    }
  }

  private checkDocument(place: Place, entries: readonly StoreEntry[]): void {
    this.report.documents++
    this.collections.add(place.collection)
    const check = (entry: StoreEntry): unknown =>
      StoredDocument.isSnapshot(place, entry)
        ? layout.storedFrame(entry)
        : readParcels(layout.storedFrame(entry), UNLIMITED)
    const errors = entries.map((entry) => this.attempt(entry.key, () => check(entry)))
    if (errors.some((error) => error)) return

    const strategy = Object.hasOwn(this.strategies, place.collection) ? this.strategies[place.collection] : undefined
    const state = new DocumentState(place, strategy, '')
    const warn = (error: RejoinError): unknown =>
      this.report.problems.push({ key: layout.documentPrefix(place), error })
    new StoredDocument(state, entries, this.found, warn)
    const versions = state.unpack()
    if (strategy) state.merge()
    this.report.versions += versions.length - sizeOf(state.withdrawn ?? [])
    for (const [writer, end] of versions.ends()) this.checkListing(place, writer, end)
  }

  private checkListing({ path }: Place, writer: WriterId, end: number): void {
    if (!includes(this.listed, writer, end - 1)) return
    if (!this.summarised.has(path)) throw damaged('the summary that lists this document is missing')
    if ((this.pointers.get(writer + path) ?? 0) < end)
      throw damaged('a pointer by which sync finds this document is missing')
  }

  private async checkLedger(): Promise<void> {
    let missing = 0
    for (const [writer, ranges] of this.listed) {
      const unspent = without(ranges, [{ start: 0, end: this.spentEnds.get(writer) ?? 0 }])
      missing += sizeOf(without(unspent, this.found.accounts.get(writer)?.held))
    }
    const report = (what: string): unknown =>
      this.report.problems.push({ key: layout.LEDGER_PREFIX, error: damaged(what) })
    if (missing > 0) report(`${missing} versions that the store lists are in no document`)
    // Read again, so that the ledger is at least as new as the documents.
    for (const entry of await this.scan(layout.LEDGER_PREFIX)) this.checkReplicaRecord(entry)
    let unlisted = 0
    for (const [id, { held }] of this.found.accounts) unlisted += sizeOf(without(held, this.listed.get(id)))
    if (unlisted > 0) report(`${unlisted} versions are missing from the store's list, so sync would not pass them on`)
  }

  /** Reports, and returns, what a step finds wrong. */
  private attempt(key: string, step: () => unknown): RejoinError | undefined {
    try {
      step()
      return undefined
    } catch (thrown) {
      if (!isUnreadable(thrown) && !(thrown instanceof URIError)) throw thrown
      const error = thrown instanceof RejoinError ? thrown : damaged('a key is malformed', { cause: thrown })
      this.report.problems.push({ key, error })
      return error
    }
  }

  private scan(prefix: string): Promise<StoreEntry[]> {
    return this.store.scan(prefix, layout.afterPrefix(prefix))
  }
}
