// Finds the best schedule that it can for one knot. Each stage runs only if those before have left room to improve.

import type { Board } from './board'
import { LARGEST_EXACT, searchExactly } from './exact'
import { Merits } from './merit'
import { chainForPreference, chainForWeight } from './packing/chains'
import { modelOf } from './packing/model'
import type { Packing } from './packing/packing'
import { swap } from './packing/swaps'
import { predecessorsOf, rivalsByCell } from './precedence'
import { realise, reorder } from './reorder'
import { findSamples } from './samples'
import { type Best, isBetter } from './score'
import { ANY, LAST, type Plan, Sequencer } from './sequencer'

export interface Effort {
  steps: number
  /** Whether to search a small knot exactly even where chains are known to be enough. */
  wantsProof: boolean
}

/** What the stages may spend on each task at most, however many steps there are. */
const STEPS_PER_TASK = { weight: 100_000, preference: 2000 }

/** Improves `best`, and tells whether it is proven optimal for the knot. The board must be empty, and is left so. */
export function search(board: Board, best: Best, { steps, wantsProof }: Effort): boolean {
  const { tasks } = best
  if (best.isPerfect || tasks.length === 1) return true
  const rivals = rivalsByCell(tasks)
  const sequencer = new Sequencer(board, tasks, predecessorsOf(tasks, rivals, board.origins))
  findSamples(board, tasks)
  const merits = new Merits(tasks)
  best.offer(sequencer.run({ order: merits.order(), wishes: tasks.map(() => ANY) }))
  if (best.isPerfect || steps === 0) return best.isPerfect

  const end = board.spent + steps
  const share = (part: number, most = Infinity): number =>
    board.spent + Math.min(part * (end - board.spent), most * tasks.length)
  const { packing, isComplete, isMatching } = modelOf(board, tasks, rivals, share(0.5))
  let isRealised = true
  const adopt = (): void => {
    if (isBetter(packing, best.score)) isRealised = realise(board, sequencer, best, planOf(packing, merits), share(0.2))
  }
  for (const { option } of best.steps) {
    const bid = packing.bids[option.task.place]
    const item = bid.items.find((one) => one.option === option)
    if (item && packing.fits(item)) packing.choose(bid, item)
  }
  packing.commit()
  const isFaithful = isComplete && packing.bids.length - packing.unchosen.length >= best.steps.length

  chainForWeight(packing, share(isMatching ? 1 : 0.2))
  const isSmall = tasks.length <= LARGEST_EXACT
  if (isMatching || isSmall) {
    chainForPreference(packing, share(0.5, STEPS_PER_TASK.preference))
    adopt()
    if (isMatching && isFaithful && isRealised && !(wantsProof && isSmall)) return best.isPerfect
    if (isSmall && searchExactly(board, best, share(0.7), 'improving')) return true
  }
  swap(packing, 'weight', share(isComplete ? 0.7 : 0.5, STEPS_PER_TASK.weight))
  chainForWeight(packing, share(0.1))
  chainForPreference(packing, share(0.2, STEPS_PER_TASK.preference))
  swap(packing, 'preference', share(0.2, STEPS_PER_TASK.preference))
  adopt()
  if (!(isFaithful && isRealised)) {
    reorder(
      board,
      sequencer,
      best,
      rivals,
      share(1, best.dropsNothing ? STEPS_PER_TASK.preference : STEPS_PER_TASK.weight),
    )
  }
  return best.isPerfect
}

/** What helps others goes first, and what hinders them last. */
function planOf({ bids }: Packing, merits: Merits): Plan {
  const rated = bids.flatMap(({ task, chosen }) => (chosen ? [{ task, ...merits.of(chosen.option) }] : []))
  rated.sort((a, b) => b.decisive + b.leaning - (a.decisive + a.leaning))
  const others = bids.filter(({ chosen }) => !chosen).sort((a, b) => b.task.weight - a.task.weight)
  return {
    order: [...rated, ...others].map(({ task }) => task),
    wishes: bids.map(({ chosen }) => chosen?.option.choice ?? LAST),
  }
}
