// Bounds on how far a replica may drift from the other side of its link before it refuses local writes.

import { hooksOf, RejoinError, type Replica, type Unsubscribe } from '@rejoin/core'

export interface Bounds {
  /** The most versions of this replica's own that may be unconfirmed at once. */
  maxUnsynced?: number
  /** How many milliseconds may have passed since the replica was last known to be up to date. */
  maxStaleMs?: number
}

export interface Gauges {
  unsynced(): number
  staleMs(): number
}

/** Until the result is called, a local write beyond a bound throws `out-of-bounds`. Reads and imports go on. */
export function enforceBounds(replica: Replica, bounds: Bounds, gauges: Gauges): Unsubscribe {
  const { maxUnsynced = Infinity, maxStaleMs = Infinity } = bounds
  if (maxUnsynced !== Infinity && !(Number.isInteger(maxUnsynced) && maxUnsynced >= 0)) {
    throw new RejoinError('invalid-argument', 'maxUnsynced must be a whole number from 0 up.')
  }
  if (typeof maxStaleMs !== 'number' || !(maxStaleMs > 0)) {
    throw new RejoinError('invalid-argument', 'maxStaleMs must be a number of milliseconds above 0.')
  }
  if (maxUnsynced === Infinity && maxStaleMs === Infinity) return () => {}
  return hooksOf(replica).guard(() => {
    const unsynced = gauges.unsynced()
    if (unsynced >= maxUnsynced) throw outOfBounds(`maxUnsynced is ${maxUnsynced}, and ${unsynced} are unconfirmed`)
    const staleMs = gauges.staleMs()
    if (staleMs > maxStaleMs) {
      throw outOfBounds(`maxStaleMs is ${maxStaleMs}, and this replica has not synced for ${Math.ceil(staleMs)} ms`)
    }
  })
}

function outOfBounds(cause: string): RejoinError {
  return new RejoinError('out-of-bounds', `The write was refused: ${cause}. Try again after link.synced().`)
}
