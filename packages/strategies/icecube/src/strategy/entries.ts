// Reads versions into entries. Whether one is well-formed depends on its own past alone.

import { type Actions, type BoundRequest, bindRequest } from '@rejoin/actions'
import { type Index, RejoinError } from '@rejoin/core'
import type { Entry } from './entry'
import type { Lineage } from './lineage'

export type Draft = Pick<Entry, 'request' | 'after' | 'requires'>

/** What a bare `resolve` asks for. */
const NOTHING: BoundRequest = {
  alternatives: [[]],
  offersChoice: false,
  weight: 1,
  id: undefined,
  after: [],
  requires: [],
}

export class Entries {
  private readonly requests = new Map<Index, Entry>()

  constructor(
    private readonly actions: Actions,
    private readonly lineage: Lineage,
  ) {}

  requestOf(id: string): Entry | undefined {
    try {
      return this.requests.get(this.lineage.log.indexOf(id))
    } catch {
      return undefined
    }
  }

  areAnySeenBy(index: Index): boolean {
    return [...this.requests.keys()].some((other) => this.lineage.hasSeen(index, other))
  }

  /** Without an `index`, it is a local change, which has seen everything. Throws if it is malformed. */
  draft(op: unknown, index?: Index): Draft {
    const request = op === undefined ? NOTHING : bindRequest(this.actions, op)
    const lookUp = (id: string): Entry => {
      const entry = this.requestOf(id)
      if (entry && (index === undefined || this.lineage.hasSeen(index, entry.index))) return entry
      const remedy = '`after` and `requires` take ids that `change` has returned for this document.'
      throw new RejoinError('unknown-version', `No earlier request has the id "${id}". ${remedy}`)
    }
    return { request, after: request.after.map(lookUp), requires: request.requires.map(lookUp) }
  }

  /** None for a version that neither asks nor withdraws anything. Throws if it is malformed. */
  add(op: unknown, index: Index): Entry | undefined {
    const resolved = this.lineage.log.resolved(index)
    const isWithdrawal = resolved?.kind === 'dropped' && this.lineage.hasSeen(index, resolved.lost)
    const withdraws = isWithdrawal ? this.requests.get(resolved.lost) : undefined
    if (op === undefined && !withdraws) return undefined
    const { request, after, requires } = this.draft(op, index)
    const entry = { index, request, after: withdraws ? [...after, withdraws] : after, requires, withdraws, verdict: 0 }
    if (op !== undefined) this.requests.set(index, entry)
    return entry
  }
}
