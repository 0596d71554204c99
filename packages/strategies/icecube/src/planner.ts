// Schedules all tasks: cluster, search each knot, and cluster again while runs show keys that were not known.
//
// The law that the strategy rests on: what comes of a cluster depends on its own tasks alone. So nothing here may depend
// on other clusters, be it on their size, their ranks or how many rounds they take.

import type { Workspace } from '@rejoin/actions'
import { Board } from './board'
import { type Grouping, group } from './clusters'
import { type Drop, dropFor, explain } from './drops'
import { Best } from './score'
import { type Effort, search } from './search'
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
  /** Of the tasks that are in no knot. They come after the steps of the knots. */
  lastSteps: Step[] = []
  lastDrops: Drop[] = []
  private rounds = 0
  /** How much was known when the tasks were last grouped. */
  private grouped = -1
  /** Those that should have been able to run in turn, and were not. */
  private readonly stuck = new Set<Task>()

  constructor(
    workspace: Workspace,
    /** By rank. */
    private readonly tasks: readonly Task[],
    private readonly policy: Policy,
  ) {
    this.board = new Board(workspace, policy)
    survey(this.board, tasks)
  }

  /** Searches until the knots account for all footprints. Tells whether they did not already. */
  settle(): boolean {
    const { board } = this
    const before = this.rounds
    while (this.grouped !== board.discoveries + this.stuck.size) {
      this.grouped = board.discoveries + this.stuck.size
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
      return group(tasks, this.board, policy.knots === 'causal' ? (task) => !this.stuck.has(task) : undefined)
    }
    const knots = tasks.length > 0 ? [[...tasks]] : []
    return { clusters: knots, knots, uncontended: [] }
  }

  private solve(tasks: readonly Task[]): Knot {
    const { board } = this
    for (let place = 0; place < tasks.length; place++) tasks[place].place = place
    const best = new Best(tasks, this.firstCome(tasks))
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
    this.lastSteps = []
    this.lastDrops = []
    if (tasks.length === 0) return
    for (const { steps } of this.knots) for (const step of steps) board.push(step)
    for (const task of tasks) {
      const step = board.attemptAny(task)
      if (step) {
        board.push(step)
        this.lastSteps.push(step)
      } else if (!board.isFenced) this.stuck.add(task)
      else {
        const reasons = task.options.map(
          (option) => board.run(option).failure ?? 'A request that it requires was dropped',
        )
        this.lastDrops.push(
          dropFor(
            task,
            reasons.map((reason) => ({ reason })),
          ),
        )
      }
    }
    board.truncate(0)
  }
}
