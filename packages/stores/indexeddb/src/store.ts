import { RejoinError, type Store, type StoreBatch, type StoreEntry } from '@rejoin/core'
import { unwrap } from 'idb'
import { Connection, type Database, ENTRIES } from './connection'
import { damaged, failure } from './failure'
import { Watchers } from './watchers'

/**
 * A store in the IndexedDB database `name`, which is created on first use.
 * Replicas may share the object, and tabs and workers the database. It can be used again after `close`.
 */
export function indexeddb(name: string): Required<Store> {
  if (typeof name !== 'string' || name === '')
    throw new RejoinError('invalid-argument', 'indexeddb() needs the name of a database.')
  return new IndexedDbStore(name)
}

class IndexedDbStore implements Store {
  private readonly connection: Connection
  private readonly watchers: Watchers
  private readonly running = new Set<Promise<unknown>>()

  constructor(private readonly name: string) {
    this.connection = new Connection(name)
    this.watchers = new Watchers(name)
  }

  scan(from: string, to: string): Promise<StoreEntry[]> {
    return this.run(async (database) => {
      if (from >= to) return []
      const range = IDBKeyRange.bound(from, to, false, true)
      const { store, done } = database.transaction(ENTRIES)
      const [keys, values] = await Promise.all([store.getAllKeys(range), store.getAll(range), done])
      return keys.map((key, i) => {
        const value = values[i]
        if (value instanceof Uint8Array) return { key, value }
        throw damaged(this.name, `its record "${key}" is not bytes`)
      })
    })
  }

  write(batch: StoreBatch): Promise<void> {
    return this.run(async (database) => {
      const put = batch.put.map(({ key, value }) => ({ key, value: ownBytes(key, value) }))
      const transaction = database.transaction(ENTRIES, 'readwrite', { durability: 'strict' })
      // The bare store spares a promise per request; the transaction reports any failure.
      const store = unwrap(transaction.store)
      try {
        for (const key of batch.delete) store.delete(key)
        for (const { key, value } of put) store.put(value, key)
      } catch (error) {
        // The requests so far would commit otherwise.
        transaction.done.catch(() => {})
        transaction.abort()
        throw error
      }
      await transaction.done
      this.watchers.wrote()
    })
  }

  watch(listener: () => void): () => void {
    return this.watchers.add(listener)
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.running, this.connection.close()])
  }

  private async run<T>(task: (database: Database) => Promise<T>): Promise<T> {
    const result = this.connection.use(task)
    this.running.add(result)
    try {
      return await result
    } catch (error) {
      throw failure(this.name, error)
    } finally {
      this.running.delete(result)
    }
  }
}

/** IndexedDB stores the whole buffer behind a view. */
function ownBytes(key: string, value: Uint8Array): Uint8Array {
  if (!(value instanceof Uint8Array))
    throw new RejoinError('invalid-argument', `The value for "${key}" must be a Uint8Array.`)
  return value.byteLength === value.buffer.byteLength ? value : new Uint8Array(value)
}
