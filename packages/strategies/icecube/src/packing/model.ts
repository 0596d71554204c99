// Builds the packing problem of a knot from the sample runs of its options.

import { type Cell, READS, WRITES } from '@rejoin/actions'
import type { Board } from '../board'
import { cyclesAmong } from '../precedence'
import { listAt, type Task } from '../task'
import { limitAmounts } from './amounts'
import { limitClaims } from './claims'
import { charge, type Limit, newLimit, Packing } from './packing'
import { Pairs } from './pairs'
import type { Touch } from './probe'

export interface Model {
  packing: Packing
  /** Whether its limits account for every contested cell. */
  isComplete: boolean
  /** Whether each item takes at most one unit of one limit. Chains alone then find the best packing. */
  isMatching: boolean
}

export function modelOf(board: Board, tasks: readonly Task[], rivals: Map<Cell, Task[]>, until: number): Model {
  const packing = new Packing(tasks, board)
  const touchesByCell = new Map<Cell, Touch[]>()
  for (const { items } of packing.bids) {
    for (const item of items) {
      for (const access of item.option.sample?.accesses ?? []) {
        const { cell, modes } = access
        if (rivals.has(cell)) listAt(touchesByCell, cell).push({ item, access })
        if (!(modes & WRITES)) continue
        for (const range of cell.ranges) {
          if (rivals.has(range)) listAt(touchesByCell, range).push({ item, access: { ...access, modes: WRITES } })
        }
      }
    }
  }

  let isComplete = true
  const pairs = new Pairs(board, until)
  for (const [cell, touches] of touchesByCell) {
    if (!touches.some(({ access }) => access.modes & READS)) continue
    if (!cell.members && (limitAmounts(board, cell, touches) || limitClaims(board, cell, touches))) continue
    isComplete = false
    pairs.limit(touches)
  }
  limitIntents(packing, tasks)
  const isMatching = packing.bids.every(
    ({ task, items }) =>
      items.length === task.options.length &&
      task.after.length === 0 &&
      items.every(({ uses }) => uses.length === 0 || (uses.length === 1 && uses[0].amount === 1)),
  )
  return { packing, isComplete, isMatching: isMatching && isComplete }
}

function limitIntents({ bids }: Packing, tasks: readonly Task[]): void {
  const chargeTask = ({ place }: Task, limit: Limit, amount: number): void => {
    for (const item of bids[place].items) charge(item, limit, amount)
  }
  for (const task of tasks) {
    for (const required of task.requires) {
      const limit = newLimit(0)
      chargeTask(task, limit, 1)
      if (required !== task) chargeTask(required, limit, -1)
    }
  }
  for (const cycle of cyclesAmong(tasks)) {
    const limit = newLimit(cycle.length - 1)
    for (const task of cycle) chargeTask(task, limit, 1)
  }
}
