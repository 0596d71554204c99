import {
  type Finding,
  type Frontier,
  type Index,
  invalidFinding,
  type Json,
  type Log,
  type Merger,
  RejoinError,
  runsBetween,
  sameFrontier,
} from '@rejoin/core'
import { patchBetween } from './diff'
import { Losses } from './losses'
import { type JsonOp, readOp } from './op'
import { type Plan, planOf } from './plan'
import { Timeline } from './timeline'
import { Tree } from './tree'

/** Stands for the version of an operation that is only tried. */
const DRAFT = -1

export class JsonMerger implements Merger<JsonOp, Json | undefined, JsonOp> {
  conflicts: readonly Finding<Index>[] = []
  private heads: Frontier = []
  private readonly tree: Tree
  private readonly timeline: Timeline
  private readonly losses: Losses
  private readonly invalid: Finding<Index>[] = []

  constructor(
    private readonly log: Log<JsonOp>,
    initial: Json | undefined,
    private readonly nesting: number,
  ) {
    this.tree = new Tree(initial)
    this.timeline = new Timeline(log, this.tree)
    this.losses = new Losses(log, this.tree, this.timeline)
  }

  get value(): Json | undefined {
    return this.tree.value
  }

  check(op: JsonOp): void {
    this.plan(op, DRAFT)
  }

  settles(op: JsonOp): readonly Finding<Index>[] {
    return this.losses.rewrittenBy(this.plan(op, DRAFT))
  }

  advance(heads: Frontier, wantsPatch: boolean): JsonOp | undefined {
    const { log, timeline, losses, invalid } = this
    const isOneStep = heads.length === 1 && sameFrontier(log.graph.parentsOf(heads[0]), this.heads)
    const before = wantsPatch && !isOneStep ? this.value : undefined
    const [oldFindings, oldInvalid] = [losses.findings, invalid.length]

    for (const { start, end, parents } of runsBetween(log.graph, this.heads, heads)) {
      timeline.goTo(parents)
      for (let version = start; version < end; version++) timeline.add(version, this.planFor(version))
    }
    timeline.goTo(heads)
    this.heads = heads
    losses.update()
    if (losses.findings !== oldFindings || invalid.length > oldInvalid)
      this.conflicts = [...losses.findings, ...invalid]

    if (!wantsPatch) return undefined
    if (!isOneStep) return patchBetween(before, this.value)
    return invalid.length > oldInvalid ? null : (log.op(heads[0]) ?? null)
  }

  private planFor(version: Index): Plan | undefined {
    const op = this.log.op(version)
    try {
      return op ? this.plan(op, version) : undefined
    } catch (thrown) {
      if (!(thrown instanceof RejoinError)) throw thrown
      this.invalid.push(invalidFinding(this.log, version, thrown.message))
      return undefined
    }
  }

  private plan(op: JsonOp, version: Index): Plan {
    return planOf(this.tree.root, readOp(op), version, this.nesting)
  }
}
