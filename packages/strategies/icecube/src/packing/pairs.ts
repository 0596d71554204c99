// Limits for cells that say nothing of what is wanted of them, such as a scanned range or a list of bookings. A reader
// and a writer of one are run in both orders, and exclude each other if neither works.

import { READS, type Trace, WRITES } from '@rejoin/actions'
import type { Board } from '../board'
import { charge, type Item, newLimit } from './packing'
import type { Touch } from './probe'

const STEPS_PER_PAIR = 60

export class Pairs {
  private readonly tried = new Map<Item, Set<Item>>()

  constructor(
    private readonly board: Board,
    public stepsLeft: number,
  ) {}

  /** Leaves out a cell that has more pairs than there are steps for. */
  limit(touches: readonly Touch[]): void {
    const itemsThat = (modes: number): Item[] =>
      touches.filter(({ item, access }) => access.modes & modes && item.option.runsAtOnce).map(({ item }) => item)
    const [readers, writers] = [itemsThat(READS), [...new Set(itemsThat(WRITES))]]
    if ((readers.length * writers.length * STEPS_PER_PAIR) / 2 > this.stepsLeft) return
    const until = this.board.spent + this.stepsLeft
    for (const reader of readers) {
      if (this.board.spent > until) break
      for (const writer of writers) {
        if (reader.bid === writer.bid || !this.isNew(reader, writer)) continue
        if (this.runsAfter(reader, writer) || this.runsAfter(writer, reader)) continue
        const limit = newLimit(1)
        charge(reader, limit, 1)
        charge(writer, limit, 1)
      }
    }
    this.stepsLeft = Math.max(0, until - this.board.spent)
  }

  private isNew(a: Item, b: Item): boolean {
    const [first, second] = a.bid.task.place < b.bid.task.place ? [a, b] : [b, a]
    const tried = this.tried.get(first) ?? new Set()
    this.tried.set(first, tried)
    return tried.size < tried.add(second).size
  }

  private runsAfter(second: Item, first: Item): boolean {
    const { board } = this
    if (board.origins.precedes(second.bid.task, first.bid.task)) return false
    const mark = board.workspace.mark()
    board.workspace.apply(first.option.sample as Trace)
    const { failure } = board.run(second.option)
    board.workspace.undo(mark)
    return failure === undefined
  }
}
