import type { Failure } from './checking/failure'
import type { Referee } from './checking/referee'
import type { Task } from './task'

export const DROPPED = -1

/** Why a policy dropped a task that could have run. */
export interface Cause {
  /** Leads in to the failure, if there is one. */
  readonly preamble: string
  readonly failure?: Failure
  /** Without any, those that wrote what the failure read are to blame. */
  readonly rivals: readonly Task[]
}

export interface Score {
  /** The weight that is dropped. */
  readonly lost: number
  /** The sum of the options that run, so that earlier alternatives are preferred, and compensation comes last. */
  readonly price: number
  /** Grows with each drop, the more the earlier the task came. */
  readonly unfairness: number
}

/** An order of all tasks in which every option that is named can run. */
export interface Plan extends Score {
  readonly order: readonly Task[]
  /** By rank. */
  readonly options: Int32Array
  readonly causes: ReadonlyMap<Task, Cause>
}

/** Sums of weights that differ by less than this share may differ by rounding alone. */
const ROUNDING = 1e-12

/** By what applications see: the weight, and then the alternatives. */
export function gainsOn(a: Score, b: Score): boolean {
  return a.lost < b.lost * (1 - ROUNDING) || (a.lost <= b.lost && a.price < b.price)
}

export function isBetter(a: Score, b: Score): boolean {
  return gainsOn(a, b) || (a.lost <= b.lost && a.price === b.price && a.unfairness < b.unfairness)
}

export function unfairnessOf({ rank }: Task, tasks: number): number {
  return tasks - rank
}

export function planOf(order: readonly Task[], options: Int32Array, causes: Plan['causes'] = new Map()): Plan {
  const weights = new Float64Array(options.length)
  let price = 0
  let unfairness = 0
  for (const task of order) {
    if (options[task.rank] !== DROPPED) price += options[task.rank]
    else {
      weights[task.rank] = task.weight
      unfairness += unfairnessOf(task, order.length)
    }
  }
  return { order, options, causes, price, unfairness, lost: weights.reduce((sum, weight) => sum + weight, 0) }
}

export function allDropped({ rejoining }: Referee): Int32Array {
  return new Int32Array(rejoining.tasks.length).fill(DROPPED)
}

/** Runs the tasks in order, each by its first option that can, except those that have a cause to be dropped. */
export function replayInOrder(referee: Referee, order: readonly Task[], causes: Plan['causes'] = new Map()): Plan {
  const options = allDropped(referee)
  for (const task of order) {
    const step = causes.has(task) ? undefined : referee.turn(task)
    step?.applyTo(referee.workspace)
    if (step) options[task.rank] = step.option
  }
  referee.workspace.undo(0)
  return planOf(order, options, causes)
}
