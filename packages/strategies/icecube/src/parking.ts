import { type Cell, type Trace, WRITES } from '@rejoin/actions'
import { listAt, type Task } from './task'

/** Tasks that have failed, until something that they read is written. A task may be woken more than once. */
export class Parking {
  private readonly waiting = new Map<Cell, Task[]>()

  /** Under what the last failure of each option, or of one, had read. */
  park(task: Task, choice?: number): void {
    for (const option of task.options) {
      if (!option.lastFailure || (choice !== undefined && option.choice !== choice)) continue
      for (const { cell } of option.lastFailure.accesses) listAt(this.waiting, cell).push(task)
    }
  }

  wake({ accesses }: Trace, woken: (task: Task) => void): void {
    if (this.waiting.size === 0) return
    for (const { cell, modes } of accesses) {
      if (!(modes & WRITES)) continue
      this.release(cell, woken)
      for (const range of cell.ranges) this.release(range, woken)
    }
  }

  private release(cell: Cell, woken: (task: Task) => void): void {
    const tasks = this.waiting.get(cell)
    if (!tasks) return
    this.waiting.delete(cell)
    for (const task of tasks) woken(task)
  }
}
