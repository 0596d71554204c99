// Relations that a caller supplies. They become reads and writes of cells that no action can see, so that the rest of
// the scheduler treats them like the traced ones, except that they bind nobody to an author's order.
//
// gate   An option's cell that is set by what makes it impossible, and cleared by what helps it or makes it possible.
// gauge  An option's cell that goes up with what helps it, and down with what prejudices it. It only steers the search.

import {
  type Access,
  ADD,
  type Cell,
  type Entry,
  entryAt,
  GET,
  HAS,
  nameOf,
  type Place,
  SET,
  type Trace,
  type Workspace,
} from '@rejoin/actions'
import { RejoinError } from '@rejoin/core'
import type { Option, Task } from './task'

const RELATION_KINDS = ['commutes', 'helps', 'prejudices', 'makes-possible', 'makes-impossible'] as const
export type RelationKind = (typeof RELATION_KINDS)[number]

/** `from` helps `to`, and so on. A place without a `choice` stands for all alternatives. */
export interface Relation {
  readonly kind: RelationKind
  readonly from: Place
  readonly to: Place
}

export class Hints {
  readonly commutesWith = new Set<Option>()
  readonly gate: Cell
  readonly gauge: Cell
  /** For the gates of others: this option's name to close one, and `undefined` to open it. */
  readonly gates = new Map<Cell, string | undefined>()
  readonly gauges = new Map<Cell, number>()

  constructor(workspace: Workspace) {
    this.gate = workspace.hiddenCell(undefined)
    this.gauge = workspace.hiddenCell(0)
  }

  /** The run as it is with these relations. */
  amend(trace: Trace): Trace {
    const read = (cell: Cell, modes: number): Access => ({ cell, modes, before: cell.value, after: cell.value })
    const { gate, gauge } = this
    const work = trace.work + this.gates.size + this.gauges.size
    if (gate.value !== undefined) {
      return { accesses: [read(gate, GET)], failure: `${gate.value} makes it impossible`, work }
    }
    const accesses = [read(gate, HAS), read(gauge, GET), ...trace.accesses]
    if (trace.failure !== undefined) return { accesses, failure: trace.failure, work }
    for (const [cell, after] of this.gates) accesses.push({ cell, modes: SET, before: cell.value, after })
    for (const [cell, amount] of this.gauges) {
      accesses.push({ cell, modes: ADD, before: cell.value, after: Number(cell.value) + amount })
    }
    return { accesses, failure: undefined, work }
  }
}

/** Checks the relations, and gives the options that they name their hints. */
export function supply(
  relations: readonly Relation[],
  logs: readonly Entry[][],
  taskOf: (entry: Entry) => Task,
  workspace: Workspace,
): void {
  const refuse = (message: string): never => {
    throw new RejoinError('invalid-argument', message)
  }
  if (!Array.isArray(relations)) refuse('`relations` must be an array of { kind, from, to }.')
  const optionsAt = (entry: Entry, { choice }: Place): Option[] =>
    taskOf(entry).options.filter((option) => choice === undefined || option.choice === choice)
  for (const [i, relation] of relations.entries()) {
    if (!RELATION_KINDS.includes(relation?.kind))
      refuse(`relations[${i}].kind must be one of: ${RELATION_KINDS.join(', ')}.`)
    const from = entryAt(logs, relation.from, `relations[${i}].from`)
    const to = entryAt(logs, relation.to, `relations[${i}].to`)
    if (from === to) refuse(`relations[${i}] must be between two requests.`)
    for (const source of optionsAt(from, relation.from)) {
      for (const target of optionsAt(to, relation.to)) relate(workspace, relation.kind, source, target, nameOf(from))
    }
  }
}

function relate(workspace: Workspace, kind: RelationKind, from: Option, to: Option, name: string): void {
  from.hints ??= new Hints(workspace)
  to.hints ??= new Hints(workspace)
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
