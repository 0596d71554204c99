// Finds the step that stands in the way of a run, by taking back the writes to what it read until it goes otherwise.

import { append, type Cell, lastRead, type Trace, WRITES } from '@rejoin/actions'
import { firstWhere, type Json } from '@rejoin/core'
import type { Board } from './board'
import type { Option, Task } from './task'

interface Write {
  /** Its step's place on the board. */
  readonly turn: number
  readonly cell: Cell
  readonly before: Json | undefined
}

const MOST_TRIED_SINGLY = 8

export class Blame {
  private readonly writes = new Map<Cell, Write[]>()

  constructor(private readonly board: Board) {}

  /** Must precede the pushing of a step. */
  note({ accesses }: Trace): void {
    const turn = this.board.steps.length
    for (const { cell, modes } of accesses) {
      if (modes & WRITES) append(this.writes, cell, { turn, cell, before: cell.value })
    }
  }

  /** One that the option's author had not seen, if such a one wrote there too: the author knew of the others. */
  culprit(option: Option, failed: Trace): Task | undefined {
    const { steps, origins } = this.board
    const isKnown = (task: Task): boolean => origins.precedes(task, option.task)
    const found = this.latestThatMatters(option, failed)
    if (!found || !isKnown(found)) return found
    const writes = this.writes.get(lastRead(failed) as Cell) ?? []
    const writers = writes.slice(-MOST_TRIED_SINGLY).map(({ turn }) => steps[turn].option.task)
    return writers.findLast((task) => !isKnown(task)) ?? found
  }

  /** None if the run fails in the same way without any of the steps. */
  private latestThatMatters(option: Option, failed: Trace): Task | undefined {
    const { board } = this
    const lists = failed.accesses
      .flatMap(({ cell }) => cell.members ?? [cell])
      .flatMap((cell) => {
        const writes = this.writes.get(cell)
        return writes ? [writes] : []
      })
    const mattersFrom = (turn: number): boolean => {
      const mark = board.workspace.mark()
      for (const writes of lists) {
        const first = writes[firstWhere(writes.length, (i) => writes[i].turn >= turn)]
        if (first) board.workspace.put(first.cell, first.before)
      }
      const { failure, accesses } = board.run(option)
      board.workspace.undo(mark)
      return failure !== failed.failure || accesses.length !== failed.accesses.length
    }
    // Going back from the end finds the booking that holds a slot, rather than one that was cancelled.
    const turns = lists
      .flatMap((writes) => writes.slice(-MOST_TRIED_SINGLY).map(({ turn }) => turn))
      .sort((a, b) => b - a)
    let harmless = 0
    for (harmless of turns.slice(0, MOST_TRIED_SINGLY))
      if (mattersFrom(harmless)) return board.steps[harmless].option.task
    for (let stride = 1; harmless > 0 && turns.length >= MOST_TRIED_SINGLY; stride *= 2) {
      const from = Math.max(0, harmless - stride)
      if (mattersFrom(from)) {
        const later = firstWhere(harmless - from - 1, (i) => !mattersFrom(from + 1 + i))
        return board.steps[from + later].option.task
      }
      harmless = from
    }
    return undefined
  }
}
