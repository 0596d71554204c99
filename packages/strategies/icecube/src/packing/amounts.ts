// Limits for a number that runs raise and lower, be it a cell's value or one field of it. Its bounds are found by probing.

import { ADD, type Cell, GET, SET, WRITES } from '@rejoin/actions'
import { isPlainObject, type Json } from '@rejoin/core'
import type { Board } from '../board'
import { charge, newLimit } from './packing'
import { oneOfEachAction, probe, type Touch } from './probe'

/** Fractions are counted in these parts of 1. */
const PARTS = 1e6

interface Gauge {
  read(value: Json | undefined): number
  write(value: Json | undefined, number: number): Json
}

const WHOLE_VALUE: Gauge = {
  read: (value) => (value === undefined ? 0 : typeof value === 'number' ? value : Number.NaN),
  write: (_, number) => number,
}

/** Tells whether the cell is such a number. */
export function limitAmounts(board: Board, cell: Cell, touches: readonly Touch[]): boolean {
  const mover = touches.find(({ access: { modes } }) => modes & ADD || (modes & GET && modes & SET))
  const gauge = mover && gaugeFor(mover)
  if (!mover || !gauge) return false
  const start = gauge.read(cell.initial)
  const changeBy = ({ access }: Touch): number =>
    access.modes & WRITES ? gauge.read(access.after) - gauge.read(access.before) : 0
  if (Number.isNaN(touches.reduce((sum, touch) => sum + changeBy(touch), start))) return false
  if (!(mover.access.modes & ADD) && !shiftsAlong(board, mover, gauge)) return false

  const scale = Number.isInteger(start) && touches.every((touch) => Number.isInteger(changeBy(touch))) ? 1 : PARTS
  for (const sign of [-1, 1]) {
    // How far a touch takes the number in this direction.
    const reachOf = (touch: Touch): number => Math.round(sign * changeBy(touch) * scale)
    const takers = touches.filter((touch) => touch.access.modes & GET && reachOf(touch) > 0)
    const furthest = touches.reduce((sum, touch) => sum + Math.max(0, reachOf(touch)), 0)
    const rooms = oneOfEachAction(takers).map((touch) => {
      const runsAt = (distance: number): boolean => {
        const value = gauge.write(touch.access.before, (Math.round(start * scale) + sign * distance) / scale)
        return probe(board, touch, value).failure === undefined
      }
      const sampled = Math.round(sign * (gauge.read(touch.access.before) - start) * scale)
      return lastWhere(runsAt, sampled, furthest - reachOf(touch)) + reachOf(touch)
    })
    const room = Math.max(0, ...rooms)
    if (rooms.length === 0 || room >= furthest) continue
    const limit = newLimit(room)
    // One that takes without looking cannot fail, so it may always go last.
    for (const touch of touches)
      if (touch.access.modes & GET || reachOf(touch) < 0) charge(touch.item, limit, reachOf(touch))
  }
  return true
}

function gaugeFor({ access: { before, after } }: Touch): Gauge | undefined {
  if (typeof after === 'number') return WHOLE_VALUE
  if (!isPlainObject(before) || !isPlainObject(after)) return undefined
  const field = Object.keys(after).find((name) => typeof after[name] === 'number' && after[name] !== before[name])
  if (field === undefined) return undefined
  return {
    read: (value) => (isPlainObject(value) && typeof value[field] === 'number' ? value[field] : Number.NaN),
    write: (value, number) => Object.freeze({ ...(value as object), [field]: number }),
  }
}

/** Whether what the touch writes moves with what it read, which tells a count from a number that is just a name. */
function shiftsAlong(board: Board, touch: Touch, gauge: Gauge): boolean {
  const { cell, before, after } = touch.access
  return [1, -1].some((shift) => {
    const { accesses, failure } = probe(board, touch, gauge.write(before, gauge.read(before) + shift))
    const written = failure === undefined ? accesses.find((access) => access.cell === cell)?.after : undefined
    return written !== undefined && Math.abs(gauge.read(written) - gauge.read(after) - shift) < 1 / PARTS
  })
}

/** The greatest whole number up to `high` for which `holds`, given that it does for `low`. */
function lastWhere(holds: (number: number) => boolean, low: number, high: number): number {
  if (low >= high || holds(high)) return Math.max(low, high)
  let [yes, no] = [low, high]
  for (let middle = Math.floor((yes + no) / 2); middle > yes && middle < no; middle = Math.floor((yes + no) / 2)) {
    if (holds(middle)) yes = middle
    else no = middle
  }
  return yes
}
