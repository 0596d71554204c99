// tail  The last requests, of which each has seen all others before it. They run in turn, just as their authors saw.
// body  All other requests. They are scheduled, cluster by cluster.

import {
  type Access,
  Base,
  type Draft,
  isAlike,
  joinFailures,
  Ledger,
  type Settings,
  type SortedMap,
  type Stage,
  type Submission,
  type TentativeMerger,
  type Trace,
  Workspace,
  WRITES,
  withValue,
} from '@rejoin/actions'
import { type Finding, type Index, invalidFinding, type Json, type Range, RejoinError } from '@rejoin/core'
import { Body, type Bounds } from './body'
import { droppedOnGround } from './grounded'

/** What comes of running a request by its first alternative that can. */
interface Turn {
  verdict: number | string
  writes: Access[]
  fault?: Trace['fault']
}

export class IcecubeMerger implements TentativeMerger {
  value: SortedMap<Json>
  findings: readonly Finding<Index>[] = []
  private readonly ledger: Ledger
  /** The entries, seeds and heads of the ground that no other has seen. */
  private tips: readonly Index[]
  private body: Body
  private tail: Submission[] = []
  private tailKeys = new Set<string>()
  /** Those of the tail that could not run, which without a ground no honest author records. */
  private refused: Finding<Index>[] = []

  constructor(
    private readonly stage: Stage,
    private readonly settings: Settings,
    private readonly bounds: Bounds,
  ) {
    this.ledger = new Ledger(stage, settings.actions)
    this.tips = stage.ground.heads
    this.body = this.newBody()
    this.value = stage.ground.state.copy()
  }

  get requests(): ReadonlyMap<Index, Submission> {
    return this.ledger.requests
  }

  checkForm(op: unknown): void {
    this.ledger.checkForm(op)
  }

  check(op: unknown): void {
    const { verdict, fault } = this.run(this.ledger.draft(op), this.value)
    if (fault) throw new RejoinError('action-failed', String(verdict), fault)
    if (typeof verdict === 'string') throw new RejoinError('cannot-run', verdict)
  }

  keysWrittenBy(op: unknown): string[] {
    return this.run(this.ledger.draft(op), this.value).writes.map(({ cell }) => cell.key)
  }

  take(ranges: readonly Range[]): void {
    const { seeds, malformed } = this.ledger
    const before = { seeds: seeds.length, tail: this.tail, ran: this.tail.length, findings: this.findingsStamp() }
    const unplanned: Submission[] = []
    for (const { start, end } of ranges) {
      for (let index = start; index < end; index++) this.takeIn(index, unplanned)
    }

    const touched = new Set<string>()
    let { value } = this
    if (this.tail !== before.tail) {
      this.replan(unplanned, touched, seeds.length > before.seeds)
      for (const key of touched) value = withValue(value, key, this.body.valueOf(key))
    }
    for (const entry of this.tail.slice(this.tail === before.tail ? before.ran : 0)) {
      const { verdict, writes } = this.run(entry, value)
      entry.verdict = typeof verdict === 'number' ? verdict : { applied: false, reason: verdict }
      if (typeof verdict === 'string') this.refused.push(this.refusalOf(entry, verdict))
      this.stage.journal?.noteRun(entry.index, writes)
      for (const { cell, after } of writes) {
        value = withValue(value, cell.key, after)
        touched.add(cell.key)
        this.tailKeys.add(cell.key)
      }
    }
    if ([...touched].some((key) => !isAlike(value.get(key), this.value.get(key)))) this.value = value
    if (this.findingsStamp().some((part, i) => part !== before.findings[i])) {
      this.findings = [...this.body.base.stomps, ...this.body.findings, ...this.refused, ...malformed]
    }
  }

  /** Its author may have seen every version, and yet not what was decided of them. */
  private refusalOf(entry: Submission, reason: string): Finding<Index> {
    const { stage } = this
    if (stage.ground.isBlank) return invalidFinding(stage.log, entry.index, reason)
    return droppedOnGround(stage, this.settings.stepLimit, entry, { reason, key: undefined, kept: [] })
  }

  private findingsStamp(): unknown[] {
    return [this.body.findings, this.ledger.malformed.length, this.refused.length, this.refused.at(-1)]
  }

  /** A version that is concurrent with another ends the tail, whose entries then need planning. */
  private takeIn(index: Index, unplanned: Submission[]): void {
    const read = this.ledger.read(index)
    if (!read) return
    const unseen = this.tips.filter((tip) => !this.stage.lineage.hasSeen(index, tip))
    this.tips = [...unseen, index]
    if (read !== 'seed') this.tail.push(read)
    if (read !== 'seed' && unseen.length === 0) return
    for (const ended of this.tail) unplanned.push(ended)
    this.tail = []
  }

  private run({ request, requires }: Draft, state: SortedMap<Json>): Turn {
    const missing = requires.find(({ verdict }) => typeof verdict !== 'number')
    if (missing)
      return {
        verdict: `It requires a request by ${this.stage.log.author(missing.index)}, which was dropped`,
        writes: [],
      }
    const workspace = new Workspace(state, this.settings.stepLimit)
    const failed: Trace[] = []
    for (const [choice, calls] of request.alternatives.entries()) {
      const trace = workspace.run(calls)
      if (trace.failure === undefined)
        return { verdict: choice, writes: trace.accesses.filter(({ modes }) => modes & WRITES) }
      failed.push(trace)
    }
    const verdict = joinFailures(failed.map(({ failure }) => failure as string))
    return { verdict, writes: [], fault: failed.find(({ fault }) => fault)?.fault }
  }

  private replan(unplanned: readonly Submission[], touched: Set<string>, hasNewSeed: boolean): void {
    for (const key of this.tailKeys) touched.add(key)
    this.tailKeys = new Set()
    this.refused = []
    const planned = hasNewSeed ? this.body.entries : []
    if (hasNewSeed) {
      this.body = this.newBody()
      for (const key of [...this.value.keys(), ...this.body.base.state.keys()]) touched.add(key)
    }
    this.body.add([...planned, ...unplanned], touched)
  }

  private newBody(): Body {
    const { stage } = this
    const base = new Base(stage.ground.state, [...this.ledger.seeds], stage.lineage)
    stage.journal?.restart(base)
    return new Body(base, stage, this.bounds)
  }
}
