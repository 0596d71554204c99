// The one place where options are run: a schedule in the making, which grows and shrinks at its end.

import { stillHolds, type Trace, type Workspace } from '@rejoin/actions'
import { Overtaking } from './overtaking'
import type { Option, Origins, Step, Task } from './task'

/** A step of search is about one look at one constraint. Running an action takes many times as long. */
const STEPS_PER_RUN = 20
const STEPS_PER_USE = 4
export const OUT_OF_BOUNDS: Trace = {
  accesses: [],
  failure: 'The keys that it uses kept changing with the order',
  work: 0,
}

export class Board {
  readonly steps: Step[] = []
  /** Steps of search so far. They do not depend on what was cached. */
  spent = 0
  /** How often a footprint has grown. */
  discoveries = 0
  /** Once set, a run that leaves its task's footprint fails, and so the clusters are final. */
  isFenced = false
  private readonly marks: number[] = []
  /** The highest rank up to each step. */
  private readonly ranks: number[] = []
  private readonly overtaking: Overtaking

  constructor(
    readonly workspace: Workspace,
    readonly origins: Origins,
  ) {
    this.overtaking = new Overtaking(this.steps, origins)
  }

  /** What the option would do in this state, whatever the rules of order say. */
  run(option: Option): Trace {
    const { lastSuccess, lastFailure } = option
    let trace: Trace
    if (lastSuccess && stillHolds(lastSuccess)) trace = lastSuccess
    else if (lastFailure && stillHolds(lastFailure)) trace = lastFailure
    else trace = this.runAnew(option)
    this.spent += STEPS_PER_RUN + STEPS_PER_USE * trace.work
    return trace
  }

  /** The option's step, if it can be the next one. */
  attempt(option: Option): Step | undefined {
    if (!this.admits(option.task)) return undefined
    const trace = this.run(option)
    return trace.failure === undefined && !this.barrier(option, trace) ? { option, trace } : undefined
  }

  /** The step of the most preferred option that can be the next one. */
  attemptAny({ options }: Task): Step | undefined {
    for (const option of options) {
      const step = this.attempt(option)
      if (step) return step
    }
    return undefined
  }

  /** Whether the stated intents let the task come next. */
  admits(task: Task): boolean {
    if (task.isWithdrawn) return false
    for (const required of task.requires) if (!required.step) return false
    return !task.followers?.some((follower) => follower.step || follower === task)
  }

  /** A task on the board that was made after this one, and does not commute with this run. */
  barrier(option: Option, trace: Trace): Task | undefined {
    const highest = this.ranks.length > 0 ? this.ranks[this.ranks.length - 1] : -1
    return option.task.rank > highest ? undefined : this.overtaking.barrier(option, trace)
  }

  push(step: Step): void {
    const { task } = step.option
    this.marks.push(this.workspace.mark())
    this.ranks.push(Math.max(task.rank, this.ranks.length > 0 ? this.ranks[this.ranks.length - 1] : -1))
    this.steps.push(step)
    this.workspace.apply(step.trace)
    task.step = step
  }

  truncate(length: number): void {
    const { steps, marks, ranks } = this
    if (length >= steps.length) return
    this.overtaking.truncate(length)
    this.workspace.undo(marks[length])
    while (steps.length > length) {
      ;(steps.pop() as Step).option.task.step = undefined
      marks.pop()
      ranks.pop()
    }
  }

  private runAnew(option: Option): Trace {
    const plain = this.workspace.run(option.calls)
    const trace = option.hints ? option.hints.amend(plain) : plain
    const { footprint } = option.task
    if (this.isFenced && !footprint.covers(trace)) return OUT_OF_BOUNDS
    if (footprint.include(trace)) this.discoveries++
    option.remember(trace)
    return trace
  }
}
