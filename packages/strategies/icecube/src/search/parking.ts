import { append, type Cell, READS, type Trace, WRITES } from '@rejoin/actions'
import type { Option, Task } from '../task'
import { effectOf, needOf } from './relations'

/** Tasks that have failed, until a write may help them. A task may be woken more than once. */
export class Parking {
  private readonly forMore = new Map<Cell, Task[]>()
  private readonly forLess = new Map<Cell, Task[]>()
  private readonly forChange = new Map<Cell, Task[]>()

  /** Under what the last failure of each option, or of one, had read. */
  park(task: Task, choice?: number): void {
    for (const option of task.options) {
      if (!option.lastFailure || (choice !== undefined && option.choice !== choice)) continue
      for (const { cell, modes } of option.lastFailure.accesses)
        if (modes & READS) append(this.listsFor(option, cell), cell, task)
    }
  }

  wake({ accesses }: Trace, woken: (task: Task) => void): void {
    if (this.forMore.size + this.forLess.size + this.forChange.size === 0) return
    for (const access of accesses) {
      if (!(access.modes & WRITES)) continue
      const effect = effectOf(access)
      if (effect !== 'lowers') release(this.forMore, access.cell, woken)
      if (effect !== 'raises') release(this.forLess, access.cell, woken)
      release(this.forChange, access.cell, woken)
      for (const range of access.cell.ranges) release(this.forChange, range, woken)
    }
  }

  private listsFor({ sample, runsAtOnce }: Option, cell: Cell): Map<Cell, Task[]> {
    const access = typeof cell.value === 'number' && sample?.accesses.find((one) => one.cell === cell)
    const need = access && access.modes & WRITES ? needOf(access, runsAtOnce) : undefined
    return need === 'plenty' ? this.forMore : need === 'room' ? this.forLess : this.forChange
  }
}

function release(lists: Map<Cell, Task[]>, cell: Cell, woken: (task: Task) => void): void {
  const tasks = lists.get(cell)
  if (!tasks) return
  lists.delete(cell)
  for (const task of tasks) woken(task)
}
