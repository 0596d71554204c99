// The scheduler's terms.
//
// task       A request.
// option     One of its alternatives.
// step       An option with the run that it has in some schedule.
// footprint  Every cell that a task has been seen to use, in any run.
// cluster    Tasks that are linked by intent, or by footprints that may not commute.
// knot       Tasks that one search schedules together: a cluster, or the part of it that was contended.

import { type BoundCall, type BoundRequest, type Trace, WRITES } from '@rejoin/actions'
import { Footprint } from './footprint'
import type { Hints } from './supplied'

export interface Step {
  readonly option: Option
  readonly trace: Trace
}

/** What the scheduler cannot tell from the requests themselves. */
export interface Origins {
  /** Whether `later` was made after `earlier`, by someone who knew of it. It must be transitive, and agree with ranks. */
  precedes(earlier: Task, later: Task): boolean
  /** Tasks of different lines never precede each other. Each line has consecutive ranks. */
  lineOf(task: Task): number
  /** False only if nothing precedes the task. */
  hasPast(task: Task): boolean
  /** Whether its author had not seen all that led to the initial state. */
  isLate(task: Task): boolean
  /** How a reason refers to a task. */
  nameOf(task: Task): string
}

export const NO_TASKS: readonly Task[] = []

// Every field gets a value at once, so that all instances have one shape, which is faster.
export class Task {
  readonly weight: number
  readonly options: readonly Option[]
  readonly footprint = new Footprint()
  after = NO_TASKS
  requires = NO_TASKS
  /** Those that have it in `after` or `requires`. */
  followers: Task[] | undefined = undefined
  /** The tasks whose authors saw it dropped, and accepted that. */
  withdrawers = NO_TASKS
  /** Set once a withdrawer is in its knot. In a smaller knot it is dropped just as the withdrawer saw. */
  isWithdrawn = false
  /** Its number among the tasks of the knot that is being searched. */
  place = 0
  /** Its step on the board, while it has one. */
  step: Step | undefined = undefined
  /** Its step in first-come replay. */
  firstCome: Step | undefined = undefined

  constructor(
    /** Its number in first-come order. */
    readonly rank: number,
    request: BoundRequest,
  ) {
    this.weight = request.weight
    this.options = request.alternatives.map((calls, choice) => new Option(this, choice, calls))
  }

  follow(after: readonly Task[], requires: readonly Task[]): void {
    this.after = after
    this.requires = requires
    for (const other of [...after, ...requires]) {
      other.followers ??= []
      other.followers.push(this)
    }
  }
}

/** Only while the knot is being searched. Its tasks may have followers that run after it, and are not in it. */
export function isIn(knot: readonly Task[], task: Task): boolean {
  return knot[task.place] === task
}

export class Option {
  /** Whether its sample is its run on the initial state. */
  runsAtOnce = false
  /** The run that stands for what it does: its first success that wrote anything, or else its first. */
  sample: Trace | undefined = undefined
  hasWritten = false
  lastSuccess: Trace | undefined = undefined
  lastFailure: Trace | undefined = undefined
  hints: Hints | undefined = undefined

  constructor(
    readonly task: Task,
    readonly choice: number,
    readonly calls: readonly BoundCall[],
  ) {}

  remember(trace: Trace): void {
    if (trace.failure !== undefined) {
      this.lastFailure = trace
      return
    }
    this.lastSuccess = trace
    if (this.hasWritten) return
    this.hasWritten = trace.accesses.some(({ modes }) => modes & WRITES)
    if (this.sample && !this.hasWritten) return
    this.sample = trace
    this.runsAtOnce = false
  }
}
