// Makes plans for a knot and runs them. What that takes is built on first need, as most knots need none of it.

import { type Cell, lastRead } from '@rejoin/actions'
import type { Board } from './board'
import { Merits } from './merit'
import type { Packing } from './packing/packing'
import { rivalsByCell } from './precedence'
import { type Best, isBetter } from './score'
import { ANY, LAST, type Plan, Sequencer } from './sequencer'
import type { Step, Task } from './task'

const MOST_ROUNDS = 200
const ROUNDS_PER_CONCESSION = 5

export class Plans {
  private readonly built: { rivals?: Map<Cell, Task[]>; merits?: Merits; sequencer?: Sequencer } = {}

  constructor(
    private readonly board: Board,
    private readonly best: Best,
  ) {}

  get rivals(): Map<Cell, Task[]> {
    this.built.rivals ??= rivalsByCell(this.best.tasks)
    return this.built.rivals
  }

  /** The schedule is also offered as the best. */
  run(plan: Plan): Step[] {
    const { board, best, built } = this
    built.sequencer ??= new Sequencer(board, best.tasks, this.rivals)
    const steps = built.sequencer.run(plan)
    best.offer(steps)
    return steps
  }

  byMerit(): void {
    this.run({ order: this.merits.order(), wishes: this.best.tasks.map(() => ANY) })
  }

  /** Looks for an order in which a packing's choices run, and tells whether the best schedule is now as good. */
  realise(packing: Packing, until: number): boolean {
    const { board, best } = this
    if (!isBetter(packing, best.score) || this.runsInTurn(packing)) return true
    const wishes = packing.bids.map(({ chosen }) => chosen?.option.choice ?? LAST)
    let order = this.helpersFirst(packing)
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      const steps = this.run({ order, wishes })
      if (!isBetter(packing, best.score)) return true
      const choices = wishesOf(best.tasks, steps)
      const hasMissed = ({ place }: Task): boolean => wishes[place] !== LAST && wishes[place] !== choices[place]
      const missed = order.filter(hasMissed)
      if (missed.length === 0 || board.spent > until) break
      // Those that missed their wish go first next time. If that has not helped for a while, something must give way.
      if (round % ROUNDS_PER_CONCESSION === 0) wishes[this.lightestAround(missed, wishes).place] = LAST
      order = [...missed, ...order.filter((task) => !hasMissed(task))]
    }
    return false
  }

  private get merits(): Merits {
    this.built.merits ??= new Merits(this.best.tasks)
    return this.built.merits
  }

  /** The heaviest that missed its wish, or a lighter task that hinders it on the cell that it failed on. */
  private lightestAround(missed: readonly Task[], wishes: readonly number[]): Task {
    const loser = missed.reduce((a, b) => (b.weight > a.weight ? b : a))
    const { lastFailure } = loser.options[wishes[loser.place]]
    const cell = lastFailure && lastRead(lastFailure)
    let lightest = loser
    for (const rival of (cell && this.rivals.get(cell)) ?? []) {
      if (wishes[rival.place] === LAST || rival.weight >= lightest.weight) continue
      const { decisive, leaning } = this.merits.of(rival.options[wishes[rival.place]])
      if (decisive + leaning < 0) lightest = rival
    }
    return lightest
  }

  private runsInTurn({ bids }: Packing): boolean {
    const { board } = this
    const allRun = bids.every(({ chosen }) => {
      const step = chosen && board.attempt(chosen.option)
      if (step) board.push(step)
      return step || !chosen
    })
    if (allRun) this.best.offer(board.steps)
    board.truncate(0)
    return allRun
  }

  private helpersFirst({ bids }: Packing): Task[] {
    const rated = bids.flatMap(({ task, chosen }) => (chosen ? [{ task, ...this.merits.of(chosen.option) }] : []))
    rated.sort((a, b) => b.decisive + b.leaning - (a.decisive + a.leaning))
    const others = bids.filter(({ chosen }) => !chosen).sort((a, b) => b.task.weight - a.task.weight)
    return [...rated, ...others].map(({ task }) => task)
  }
}

/** The wishes that a schedule grants, by place. */
export function wishesOf(tasks: readonly Task[], steps: readonly Step[]): number[] {
  const wishes = tasks.map(() => LAST)
  for (const { option } of steps) wishes[option.task.place] = option.choice
  return wishes
}
