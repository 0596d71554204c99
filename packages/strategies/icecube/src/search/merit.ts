// The paper's merit: which task to try first. Relations are summed per cell, so no two tasks are compared.
//
// Its first two rules hold by construction: a parcel is one step, and the sequencer lets predecessors go first.

import { type Cell, READS, WRITES } from '@rejoin/actions'
import { isIn, type Option, type Task } from '../task'
import { type Effect, effectOf, influenceOf, NEEDS, type Need, needOf } from './relations'

/** The weights of the tasks that something bears on. What it hinders counts as negative. */
export interface Merit {
  /** Made possible, less made impossible. */
  decisive: number
  /** Helped, less prejudiced. */
  leaning: number
}

export class Merits {
  /** Per cell, the weight behind each of `NEEDS`. A task's weight is shared among its options. */
  private readonly demands = new Map<Cell, number[]>()

  constructor(private readonly tasks: readonly Task[]) {
    for (const { options, weight } of tasks) {
      for (const { sample, runsAtOnce } of options) {
        for (const access of sample?.accesses ?? []) {
          if (access.modes & READS) this.demand(access.cell, needOf(access, runsAtOnce), weight / options.length)
        }
      }
    }
  }

  /** Per unit of the task's own weight. */
  of({ task, sample, runsAtOnce }: Option): Merit {
    const merit = { decisive: 0, leaning: 0 }
    for (const access of sample?.accesses ?? []) {
      if (!(access.modes & WRITES)) continue
      const effect = effectOf(access)
      this.weigh(merit, effect, access.cell, task.weight)
      for (const range of access.cell.ranges) this.weigh(merit, effect, range, task.weight)
      if (access.modes & READS) count(merit, effect, needOf(access, runsAtOnce), -1 / task.options.length)
    }
    return merit
  }

  /** By the remaining rules, in the paper's order of importance. */
  order(): Task[] {
    const rated = this.tasks.map((task) => {
      const { decisive, leaning } = this.of(task.options.find(({ sample }) => sample) ?? task.options[0])
      const successors = task.followers?.reduce((sum, one) => sum + (isIn(this.tasks, one) ? one.weight : 0), 0) ?? 0
      return { task, decisive, successors, leaning }
    })
    rated.sort(
      (a, b) =>
        a.task.options.length - b.task.options.length ||
        b.decisive - a.decisive ||
        b.successors - a.successors ||
        b.leaning - a.leaning ||
        b.task.weight - a.task.weight,
    )
    return rated.map(({ task }) => task)
  }

  private demand(cell: Cell, need: Need, weight: number): void {
    let weights = this.demands.get(cell)
    if (!weights) {
      weights = NEEDS.map(() => 0)
      this.demands.set(cell, weights)
    }
    weights[NEEDS.indexOf(need)] += weight
  }

  private weigh(merit: Merit, effect: Effect, cell: Cell, ownWeight: number): void {
    const weights = this.demands.get(cell) ?? []
    for (let i = 0; i < weights.length; i++) if (weights[i] > 0) count(merit, effect, NEEDS[i], weights[i] / ownWeight)
  }
}

function count(merit: Merit, effect: Effect, need: Need, weight: number): void {
  const influence = influenceOf(effect, need)
  if (influence === 'makes-possible') merit.decisive += weight
  else if (influence === 'makes-impossible') merit.decisive -= weight
  else merit.leaning += influence === 'helps' ? weight : -weight
}
