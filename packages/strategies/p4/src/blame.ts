// Finds the writes that a request lost to.

import { append, type Cell } from '@rejoin/actions'
import type { Referee } from './checking/referee'
import type { Write } from './checking/step'
import { areConcurrent, type Task } from './task'

interface Deed {
  readonly task: Task
  readonly moment: number
  readonly writes: readonly Write[]
}

/** How far back among a cell's writers to look. */
const FURTHEST = 1000
const MOST_SUSPECTS = 16

export class Blame {
  private readonly deeds = new Map<Cell, Deed[]>()
  private moments = 0

  constructor(private readonly referee: Referee) {}

  /** Notes a step that is applied. */
  note(task: Task, writes: readonly Write[]): void {
    const deed = { task, moment: this.moments++, writes }
    for (const { cell } of writes) append(this.deeds, cell, deed)
  }

  /** The latest tasks that wrote to the cells, and were concurrent with this one, the earliest first. */
  suspects(task: Task, cells: Iterable<Cell>): Task[] {
    return this.deedsOn(task, cells).map((deed) => deed.task)
  }

  /** As few of the suspects as keep the task from running in the present state, or all if taking them back is no help. */
  culprits(task: Task, cells: Iterable<Cell>): Task[] {
    let deeds = this.deedsOn(task, cells)
    if (deeds.length > 1 && this.runsWithout(task, deeds)) {
      for (const deed of deeds) {
        const others = deeds.filter((other) => other !== deed)
        if (others.length > 0 && this.runsWithout(task, others)) deeds = others
      }
    }
    return deeds.map((deed) => deed.task)
  }

  private deedsOn(task: Task, cells: Iterable<Cell>): Deed[] {
    const found = new Set<Deed>()
    for (const cell of [...cells].flatMap((read) => read.members ?? read)) {
      const deeds = this.deeds.get(cell) ?? []
      const enough = found.size + MOST_SUSPECTS
      for (let at = deeds.length - 1; at >= Math.max(0, deeds.length - FURTHEST) && found.size < enough; at--) {
        if (areConcurrent(this.referee.rejoining, task, deeds[at].task)) found.add(deeds[at])
      }
    }
    return [...found].sort((a, b) => a.moment - b.moment).slice(-MOST_SUSPECTS)
  }

  /** A change to a number is taken back as a difference, so that what others added since remains. */
  private runsWithout(task: Task, deeds: readonly Deed[]): boolean {
    const { workspace } = this.referee
    const mark = workspace.mark()
    for (const { cell, before, after } of deeds.toReversed().flatMap(({ writes }) => writes)) {
      const { value } = cell
      const isShifted = typeof before === 'number' && typeof after === 'number' && typeof value === 'number'
      workspace.put(cell, isShifted && value !== after ? value - after + before : before)
    }
    const runs = this.referee.turn(task) !== undefined
    workspace.undo(mark)
    return runs
  }
}
