// The search that assumes nothing about the actions: it alters the plan a little, runs it, and keeps it unless it is worse.

import type { Cell } from '@rejoin/actions'
import type { Board } from './board'
import { Dice } from './dice'
import { type Best, compareWeights } from './score'
import { ANY, LAST, type Plan, type Sequencer } from './sequencer'
import { listAt, type Step, type Task } from './task'

const MOST_PROMOTIONS = 8
/** The mean loss that is accepted at the start, as a share of the mean weight. */
const HEAT = 0.1
/** It stops after so many plans per task without a gain. */
const PATIENCE = 150

/** Runs a plan. While tasks miss their wish, it moves those to the front and runs it again. Tells if all got theirs. */
export function realise(board: Board, sequencer: Sequencer, best: Best, plan: Plan, until: number): boolean {
  let { order } = plan
  const { wishes } = plan
  for (let round = 0; round <= MOST_PROMOTIONS; round++) {
    const steps = sequencer.run({ order, wishes })
    best.offer(steps)
    const choices = wishesOf(best.tasks, steps)
    const hasMissed = ({ place }: Task): boolean => wishes[place] !== LAST && wishes[place] !== choices[place]
    const missed = order.filter(hasMissed)
    if (missed.length === 0) return true
    if (board.spent > until) break
    order = [...missed, ...order.filter((task) => !hasMissed(task))]
  }
  return false
}

export function reorder(
  board: Board,
  sequencer: Sequencer,
  best: Best,
  rivals: Map<Cell, Task[]>,
  until: number,
): void {
  const { tasks } = best
  const dice = new Dice()
  const circles = new Map<Task, (readonly Task[])[]>()
  for (const users of rivals.values()) for (const task of users) listAt(circles, task).push(users)
  const rivalOf = (task: Task): Task => dice.oneOf(dice.oneOf(circles.get(task) ?? [tasks]))
  const heat = (HEAT * tasks.reduce((sum, { weight }) => sum + weight, 0)) / tasks.length
  const start = board.spent

  let { steps, score } = best
  for (let idle = 0; board.spent < until && idle < PATIENCE * tasks.length && !best.isPerfect; idle++) {
    const wishes = wishesOf(tasks, steps)
    const dropped = tasks.filter(({ place }) => wishes[place] === LAST)
    const mover = dice.oneOf(dropped.length > 0 && dice.below(4) > 0 ? dropped : tasks)
    const turn = dice.below(dropped.length + 1)
    const order = [...steps.map(({ option }) => option.task), ...dropped.slice(turn), ...dropped.slice(0, turn)]
    order.splice(order.indexOf(mover), 1)
    const rival = order.indexOf(rivalOf(mover))
    order.splice(
      rival < 0 || rival >= steps.length || dice.below(4) === 0 ? dice.below(steps.length + 1) : rival,
      0,
      mover,
    )
    for (let yielding = dice.below(3); yielding > 0; yielding--)
      wishes[rivalOf(mover).place] = dice.below(2) ? LAST : ANY
    wishes[mover.place] = dice.below(mover.options.length)

    const tried = sequencer.run({ order, wishes })
    const before = best.steps
    const result = best.offer(tried)
    if (best.steps !== before) idle = 0
    const allowance = (heat * dice.exponential() * Math.max(0, until - board.spent)) / (until - start)
    const isLevel = compareWeights(result.weight, score.weight) === 0
    if (isLevel ? result.regret <= score.regret + dice.exponential() : result.weight > score.weight - allowance) {
      steps = tried
      score = result
    }
  }
}

function wishesOf(tasks: readonly Task[], steps: readonly Step[]): number[] {
  const wishes = tasks.map(() => LAST)
  for (const { option } of steps) wishes[option.task.place] = option.choice
  return wishes
}
