// Replicas that insert equal values at one key must get one value, which then takes the edits of all. So the nodes of
// such an insert depend only on the key, the value, and how often its author had seen that value inserted there.

import { firstWhere, type Json } from '@rejoin/core'
import { Leaf, type Node, nodesOf } from './nodes'
import { spell } from './spelling'

export interface Birth {
  /** The root first. */
  readonly nodes: readonly Node[]
  /** Whether an insert of it is applied now. */
  hasHappened: boolean
}

export function newBirth(value: Json): Birth {
  return { nodes: nodesOf(value), hasHappened: false }
}

export class Twins {
  private readonly byValue = new Map<string, Birth[]>()

  birthOf(value: Json): Birth {
    const spelling = spell(value)
    const births = this.byValue.get(spelling) ?? []
    this.byValue.set(spelling, births)
    const next = firstWhere(births.length, (i) => !births[i].hasHappened)
    // A flag that goes on and off stays one node, and so agrees with a concurrent "on" however often it went.
    if (next > 0 && isSpare(births[next - 1].nodes[0])) return births[next - 1]
    births[next] ??= newBirth(value)
    return births[next]
  }
}

function isSpare(node: Node): boolean {
  return node instanceof Leaf && !node.cell && !node.isEdited && !node.wasMoved
}
