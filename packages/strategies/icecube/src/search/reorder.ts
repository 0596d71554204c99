// The search that assumes nothing about the actions: it alters the plan a little, runs it, and keeps it unless it is worse.

import { append, Dice } from '@rejoin/actions'
import type { Board } from '../board'
import type { Step, Task } from '../task'
import { type Plans, wishesOf } from './plans'
import { type Best, compareWeights, scoreOf } from './score'
import { ANY, LAST, type Plan } from './sequencer'

/** The mean loss that is accepted when it is hottest, in mean weights over the number of tasks. */
const HEAT = 10
/** It cools over so many plans per task, and then heats up again. */
const CYCLE = 60
const MOST_IDLE_CYCLES = 4
const MOST_DRAWS = 8

export function reorder(board: Board, plans: Plans, best: Best, until: number): void {
  const { tasks } = best
  const variations = new Variations(tasks, plans.rivals.values())
  const { dice } = variations
  const meanWeight = tasks.reduce((sum, { weight }) => sum + weight, 0) / tasks.length
  const start = board.spent
  const cycle = CYCLE * tasks.length
  const heatAt = (turn: number): number =>
    ((HEAT * meanWeight) / tasks.length) * Math.min(1 - (turn % cycle) / cycle, (until - board.spent) / (until - start))

  let { steps, score } = best
  for (
    let turn = 0, idle = 0;
    board.spent < until && idle < MOST_IDLE_CYCLES * cycle && !best.isPerfect;
    turn++, idle++
  ) {
    const before = best.steps
    const tried = plans.run(variations.of(steps))
    const result = scoreOf(tried, tasks.length)
    if (best.steps !== before) idle = 0
    const isKept =
      compareWeights(result.weight, score.weight) === 0
        ? result.regret <= score.regret + dice.exponential()
        : result.weight > score.weight - heatAt(turn) * dice.exponential()
    if (!isKept) continue
    steps = tried
    score = result
  }
}

class Variations {
  readonly dice = new Dice()
  /** For each task, the users of each contested cell that it uses. */
  private readonly circles = new Map<Task, (readonly Task[])[]>()

  constructor(
    private readonly tasks: readonly Task[],
    rivals: Iterable<readonly Task[]>,
  ) {
    for (const users of rivals) for (const task of users) append(this.circles, task, users)
  }

  /** One task, mostly a heavy one that was dropped, gets a new wish and turn. Up to two light rivals yield to it. */
  of(steps: readonly Step[]): Plan {
    const { tasks, dice } = this
    const wishes = wishesOf(tasks, steps)
    const dropped = tasks.filter(({ place }) => wishes[place] === LAST)
    const pool = dropped.length > 0 && dice.below(4) > 0 ? dropped : tasks
    const mover = this.bestOfSome(pool, ({ weight }) => weight)
    const circle = (): readonly Task[] => dice.oneOf(this.circles.get(mover) ?? [tasks])

    const order = steps.map(({ option }) => option.task).filter((task) => task !== mover)
    const turns = [order.length, order.indexOf(dice.oneOf(circle())), dice.below(order.length + 1)]
    order.splice(dice.oneOf(turns.filter((turn) => turn >= 0)), 0, mover)
    const start = dice.below(dropped.length + 1)
    for (const task of [...dropped.slice(start), ...dropped.slice(0, start)]) if (task !== mover) order.push(task)

    for (let yielding = dice.below(3); yielding > 0; yielding--) {
      const rival = this.bestOfSome(circle(), ({ place, weight }) => (wishes[place] === LAST ? -Infinity : -weight))
      wishes[rival.place] = rival.options.length > 1 && dice.below(2) ? ANY : LAST
    }
    wishes[mover.place] = dice.below(mover.options.length)
    return { order, wishes }
  }

  private bestOfSome(tasks: readonly Task[], rate: (task: Task) => number): Task {
    let best = this.dice.oneOf(tasks)
    for (let draws = this.dice.below(MOST_DRAWS); draws > 0; draws--) {
      const other = this.dice.oneOf(tasks)
      if (rate(other) > rate(best)) best = other
    }
    return best
  }
}
