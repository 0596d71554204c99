import {
  type Access,
  joinFailures,
  type Settings,
  type SortedMap,
  type Trace,
  Workspace,
  WRITES,
} from '@rejoin/actions'
import {
  type Finding,
  type Frontier,
  type Index,
  invalidFinding,
  type Json,
  type Log,
  type Merger,
  RejoinError,
} from '@rejoin/core'
import { append } from '../lists'
import { spell } from '../spelling'
import { Base } from './base'
import { Body, type Bounds } from './body'
import { type Draft, Entries } from './entries'
import { type Entry, isSeed } from './entry'
import { Lineage } from './lineage'

/** The merger that gave each value. */
export const mergers = new WeakMap<object, IcecubeMerger>()

/** What comes of running a request by its first alternative that can. */
interface Turn {
  verdict: Entry['verdict']
  writes: Access[]
  fault?: Trace['fault']
}

const LATE_SEED = 'Only a new document can be given `initial` content.'

export class IcecubeMerger implements Merger<unknown, SortedMap<Json>, undefined> {
  value: SortedMap<Json>
  conflicts: readonly Finding<Index>[] = []
  readonly entries: Entries
  private readonly lineage: Lineage
  private readonly seeds: Index[] = []
  /** Those among the conflicts, by key. */
  private readonly stomps = new Map<unknown, Finding<Index>[]>()
  private heads: Frontier = []
  /** The entries and seeds that no other has seen. */
  private tips: Index[] = []
  private body: Body
  private tail: Entry[] = []
  private tailKeys = new Set<string>()
  /** Those of the tail that could not run, which no honest author records. */
  private refused: Finding<Index>[] = []
  private readonly malformed: Finding<Index>[] = []

  constructor(
    private readonly log: Log<unknown>,
    private readonly settings: Settings,
    private readonly bounds: Bounds,
  ) {
    this.lineage = new Lineage(log)
    this.entries = new Entries(settings.actions, this.lineage)
    this.body = this.newBody()
    this.value = settings.initial.copy()
    mergers.set(this.value, this)
  }

  check(op: unknown): void {
    if (isSeed(op)) {
      if (this.tips.length > 0) throw new RejoinError('invalid-operation', LATE_SEED)
      return
    }
    const { verdict, fault } = this.run(this.entries.draft(op), this.value)
    if (fault) throw new RejoinError('action-failed', String(verdict), fault)
    if (typeof verdict === 'string') throw new RejoinError('cannot-run', verdict)
  }

  settles(op: unknown): Finding<Index>[] | undefined {
    if (this.stomps.size === 0 || isSeed(op)) return undefined
    const { writes } = this.run(this.entries.draft(op), this.value)
    return writes.flatMap(({ cell }) => this.stomps.get(cell.key) ?? [])
  }

  advance(heads: Frontier): undefined {
    const before = { seeds: this.seeds.length, tail: this.tail, ran: this.tail.length, findings: this.findingsStamp() }
    const unplanned: Entry[] = []
    for (const { start, end } of this.log.graph.since(this.heads, heads)) {
      for (let index = start; index < end; index++) this.takeIn(index, unplanned)
    }
    this.heads = heads

    const touched = new Set<string>()
    let { value } = this
    if (this.tail !== before.tail) {
      this.replan(unplanned, touched, this.seeds.length > before.seeds)
      for (const key of touched) value = withValue(value, key, this.body.valueOf(key))
    }
    for (const entry of this.tail.slice(this.tail === before.tail ? before.ran : 0)) {
      const { verdict, writes } = this.run(entry, value)
      entry.verdict = verdict
      if (typeof verdict === 'string') this.refused.push(invalidFinding(this.log, entry.index, verdict))
      for (const { cell, after } of writes) {
        value = withValue(value, cell.key, after)
        touched.add(cell.key)
        this.tailKeys.add(cell.key)
      }
    }
    if ([...touched].some((key) => !isSame(value.get(key), this.value.get(key)))) {
      this.value = value
      mergers.set(value, this)
    }
    if (this.findingsStamp().some((part, i) => part !== before.findings[i])) {
      this.conflicts = [...this.body.base.stomps, ...this.body.findings, ...this.refused, ...this.malformed]
      this.stomps.clear()
      for (const finding of this.conflicts)
        if (finding.kind === 'stomp') append(this.stomps, finding.path?.[0], finding)
    }
  }

  private findingsStamp(): unknown[] {
    return [this.body.findings, this.malformed.length, this.refused.length, this.refused.at(-1)]
  }

  /** A version that is concurrent with another ends the tail, whose entries then need planning. */
  private takeIn(index: Index, unplanned: Entry[]): void {
    const { log, lineage } = this
    lineage.add(index)
    const op = log.op(index)
    let entry: Entry | undefined
    try {
      if (isSeed(op)) this.addSeed(index)
      else entry = this.entries.add(op, index)
    } catch (thrown) {
      this.malformed.push(invalidFinding(log, index, (thrown as Error).message))
      return
    }
    if (!entry && op === undefined) return
    const unseen = this.tips.filter((tip) => !lineage.hasSeen(index, tip))
    this.tips = [...unseen, index]
    if (entry) this.tail.push(entry)
    if (entry && unseen.length === 0) return
    for (const ended of this.tail) unplanned.push(ended)
    this.tail = []
  }

  private addSeed(index: Index): void {
    const isLate = this.entries.areAnySeenBy(index) || this.seeds.some((seed) => this.lineage.hasSeen(index, seed))
    if (isLate) throw new RejoinError('invalid-operation', LATE_SEED)
    this.seeds.push(index)
  }

  private run({ request, requires }: Draft, state: SortedMap<Json>): Turn {
    const missing = requires.find(({ verdict }) => typeof verdict === 'string')
    if (missing)
      return {
        verdict: `It requires a request by ${this.log.author(missing.index)}, which was dropped`,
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

  private replan(unplanned: readonly Entry[], touched: Set<string>, hasNewSeed: boolean): void {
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
    return new Body(new Base(this.settings.initial, [...this.seeds], this.lineage), this.lineage, this.bounds)
  }
}

function isSame(a: Json | undefined, b: Json | undefined): boolean {
  return Object.is(a, b) || (typeof a === 'object' && typeof b === 'object' && spell(a) === spell(b))
}

/** A value that is written again as it was keeps its identity. */
function withValue(state: SortedMap<Json>, key: string, value: Json | undefined): SortedMap<Json> {
  return isSame(state.get(key), value) ? state : state.with(key, value)
}
