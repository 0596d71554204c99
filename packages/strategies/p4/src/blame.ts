// Finds the writes that a request lost to.

import type { Cell } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Referee } from './checking/referee'
import { effectOf, type Write } from './checking/step'
import { areConcurrent, type Task } from './task'

interface Deed {
  readonly task: Task
  readonly moment: number
  readonly writes: readonly Write[]
}

/** A deed's write to one cell. */
interface Mark {
  readonly deed: Deed
  readonly effect: number
  readonly previous: Mark | undefined
  /** The latest before it from another line. */
  readonly previousOther: Mark | undefined
}

/** How many of a cell's writers from other lines are looked at. */
const FURTHEST = 128
export const MOST_SUSPECTS = 16
/** The steps for narrowing down suspects: so many, and so many more per task. After that all suspects are named. */
const TRIAL_STEPS = 20_000
const TRIAL_STEPS_PER_TASK = 4

export class Blame {
  private readonly latest = new Map<Cell, Mark>()
  private moments = 0
  private stepsLeft: number

  constructor(private readonly referee: Referee) {
    this.stepsLeft = TRIAL_STEPS + TRIAL_STEPS_PER_TASK * referee.rejoining.tasks.length
  }

  /** Notes a step that is applied. */
  note(task: Task, writes: readonly Write[]): void {
    const deed = { task, moment: this.moments++, writes }
    for (const write of writes) {
      const previous = this.latest.get(write.cell)
      const previousOther = previous?.deed.task.line === task.line ? previous.previousOther : previous
      this.latest.set(write.cell, { deed, effect: effectOf(write), previous, previousOther })
    }
  }

  /** The tasks concurrent with this one that changed the cells most, the earliest first. */
  suspects(task: Task, cells: Iterable<Cell>): Task[] {
    return this.deedsOn(task, cells).map((deed) => deed.task)
  }

  /**
   * The suspects that keep the task from running in the present state: a set that it could run without, and any other
   * that could take the place of one of those. It is all of them if taking them back is no help.
   */
  culprits(task: Task, cells: Iterable<Cell>): Task[] {
    const deeds = this.deedsOn(task, cells)
    if (deeds.length <= 1 || this.stepsLeft <= 0 || !this.runsWithout(task, deeds))
      return deeds.map((deed) => deed.task)
    let fewest = deeds
    for (const deed of deeds) {
      const others = fewest.filter((other) => other !== deed)
      if (others.length > 0 && this.runsWithout(task, others)) fewest = others
    }
    const standsIn = (deed: Deed): boolean =>
      this.runsWithout(
        task,
        deeds.filter((other) => other === deed || fewest.indexOf(other) > 0),
      )
    return deeds.filter((deed) => fewest.includes(deed) || standsIn(deed)).map((deed) => deed.task)
  }

  private deedsOn(task: Task, cells: Iterable<Cell>): Deed[] {
    const found: Mark[] = []
    for (const cell of [...cells].flatMap((read) => read.members ?? read)) {
      let mark = this.latest.get(cell)
      for (let looked = 0; mark && looked < FURTHEST; looked++) {
        if (areConcurrent(this.referee.rejoining, task, mark.deed.task)) found.push(mark)
        mark = mark.deed.task.line === task.line ? mark.previousOther : mark.previous
      }
    }
    found.sort((a, b) => b.effect - a.effect || b.deed.moment - a.deed.moment)
    return [...new Set(found.map(({ deed }) => deed))].slice(0, MOST_SUSPECTS).sort((a, b) => a.moment - b.moment)
  }

  /** A change to a number is taken back as a difference, so that what others added since remains. */
  private runsWithout(task: Task, deeds: readonly Deed[]): boolean {
    const { referee } = this
    const { workspace, steps } = referee
    const values = new Map<string, Json | undefined>()
    const mark = workspace.mark()
    for (const { cell, before, after } of deeds.toReversed().flatMap(({ writes }) => writes)) {
      const value = values.has(cell.key) ? values.get(cell.key) : cell.value
      const isShifted = typeof before === 'number' && typeof after === 'number' && typeof value === 'number'
      if (!cell.isHidden) values.set(cell.key, isShifted && value !== after ? value - after + before : before)
      // Whether a task ran. The tallies follow from the keys.
      else if (typeof before === 'boolean') workspace.put(cell, before)
    }
    referee.force(values).applyTo(workspace)
    const runs = referee.turn(task) !== undefined
    workspace.undo(mark)
    this.stepsLeft -= referee.steps - steps
    return runs
  }
}
