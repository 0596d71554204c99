// Schedules all tasks: cluster, search each knot, and cluster again while runs show keys that were not known.
//
// The law that the strategy rests on: with causal knots, what comes of a knot depends on its own tasks alone. So nothing
// may depend on other clusters or on tasks that run in turn later, be it on their runs, ranks or number of rounds.

import type { Workspace } from '@rejoin/actions'
import { Board } from './board'
import { type Grouping, group } from './clusters'
import { type Drop, explain, refusalOf } from './drops'
import { findSamples } from './search/samples'
import { Best } from './search/score'
import { type Effort, search } from './search/search'
import { survey } from './survey'
import { isIn, type Origins, type Step, type Task } from './task'

export interface Policy extends Origins {
  effortFor(knotSize: number): Effort
  /** `'causal'`: a task that has seen all that it is linked to simply runs last. `'whole'`: all tasks are one knot. */
  readonly knots: 'clusters' | 'causal' | 'whole'
}

export interface Knot {
  readonly tasks: readonly Task[]
  readonly steps: readonly Step[]
  readonly drops: readonly Drop[]
  /** Whether no schedule of these tasks alone is better. */
  readonly isProven: boolean
}

/** After this many, the keys that are known are taken to be all there are. */
const FREE_ROUNDS = 8

export class Planner {
  readonly board: Board
  knots: Knot[] = []
  clusters: Task[][] = []
  /** What came of the tasks that are in no knot. Their steps follow those of the knots. */
  inTurn: { steps: Step[]; drops: Drop[] } = { steps: [], drops: [] }
  private rounds = 0
  /** How much was known when the tasks were last grouped. */
  private grouped = -1

  constructor(
    workspace: Workspace,
    /** By rank. */
    private readonly tasks: readonly Task[],
    private readonly policy: Policy,
  ) {
    this.board = new Board(workspace, policy)
    survey(this.board, tasks)
    if (policy.knots !== 'causal') findSamples(this.board, tasks)
  }

  /** Searches until the knots account for all footprints. Tells whether they did not already. */
  settle(): boolean {
    const { board } = this
    const before = this.rounds
    while (this.grouped !== board.discoveries) {
      this.grouped = board.discoveries
      const { clusters, knots, uncontended } = this.group()
      this.clusters = clusters
      // Knots only grow, so one with the same first task and size is the same.
      const solved = new Map(this.knots.map((knot) => [knot.tasks[0], knot]))
      const known = knots.map((tasks) =>
        solved.get(tasks[0])?.tasks.length === tasks.length ? solved.get(tasks[0]) : undefined,
      )
      if (this.rounds > 0 && known.every(Boolean)) break
      board.isFenced = ++this.rounds > FREE_ROUNDS
      this.knots = knots.map((tasks, i) => known[i] ?? this.solve(tasks))
      this.runInTurn(uncontended)
    }
    return this.rounds > before
  }

  private group(): Grouping {
    const { tasks, policy } = this
    if (policy.knots !== 'whole') {
      return group(tasks, this.board, policy.knots === 'causal')
    }
    const knots = tasks.length > 0 ? [[...tasks]] : []
    return { clusters: knots, knots, uncontended: [] }
  }

  private solve(tasks: readonly Task[]): Knot {
    const { board } = this
    for (let place = 0; place < tasks.length; place++) tasks[place].place = place
    const best = new Best(tasks, this.firstCome(tasks))
    if (this.policy.knots === 'causal' && !best.isPerfect) findSamples(board, tasks)
    const isProven = search(board, best, this.policy.effortFor(tasks.length)) && !board.isFenced
    const { steps, drops } = explain(board, tasks, best.steps)
    return { tasks, isProven, steps, drops }
  }

  /** Marks the withdrawn tasks. Without any, the survey's replay holds for the knot. */
  private firstCome(tasks: readonly Task[]): Step[] {
    const { board } = this
    const steps: Step[] = []
    let isStale = false
    for (const task of tasks) {
      task.isWithdrawn = task.withdrawers.some((withdrawer) => isIn(tasks, withdrawer))
      isStale ||= task.isWithdrawn
    }
    for (const task of tasks) {
      const step = isStale ? board.attemptAny(task) : task.firstCome
      if (step) steps.push(step)
      if (step && isStale) board.push(step)
    }
    board.truncate(0)
    return steps
  }

  private runInTurn(tasks: readonly Task[]): void {
    const { board } = this
    this.inTurn = { steps: [], drops: [] }
    if (tasks.length === 0) return
    for (const { steps } of this.knots) for (const step of steps) board.push(step)
    for (const task of tasks) {
      const step = board.attemptAny(task)
      if (step) {
        board.push(step)
        this.inTurn.steps.push(step)
      } else this.inTurn.drops.push(refusalOf(board, task))
    }
    board.truncate(0)
  }
}
