// Replicas that insert equal values at one key, or replace one item of a list by equal values, must get one value, which
// then takes the edits of all. So the nodes of such an insert depend only on the place, the value, and how often its
// author had seen that value inserted there.

import { firstWhere, type Json } from '@rejoin/core'
import { type Cell, Leaf, type Node, nodesOf } from './nodes'
import { spell } from './spelling'

export interface Birth {
  readonly value: Json
  /** The root first. */
  readonly nodes: readonly Node[]
  /** Whether an insert of it is applied now. */
  hasHappened: boolean
  /** For a replacement in a list: the old item's cell, what ranks it among others, and its own cell once it has one. */
  readonly replaces?: { readonly old: Cell; readonly spelling: string; cell?: Cell }
}

export function newBirth(value: Json, replaces?: Birth['replaces']): Birth {
  return { value, nodes: nodesOf(value), hasHappened: false, replaces }
}

export function birthAt(cell: Cell, value: Json): Birth {
  const spelling = spell(value)
  cell.twins ??= new Map()
  const births = cell.twins.get(spelling) ?? []
  cell.twins.set(spelling, births)
  const next = firstWhere(births.length, (i) => !births[i].hasHappened)
  // A flag that goes on and off stays one node, and so agrees with a concurrent "on" however often it went.
  if (next > 0 && isSpare(births[next - 1].nodes[0])) return births[next - 1]
  births[next] ??= newBirth(value, cell.item && { old: cell, spelling })
  return births[next]
}

function isSpare(node: Node): boolean {
  return node instanceof Leaf && !node.cell && !node.isEdited && !node.wasMoved
}
