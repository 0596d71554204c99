import type { CommitLog } from '@rejoin/commit'
import { RejoinError, type Store } from '@rejoin/core'
import { addressOf } from './address'
import { Database } from './database'
import { Entries } from './entries'
import { Log } from './log'
import { Notices } from './notices'
import { Pool } from './pool'

export interface PostgresOptions {
  /** Where the tables are. Default: the URL's `schema` parameter, or else `rejoin`. */
  readonly schema?: string
  /** How long to wait for a connection or a statement before failing, in ms. Default: 30,000. */
  readonly timeout?: number
  /** How often to look for writes whose notice was lost, in ms. Default: 5,000. */
  readonly pollInterval?: number
}

export interface PostgresStore extends Required<Store> {
  /** In the same schema. The store's `close` lets go of its connections too. */
  readonly commitLog: CommitLog & Required<Pick<CommitLog, 'changes'>>
  /** Where the store is, for messages: a URL without the password. */
  readonly name: string
  /** Whether the tables are there. The first write creates them, and reading never does. */
  exists(): Promise<boolean>
}

const LONGEST_MS = 2 ** 30

/**
 * A store in the PostgreSQL database at `url`, which it connects to on first use.
 * Replicas may share the object, and machines the database. It can be used again after `close`.
 */
export function postgres(
  url: string,
  { schema, timeout = 30_000, pollInterval = 5000 }: PostgresOptions = {},
): PostgresStore {
  const address = addressOf(url, schema)
  requireDuration('timeout', timeout)
  requireDuration('pollInterval', pollInterval)
  const database = new Database(address, new Pool(address, timeout))
  const notices = new Notices(address, timeout, pollInterval)
  const entries = new Entries(database, notices)
  const commitLog = new Log(database, notices)
  return {
    name: address.name,
    commitLog,
    exists: () => database.exists(),
    scan: (from, to) => entries.scan(from, to),
    write: (batch) => entries.write(batch),
    watch: (listener) => notices.subscribe('entries', listener),
    async close() {
      await Promise.all([entries.settled, commitLog.settled])
      await Promise.all([database.close(), notices.close()])
    },
  }
}

function requireDuration(name: string, ms: unknown): void {
  if (typeof ms === 'number' && ms >= 1 && ms <= LONGEST_MS) return
  throw new RejoinError('invalid-argument', `\`${name}\` must be from 1 to ${LONGEST_MS} ms, not ${String(ms)}.`)
}
