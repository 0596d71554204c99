import { type BoundCall, type Cell, isAlike, type Trace, type Workspace } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Breach, Failure } from './failure'
import type { Check } from './inspector'

/**
 * A class, like all else that a search both keeps and churns through. Once many objects of one literal have lived long,
 * V8 puts every later one straight into its old heap, which doubles the time and memory of a large rejoin.
 */
export class Write {
  constructor(
    readonly cell: Cell,
    readonly before: Json | undefined,
    public after: Json | undefined,
  ) {}
}

export interface HandlerRun {
  readonly calls: readonly BoundCall[]
  readonly trace: Trace
  /** The cells that it was called in for. */
  readonly reconciles: readonly Cell[]
}

/** How far a write moves a number, or the sum of a tally. Any other change counts as 1. */
export function effectOf({ cell, before, after }: Write): number {
  const [from, to] = [before, after].map((value) => (cell.isHidden && Array.isArray(value) ? value[0] : value) ?? 0)
  return typeof from === 'number' && typeof to === 'number' ? Math.abs(to - from) : Number(!isAlike(before, after))
}

const NONE: readonly never[] = []
const NOT_RUN: Trace = { accesses: NONE, failure: undefined, work: 0 }

/** One try of a request in one state: its calls, the handlers, and the checks that follow. */
export class Step {
  /** Every cell that it read or wrote. In a state that agrees on these, it goes the same way. */
  readonly uses = new Set<Cell>()
  readonly writes = new Map<Cell, Write>()
  failure: Failure | undefined = undefined
  /** The run of the calls alone. */
  trace = NOT_RUN
  /** Of the instances that it touched. A search does not record them. */
  checks: readonly Check[] = NONE
  /** The relaxed pre- and postconditions that did not hold. */
  strains: readonly Breach[] = NONE
  compensated: readonly Breach[] = NONE
  handled: readonly HandlerRun[] = NONE
  /** The keys that the `writeWrite` handler set. */
  merged: readonly Cell[] = NONE

  constructor(
    readonly calls: readonly BoundCall[],
    /** Below the number of alternatives it is one of them. Beyond, it is one of them with compensation allowed. */
    readonly option: number,
  ) {}

  read(cell: Cell): Json | undefined {
    this.uses.add(cell)
    return cell.value
  }

  write(workspace: Workspace, cell: Cell, after: Json | undefined): void {
    const write = this.writes.get(cell)
    if (write) write.after = after
    else this.writes.set(cell, new Write(cell, cell.value, after))
    this.uses.add(cell)
    workspace.put(cell, after)
  }

  applyTo(workspace: Workspace): void {
    for (const { cell, after } of this.writes.values()) workspace.put(cell, after)
  }
}
