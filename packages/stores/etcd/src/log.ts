import type { CommitLog, LogChanges, LogEntry } from '@rejoin/commit'
import { RejoinError } from '@rejoin/core'
import { Changes } from './changes'
import { Cluster } from './cluster'
import { Entries } from './entries'
import { Keys } from './layout'
import { demand, type EtcdOptions, settingsFrom } from './options'

/** A name is written with each append, and both must fit in one request. */
const LONGEST_NAME_BYTES = 512 * 1024

/**
 * A commit log in the etcd cluster whose members listen at `endpoints`, given as a list or with commas. It connects on
 * first use, to the first member that works, and can be used again after `close`.
 */
export function etcd(endpoints: string | readonly string[], options: EtcdOptions = {}): Required<CommitLog> {
  const settings = settingsFrom(endpoints, options)
  const cluster = new Cluster(settings)
  const keys = new Keys(settings.prefix)
  const entries = new Entries(cluster, keys)
  const changes = new Changes(cluster, keys)
  const calls = new Set<Promise<unknown>>()
  const waits = new Set<AbortController>()

  function tracked<T>(call: Promise<T>): Promise<T> {
    calls.add(call)
    return call.finally(() => calls.delete(call))
  }

  return {
    async append(document, number, bytes): Promise<boolean> {
      requirePlace(document, number)
      demand(bytes instanceof Uint8Array, 'An entry must be a Uint8Array.')
      return tracked(entries.append(document, number, bytes))
    },
    async end(document): Promise<number> {
      requirePlace(document, 0)
      return tracked(entries.end(document))
    },
    async read(document, from): Promise<LogEntry[]> {
      requirePlace(document, from)
      return tracked(entries.read(document, from))
    },
    async trim(document, number): Promise<void> {
      requirePlace(document, number)
      return tracked(entries.trim(document, number))
    },
    async changes(cursor, signal): Promise<LogChanges> {
      demand(signal instanceof AbortSignal, '`changes` needs an AbortSignal.')
      signal.throwIfAborted()
      const wait = new AbortController()
      const abort = (): void => wait.abort(signal.reason)
      signal.addEventListener('abort', abort)
      waits.add(wait)
      try {
        return await tracked(changes.after(cursor, wait.signal))
      } finally {
        waits.delete(wait)
        signal.removeEventListener('abort', abort)
      }
    },
    async close(): Promise<void> {
      for (const wait of waits)
        wait.abort(new RejoinError('closed', 'The commit log was closed. Call `changes` again to go on.'))
      // A call that is under way would connect again.
      await Promise.allSettled(calls)
      cluster.close()
    },
  }
}

/** Refused before it is gathered, a bad call cannot fail the others. */
function requirePlace(document: string, number: number): void {
  demand(typeof document === 'string' && document.isWellFormed(), "A document's name must be a well-formed string.")
  demand(
    Number.isSafeInteger(number) && number >= 0,
    `An entry's number must be a whole number from 0, not ${String(number)}.`,
  )
  if (Buffer.byteLength(document) > LONGEST_NAME_BYTES)
    throw new RejoinError(
      'limit-exceeded',
      `etcd cannot keep a document's name of over ${LONGEST_NAME_BYTES} bytes. Use a shorter key.`,
    )
}
