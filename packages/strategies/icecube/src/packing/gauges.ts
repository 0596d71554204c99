// A gauge is a number that runs raise and lower: a cell's value, or one field of it.

import { ADD, type Cell, GET, SET, WRITES } from '@rejoin/actions'
import { isPlainObject, type Json } from '@rejoin/core'
import type { Board } from '../board'
import { probe, type Touch } from './probe'

const MOST_FIELDS = 4
const ROUNDING = 1e-6

export class Gauge {
  /** The sum of all changes to it, up or down. It is `NaN` if the gauge is not always a number. */
  readonly travel: number

  constructor(
    readonly cell: Cell,
    readonly field: string | undefined,
    readonly touches: readonly Touch[],
  ) {
    this.travel = touches.reduce((sum, touch) => sum + Math.abs(this.changeBy(touch)), 0)
  }

  /** What is absent counts as 0, and what is of another kind as `NaN`. */
  read(value: Json | undefined): number {
    const { field } = this
    const number = field === undefined || value === undefined ? value : isPlainObject(value) ? value[field] : null
    return number === undefined ? 0 : typeof number === 'number' ? number : Number.NaN
  }

  shifted(value: Json | undefined, by: number): Json {
    const number = this.read(value) + by
    return this.field === undefined ? number : Object.freeze({ ...(value as object), [this.field]: number })
  }

  changeBy({ access }: Touch): number {
    return access.modes & WRITES ? this.read(access.after) - this.read(access.before) : 0
  }
}

export function gaugesOf(board: Board, cell: Cell, touches: readonly Touch[]): Gauge[] {
  let movers: Map<string | undefined, Touch> | undefined
  for (const touch of touches) {
    const { modes, before, after } = touch.access
    if (!(modes & ADD || (modes & GET && modes & SET))) continue
    for (const field of typeof after === 'number' ? [undefined] : movedFields(before, after)) {
      movers ??= new Map()
      if (!movers.has(field) && movers.size < MOST_FIELDS) movers.set(field, touch)
    }
  }
  if (!movers) return []
  return [...movers].flatMap(([field, mover]) => {
    const gauge = new Gauge(cell, field, touches)
    const isNumber = !Number.isNaN(gauge.travel + gauge.read(cell.initial))
    return isNumber && (mover.access.modes & ADD || shiftsAlong(board, mover, gauge)) ? gauge : []
  })
}

function movedFields(before: Json | undefined, after: Json | undefined): string[] {
  if (!isPlainObject(after)) return []
  const old: Record<string, unknown> = isPlainObject(before) ? before : {}
  return Object.keys(after).filter((name) => typeof after[name] === 'number' && after[name] !== (old[name] ?? 0))
}

/** Whether what the touch writes moves with what it read, which tells a count from a number that is just a name. */
function shiftsAlong(board: Board, { item, access: { cell, before, after } }: Touch, gauge: Gauge): boolean {
  return [1, -1].some((shift) => {
    const { accesses, failure } = probe(board, item, [[cell, gauge.shifted(before, shift)]])
    const written = failure === undefined ? accesses.find((access) => access.cell === cell)?.after : undefined
    return written !== undefined && Math.abs(gauge.read(written) - gauge.read(after) - shift) < ROUNDING
  })
}
