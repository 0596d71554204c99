// Opens the store that a user names, for reading or for writing.

import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { openReplica, type Replica, type ReplicaOptions, type Store } from '@rejoin/core'
import { sqlite } from '@rejoin/sqlite'
import { CommandError, usage } from './failure'
import type { Output } from './output'

/** Commands write no versions, so the name shows only to a hub. */
export const DEFAULT_NAME = 'rejoin'

export const isUrl = (text: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(text)

export function fileStore(path: string): Required<Store> {
  if (path === '' || path === '-' || isUrl(path)) throw usage(`Give the path of a store's file, not "${path}".`)
  // Resolved, so that no name stands for a database in memory.
  return sqlite(resolve(path))
}

export const noStore = (path: string): CommandError => new CommandError('not-found', `There is no store "${path}".`)

/** A store that must exist, and stays as it is. A replica that only reads would write nothing but snapshots. */
export function storeToRead(path: string): Store {
  const store = fileStore(path)
  if (!existsSync(path)) throw noStore(path)
  // SQLite takes it for a new database, and its export would replace a good one.
  if (statSync(path).size === 0) throw new CommandError('not-found', `"${path}" is an empty file, not a store.`)
  return { scan: (from, to) => store.scan(from, to), write: async () => {}, close: () => store.close() }
}

/** A store whose file appears with the first write, so that a command which fails before then leaves none. */
export function storeToWrite(path: string): Store {
  const store = fileStore(path)
  return {
    scan: async (from, to) => (existsSync(path) ? store.scan(from, to) : []),
    write: (batch) => store.write(batch),
    close: () => store.close(),
  }
}

/** Makes sure that the file exists, also if there was nothing to put in it. */
export const establish = (store: Store): Promise<void> => store.write({ put: [], delete: [] })

/** Runs `task` on a replica, and resolves once that is closed and its changes are durable. */
export async function withReplica<T>(
  options: Partial<ReplicaOptions>,
  output: Output,
  task: (replica: Replica) => Promise<T>,
): Promise<T> {
  let replica: Replica | undefined
  try {
    replica = await openReplica({ name: DEFAULT_NAME, collections: {}, ...options })
    // The command itself reports these two, as errors.
    replica.on(
      'warning',
      (warning) => ['store-failed', 'waiting-dropped'].includes(warning.code) || output.warn(warning),
    )
    const result = await task(replica)
    await replica.close()
    return result
  } catch (thrown) {
    // The first failure is the one to report.
    await replica?.close().catch(() => {})
    await options.store?.close?.().catch(() => {})
    throw thrown
  }
}
