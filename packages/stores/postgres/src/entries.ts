// The store's ordered map.

import type { StoreBatch, StoreEntry } from '@rejoin/core'
import { byteaArray, decodeBytes, decodeKey, encodeKey, idAbove, keyColumns, lowestId, requireBytes } from './bytes'
import { type Database, SAME_STORE } from './database'
import { Gatherer } from './gatherer'
import type { Notices } from './notices'

/** Ids narrow the search, and keys decide. `OFFSET 0` makes each range a search of its own in the index. */
const SCAN = {
  name: 'scan',
  text: `
    SELECT i, key, value
    FROM unnest($1::bytea[], $2::bytea[], $3::bytea[], $4::bytea[]) WITH ORDINALITY AS ranges (low, high, start, stop, i),
    LATERAL (
      SELECT coalesce(long_key, id) AS key, value FROM rejoin_entries WHERE id >= low AND id < high OFFSET 0
    ) AS found
    WHERE key >= start AND key < stop`,
}

const WRITE = { name: 'write', text: `SELECT rejoin_write($2, $3, $4), pg_notify($5, $6) FROM ${SAME_STORE}` }

interface Range {
  readonly from: Buffer
  readonly to: Buffer
}

/** A null value deletes. */
interface Step {
  readonly key: Buffer
  readonly value: Uint8Array | null
}

export class Entries {
  private readonly scans = new Gatherer((ranges: Range[]) => this.scanAll(ranges))
  private readonly writes = new Gatherer((batches: Step[][]) => this.writeAll(batches))

  constructor(
    private readonly database: Database,
    private readonly notices: Notices,
  ) {}

  get settled(): Promise<unknown> {
    return Promise.all([this.scans.settled, this.writes.settled])
  }

  async scan(from: string, to: string): Promise<StoreEntry[]> {
    return this.scans.call({ from: encodeKey(from), to: encodeKey(to) })
  }

  /** A faulty batch is refused here, before it can fail those that it would share a transaction with. */
  async write(batch: StoreBatch): Promise<void> {
    const steps: Step[] = batch.delete.map((key) => ({ key: encodeKey(key), value: null }))
    for (const { key, value } of batch.put) {
      requireBytes(value, `The value for "${key}"`)
      steps.push({ key: encodeKey(key), value })
    }
    await this.writes.call(steps)
  }

  private async scanAll(ranges: readonly Range[]): Promise<StoreEntry[][]> {
    const [froms, tos] = [ranges.map(({ from }) => from), ranges.map(({ to }) => to)]
    const rows = await this.database.read(SCAN, [froms.map(lowestId), tos.map(idAbove), froms, tos].map(byteaArray))
    const found = ranges.map((): StoreEntry[] => [])
    for (const [i, key, value] of rows) found[Number(i) - 1].push({ key: decodeKey(key), value: decodeBytes(value) })
    // Long keys with one start come in the order of their hashes.
    return found.map((entries) => entries.sort((a, b) => (a.key < b.key ? -1 : 1)))
  }

  private async writeAll(batches: readonly Step[][]): Promise<undefined[]> {
    const steps = batches.flat()
    const keys = keyColumns(steps.map(({ key }) => key))
    const values = byteaArray(steps.map(({ value }) => value))
    await this.database.write(WRITE, [...keys, values, ...this.notices.about('entries')])
    return []
  }
}
