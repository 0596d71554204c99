// What makes a database a Rejoin store.

import { RejoinError } from '@rejoin/core'
import type { Connection } from './connection'

/** "Rejn" in ASCII. */
const APPLICATION_ID = 0x52656a6e
const FORMAT = 1
/** What the log shrinks to after a large batch. */
const LOG_BYTES = 8 * 1024 * 1024

/** Fewer free pages than this are kept for reuse, and no write waits for more than the second to be given back. */
const [FEWEST_FREED, MOST_FREED] = [16, 16_384]

/** Only reads. Throws unless the database is blank or a store that this version understands. */
export function identify(connection: Connection, path: string): 'blank' | 'store' {
  const application = connection.number('PRAGMA store.application_id')
  const format = connection.number('PRAGMA store.user_version')
  if (application === APPLICATION_ID) {
    if (format <= FORMAT) return 'store'
    const message = `The store "${path}" comes from a newer Rejoin: its format is ${format}. Upgrade to read it.`
    throw new RejoinError('format-too-new', message)
  }
  if (application === 0 && format === 0 && connection.number('SELECT count(*) FROM store.sqlite_schema') === 0)
    return 'blank'
  const message = `"${path}" is another application's SQLite database. Give the store a file of its own.`
  throw new RejoinError('invalid-argument', message)
}

/** Readies a blank database or a store for writing. Several processes may do so at once. */
export function install(connection: Connection, path: string): void {
  // It can be chosen only before the first page is written.
  if (connection.number('PRAGMA store.page_count') === 0) connection.exec('PRAGMA store.auto_vacuum = INCREMENTAL')
  connection.exec(`PRAGMA store.journal_mode = WAL; PRAGMA store.journal_size_limit = ${LOG_BYTES}`)
  connection.transaction('IMMEDIATE', () => {
    if (identify(connection, path) === 'store') return
    // With row ids the keys get an index of their own, so a search never reads through large values.
    connection.exec(`
      CREATE TABLE store.entries (key TEXT NOT NULL UNIQUE, value BLOB NOT NULL);
      PRAGMA store.application_id = ${APPLICATION_ID};
      PRAGMA store.user_version = ${FORMAT}`)
  })
}

/** Within a write: shrinks the file once a third of it is free, as after pruning. */
export function shrink(connection: Connection): void {
  const free = connection.number('PRAGMA store.freelist_count')
  if (free >= FEWEST_FREED && 3 * free > connection.number('PRAGMA store.page_count'))
    connection.exec(`PRAGMA store.incremental_vacuum(${MOST_FREED})`)
}
