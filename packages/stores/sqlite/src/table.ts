// The entries in one file, read and written synchronously. The file is opened on demand.

import { statSync } from 'node:fs'
import type { StoreBatch, StoreEntry } from '@rejoin/core'
import { Connection, IN_MEMORY } from './connection'
import { damaged } from './failure'
import { decodeKey, encodeKey } from './key'
import { identify, install } from './schema'

const SCAN = 'SELECT key, value FROM store.entries WHERE key >= ? AND key < ? ORDER BY key'
const PUT = 'INSERT OR REPLACE INTO store.entries (key, value) VALUES (?, ?)'
const DELETE = 'DELETE FROM store.entries WHERE key = ?'

export class Table {
  private connection: Connection | undefined
  private openings = 0
  private installed = false

  constructor(readonly path: string) {}

  scan(from: string, to: string): StoreEntry[] {
    const connection = this.reader()
    const rows = connection.transaction('DEFERRED', () =>
      identify(connection, this.path) === 'blank' ? [] : connection.rows(SCAN, encodeKey(from), encodeKey(to)),
    )
    return rows.map(([key, value]) => {
      if (typeof key !== 'string' || !(value instanceof Uint8Array))
        throw damaged(this.path, `its record "${key}" is not text with bytes`)
      // A Buffer's `slice` shares memory, unlike that of the Uint8Array that callers expect.
      return { key: decodeKey(key), value: new Uint8Array(value.buffer, value.byteOffset, value.length) }
    })
  }

  write(batch: StoreBatch): void {
    const connection = this.writer()
    connection.transaction('IMMEDIATE', () => {
      // A newer Rejoin may have upgraded the file since it was opened.
      identify(connection, this.path)
      for (const key of batch.delete) connection.run(DELETE, encodeKey(key))
      for (const { key, value } of batch.put) connection.run(PUT, encodeKey(key), value)
    })
  }

  /** Differs from the last one if another connection has written since. */
  revision(): string {
    const version = this.reader().number('PRAGMA store.data_version')
    return `${this.openings}.${version}`
  }

  /** Lets go of the file. A database in memory stays, as it could not be opened again. */
  release(): void {
    if (this.path === IN_MEMORY) return
    const { connection } = this
    this.connection = undefined
    this.installed = false
    connection?.close()
  }

  private reader(): Connection {
    // A connection that may write folds a leftover log into the file as it closes, even into a file that is refused.
    return this.connection ?? this.open(this.sizeOf('-wal') > 0 ? 'read' : 'write')
  }

  private writer(): Connection {
    let connection = this.reader()
    if (this.installed) return connection
    connection.transaction('DEFERRED', () => identify(connection, this.path))
    if (connection.access === 'read') {
      this.release()
      connection = this.open('write')
    }
    install(connection, this.path)
    this.installed = true
    return connection
  }

  private open(access: Connection['access']): Connection {
    // SQLite takes a file of one byte for an empty one, and would overwrite it.
    if (this.sizeOf('') === 1) throw damaged(this.path, 'it is one byte long')
    this.connection = new Connection(this.path, access)
    this.openings++
    return this.connection
  }

  private sizeOf(suffix: string): number {
    return this.path === IN_MEMORY ? 0 : (statSync(this.path + suffix, { throwIfNoEntry: false })?.size ?? 0)
  }
}
