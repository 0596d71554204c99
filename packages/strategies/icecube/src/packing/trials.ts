// Limits for cells that say nothing of what is wanted of them, such as a scanned range or a list of bookings. Unless
// one just holds so many, each reader and writer of it are run in both orders, and exclude each other if neither works.

import { type Cell, READS, type Trace, WRITES } from '@rejoin/actions'
import type { Board } from '../board'
import { limitCrowd } from './crowds'
import { charge, type Item, newLimit } from './packing'
import type { Touch } from './probe'

const STEPS_PER_PAIR = 60

export class Trials {
  private readonly tried = new Map<Item, Set<Item>>()

  constructor(
    private readonly board: Board,
    public stepsLeft: number,
  ) {}

  /** Tells whether the cell is accounted for, which by pairs alone it never is. */
  limit(cell: Cell, touches: readonly Touch[]): boolean {
    const until = this.board.spent + this.stepsLeft
    const isCrowd = limitCrowd(this.board, cell, touches, until)
    if (!isCrowd) this.limitPairs(cell, touches, until)
    this.stepsLeft = Math.max(0, until - this.board.spent)
    return isCrowd
  }

  /** Leaves out a cell that has more pairs than there are steps for. */
  private limitPairs(cell: Cell, touches: readonly Touch[], until: number): void {
    const itemsThat = (modes: number): Item[] =>
      touches.filter(({ item, access }) => access.modes & modes && item.option.runsAtOnce).map(({ item }) => item)
    const [readers, writers] = [itemsThat(READS), [...new Set(itemsThat(WRITES))]]
    if ((readers.length * writers.length * STEPS_PER_PAIR) / 2 > until - this.board.spent) return
    for (const reader of readers) {
      if (this.board.spent > until) break
      for (const writer of writers) {
        if (reader.bid === writer.bid || !this.isNew(reader, writer)) continue
        if (this.runsAfter(reader, writer, cell) || this.runsAfter(writer, reader, cell)) continue
        const limit = newLimit(1)
        charge(reader, limit, 1)
        charge(writer, limit, 1)
      }
    }
  }

  private isNew(a: Item, b: Item): boolean {
    const [first, second] = a.bid.task.place < b.bid.task.place ? [a, b] : [b, a]
    const tried = this.tried.get(first) ?? new Set()
    this.tried.set(first, tried)
    return tried.size < tried.add(second).size
  }

  private runsAfter(second: Item, first: Item, cell: Cell): boolean {
    const { board } = this
    if (!cell.isHidden && board.origins.precedes(second.bid.task, first.bid.task)) return false
    const mark = board.workspace.mark()
    board.workspace.apply(first.option.sample as Trace)
    const { failure } = board.run(second.option)
    board.workspace.undo(mark)
    return failure === undefined
  }
}
