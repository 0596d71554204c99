// What `connect` takes and gives.

import type { RejoinError, Unsubscribe } from '@rejoin/core'
import type { Token } from './client'
import type { Clock } from './clock'
import type { Presence } from './presence'

export interface ConnectOptions {
  /** A function is called before each attempt, so it can renew a token that has expired. */
  token?: Token
  clock?: Clock
  /** A connection is given up after two to three times this much silence. */
  heartbeatMs?: number
  /** How long the server may leave a full window unacknowledged. */
  stallMs?: number
  /** The wait before reconnecting doubles from `firstMs` up to `mostMs`. A random part, up to half, is taken off. */
  backoff?: { firstMs?: number; mostMs?: number }
  /** Writes throw while this many are unconfirmed. */
  maxUnsynced?: number
  /** Writes throw while the last completed barrier is older than this. */
  maxStaleMs?: number
}

export type LinkStatus = 'connecting' | 'syncing' | 'synced' | 'offline' | 'denied' | 'closed'

/** Keeps a replica in step with a server, across any number of connections. */
export interface Link {
  readonly status: LinkStatus
  /** What last went wrong, until a barrier completes. */
  readonly error: RejoinError | undefined
  /** Own versions that the other side has not confirmed. It survives a restart. */
  readonly unsynced: number
  /** Called when `status`, `error` or `unsynced` has changed. */
  subscribe(listener: (link: Link) => void): Unsubscribe
  /**
   * A barrier: resolves once the other side has durably stored all that was here at the call, and this side holds all
   * that was there. It waits across reconnections, and rejects on a fault, on denial and on closing.
   */
  synced(): Promise<void>
  /** Resolves at once if a barrier that began within `ms` has completed, and is `synced()` otherwise. */
  fresh(ms: number): Promise<void>
  /** Starts to watch who is at a document. There is one handle per document, until it is left. */
  presence(collection: string, key: string): Presence
  /** Ends the link without waiting for the server. Call `synced()` first to deliver all. */
  close(): Promise<void>
}
