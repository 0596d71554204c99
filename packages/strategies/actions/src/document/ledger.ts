// Reads a document's versions into seeds and submissions. Whether one is well-formed depends on its own past alone.

import { type Finding, type Index, invalidFinding, type Log, RejoinError } from '@rejoin/core'
import type { Actions } from '../action'
import { type BoundRequest, bindRequest } from '../request'
import { Lineage } from './lineage'
import { isSeed, type Seed, type Submission } from './submission'

export type Draft = Pick<Submission, 'request' | 'after' | 'requires'>

/** What a bare `resolve` asks for. */
const NOTHING: BoundRequest = {
  alternatives: [[]],
  offersChoice: false,
  weight: 1,
  id: undefined,
  after: [],
  requires: [],
}

export class Ledger {
  readonly lineage: Lineage
  readonly seeds: Index[] = []
  readonly malformed: Finding<Index>[] = []
  private readonly requests = new Map<Index, Submission>()

  constructor(
    private readonly log: Log<unknown>,
    private readonly actions: Actions,
    /** Throws to refuse initial content. */
    private readonly vet?: (seed: Seed) => void,
  ) {
    this.lineage = new Lineage(log)
  }

  requestOf(id: string): Submission | undefined {
    try {
      return this.requests.get(this.log.indexOf(id))
    } catch {
      return undefined
    }
  }

  /** Without an `index`, here and in `draft`, it is a local change, which has seen everything. */
  checkSeed(seed: Seed, index?: Index): void {
    const isSeen = (other: Index): boolean => index === undefined || this.lineage.hasSeen(index, other)
    if ([...this.seeds, ...this.requests.keys()].some(isSeen)) {
      throw new RejoinError('invalid-operation', 'Only a new document can be given `initial` content.')
    }
    this.vet?.(seed)
  }

  /** Throws if it is malformed. */
  draft(op: unknown, index?: Index): Draft {
    const request = op === undefined ? NOTHING : bindRequest(this.actions, op)
    const lookUp = (id: string): Submission => {
      const named = this.requestOf(id)
      if (named && (index === undefined || this.lineage.hasSeen(index, named.index))) return named
      const remedy = '`after` and `requires` take ids that `change` has returned for this document.'
      throw new RejoinError('unknown-version', `No earlier request has the id "${id}". ${remedy}`)
    }
    return { request, after: request.after.map(lookUp), requires: request.requires.map(lookUp) }
  }

  /** Every version must be read, after its parents. One that is malformed, or asks and withdraws nothing, gives nothing. */
  read(index: Index): Submission | 'seed' | undefined {
    this.lineage.add(index)
    const op = this.log.op(index)
    try {
      if (!isSeed(op)) return this.submit(op, index)
      this.checkSeed(op, index)
      this.seeds.push(index)
      return 'seed'
    } catch (thrown) {
      this.malformed.push(invalidFinding(this.log, index, (thrown as Error).message))
      return undefined
    }
  }

  private submit(op: unknown, index: Index): Submission | undefined {
    const resolved = this.log.resolved(index)
    const isWithdrawal = resolved?.kind === 'dropped' && this.lineage.hasSeen(index, resolved.lost)
    const withdraws = isWithdrawal ? this.requests.get(resolved.lost) : undefined
    if (op === undefined && !withdraws) return undefined
    const { request, after, requires } = this.draft(op, index)
    const made = { index, request, after: withdraws ? [...after, withdraws] : after, requires, withdraws, verdict: 0 }
    if (op !== undefined) this.requests.set(index, made)
    return made
  }
}
