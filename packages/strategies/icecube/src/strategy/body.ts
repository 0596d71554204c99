// The scheduled requests of a document. New ones are planned together with the clusters that they touch, and no others.

import {
  type Base,
  type Cell,
  droppedFinding,
  type Lineage,
  READS,
  SET,
  type Stage,
  Stomps,
  type Submission,
  Workspace,
  WRITES,
} from '@rejoin/actions'
import { type Finding, type Index, invalidFinding, type Json } from '@rejoin/core'
import type { Drop } from '../drops'
import { Planner } from '../planner'
import { type Step, Task } from '../task'
import { droppedOnGround } from './grounded'
import { type Cluster, KeyIndex, type KeyUse } from './key-index'

export interface Bounds {
  readonly stepLimit: number
  stepsFor(knotSize: number): number
}

/** Each try may find one more cluster to take in. After so many, all are taken, which gives the same result. */
const MOST_TRIES = 16

export class Body {
  /** A new array whenever they change. */
  findings: readonly Finding<Index>[] = []
  private readonly index = new KeyIndex()
  private readonly clusterOf = new Map<Submission, Cluster>()
  private readonly troubled = new Set<Cluster>()
  private readonly lineage: Lineage

  constructor(
    readonly base: Base,
    private readonly stage: Stage,
    private readonly bounds: Bounds,
  ) {
    this.lineage = stage.lineage
  }

  get entries(): Submission[] {
    return [...this.clusterOf.keys()]
  }

  valueOf(key: string): Json | undefined {
    return this.index.valueOf(key, this.base.state.get(key))
  }

  /** Sets the verdicts of these and of any that they displace. `touched` gains the keys that may have changed. */
  add(fresh: readonly Submission[], touched: Set<string>): void {
    const named = fresh.flatMap(({ after, requires }) => [...after, ...requires])
    let dissolved = new Set(named.flatMap((entry) => this.clusterOf.get(entry) ?? []))
    for (let tries = 1; ; tries++) {
      if (tries === MOST_TRIES) dissolved = new Set(this.clusterOf.values())
      const entries = [...fresh, ...[...dissolved].flatMap((cluster) => cluster.entries)]
      entries.sort((a, b) => this.lineage.compare(a.index, b.index))
      const { planner, tasks } = this.plannerFor(entries)
      if (this.widen(dissolved, tasks)) continue
      planner.settle()
      if (this.widen(dissolved, tasks)) continue
      this.replace(dissolved, this.clustersOf(planner, entries), touched)
      return
    }
  }

  private plannerFor(entries: readonly Submission[]): { planner: Planner; tasks: Task[] } {
    const { lineage, bounds } = this
    const byEntry = new Map(entries.map((entry, rank) => [entry, new Task(rank, entry.request)]))
    const taskOf = (entry: Submission): Task => byEntry.get(entry) as Task
    for (const [{ after, requires, withdraws }, task] of byEntry) {
      if (withdraws) taskOf(withdraws).withdrawers = [...taskOf(withdraws).withdrawers, task]
      if (after.length + requires.length > 0) task.follow(after.map(taskOf), requires.map(taskOf))
    }
    const tasks = [...byEntry.values()]
    const planner = new Planner(new Workspace(this.base.state, bounds.stepLimit), tasks, {
      precedes: (a, b) => a.rank < b.rank && lineage.hasSeen(entries[b.rank].index, entries[a.rank].index),
      lineOf: () => 0,
      hasPast: ({ rank }) => lineage.depthOf(entries[rank].index) > 0,
      isLate: ({ rank }) => this.stage.ground.isLate(entries[rank].index),
      nameOf: ({ rank }) => `a request by ${lineage.log.author(entries[rank].index)}`,
      effortFor: (size) => ({ steps: bounds.stepsFor(size), wantsProof: false }),
      knots: 'causal',
    })
    return { planner, tasks }
  }

  /** Adds the clusters that the footprints reach, and tells whether there were any more. */
  private widen(dissolved: Set<Cluster>, tasks: readonly Task[]): boolean {
    const { index } = this
    const { size } = dissolved
    if (this.clusterOf.size === 0) return false
    for (const [{ key, members }, modes] of modesByCell(tasks)) {
      for (const cluster of members ? index.writingUnder(key) : index.clashingWith(key, modes)) dissolved.add(cluster)
    }
    return dissolved.size > size
  }

  private clustersOf(planner: Planner, entries: readonly Submission[]): Cluster[] {
    const parts = planner.clusters.map((tasks) => ({ tasks, steps: [] as Step[], drops: [] as Drop[] }))
    const numbers = new Int32Array(entries.length)
    for (const [number, { tasks }] of parts.entries()) for (const { rank } of tasks) numbers[rank] = number
    for (const { steps, drops } of [...planner.knots, planner.inTurn]) {
      for (const step of steps) parts[numbers[step.option.task.rank]].steps.push(step)
      for (const drop of drops) parts[numbers[drop.task.rank]].drops.push(drop)
    }
    const { workspace } = planner.board
    const { ground, journal } = this.stage
    return parts.map(({ tasks, steps, drops }) => {
      const cells = [...modesByCell(tasks)]
      const stomps = new Stomps(workspace, this.base, this.lineage, ground.isBlank ? undefined : ground.chronicle)
      const written = new Map<Cell, number>()
      for (const step of steps) {
        const entry = entries[step.option.task.rank]
        entry.verdict = step.option.choice
        stomps.note({ calls: step.option.calls, trace: step.trace }, entry.index)
        journal?.noteRun(entry.index, step.trace.accesses)
        workspace.apply(step.trace)
        for (const { cell, modes } of step.trace.accesses) written.set(cell, (written.get(cell) ?? 0) | modes)
      }
      const uses = cells.flatMap(([cell, modes]) => (cell.members ? [] : useOf(cell, modes, written.get(cell) ?? 0)))
      workspace.undo(0)
      for (const { task, reason } of drops) entries[task.rank].verdict = { applied: false, reason }
      return {
        entries: tasks.map(({ rank }) => entries[rank]),
        uses,
        prefixes: cells.flatMap(([{ key, members }]) => (members ? key : [])),
        findings: [...drops.map((drop) => this.findingOf(drop, entries)), ...stomps.findings(this.lineage.log)],
      }
    })
  }

  private findingOf({ task, reason, blockers, key, isRefused }: Drop, entries: readonly Submission[]): Finding<Index> {
    const { log } = this.lineage
    const { index } = entries[task.rank]
    const drop = { reason, key, kept: blockers.map(({ rank }) => entries[rank].index) }
    if (!this.stage.ground.isBlank) return droppedOnGround(this.stage, this.bounds.stepLimit, entries[task.rank], drop)
    // An author who had not seen all initial content may well have been able to run it.
    if (isRefused && this.base.seeds.every((seed) => this.lineage.hasSeen(index, seed)))
      return invalidFinding(log, index, reason)
    return droppedFinding(log, index, drop)
  }

  private replace(old: Iterable<Cluster>, fresh: readonly Cluster[], touched: Set<string>): void {
    let haveFindingsChanged = false
    for (const cluster of old) {
      this.index.remove(cluster)
      if (this.troubled.delete(cluster)) haveFindingsChanged = true
    }
    for (const cluster of fresh) {
      this.index.add(cluster)
      for (const entry of cluster.entries) this.clusterOf.set(entry, cluster)
      if (cluster.findings.length === 0) continue
      this.troubled.add(cluster)
      haveFindingsChanged = true
    }
    for (const { uses } of [...old, ...fresh]) for (const { key, effect } of uses) if (effect) touched.add(key)
    if (haveFindingsChanged) this.findings = [...this.troubled].flatMap(({ findings }) => findings)
  }
}

/** The ranges among them are those that the tasks scan. */
function modesByCell(tasks: readonly Task[]): Map<Cell, number> {
  const found = new Map<Cell, number>()
  const note = (cell: Cell, modes: number): void => {
    if (!cell.members || modes & READS) found.set(cell, (found.get(cell) ?? 0) | modes)
  }
  for (const { footprint } of tasks) footprint.visit(note)
  return found
}

function useOf({ key, value, initial }: Cell, modes: number, scheduledModes: number): KeyUse {
  if (!(scheduledModes & WRITES)) return { key, modes }
  return { key, modes, effect: scheduledModes & SET ? { value } : { amount: Number(value) - Number(initial ?? 0) } }
}
