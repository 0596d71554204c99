// Opens the store that a user names, for reading or for writing.

import { existsSync, statSync } from 'node:fs'
import { openReplica, type Replica, type ReplicaOptions, type Store } from '@rejoin/core'
import { CommandError } from './failure'
import type { Location } from './location'
import type { Output } from './output'

/** Commands write no versions, so the name shows only to a hub. */
export const DEFAULT_NAME = 'rejoin'

/** A store that must exist, and stays as it is. A replica that only reads would write nothing but snapshots. */
export async function storeToRead(location: Location): Promise<Store> {
  const { store, name, path } = location
  if (!(await location.exists())) throw new CommandError('not-found', `There is no store "${name}".`)
  // SQLite takes it for a new database, and its export would replace a good one.
  if (path !== undefined && statSync(path).size === 0) {
    throw new CommandError('not-found', `"${name}" is an empty file, not a store.`)
  }
  return { scan: (from, to) => store.scan(from, to), write: async () => {}, close: () => store.close() }
}

/** A store that appears with the first write, so that a command which fails before then leaves none. */
export function storeToWrite({ store, path }: Location): Store {
  return {
    // Reading creates a file, but no tables.
    scan: async (from, to) => (path === undefined || existsSync(path) ? store.scan(from, to) : []),
    write: (batch) => store.write(batch),
    close: () => store.close(),
  }
}

/** Makes sure that the store exists, also if there was nothing to put in it. */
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
