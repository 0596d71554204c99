// Makes plans for a knot and runs them. What that takes is built on first need, as most knots need none of it.

import type { Cell } from '@rejoin/actions'
import type { Board } from '../board'
import type { Packing } from '../packing/packing'
import type { Step, Task } from '../task'
import { Merits } from './merit'
import { rivalsByCell } from './precedence'
import { type Best, isBetter } from './score'
import { ANY, LAST, type Plan, Sequencer, type Stall } from './sequencer'

const MOST_PROMOTIONS = 8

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

  /** Where the latest plan first stalled, if it did. */
  get stall(): Stall | undefined {
    return this.built.sequencer?.stall
  }

  /** Looks for an order in which a packing's choices run, and tells whether the best schedule is now as good. */
  realise(packing: Packing, until: number): boolean {
    const { board, best } = this
    if (!isBetter(packing, best.score) || this.runsInTurn(packing)) return true
    const wishes = packing.bids.map(({ chosen }) => chosen?.option.choice ?? LAST)
    let order = this.helpersFirst(packing)
    for (let promotions = 0; ; promotions++) {
      const choices = wishesOf(best.tasks, this.run({ order, wishes }))
      if (!isBetter(packing, best.score)) return true
      if (board.spent > until || promotions === MOST_PROMOTIONS) return false
      const hasMissed = ({ place }: Task): boolean => wishes[place] !== LAST && wishes[place] !== choices[place]
      order = [...order.filter(hasMissed), ...order.filter((task) => !hasMissed(task))]
    }
  }

  private get merits(): Merits {
    this.built.merits ??= new Merits(this.best.tasks)
    return this.built.merits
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

  /** Givers go by how early they are in their line, so that no author uses up what another needs to reach a restock. */
  private helpersFirst({ bids }: Packing): Task[] {
    const { origins } = this.board
    let lineStart = bids[0].task
    const rated = bids.flatMap(({ task, chosen }) => {
      if (origins.lineOf(task) !== origins.lineOf(lineStart)) lineStart = task
      if (!chosen) return []
      const { decisive, leaning } = this.merits.of(chosen.option)
      const gives = chosen.uses.some(({ amount, limit }) => amount < 0 && limit.takers.length > 1)
      return { task, turn: gives ? task.place - lineStart.place : bids.length, merit: decisive + leaning }
    })
    rated.sort((a, b) => a.turn - b.turn || b.merit - a.merit)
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
