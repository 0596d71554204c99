// The strategy's terms.
//
// seed  A version that gives the document its initial content, from `open`.
// tail  The last versions, of which each has seen all others before it. They run in turn, just as their authors saw.
// body  All other requests. They are scheduled, cluster by cluster.

import type { BoundRequest } from '@rejoin/actions'
import type { Index, Json } from '@rejoin/core'

/** A version that holds a request, or resolves the drop of one, or both. */
export interface Entry {
  readonly index: Index
  readonly request: BoundRequest
  readonly after: readonly Entry[]
  readonly requires: readonly Entry[]
  /** The request whose drop it resolves, which is also in `after`. That one must not come back. */
  readonly withdraws: Entry | undefined
  /** The alternative that runs, or why none does. */
  verdict: number | string
}

export interface Seed {
  readonly initial: Readonly<Record<string, Json>>
}

export function isSeed(op: unknown): op is Seed {
  return typeof op === 'object' && op !== null && Object.keys(op).join() === 'initial'
}
