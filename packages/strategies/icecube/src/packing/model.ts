// Builds the packing problem of a knot from the sample runs of its options.

import { append, type Cell, HAS, READS, SET, WRITES } from '@rejoin/actions'
import type { Board } from '../board'
import { cyclesAmong } from '../search/precedence'
import type { Task } from '../task'
import { limitAmounts } from './amounts'
import { limitClaims } from './claims'
import { type Gauge, gaugesOf } from './gauges'
import { charge, type Limit, newLimit, Packing } from './packing'
import type { Touch } from './probe'
import type { Trials } from './trials'

export interface Model {
  packing: Packing
  /** Whether its limits account for every contested cell. */
  isComplete: boolean
  /** Whether each item takes at most one unit of one limit. Chains alone then find the best packing. */
  isMatching: boolean
}

export function modelOf(board: Board, tasks: readonly Task[], trials: Trials): Model {
  const packing = new Packing(tasks, board)
  const touchesByCell = new Map<Cell, Touch[]>()
  for (const { items } of packing.bids) {
    for (const item of items) {
      for (const access of item.option.sample?.accesses ?? []) {
        const { cell, modes } = access
        append(touchesByCell, cell, { item, access })
        if (!(modes & WRITES)) continue
        for (const range of cell.ranges) {
          append(touchesByCell, range, { item, access: { ...access, modes: WRITES } })
        }
      }
    }
  }

  const gauges = new Map<Cell, Gauge[]>()
  for (const [cell, touches] of touchesByCell) {
    const found = cell.members || !isContested(touches) ? [] : gaugesOf(board, cell, touches)
    if (found.length > 0) gauges.set(cell, found)
  }
  const counted = limitAmounts(board, gauges)

  let isComplete = true
  let lastClaimed: readonly Touch[] = []
  for (const [cell, touches] of touchesByCell) {
    if (!isContested(touches) || counted.has(cell) || areSameClaims(touches, lastClaimed)) continue
    if (!cell.members && limitClaims(board, cell, touches)) lastClaimed = touches
    else if (!trials.limit(cell, touches)) isComplete = false
  }
  limitIntents(packing, tasks)
  const isMatching = packing.bids.every(
    ({ task, items }) =>
      (items.length === task.options.length || task.isWithdrawn) &&
      task.after.every(({ rank }) => rank < task.rank) &&
      items.every(({ uses }) => uses.length === 0 || (uses.length === 1 && uses[0].amount === 1)),
  )
  return { packing, isComplete, isMatching: isMatching && isComplete }
}

function isContested(touches: readonly Touch[]): boolean {
  let modes = 0
  for (const { access } of touches) modes |= access.modes
  return (modes & READS) !== 0 && (modes & WRITES) !== 0 && touches[0].item.bid !== touches[touches.length - 1].item.bid
}

/** Whether the same items claim both cells, as they do the minutes of a booking. One limit then serves for both. */
function areSameClaims(a: readonly Touch[], b: readonly Touch[]): boolean {
  const isClaim = ({ access: { cell, modes, before, after } }: Touch): boolean =>
    modes === (HAS | SET) && cell.initial === undefined && before === undefined && after !== undefined
  return a.length === b.length && a.every((touch, i) => touch.item === b[i].item && isClaim(touch) && isClaim(b[i]))
}

function limitIntents({ bids }: Packing, tasks: readonly Task[]): void {
  if (!tasks.some(({ followers }) => followers)) return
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
