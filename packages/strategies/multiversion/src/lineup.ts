// The order in which a document's transactions are placed: branch after branch, and of two the one that began first.
// Taking turns by time would leave no snapshot that has one side's writes without the other's.
//
// Each transaction hangs under the last of its parents, and the order is a walk of that tree. A new one thus never
// changes the order of the others, and one that has seen all others comes last.

import { firstWhere, type Index } from '@rejoin/core'
import { Moment } from './moments'

export interface Position {
  readonly index: Index
  readonly start: Moment
  /** After everything that hangs under it. */
  readonly end: Moment
  readonly children: Position[]
}

export function comparePositions(a: Position, b: Position): number {
  return a.start.label - b.start.label
}

export class Lineup {
  private readonly root = { start: new Moment(), children: [] as Position[] }

  constructor(private readonly firstCome: (a: Index, b: Index) => number) {}

  add(index: Index, parents: readonly Position[]): Position {
    const { start: parentStart, children } = parents.toSorted(comparePositions).at(-1) ?? this.root
    const at = firstWhere(children.length, (i) => this.firstCome(children[i].index, index) > 0)
    const start = (children[at - 1]?.end ?? parentStart).follow()
    const position = { index, start, end: start.follow(), children: [] }
    children.splice(at, 0, position)
    return position
  }
}
