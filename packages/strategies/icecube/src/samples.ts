// An option that has never succeeded shows nothing of what it would do. So it is tried after what might make it possible.

import { amountOf, type Cell, type Trace, WRITES } from '@rejoin/actions'
import type { Board } from './board'
import { append } from './lists'
import { effectOf } from './relations'
import type { Option, Task } from './task'

const MOST_HELPERS = 12
const MOST_OBSTACLES = 8

export function findSamples(board: Board, tasks: readonly Task[]): void {
  if (tasks.every(({ options }) => options.every(({ sample }) => sample))) return
  const writers = new Map<Cell, Option[]>()
  const enlist = (option: Option): void => {
    for (const { cell, modes } of option.sample?.accesses ?? []) {
      if (modes & WRITES) for (const place of [cell, ...cell.ranges]) append(writers, place, option)
    }
  }
  const options = tasks.flatMap((task) => task.options)
  const lacking = options.filter(({ sample }) => !sample)
  for (const option of options) enlist(option)
  const helpers = new Helpers(board, writers)
  // A second pass finds the helpers that the first one has found.
  for (const option of [...lacking, ...lacking]) {
    if (option.sample) continue
    const mark = board.workspace.mark()
    let trace: Trace | undefined = board.run(option)
    for (let i = 0; i < MOST_OBSTACLES && trace?.failure !== undefined; i++) trace = helpers.getFurther(option, trace)
    board.workspace.undo(mark)
    enlist(option)
  }
}

class Helpers {
  /** Per cell, its value once all that raise it have run, and once all that lower it have. */
  private readonly extremes = new Map<Cell, number[]>()

  constructor(
    private readonly board: Board,
    private readonly writers: Map<Cell, Option[]>,
  ) {}

  /** Changes the state so that the option gets past its failure, and gives its run there. */
  getFurther(option: Option, failed: Trace): Trace | undefined {
    const { board } = this
    const { workspace } = board
    const mark = workspace.mark()
    const judge = (): Trace | undefined => {
      const trace = board.run(option)
      if (trace.failure === undefined || trace.accesses.length > failed.accesses.length) return trace
      workspace.undo(mark)
      return undefined
    }
    for (const { cell } of failed.accesses.slice(-MOST_OBSTACLES).reverse()) {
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
    const seen: Option[] = []
    const others: Option[] = []
    for (let i = writers.length - 1; i >= 0 && seen.length < MOST_HELPERS / 2; i--) {
      const writer = writers[i]
      if (this.board.origins.precedes(writer.task, task)) seen.push(writer)
      else if (writer.task !== task && others.length < MOST_HELPERS) others.push(writer)
    }
    return [...seen, ...others].slice(0, MOST_HELPERS)
  }

  private extremesOf(cell: Cell): number[] {
    let extremes = this.extremes.get(cell)
    if (extremes) return extremes
    const start = cell.initial ?? 0
    extremes = []
    if (typeof start === 'number') {
      const reach = { raises: start, lowers: start }
      for (const { sample } of this.writers.get(cell) ?? []) {
        const access = sample?.accesses.find((one) => one.cell === cell)
        const effect = access && effectOf(access)
        if (access && (effect === 'raises' || effect === 'lowers')) reach[effect] += amountOf(access)
      }
      extremes = [reach.raises, reach.lowers].filter((value) => value !== start)
    }
    this.extremes.set(cell, extremes)
    return extremes
  }
}
