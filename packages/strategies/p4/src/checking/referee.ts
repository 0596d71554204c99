// Decides whether a request may run in a state. Every policy and search goes through here.

import { type BoundCall, type Cell, lastRead, type Trace, Workspace, WRITES } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Handlers, Overwrite } from '../constraint'
import type { Rejoining, Task } from '../task'
import { checkConditions, recheckPostconditions } from './conditions'
import { type Breach, type Failure, touchOf } from './failure'
import { type Check, Inspector, type Touched } from './inspector'
import { Overwrites } from './overwrites'
import type { Instance } from './rules'
import type { Situation } from './situation'
import { Step } from './step'

/**
 * search   Fails on a regular constraint, and skips the relaxed ones.
 * record   The same, but it checks all and keeps the checks.
 * lenient  Keeps the checks, and fails on no regular invariant.
 */
export type Mode = 'search' | 'record' | 'lenient'

/** One compensation may break the next constraint, and so on. */
const MOST_COMPENSATIONS = 16
const WORK_PER_STEP = 64

export class Referee {
  readonly workspace: Workspace
  private attempts = 0
  private work = 0
  private readonly inspector: Inspector
  private readonly overwrites: Overwrites | undefined
  private readonly ranCells = new Map<Task, Cell>()

  constructor(
    private readonly situation: Situation,
    stepLimit: number,
    readonly rejoining: Rejoining,
    private readonly handlers: Handlers = {},
  ) {
    this.workspace = new Workspace(situation.state, stepLimit)
    this.inspector = new Inspector(situation, this.workspace)
    this.overwrites = handlers.writeWrite && new Overwrites(this.workspace, rejoining)
  }

  /** What bounds a search: the attempts so far, and more for those that read or wrote much. */
  get steps(): number {
    return this.attempts + (this.work + this.inspector.examiner.work) / WORK_PER_STEP
  }

  /** For what a search does besides attempts, as `Trace.work` would count it. */
  charge(work: number): void {
    this.work += work
  }

  optionsOf({ request, veto }: Task): number {
    return veto === undefined ? request.alternatives.length * (this.handlers.compensate ? 2 : 1) : 0
  }

  /** Tells what would happen, and changes nothing. */
  attempt(task: Task, option: number, mode: Mode = 'search'): Step {
    const { alternatives } = task.request
    const step = new Step(alternatives[option % alternatives.length], option)
    const mark = this.workspace.mark()
    this.attempts++
    step.failure = this.followLinks(step, task) ?? this.carryOut(step, task, mode)
    this.workspace.undo(mark)
    return step
  }

  /** The first option that can run. The steps of those before it are added to `failed`. */
  turn(task: Task, mode: Mode = 'search', failed?: Step[]): Step | undefined {
    for (let option = 0; option < this.optionsOf(task); option++) {
      const step = this.attempt(task, option, mode)
      if (!step.failure) return step
      failed?.push(step)
    }
    return undefined
  }

  /** A step that sets keys whatever the constraints say, and has the checks of all that it touches. */
  force(entries: Iterable<readonly [string, Json | undefined]>): Step {
    const calls = Array.from(
      entries,
      ([key, value]): BoundCall => ({
        name: 'initial',
        args: undefined,
        run: (tx) => (value === undefined ? tx.delete(key) : tx.set(key, value)),
      }),
    )
    const step = new Step(calls, 0)
    const mark = this.workspace.mark()
    const touched: Touched = new Map()
    this.absorb(step, this.workspace.run(calls), touched)
    step.checks = inOrder(touched).map(([instance, cell]) => this.inspector.check(instance, cell))
    this.workspace.undo(mark)
    return step
  }

  private followLinks(step: Step, task: Task): Failure | undefined {
    const { nameOf } = this.rejoining
    for (const linked of task.requires) {
      const cell = this.ranCellOf(linked)
      if (!step.read(cell)) return { reason: `It requires ${nameOf(linked)}, which did not run`, cells: [cell], linked }
    }
    for (const linked of task.followers) {
      const cell = this.ranCellOf(linked)
      if (step.read(cell)) return { reason: `It cannot run before ${nameOf(linked)}`, cells: [cell], linked }
    }
    if (task.isWatched) step.write(this.workspace, this.ranCellOf(task), true)
    return undefined
  }

  private carryOut(step: Step, task: Task, mode: Mode): Failure | undefined {
    const unmet = checkConditions(step, task, this.situation.rules, this.workspace, this.inspector.examiner)
    if (unmet) return unmet
    const touched: Touched = new Map()
    step.trace = this.workspace.run(step.calls)
    this.absorb(step, step.trace, touched)
    if (step.trace.failure !== undefined) return refusalOf(step.trace)
    const compensates = step.option >= task.request.alternatives.length
    const failure =
      this.mergeOverwrites(step, task, touched) ??
      (compensates ? this.compensate(step, touched) : undefined) ??
      (task.isSubmitted ? undefined : this.criticalTouch(step)) ??
      this.verify(step, touched, mode)
    if (failure || step.handled.length === 0) return failure
    return recheckPostconditions(step, task, this.situation.rules, this.inspector.examiner)
  }

  private absorb(step: Step, { accesses, failure, work }: Trace, touched: Touched): void {
    this.work += work
    for (const { cell, modes, after } of accesses) {
      step.uses.add(cell)
      if (failure !== undefined || !(modes & WRITES)) continue
      this.inspector.touch(step, cell, after, touched)
      step.write(this.workspace, cell, after)
    }
  }

  private mergeOverwrites(step: Step, task: Task, touched: Touched): Failure | undefined {
    const { overwrites, handlers } = this
    if (!overwrites) return undefined
    const writes = step.trace.accesses.filter(({ modes }) => modes & WRITES)
    for (const overwrite of writes.flatMap((access): Overwrite | [] => overwrites.note(step, task, access) ?? [])) {
      const cells = writes.flatMap(({ cell }) => (cell.key === overwrite.key ? cell : []))
      const trace = this.runHandler(step, touched, cells, 'writeWrite', (tx) => handlers.writeWrite?.(tx, overwrite))
      if (trace.failure !== undefined) return { ...refusalOf(trace), key: overwrite.key, cells: [...step.uses] }
      if (trace.accesses.some(({ cell, modes }) => cell === cells[0] && modes & WRITES))
        step.merged = [...step.merged, ...cells]
    }
    return undefined
  }

  /** Offers each broken instance to the handler once, by name. A handler that fails a `require` declines. */
  private compensate(step: Step, touched: Touched): Failure | undefined {
    const calls = step.calls.map(({ name, args }) => ({ action: name, args }))
    const offered = new Set<Instance>()
    const nextBreach = (): Breach | undefined => {
      for (const [instance, written] of inOrder(touched)) {
        const breach =
          offered.has(instance) || instance.rule.level !== 'regular'
            ? undefined
            : this.check(step, instance, written).breach
        if (!breach || breach.mistake) continue
        offered.add(instance)
        return breach
      }
      return undefined
    }
    while (offered.size < MOST_COMPENSATIONS) {
      const breach = nextBreach()
      if (!breach) break
      const trouble = { constraint: breach.rule.name, key: breach.key, calls }
      const cells = [...breach.cells, ...[...step.writes.keys()].filter(({ key }) => key === breach.key)]
      const trace = this.runHandler(step, touched, cells, 'compensate', (tx) => this.handlers.compensate?.(tx, trouble))
      if (trace.fault) return refusalOf(trace)
      const hasWritten = trace.failure === undefined && trace.accesses.some(({ modes }) => modes & WRITES)
      if (hasWritten) step.compensated = [...step.compensated, breach]
    }
    return undefined
  }

  private runHandler(
    step: Step,
    touched: Touched,
    reconciles: readonly Cell[],
    name: string,
    run: BoundCall['run'],
  ): Trace {
    const calls = [{ name, run, args: undefined }]
    const trace = this.workspace.run(calls)
    this.absorb(step, trace, touched)
    if (trace.failure === undefined) step.handled = [...step.handled, { calls, trace, reconciles }]
    return trace
  }

  private check(step: Step, instance: Instance, written: Cell): Check {
    const check = this.inspector.check(instance, written)
    for (const { cell } of check.reads) step.uses.add(cell)
    return check
  }

  private criticalTouch(step: Step): Breach | undefined {
    for (const cell of step.writes.keys()) {
      const critical = cell.isHidden ? undefined : this.inspector.criticalAt(cell)
      if (critical) return touchOf(critical, cell.key)
    }
    return undefined
  }

  /** A check may throw because another constraint is broken, so a plain breach is the better answer. */
  private verify(step: Step, touched: Touched, mode: Mode): Breach | undefined {
    const checks: Check[] = []
    let faulty: Breach | undefined
    for (const [instance, written] of mode === 'search' ? touched : inOrder(touched)) {
      const mustHold = instance.rule.level !== 'relaxed'
      if (!mustHold && mode === 'search') continue
      const check = this.check(step, instance, written)
      checks.push(check)
      if (!check.breach || !mustHold || mode === 'lenient') continue
      if (!check.breach.mistake) return check.breach
      faulty ??= check.breach
    }
    if (mode !== 'search') step.checks = checks
    return faulty
  }

  private ranCellOf(task: Task): Cell {
    const cell = this.ranCells.get(task) ?? this.workspace.hiddenCell(false)
    this.ranCells.set(task, cell)
    return cell
  }
}

function refusalOf(trace: Trace): Failure {
  const cells = trace.accesses.map(({ cell }) => cell)
  return { reason: trace.failure as string, key: lastRead(trace)?.key, cells, fault: trace.fault }
}

function inOrder(touched: Touched): [Instance, Cell][] {
  return [...touched].sort(([a], [b]) => ((a.rule === b.rule ? a.id < b.id : a.rule.name < b.rule.name) ? -1 : 1))
}
