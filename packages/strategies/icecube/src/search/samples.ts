// An option that has never written shows nothing of what it would do. So it is tried after what might make it possible.

import { amountOf, append, type Cell, READS, type Trace, WRITES } from '@rejoin/actions'
import { firstWhere } from '@rejoin/core'
import type { Board } from '../board'
import type { Option, Task } from '../task'
import { effectOf } from './relations'

const MOST_TRIES = 3
const MOST_LOOKED_AT = 100
const MOST_HELPERS = 6
const MOST_OBSTACLES = 8

export function findSamples(board: Board, tasks: readonly Task[]): void {
  const lacking: Option[] = []
  for (const { options } of tasks) for (const option of options) if (!option.hasWritten) lacking.push(option)
  if (lacking.length === 0) return
  const helpers = new Helpers(board)
  for (const { options } of tasks) for (const option of options) helpers.enlist(option)
  const waiting = new Map<Cell, Option[]>()
  const tries = new Map<Option, number>()
  // The loop also visits what it appends.
  for (const option of lacking) {
    if (option.hasWritten || tries.get(option) === MOST_TRIES) continue
    tries.set(option, (tries.get(option) ?? 0) + 1)
    const mark = board.workspace.mark()
    let trace = board.run(option)
    for (let i = 0; i < MOST_OBSTACLES && !option.hasWritten; i++) {
      const further = helpers.getFurther(option, trace)
      if (!further) break
      trace = further
    }
    board.workspace.undo(mark)
    if (!option.hasWritten) for (const cell of readsOf(trace)) append(waiting, cell, option)
    for (const cell of helpers.enlist(option)) {
      for (const woken of waiting.get(cell) ?? []) lacking.push(woken)
      waiting.delete(cell)
    }
  }
}

class Helpers {
  /** By rank. */
  private readonly writers = new Map<Cell, Option[]>()
  /** Per cell, how far all that raise it would take it, and all that lower it. */
  private readonly reaches = new Map<Cell, { raises: number; lowers: number }>()

  constructor(private readonly board: Board) {}

  /** Gives the cells that the option's sample writes, if it has one. */
  enlist(option: Option): Cell[] {
    const written: Cell[] = []
    for (const access of option.sample?.accesses ?? []) {
      if (!(access.modes & WRITES)) continue
      written.push(access.cell, ...access.cell.ranges)
      const effect = effectOf(access)
      if (effect !== 'raises' && effect !== 'lowers') continue
      const reach = this.reaches.get(access.cell) ?? { raises: 0, lowers: 0 }
      reach[effect] += amountOf(access)
      this.reaches.set(access.cell, reach)
    }
    for (const cell of written) {
      const writers = this.writers.get(cell)
      if (writers) writers.splice(placeAfter(writers, option.task), 0, option)
      else this.writers.set(cell, [option])
    }
    return written
  }

  /** Changes the state so that the option gets past its failure, and gives its run there. */
  getFurther(option: Option, failed: Trace): Trace | undefined {
    const { board } = this
    const { workspace } = board
    const mark = workspace.mark()
    const judge = (): Trace | undefined => {
      const trace = board.run(option)
      if (
        option.hasWritten ||
        (trace.failure === undefined && failed.failure !== undefined) ||
        trace.accesses.length > failed.accesses.length
      )
        return trace
      workspace.undo(mark)
      return undefined
    }
    for (const cell of readsOf(failed).slice(-MOST_OBSTACLES).reverse()) {
      for (const { sample } of this.nearest(cell, option.task)) {
        workspace.apply(sample as Trace)
        const trace = judge()
        if (trace) return trace
      }
      for (const value of this.extremesOf(cell)) {
        workspace.put(cell, value)
        const trace = judge()
        if (trace) return trace
      }
    }
    return undefined
  }

  /** The latest that the task had seen come first, since a cancellation is most likely for one of those. */
  private nearest(cell: Cell, task: Task): Option[] {
    const writers = this.writers.get(cell) ?? []
    const place = placeAfter(writers, task)
    const earlier = writers.slice(Math.max(0, place - MOST_LOOKED_AT), place).reverse()
    const seen = earlier.filter((writer) => this.board.origins.precedes(writer.task, task)).slice(0, MOST_HELPERS)
    const around = [...earlier.slice(0, MOST_HELPERS), ...writers.slice(place, place + MOST_HELPERS)]
    return [...new Set([...seen, ...around])].filter((writer) => writer.task !== task)
  }

  private extremesOf(cell: Cell): number[] {
    const start = cell.initial ?? 0
    const reach = this.reaches.get(cell)
    return typeof start === 'number' && reach
      ? [reach.raises, reach.lowers].filter(Boolean).map((by) => start + by)
      : []
  }
}

function readsOf({ accesses }: Trace): Cell[] {
  return accesses.flatMap(({ cell, modes }) => (modes & READS ? cell : []))
}

function placeAfter(writers: readonly Option[], { rank }: Task): number {
  return firstWhere(writers.length, (i) => writers[i].task.rank > rank)
}
