import { randomUUID } from 'node:crypto'
import { type EventEmitter, once } from 'node:events'
import { createRequire } from 'node:module'
import { cardOf, keyOf } from './cards'
import type { Contender } from './contender'

export interface Settings {
  batch_size?: number
  checkpoint?: 'source' | 'target' | false
}

type Stored = { _id: string; _rev?: string }
type Replication = EventEmitter & Promise<unknown> & { cancel(): void }

interface Database {
  bulkDocs(docs: Stored[]): Promise<unknown>
  get(id: string): Promise<Stored>
  put(doc: Stored): Promise<unknown>
  destroy(): Promise<unknown>
}

interface Library {
  new (name: string, options: { adapter: 'memory' }): Database
  plugin(plugin: unknown): Library
  replicate(from: Database, to: Database, options: Settings & { live?: boolean }): Replication
}

const require = createRequire(import.meta.url)
const PouchDB = (require('pouchdb-core') as Library)
  .plugin(require('pouchdb-adapter-memory'))
  .plugin(require('pouchdb-replication'))
const LOAD_BATCH = 1000

/** It replicates one way only, which is less work than its two-way `sync`. */
export function pouchdb(settings: Settings): Contender {
  return async (cards) => {
    const [source, target] = [0, 1].map(() => new PouchDB(randomUUID(), { adapter: 'memory' }))
    const docs = Array.from({ length: cards }, (_, number) => ({ _id: keyOf(number), ...cardOf(number) }))
    for (let from = 0; from < cards; from += LOAD_BATCH) await source.bulkDocs(docs.slice(from, from + LOAD_BATCH))
    let live: Replication | undefined
    return {
      async round() {
        await PouchDB.replicate(source, target, settings)
      },
      async goLive() {
        live = PouchDB.replicate(source, target, { ...settings, live: true })
        await once(live, 'paused')
      },
      async update(_id, card) {
        const { _rev } = await source.get(_id)
        await Promise.all([live && once(live, 'change'), source.put({ _id, _rev, ...card })])
      },
      async read(key) {
        const { _id, _rev, ...card } = await target.get(key)
        return card
      },
      async close() {
        live?.cancel()
        await live
        await Promise.all([source.destroy(), target.destroy()])
      },
    }
  }
}
