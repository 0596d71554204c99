// The commit log. Each method serves all the documents of one turn with one statement.

import type { CommitLog, LogChanges, LogEntry } from '@rejoin/commit'
import { RejoinError } from '@rejoin/core'
import { byteaArray, decodeBytes, encodeKey, idOf, keyColumns, requireBytes } from './bytes'
import { type Database, SAME_STORE } from './database'
import { Feed } from './feed'
import { Gatherer } from './gatherer'
import type { Notices } from './notices'
import type { Value } from './session'

const APPEND = {
  name: 'append',
  text: `SELECT array_to_string(rejoin_append($2, $3, $4, $5), ','), pg_notify($6, $7) FROM ${SAME_STORE}`,
}

const END = {
  name: 'end',
  text: `
    SELECT coalesce((SELECT number FROM rejoin_ends WHERE id = document), 0)
    FROM unnest($1::bytea[]) WITH ORDINALITY AS documents (document, i) ORDER BY i`,
}

const READ = {
  name: 'read',
  text: `
    SELECT i, number, bytes FROM unnest($1::bytea[], $2::bigint[]) WITH ORDINALITY AS places (document, start, i),
    LATERAL (SELECT number, bytes FROM rejoin_log WHERE id = document AND number >= start OFFSET 0) AS found
    ORDER BY i, number`,
}

const TRIM = { name: 'trim', text: `SELECT rejoin_trim($2, $3) FROM ${SAME_STORE}` }

interface Place {
  readonly name: Buffer
  readonly number: number
}

interface Append extends Place {
  readonly bytes: Uint8Array
}

export class Log implements CommitLog {
  private readonly appends = new Gatherer((appends: Append[]) => this.appendAll(appends))
  private readonly ends = new Gatherer((names: Buffer[]) => this.endAll(names))
  private readonly reads = new Gatherer((places: Place[]) => this.readAll(places))
  private readonly trims = new Gatherer((places: Place[]) => this.trimAll(places))
  private readonly feed: Feed

  constructor(
    private readonly database: Database,
    private readonly notices: Notices,
  ) {
    this.feed = new Feed(database, notices)
  }

  get settled(): Promise<unknown> {
    return Promise.all([this.appends, this.ends, this.reads, this.trims, this.feed].map(({ settled }) => settled))
  }

  async append(document: string, number: number, bytes: Uint8Array): Promise<boolean> {
    requireBytes(bytes, 'An entry of the commit log')
    return this.appends.call({ ...placeOf(document, number), bytes })
  }

  async end(document: string): Promise<number> {
    return this.ends.call(encodeKey(document))
  }

  async read(document: string, from: number): Promise<LogEntry[]> {
    return this.reads.call(placeOf(document, from))
  }

  async trim(document: string, number: number): Promise<void> {
    await this.trims.call(placeOf(document, number))
  }

  changes(cursor: string | undefined, signal: AbortSignal): Promise<LogChanges> {
    return this.feed.changes(cursor, signal)
  }

  private async appendAll(appends: readonly Append[]): Promise<boolean[]> {
    const [losers] = await this.database.write(APPEND, [
      ...keyColumns(appends.map(({ name }) => name)),
      appends.map(({ number }) => number),
      byteaArray(appends.map(({ bytes }) => bytes)),
      ...this.notices.about('log'),
    ])
    const lost = new Set(losers.split(','))
    return appends.map((_, i) => !lost.has(String(i + 1)))
  }

  private async endAll(names: readonly Buffer[]): Promise<number[]> {
    const rows = await this.database.read(END, [byteaArray(names.map(idOf))])
    return names.map((_, i) => Number(rows[i]?.[0] ?? 0))
  }

  private async readAll(places: readonly Place[]): Promise<LogEntry[][]> {
    const found = places.map((): LogEntry[] => [])
    for (const [i, number, bytes] of await this.database.read(READ, columnsOf(places))) {
      found[Number(i) - 1].push({ number: Number(number), bytes: decodeBytes(bytes) })
    }
    return found
  }

  private async trimAll(places: readonly Place[]): Promise<undefined[]> {
    await this.database.write(TRIM, columnsOf(places))
    return []
  }
}

/** A faulty call is refused here, before it can fail those that it would share a statement with. */
function placeOf(document: string, number: number): Place {
  const bounded = Math.max(0, Math.min(number, Number.MAX_SAFE_INTEGER))
  if (typeof number === 'number' && Number.isInteger(bounded)) return { name: encodeKey(document), number: bounded }
  throw new RejoinError('invalid-argument', `An entry's number must be an integer, not ${String(number)}.`)
}

function columnsOf(places: readonly Place[]): Value[] {
  return [byteaArray(places.map(({ name }) => idOf(name))), places.map(({ number }) => number)]
}
