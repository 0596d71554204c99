// The entries in one file, read and written synchronously. The file is opened on demand.

import { type BigIntStats, statSync } from 'node:fs'
import { RejoinError, type StoreBatch, type StoreEntry } from '@rejoin/core'
import { Connection, IN_MEMORY } from './connection'
import { damaged } from './failure'
import { decodeKey, encodeKey } from './key'
import { identify, install, shrink } from './schema'

const SCAN = 'SELECT key, value FROM store.entries WHERE key >= ? AND key < ? ORDER BY key'
const GET = 'SELECT value FROM store.entries WHERE key = ?'
const PUT = 'INSERT OR REPLACE INTO store.entries (key, value) VALUES (?, ?)'
const DELETE = 'DELETE FROM store.entries WHERE key = ?'

export class Table {
  private connection: Connection | undefined
  private openings = 0
  private installed = false
  /** The file that a replica may be relying on, from the first read or write until `close`. */
  private inode: bigint | undefined

  constructor(readonly path: string) {}

  scan(from: string, to: string): StoreEntry[] {
    const connection = this.reader()
    const rows = connection.transaction('DEFERRED', () =>
      identify(connection, this.path) === 'blank' ? [] : connection.rows(SCAN, encodeKey(from), encodeKey(to)),
    )
    this.inode ??= this.stat()?.ino
    return rows.map(([key, value]) => {
      if (typeof key !== 'string' || !(value instanceof Uint8Array))
        throw damaged(this.path, `its record "${key}" is not text with bytes`)
      // A Buffer's `slice` shares memory, unlike that of the Uint8Array that callers expect.
      return { key: decodeKey(key), value: new Uint8Array(value.buffer, value.byteOffset, value.length) }
    })
  }

  write(batch: StoreBatch): void {
    this.update([], () => batch)
  }

  /** Writes what `decide` makes of the keys' values. No other connection can write in between. */
  update(keys: readonly string[], decide: (values: (Uint8Array | undefined)[]) => StoreBatch): void {
    this.requireSameFile()
    const connection = this.writer()
    this.inode ??= this.stat()?.ino
    connection.transaction('IMMEDIATE', () => {
      // A newer Rejoin may have upgraded the file since it was opened.
      identify(connection, this.path)
      const batch = decide(keys.map((key) => this.get(connection, key)))
      for (const key of batch.delete) connection.run(DELETE, encodeKey(key))
      for (const { key, value } of batch.put) {
        if (!(value instanceof Uint8Array))
          throw new RejoinError('invalid-argument', `The value for "${key}" must be a Uint8Array.`)
        connection.run(PUT, encodeKey(key), value)
      }
      if (batch.delete.length > 0) shrink(connection)
    })
  }

  /** Differs from the last one if another connection has written since. */
  revision(): string {
    const version = this.reader().number('PRAGMA store.data_version')
    return `${this.openings}.${version}`
  }

  close(): void {
    this.inode = undefined
    try {
      // SQLite does this only for the last connection, which may be one that cannot write.
      if (this.installed) this.connection?.exec('PRAGMA store.wal_checkpoint(PASSIVE)')
    } catch {
      // The log is as durable as the file, and the next writer folds it in.
    }
    this.release()
  }

  /** Lets go of the file. A database in memory stays, as it could not be opened again. */
  release(): void {
    if (this.path === IN_MEMORY) return
    const { connection } = this
    this.connection = undefined
    this.installed = false
    connection?.close()
  }

  private get(connection: Connection, key: string): Uint8Array | undefined {
    const value = connection.rows(GET, encodeKey(key))[0]?.[0]
    if (value === undefined || value instanceof Uint8Array) return value
    throw damaged(this.path, `its record "${key}" is not text with bytes`)
  }

  private reader(): Connection {
    // A connection that may write folds a leftover log into the file as it closes, even into a file that is refused.
    return this.connection ?? this.open(this.stat('-wal')?.size ? 'read' : 'write')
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
    this.requireSameFile()
    // SQLite takes a file of one byte for an empty one, and would overwrite it.
    if (this.stat()?.size === 1n) throw damaged(this.path, 'it is one byte long')
    this.connection = new Connection(this.path, access)
    this.openings++
    return this.connection
  }

  /** SQLite would go on writing to a deleted file, and later records make no sense in a new one. */
  private requireSameFile(): void {
    if (this.inode === undefined || this.inode === this.stat()?.ino) return
    const what = `The store "${this.path}" was deleted or replaced while it was in use`
    throw new RejoinError('store-failed', `${what}. Put it back, or open a new replica on a new sqlite() store.`)
  }

  private stat(suffix = ''): BigIntStats | undefined {
    return this.path === IN_MEMORY ? undefined : statSync(this.path + suffix, { bigint: true, throwIfNoEntry: false })
  }
}
