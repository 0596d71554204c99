import { type Access, type Cell, READS, SET, type Workspace } from '@rejoin/actions'
import { equalValues, type Json } from '@rejoin/core'
import type { Overwrite } from '../constraint'
import type { Rejoining, Task } from '../task'
import type { Step } from './step'

/** A task's rank, and the value that it wrote unless it removed the key. */
type Entry = [rank: number, value?: Json]

const MOST_LINES = 64

/** Finds write-write conflicts. Each key's latest write per line is kept in a hidden cell, so that undo covers it. */
export class Overwrites {
  private readonly histories = new Map<Cell, Cell>()

  constructor(
    private readonly workspace: Workspace,
    private readonly rejoining: Rejoining,
  ) {}

  /** Notes a write of the task's own calls. */
  note(step: Step, task: Task, { cell, modes, before, after }: Access): Overwrite | undefined {
    const { tasks, hasSeen, lastSeen } = this.rejoining
    const history = this.histories.get(cell) ?? this.workspace.hiddenCell([])
    this.histories.set(cell, history)
    const entries = history.value as Entry[]
    const own: Entry = after === undefined ? [task.rank] : [task.rank, after]
    step.write(
      this.workspace,
      history,
      [...entries.filter(([rank]) => tasks[rank].line !== task.line), own].slice(-MOST_LINES) as Json,
    )

    const isBlind =
      modes & SET && !(modes & READS) && !step.trace.accesses.some((read) => cell.ranges.includes(read.cell))
    const seen = entries.filter(([rank]) => hasSeen(task, tasks[rank]))
    if (!isBlind || equalValues(before, after)) return undefined
    const decided = lastSeen?.(task, cell.key)
    if (seen.length === entries.length && !decided) return undefined
    const base = seen.length > 0 ? seen[seen.length - 1][1] : decided ? decided.value : cell.initial
    // Then whatever came between has left no mark.
    if (equalValues(base, before)) return undefined
    return { key: cell.key, base, earlier: before, later: after }
  }
}
