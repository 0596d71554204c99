import type { Json } from '@rejoin/core'
import { Cells } from './cells'
import type { BoundCall } from './request'
import type { SortedMap } from './sorted-map'
import { ADD, amountOf, type Cell, SET, type Trace } from './trace'
import { Tracer } from './transaction'

/** A state to try schedules on. It costs nothing for the keys of its base that nobody uses. */
export class Workspace {
  private readonly cells: Cells
  private readonly tracer: Tracer
  private readonly changed: Cell[] = []
  private readonly replaced: (Json | undefined)[] = []

  constructor(
    private readonly base: SortedMap<Json>,
    stepLimit: number,
  ) {
    this.cells = new Cells(base)
    this.tracer = new Tracer(this.cells, stepLimit)
  }

  get cellCount(): number {
    return this.cells.count
  }

  /** A cell that no action can reach, for a strategy's own use. `toMap` leaves it out. */
  hiddenCell(initial: Json | undefined): Cell {
    return { ...this.cells.create('', initial), isHidden: true }
  }

  /** Tells what the calls would do, and changes nothing. */
  run(calls: readonly BoundCall[]): Trace {
    return this.tracer.trace(calls)
  }

  /** Makes the writes of a trace that holds in this state. */
  apply({ accesses }: Trace): void {
    for (const access of accesses) {
      const { cell, modes, after } = access
      if (modes & SET) this.put(cell, after)
      else if (modes & ADD) this.put(cell, (typeof cell.value === 'number' ? cell.value : 0) + amountOf(access))
    }
  }

  /** For trying a run on a state that no schedule has led to. A scan sees only keys that some run has written. */
  put(cell: Cell, value: Json | undefined): void {
    this.changed.push(cell)
    this.replaced.push(cell.value)
    cell.value = value
  }

  /** The present moment, for `undo`. The base is moment 0. */
  mark(): number {
    return this.changed.length
  }

  /** Takes back the writes since a mark, in time proportional to their number. */
  undo(mark: number): void {
    while (this.changed.length > mark) (this.changed.pop() as Cell).value = this.replaced.pop()
  }

  /** A copy of the state. */
  toMap(): Map<string, Json> {
    const state = new Map(this.base)
    for (const { key, value } of this.cells.written) {
      if (value === undefined) state.delete(key)
      else state.set(key, value)
    }
    return state
  }
}
