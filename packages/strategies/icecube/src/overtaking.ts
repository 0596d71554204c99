// The rule of order: a task may run after one that was made later only if their two runs commute.

import { type Cell, clash, GET, SET, type Trace, WRITES } from '@rejoin/actions'
import type { Option, Origins, Step, Task } from './task'

interface Use {
  readonly option: Option
  readonly modes: number
}

/** More than a Map can hold. */
const MOST_CELLS = 2 ** 26
const UNUSED: readonly Use[] = []

/** Indexes the steps of a schedule by cell, and only once a task runs out of first-come order. */
export class Overtaking {
  /** Per cell and line, the uses that no later-made use of the same kind makes redundant. */
  private readonly latest = new Map<number, readonly Use[]>()
  private readonly replaced: [number, readonly Use[]][] = []
  /** The length of `replaced` before each indexed step. */
  private readonly marks: number[] = []

  constructor(
    private readonly steps: readonly Step[],
    private readonly origins: Origins,
  ) {}

  /** A task in the schedule that this run would have had to precede. */
  barrier(option: Option, { accesses }: Trace): Task | undefined {
    while (this.marks.length < this.steps.length) this.index(this.steps[this.marks.length])
    for (const { cell, modes } of accesses) {
      let found = this.laterUser(option, cell, modes)
      if (cell.members) for (const member of cell.members) found ??= this.laterUser(option, member, GET)
      else if (modes & WRITES) for (const range of cell.ranges) found ??= this.laterUser(option, range, SET)
      if (found) return found
    }
    return undefined
  }

  /** The schedule has been cut to this length. */
  truncate(length: number): void {
    if (length >= this.marks.length) return
    if (length === 0) this.latest.clear()
    else {
      for (let i = this.replaced.length - 1; i >= this.marks[length]; i--) this.latest.set(...this.replaced[i])
    }
    this.replaced.length = this.marks[length]
    this.marks.length = length
  }

  private keyOf(cell: Cell, { task }: Option): number {
    return this.origins.lineOf(task) * MOST_CELLS + cell.id
  }

  private laterUser(option: Option, cell: Cell, modes: number): Task | undefined {
    for (const use of this.latest.get(this.keyOf(cell, option)) ?? UNUSED) {
      const { task } = use.option
      if (task.rank < option.task.rank || !clash(use.modes, modes)) continue
      if (this.origins.precedes(option.task, task) && !option.hints?.commutesWith.has(use.option)) return task
    }
    return undefined
  }

  private index({ option, trace }: Step): void {
    this.marks.push(this.replaced.length)
    if (!this.origins.hasPast(option.task)) return
    // One that is declared to commute with some cannot stand in for others.
    const standsIn = !option.hints?.commutesWith.size
    for (const { cell, modes } of trace.accesses) {
      if (cell.isHidden) continue
      const key = this.keyOf(cell, option)
      const old = this.latest.get(key) ?? UNUSED
      const uses = [{ option, modes }]
      for (const use of old) {
        const isRedundant = standsIn && use.modes === modes && this.origins.precedes(use.option.task, option.task)
        if (!isRedundant) uses.push(use)
      }
      this.replaced.push([key, old])
      this.latest.set(key, uses)
    }
  }
}
