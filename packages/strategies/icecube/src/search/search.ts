// Finds the best schedule that it can for one knot. Each stage runs only if those before have left room to improve.

import type { Board } from '../board'
import { chainForPreference, chainForWeight } from '../packing/chains'
import { packGreedily } from '../packing/greedy'
import { type Model, modelOf } from '../packing/model'
import { limitAtStall } from '../packing/stalls'
import { swap } from '../packing/swaps'
import { Trials } from '../packing/trials'
import { LARGEST_EXACT, searchExactly } from './exact'
import { Plans } from './plans'
import { reorder } from './reorder'
import type { Best } from './score'

export interface Effort {
  steps: number
  /** Whether to search a small knot exactly even where chains are known to be enough. */
  wantsProof: boolean
}

/** What a stage may spend on each task at most, however many steps there are. */
const STEPS_PER_TASK = { weight: 100_000, preference: 2000, repair: 1000 }

/** Improves `best`, and tells whether it is proven optimal for the knot. The board must be empty, and is left so. */
export function search(board: Board, best: Best, { steps, wantsProof }: Effort): boolean {
  const { tasks } = best
  if (best.isPerfect || tasks.length === 1) return true
  const plans = new Plans(board, best)
  if (steps === 0) {
    plans.byMerit()
    return best.isPerfect
  }
  const trials = new Trials(board, steps / 2)
  const model = modelOf(board, tasks, trials)
  const end = board.spent + steps / 2 + trials.stepsLeft
  /** Where the count of steps stands once a stage has had its part of what is left. */
  const share = (part: number, aim?: keyof typeof STEPS_PER_TASK): number =>
    board.spent + Math.min(part * (end - board.spent), aim ? STEPS_PER_TASK[aim] * tasks.length : Infinity)
  const isSmall = tasks.length <= LARGEST_EXACT
  const { packing } = model

  // In a matching of equal weights, chains soon reach the optimum from first come, which is there already.
  const needsMerit = !model.isMatching || packing.hasWeights
  if (needsMerit) plans.byMerit()
  if (best.isPerfect) return true
  const isFaithful = load(model, best)
  if (needsMerit && !isSmall && !best.dropsNothing) packGreedily(packing)
  chainForWeight(packing, share(model.isMatching ? 1 : 0.2))
  if (model.isMatching || isSmall) {
    chainForPreference(packing, share(0.5, 'preference'))
    const isSettled = plans.realise(packing, share(0.2)) && isFaithful && model.isMatching && board.spent < end
    if (isSettled && !(wantsProof && isSmall)) return best.isPerfect
    if (!needsMerit) plans.byMerit()
    if (isSmall && searchExactly(board, best, share(0.7), 'improving')) return true
  }
  swap(packing, 'weight', share(0.5, 'weight'))
  chainForWeight(packing, share(0.1))
  chainForPreference(packing, share(0.2, 'preference'))
  swap(packing, 'preference', share(0.2, 'preference'))
  const isRealised = plans.realise(packing, share(0.2))
  if (isRealised && isFaithful) return best.isPerfect

  for (const until = share(0.8, 'weight'); !isRealised && board.spent < until; ) {
    if (!plans.stall || !limitAtStall(packing, board.origins, plans.stall)) break
    swap(packing, 'repair', share(1, 'repair'))
    if (plans.realise(packing, board.spent)) break
  }
  reorder(board, plans, best, share(1, best.dropsNothing && !isSmall ? 'preference' : 'weight'))
  return best.isPerfect
}

/** Starts the packing from the best schedule. Tells whether the model seems true: it is complete, and allows that. */
function load({ packing, isComplete }: Model, { steps }: Best): boolean {
  let allowsAll = true
  for (const { option } of steps) {
    const bid = packing.bids[option.task.place]
    const item = bid.items.find((one) => one.option === option)
    if (item && packing.fits(item)) packing.choose(bid, item)
    else allowsAll = false
  }
  packing.commit()
  return isComplete && allowsAll
}
