// What makes partial plans comparable. By their losses alone, one that puts off the hard tasks would look best.

import { DROPPED, type Plan } from '../plan'
import type { Task } from '../task'

/** The shares of its weight that a task is expected to lose if it always failed, and if every plan dropped it. */
const FOR_FAILING = 0.3
const FOR_BEING_DROPPED = 0.5
/** These two are in mean weights. Lines that advance alike leave the most choices open. */
const FOR_RUNNING_AHEAD = 0.03
const FOR_CROWDING = 0.5

export class Forecast {
  /** By rank, the task's place when all are sorted by progress. */
  readonly urgency: Int32Array
  /** The handicap of a plan for each better one that has settled the same tasks. It keeps the beam varied. */
  readonly crowding: number
  private readonly meanWeight: number
  private readonly progress: Float64Array
  private readonly tries: Float64Array
  private readonly failures: Float64Array
  private readonly drops: Float64Array
  private plans = 0

  constructor(private readonly tasks: readonly Task[]) {
    const { length } = tasks
    this.meanWeight = tasks.reduce((sum, { weight }) => sum + weight, 0) / length
    this.crowding = FOR_CROWDING * this.meanWeight
    this.progress = progressOf(tasks)
    this.urgency = new Int32Array(length)
    const sorted = tasks.toSorted((a, b) => this.progress[a.rank] - this.progress[b.rank] || a.rank - b.rank)
    for (const [place, { rank }] of sorted.entries()) this.urgency[rank] = place
    this.tries = new Float64Array(length)
    this.failures = new Float64Array(length)
    this.drops = new Float64Array(length)
  }

  noteTry({ rank }: Task, runs: boolean): void {
    this.tries[rank]++
    if (!runs) this.failures[rank]++
  }

  notePlan({ options }: Plan): void {
    this.plans++
    for (const [rank, option] of options.entries()) if (option === DROPPED) this.drops[rank]++
  }

  /** By rank, what settling a task adds to a plan's outlook. A hard one is a credit, as its risk is then behind. */
  handicaps(): number[] {
    return this.tasks.map(({ rank, weight }) => {
      const failing = this.failures[rank] / (this.tries[rank] + 1)
      const dropped = this.drops[rank] / Math.max(1, this.plans)
      const risk = FOR_FAILING * failing + FOR_BEING_DROPPED * dropped
      return FOR_RUNNING_AHEAD * this.meanWeight * this.progress[rank] - risk * weight
    })
  }
}

/** By rank, how far along its line a task is, from 0 to 1. */
function progressOf(tasks: readonly Task[]): Float64Array {
  const behind = new Float64Array(tasks.length)
  const ahead = new Float64Array(tasks.length)
  for (const { rank, children } of tasks)
    for (const child of children) behind[child.rank] = Math.max(behind[child.rank], behind[rank] + 1)
  for (const { rank, parents } of tasks.toReversed())
    for (const parent of parents) ahead[parent.rank] = Math.max(ahead[parent.rank], ahead[rank] + 1)
  return behind.map((count, rank) => (count + 0.5) / (count + ahead[rank] + 1))
}
