// Reads a document's versions into seeds and submissions. Whether one is well-formed depends on its own past alone.

import { type Finding, type Index, invalidFinding, RejoinError } from '@rejoin/core'
import type { Actions } from '../action'
import type { Stage } from '../finality/stage'
import { type BoundCall, type BoundRequest, bindRequest } from '../request'
import { indexIn } from './lineage'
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

const OVERWRITES_PRUNED = 'It would overwrite a value that its author may not have seen, whose history is pruned'

export class Ledger {
  readonly seeds: Index[] = []
  readonly malformed: Finding<Index>[] = []
  readonly requests = new Map<Index, Submission>()
  private readonly waiting = new Set<Index>()

  constructor(
    private readonly stage: Stage,
    private readonly actions: Actions,
    /** Throws to refuse initial content. */
    private readonly vet?: (seed: Seed) => void,
  ) {}

  /** Throws if a local operation is malformed. */
  checkForm(op: unknown): void {
    if (isSeed(op)) this.checkSeed(op)
    else this.draft(op)
  }

  /** Throws if it is malformed. Without an `index`, here and below, it is a local change, which has seen everything. */
  draft(op: unknown, index?: Index): Draft {
    const request = op === undefined ? NOTHING : bindRequest(this.actions, op)
    const [after, requires] = [request.after, request.requires].map((ids) => ids.map((id) => this.lookUp(id, index)))
    const veto = [...after, ...requires].includes('waiting')
      ? 'It names a submitted request that has not been decided'
      : requires.includes('rejected')
        ? 'It requires a request that was rejected'
        : undefined
    return {
      request: veto === undefined ? request : failing(request, veto),
      after: after.filter((named) => typeof named !== 'string'),
      requires: requires.filter((named) => typeof named !== 'string'),
    }
  }

  /** Every version must be read, after its parents. One that is malformed, or asks and withdraws nothing, gives nothing. */
  read(index: Index): Submission | 'seed' | undefined {
    const { log, lineage, ground, runsSubmitted } = this.stage
    lineage.add(index)
    if (log.isSubmitted(index) && !runsSubmitted) {
      this.waiting.add(index)
      return undefined
    }
    const op = log.op(index)
    try {
      if (!isSeed(op)) return this.submit(op, index)
      this.checkSeed(op, index)
      if (!ground.isBlank) return this.submit(op, index)
      this.seeds.push(index)
      return 'seed'
    } catch (thrown) {
      this.malformed.push(invalidFinding(log, index, (thrown as Error).message))
      return undefined
    }
  }

  private hasSeen(index: Index | undefined, other: Index): boolean {
    return index === undefined || this.stage.lineage.hasSeen(index, other)
  }

  private checkSeed(seed: Seed, index?: Index): void {
    if ([...this.seeds, ...this.requests.keys()].some((other) => this.hasSeen(index, other))) {
      throw new RejoinError('invalid-operation', 'Only a new document can be given `initial` content.')
    }
    this.vet?.(seed)
  }

  /** A request that is tentative, or what has become of another. */
  private lookUp(id: string, index: Index | undefined): Submission | 'waiting' | 'committed' | 'rejected' {
    const { log, ground } = this.stage
    const named = indexIn(log, id)
    let verdict = ground.prunedVerdictOf(id)
    if (verdict === undefined && named !== undefined && this.hasSeen(index, named)) {
      const tentative = this.waiting.has(named) ? 'waiting' : this.requests.get(named)
      if (tentative) return tentative
      verdict = ground.verdictOf(named)
    }
    if (verdict !== undefined) return typeof verdict === 'number' ? 'committed' : 'rejected'
    const remedy = '`after` and `requires` take ids that `change` has returned for this document.'
    throw new RejoinError('unknown-version', `No earlier request has the id "${id}". ${remedy}`)
  }

  private submit(op: unknown, index: Index): Submission | undefined {
    const { log, barred } = this.stage
    const resolved = log.resolved(index)
    const isWithdrawal = resolved?.kind === 'dropped' && this.hasSeen(index, resolved.lost)
    const withdraws = isWithdrawal ? this.requests.get(resolved.lost) : undefined
    if (op === undefined && !withdraws) return undefined
    const { request, after, requires } = isSeed(op) ? this.lateSeed(op) : this.draft(op, index)
    const made = {
      index,
      request: barred.has(index) ? failing(request, OVERWRITES_PRUNED) : request,
      after: withdraws ? [...after, withdraws] : after,
      requires,
      withdraws,
      verdict: 0,
    }
    if (op !== undefined) this.requests.set(index, made)
    return made
  }

  /** Nothing can come before the ground, so initial content that is not in it runs as a request. */
  private lateSeed({ initial }: Seed): Draft {
    const { fresh, contested } = this.stage.ground.sift(initial)
    const calls = fresh.map(([key, value]) => callOf((tx) => tx.set(key, value)))
    const request = { ...NOTHING, alternatives: [calls] }
    const [key] = contested
    const reason = `It is initial content, and what is final has "${key}" otherwise`
    return { request: key === undefined ? request : failing(request, reason, key), after: [], requires: [] }
  }
}

/** The same request, but it cannot run. It reads `key`, so that it is seen to lose to whoever wrote that. */
function failing(request: BoundRequest, reason: string, key?: string): BoundRequest {
  const call = callOf((tx) => {
    if (key !== undefined) tx.has(key)
    tx.require(false, reason)
  })
  return { ...request, alternatives: [[call]] }
}

function callOf(run: BoundCall['run']): BoundCall {
  return { name: '', args: undefined, run }
}
