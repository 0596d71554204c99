// A limit for a range or list that holds only so many, whoever they are.

import { type Cell, READS, WRITES } from '@rejoin/actions'
import type { Board } from '../board'
import { charge, type Item, newLimit } from './packing'
import type { Touch } from './probe'

const ORDERS_TRIED = 6
const MOST_REFUSALS = 24

/** Lets the items that can run at once join in several orders. Tells whether the same number got in each time. */
export function limitCrowd(board: Board, cell: Cell, touches: readonly Touch[], until: number): boolean {
  const modesOf = new Map<Item, number>()
  for (const { item, access } of touches) modesOf.set(item, (modesOf.get(item) ?? 0) | access.modes)
  const leavers = new Set(touches.filter((touch) => shrinks(cell, touch)).map(({ item }) => item))
  const joiners = [...modesOf.keys()].filter((item) => !leavers.has(item))
  const isJoiner = (item: Item, modes = modesOf.get(item) ?? 0): boolean =>
    item.option.runsAtOnce && (modes & READS) !== 0 && (modes & WRITES) !== 0
  if (joiners.length < 2 || !joiners.every((item) => isJoiner(item))) return false

  const counts = new Set<number | undefined>()
  const orders = Math.min(ORDERS_TRIED, joiners.length)
  for (let i = 0; i < orders && counts.size < 2 && !counts.has(undefined); i++) {
    const start = Math.floor((i * joiners.length) / orders)
    const order = [...joiners.slice(start), ...joiners.slice(0, start)]
    counts.add(countAdmitted(board, i % 2 ? order.reverse() : order, until))
  }
  const [room] = counts
  if (counts.size > 1 || room === undefined) return false
  const limit = newLimit(room)
  for (const item of joiners) charge(item, limit, 1)
  for (const item of leavers) charge(item, limit, -1)
  return true
}

function shrinks(cell: Cell, { access: { modes, before, after } }: Touch): boolean {
  if (!(modes & WRITES)) return false
  return cell.members
    ? after === undefined
    : Array.isArray(before) && Array.isArray(after) && after.length < before.length
}

/** None if one gets in after another was refused, since it then matters who they are. */
function countAdmitted(board: Board, items: readonly Item[], until: number): number | undefined {
  const { workspace } = board
  const mark = workspace.mark()
  const admitted = new Set<Item['bid']>()
  let refusals = 0
  let isPlain = true
  for (const { bid, option } of items) {
    if (admitted.has(bid)) continue
    const trace = board.run(option)
    isPlain = board.spent <= until && (trace.failure !== undefined || refusals === 0)
    if (!isPlain || (trace.failure !== undefined && ++refusals === MOST_REFUSALS)) break
    if (trace.failure !== undefined) continue
    workspace.apply(trace)
    admitted.add(bid)
  }
  workspace.undo(mark)
  return isPlain ? admitted.size : undefined
}
