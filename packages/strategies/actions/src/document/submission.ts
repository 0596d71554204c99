// What the versions of a document hold.
//
// seed        A version that gives the document its initial content, from `open`.
// submission  A version that holds a request, or resolves the drop of one, or both.

import { type Index, type Json, RejoinError, type Strategy } from '@rejoin/core'
import type { Actions, Request } from '../action'
import type { Verdict } from '../finality/report'
import { type BoundRequest, bindRequest } from '../request'
import { readState } from '../settings'

export interface Submission {
  readonly index: Index
  readonly request: BoundRequest
  readonly after: readonly Submission[]
  readonly requires: readonly Submission[]
  /** The request whose drop it resolves, which is also in `after`. That one must not come back. */
  readonly withdraws: Submission | undefined
  verdict: Verdict
}

export interface Seed {
  readonly initial: Readonly<Record<string, Json>>
}

export function isSeed(op: unknown): op is Seed {
  return typeof op === 'object' && op !== null && Object.keys(op).join() === 'initial'
}

/** The members that every strategy has whose operations are requests. */
export function requestOperations<A extends Actions>(
  actions: Actions,
): Pick<Strategy<Request<A>, unknown, undefined, object>, 'initial' | 'parse' | 'mergesLate'> {
  return {
    mergesLate: true,
    // `history()` shows this operation too, though `change` is not typed to take it.
    initial: (content) => ({ initial: readState(content) }) as unknown as Request<A>,
    parse(op) {
      if (isSeed(op)) readState(op.initial)
      else if (bindRequest(actions, op).id !== undefined) {
        throw new RejoinError('invalid-operation', 'A request in a document has no `id`. Use what `change` returns.')
      }
      return op as Request<A>
    },
  }
}
