// Relations that a caller supplies. They become reads and writes of cells that no action can see, so that the rest of
// the scheduler treats them like the traced ones.
//
// gate   An option's cell that is set by what makes it impossible, and cleared by what helps it or makes it possible.
// gauge  An option's cell that goes up with what helps it, and down with what prejudices it. It only steers the search.

import { type Access, ADD, type Cell, GET, HAS, type Place, SET, type Trace } from '@rejoin/actions'
import type { Option } from './task'

export const RELATION_KINDS = ['commutes', 'helps', 'prejudices', 'makes-possible', 'makes-impossible'] as const
export type RelationKind = (typeof RELATION_KINDS)[number]

/** `from` helps `to`, and so on. A place without a `choice` stands for all alternatives. */
export interface Relation {
  readonly kind: RelationKind
  readonly from: Place
  readonly to: Place
}

export class Hints {
  readonly commutesWith = new Set<Option>()
  readonly gate = hiddenCell(undefined)
  readonly gauge = hiddenCell(0)
  /** For the gates of others: this option's name to close one, and `undefined` to open it. */
  readonly gates = new Map<Cell, string | undefined>()
  readonly gauges = new Map<Cell, number>()

  /** The run as it is with these relations. */
  amend(trace: Trace): Trace {
    const read = (cell: Cell, modes: number): Access => ({ cell, modes, before: cell.value, after: cell.value })
    const { gate, gauge } = this
    const steps = trace.steps + this.gates.size + this.gauges.size
    if (gate.value !== undefined) {
      return { accesses: [read(gate, GET)], failure: `${gate.value} makes it impossible`, steps }
    }
    const accesses = [read(gate, HAS), read(gauge, GET), ...trace.accesses]
    if (trace.failure !== undefined) return { accesses, failure: trace.failure, steps }
    for (const [cell, after] of this.gates) accesses.push({ cell, modes: SET, before: cell.value, after })
    for (const [cell, amount] of this.gauges) {
      accesses.push({ cell, modes: ADD, before: cell.value, after: Number(cell.value) + amount })
    }
    return { accesses, failure: undefined, steps }
  }
}

export function relate(kind: RelationKind, from: Option, to: Option, name: string): void {
  from.hints ??= new Hints()
  to.hints ??= new Hints()
  const [source, target] = [from.hints, to.hints]
  if (kind === 'commutes') {
    source.commutesWith.add(to)
    target.commutesWith.add(from)
  } else if (kind === 'makes-impossible') source.gates.set(target.gate, name)
  else {
    source.gauges.set(target.gauge, kind === 'prejudices' ? -1 : 1)
    if (kind !== 'prejudices' && !source.gates.has(target.gate)) source.gates.set(target.gate, undefined)
  }
}

function hiddenCell(initial: number | undefined): Cell {
  return { key: '', initial, value: initial, members: undefined, ranges: [] }
}
