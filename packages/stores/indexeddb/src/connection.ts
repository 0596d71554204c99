// The connection to one database. It opens on demand, and gives way when another tab upgrades or deletes the database.

import { RejoinError } from '@rejoin/core'
import { type DBSchema, type IDBPDatabase, openDB, unwrap } from 'idb'

export const ENTRIES = 'rejoin-entries'
const FACTS = 'rejoin-facts'
const FORMAT = 1

interface Schema extends DBSchema {
  [ENTRIES]: { key: string; value: unknown }
  [FACTS]: { key: 'id'; value: string }
}
export type Database = IDBPDatabase<Schema>

export class Connection {
  private opening: Promise<Database> | undefined
  /** The random id of the database that a replica may be relying on, from the first use until `close`. */
  private id: string | undefined

  constructor(private readonly name: string) {}

  /** Tasks start in the order of the calls, and each must begin its transaction before it awaits anything. */
  use<T>(task: (database: Database) => Promise<T>): Promise<T> {
    if (!this.opening) {
      const forget = (): void => {
        if (this.opening === opening) this.opening = undefined
      }
      const opening = this.open(forget)
      opening.catch(forget)
      this.opening = opening
    }
    return this.opening.then(task)
  }

  /** Transactions that have been asked for still finish. */
  async close(): Promise<void> {
    const { opening } = this
    this.opening = undefined
    // A failure to open has gone to the call that met it.
    await opening?.then(
      (database) => database.close(),
      () => {},
    )
    if (!this.opening) this.id = undefined
  }

  private async open(onLost: () => void): Promise<Database> {
    if (typeof indexedDB === 'undefined') {
      const message = 'There is no IndexedDB here. Use @rejoin/sqlite in Node, or memoryStore() to keep nothing.'
      throw new RejoinError('store-failed', message)
    }
    // Without a version, a database that exists is opened as it is, and a new one gets version 1.
    const database: Database = await openDB<Schema>(this.name, undefined, {
      upgrade: (created, _from, _to, transaction) => {
        // A failure here also fails the opening, which reports it.
        transaction.done.catch(() => {})
        created.createObjectStore(ENTRIES)
        unwrap(created.createObjectStore(FACTS)).put(crypto.getRandomValues(new Uint32Array(4)).join(), 'id')
      },
      blocking: () => {
        onLost()
        database.close()
      },
      terminated: onLost,
    })
    try {
      const id = await identify(database)
      this.id ??= id
      // Later records build on earlier ones, so going on in a new database would damage it.
      if (id !== this.id) throw deleted(this.name)
      return database
    } catch (error) {
      database.close()
      throw error
    }
  }
}

/** Only reads. Rejects unless the database is a store that this version understands. */
async function identify(database: Database): Promise<string | undefined> {
  const { name, version, objectStoreNames } = database
  if (version > FORMAT) {
    const message = `The store "${name}" comes from a newer Rejoin: its format is ${version}. Upgrade or reload to read it.`
    throw new RejoinError('format-too-new', message)
  }
  if (objectStoreNames.contains(ENTRIES) && objectStoreNames.contains(FACTS)) return database.get(FACTS, 'id')
  const message = `"${name}" is another application's IndexedDB database. Give the store a name of its own.`
  throw new RejoinError('invalid-argument', message)
}

function deleted(name: string): RejoinError {
  const message = `The store "${name}" was deleted while it was in use. Open a new replica on a new indexeddb() store.`
  return new RejoinError('store-failed', message)
}
