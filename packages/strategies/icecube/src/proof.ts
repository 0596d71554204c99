// Whether a whole schedule is optimal. That each knot's is would not be enough: in an order that was never tried, a task
// might write a key that helps another knot. So all orders of all knots must have been run.

import { explain } from './drops'
import type { Planner } from './planner'
import { LARGEST_EXACT, searchExactly } from './search/exact'
import { Best } from './search/score'

const MOST_STEPS = 10_000_000
/** A knot has at least a state for each subset of its tasks, and each takes about this many steps. */
const STEPS_PER_SUBSET = 100

/** It may also find a better schedule, and leaves that in the planner. */
export function prove(planner: Planner, steps: number): boolean {
  const { board } = planner
  const until = board.spent + Math.min(steps, MOST_STEPS)
  do {
    const { knots } = planner
    if (knots.every((knot) => knot.drops.length === 0 && knot.steps.every(({ option }) => option.choice === 0)))
      return true
    if (knots.length === 1 || board.isFenced) return knots.length === 1 && knots[0].isProven
    if (knots.some(({ tasks }) => tasks.length > LARGEST_EXACT)) return false
    if (board.spent + knots.reduce((sum, { tasks }) => sum + STEPS_PER_SUBSET * 2 ** tasks.length, 0) > until)
      return false
    let isThrough = true
    planner.knots = knots.map((knot) => {
      if (!isThrough) return knot
      const best = new Best(knot.tasks, knot.steps)
      isThrough = searchExactly(board, best, until, 'all')
      return { tasks: knot.tasks, isProven: isThrough, ...explain(board, knot.tasks, best.steps) }
    })
    if (!isThrough) {
      planner.settle()
      return false
    }
  } while (planner.settle())
  return true
}
