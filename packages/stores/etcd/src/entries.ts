// Appends, reads and trims.
//
// Every write for a number, of a piece or of the entry, happens only while the head is just below that number. The
// write that moves the head also deletes all other pieces for the number. So an entry's pieces are complete before it
// shows, and those of losers and of crashed writers go when the number is won, and cannot come back.

import type { LogEntry } from '@rejoin/commit'
import type { IKeyValue, IRequestOp } from 'etcd3'
import { Batcher } from './batcher'
import type { Cluster } from './cluster'
import {
  bodyIn,
  damaged,
  entryValue,
  hasBody,
  headIn,
  headValue,
  type Keys,
  newStamp,
  numberIn,
  sha256,
  split,
} from './layout'

/** At most 8 MiB. */
const ENTRIES_PER_PAGE = 64

export class Entries {
  private readonly appends: Batcher
  /** Apart, so that they work in a cluster that is full. */
  private readonly trims: Batcher
  /** Apart, as a transaction that only reads does not go through Raft's log. */
  private readonly reads: Batcher

  constructor(
    private readonly cluster: Cluster,
    private readonly keys: Keys,
  ) {
    // etcd does not look for puts in nested transactions when it applies its quota, so the log could fill the disk.
    this.appends = new Batcher(cluster, [{ request_put: { key: keys.quota() } }])
    this.trims = new Batcher(cluster)
    this.reads = new Batcher(cluster)
  }

  async append(document: string, number: number, bytes: Uint8Array): Promise<boolean> {
    if (number === 0) return false
    const { keys } = this
    const [id, stamp] = [sha256(document), newStamp()]
    const { body, pieces, digest = '' } = split(bytes)
    const steps: IRequestOp[][] = pieces.map((value, i) => [
      { request_put: { key: keys.piece(id, number, digest, i), value } },
    ])
    steps.push([
      { request_put: { key: keys.head(id), value: headValue(document, number, stamp) } },
      { request_put: { key: keys.entry(id, number), value: entryValue(stamp, body) } },
      ...keys.rivalPieces(id, number, digest).map((range) => ({ request_delete_range: range })),
    ])
    const compare = keys.endIs(id, number - 1)
    const failure = [{ request_range: { key: keys.head(id) } }, { request_range: { key: keys.entry(id, number) } }]
    for (const success of steps) {
      const size = success.reduce((sum, { request_put }) => sum + (request_put?.value?.length ?? 0), 0)
      const { response_txn } = await this.appends.send(id, { request_txn: { compare, success, failure } }, size)
      if (response_txn.succeeded) continue
      const [head, entry] = response_txn.responses.map(({ response_range }) => response_range.kvs.at(0))
      // A head that cannot be read must not pass for a lost race.
      if (head) headIn(head)
      return entry !== undefined && hasBody(entry, body)
    }
    return true
  }

  async end(document: string): Promise<number> {
    const id = sha256(document)
    const { response_range } = await this.reads.send(id, { request_range: { key: this.keys.head(id) } })
    return response_range.kvs.length === 0 ? 0 : headIn(response_range.kvs[0]).end
  }

  /** It holds on to no revision, so compaction cannot disturb it. */
  async read(document: string, from: number): Promise<LogEntry[]> {
    const id = sha256(document)
    let entries: LogEntry[] = []
    for (let next = from, hasMore = true; hasMore; ) {
      const { kvs, more } = await this.cluster.range({ ...this.keys.entries(id, next), limit: ENTRIES_PER_PAGE })
      hasMore = more
      for (const stored of kvs) {
        const number = numberIn(stored)
        const bytes = await this.bytesOf(id, stored)
        // A trim has overtaken the read, and has taken all that came before.
        if (!bytes || number !== next) entries = []
        if (bytes) entries.push({ number, bytes })
        else hasMore = true
        next = number + 1
      }
    }
    return entries
  }

  async trim(document: string, number: number): Promise<void> {
    // The end only grows, so what is below it now is never the last entry.
    const below = Math.min(number, await this.end(document))
    if (below <= 1) return
    const id = sha256(document)
    const success = [this.keys.entries(id, 0, below), this.keys.piecesBelow(id, below)].map((range) => ({
      request_delete_range: range,
    }))
    await this.trims.send(id, { request_txn: { success } })
  }

  /** Nothing, if the entry has been trimmed meanwhile. */
  private async bytesOf(id: string, stored: IKeyValue): Promise<Uint8Array | undefined> {
    const body = bodyIn(stored)
    if ('bytes' in body) return body.bytes
    const pieces: Buffer[] = []
    while (pieces.length < body.count) {
      const { kvs } = await this.cluster.range({
        key: this.keys.piece(id, numberIn(stored), body.digest, pieces.length),
      })
      if (kvs.length === 0) break
      pieces.push(kvs[0].value)
    }
    const all = Buffer.concat(pieces)
    if (sha256(all) === body.digest) return new Uint8Array(all.buffer, all.byteOffset, all.length)
    if ((await this.cluster.range({ key: stored.key })).kvs.length > 0) throw damaged(stored.key)
    return undefined
  }
}
