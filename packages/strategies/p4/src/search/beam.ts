// A beam search over the interleavings. Each round settles one more task, by running or dropping it, in each partial plan.
// Plans that have settled the same tasks and reached the same state are one, and only the most promising are kept.
// If none was ever left out, the result is the optimum.

import type { Referee } from '../checking/referee'
import type { Write } from '../checking/step'
import { allDropped, DROPPED, isBetter, type Plan, planOf, type Score, unfairnessOf } from '../plan'
import type { Task } from '../task'
import { fingerprintOf, replaced } from './fingerprint'
import type { Forecast } from './forecast'
import { type Node, Walker } from './walker'

interface Candidate extends Node, Score {
  readonly parent: Candidate | undefined
  /** A fingerprint of the tasks that it has settled. */
  readonly settled: number
  /** And of those together with its state. */
  readonly fingerprint: number
  /** What it has lost, plus the handicaps of its tasks. */
  readonly outlook: number
}

interface Sweep {
  /** Only if it is better than the bound. */
  readonly plan: Plan | undefined
  /** Whether no plan is better than this one, or else than the bound. */
  readonly isExact: boolean
}

const NO_WRITES: readonly Write[] = []
const MOVES_PER_STEP = 16
const FEWEST_BRANCHES = 4
const START = { depth: 0, lost: 0, price: 0, settled: 0, fingerprint: 0, unfairness: 0, outlook: 0 }

export class Beam {
  private readonly walker: Walker
  private handicaps: readonly number[] = []
  private isExact = true

  constructor(
    private readonly referee: Referee,
    private readonly forecast: Forecast,
  ) {
    this.walker = new Walker(referee.workspace, referee.rejoining.tasks, forecast.urgency)
  }

  /** Takes about so many steps, and at least those of a beam that is one wide. */
  search(bound: Score, steps: number): Sweep {
    const { length } = this.referee.rejoining.tasks
    const end = this.spent() + steps
    let beam: (Candidate | undefined)[] = [undefined]
    this.isExact = true
    this.handicaps = this.forecast.handicaps()
    for (let depth = 0; depth < length && beam.length > 0; depth++) {
      const start = this.spent()
      const share = (end - start) / (length - depth)
      const next = new Map<number, Candidate>()
      const branches = Math.max(FEWEST_BRANCHES, Math.floor(Math.sqrt(Math.max(share, 0))))
      for (const node of beam) this.expand(node, branches, bound, next)
      const cost = Math.max(1, (this.spent() - start) / beam.length)
      beam = this.narrow([...next.values()], Math.max(1, Math.floor(share / cost)))
    }
    this.walker.goTo(undefined)
    const ends = beam as Candidate[]
    const best = ends.length > 0 ? ends.reduce((a, b) => (isBetter(b, a) ? b : a)) : undefined
    return { plan: best && this.planAt(best), isExact: this.isExact }
  }

  private spent(): number {
    return this.referee.steps + this.walker.moves / MOVES_PER_STEP
  }

  private expand(node: Candidate | undefined, branches: number, bound: Score, next: Map<number, Candidate>): void {
    const { referee, walker } = this
    walker.goTo(node)
    if (walker.ready.length > branches) this.isExact = false
    for (const task of walker.ready.slice(-branches).reverse()) {
      const offer = (option: number, writes: readonly Write[]): void => {
        const child = this.childOf(node, task, option, writes)
        const twin = next.get(child.fingerprint)
        if (isBetter(child, twin ?? bound)) next.set(child.fingerprint, child)
      }
      let runs = false
      for (let option = 0; option < referee.optionsOf(task); option++) {
        const step = referee.attempt(task, option)
        if (!step.failure) offer(option, [...step.writes.values()])
        runs ||= !step.failure
      }
      this.forecast.noteTry(task, runs)
      offer(DROPPED, NO_WRITES)
    }
  }

  private childOf(parent: Candidate | undefined, task: Task, option: number, writes: readonly Write[]): Candidate {
    const { depth, lost, price, settled, fingerprint, unfairness, outlook } = parent ?? START
    const mark = fingerprintOf(-1 - task.rank, 0)
    let reached = replaced(fingerprint, 0, mark)
    for (const { cell, before, after } of writes)
      reached = replaced(reached, fingerprintOf(cell.id, before), fingerprintOf(cell.id, after))
    const loss = option === DROPPED ? task.weight : 0
    return {
      parent,
      depth: depth + 1,
      task,
      option,
      writes,
      lost: lost + loss,
      price: price + Math.max(option, 0),
      settled: replaced(settled, 0, mark),
      fingerprint: reached,
      unfairness: unfairness + (option === DROPPED ? unfairnessOf(task, this.handicaps.length) : 0),
      outlook: outlook + loss + this.handicaps[task.rank],
    }
  }

  /** Keeps their order, in which neighbours share most. */
  private narrow(candidates: Candidate[], width: number): Candidate[] {
    if (candidates.length <= width) return candidates
    this.isExact = false
    const crowds = new Map<number, number>()
    const ranked = candidates
      .toSorted((a, b) => a.outlook - b.outlook || a.price - b.price || a.unfairness - b.unfairness)
      .map((candidate) => {
        const ahead = crowds.get(candidate.settled) ?? 0
        crowds.set(candidate.settled, ahead + 1)
        return { candidate, outlook: candidate.outlook + ahead * this.forecast.crowding }
      })
      .sort((a, b) => a.outlook - b.outlook)
    const kept = new Set(ranked.slice(0, width).map(({ candidate }) => candidate))
    return candidates.filter((candidate) => kept.has(candidate))
  }

  private planAt(end: Candidate): Plan {
    const order: Task[] = []
    const options = allDropped(this.referee)
    for (let node: Node | undefined = end; node; node = node.parent) {
      order.push(node.task)
      options[node.task.rank] = node.option
    }
    return planOf(order.reverse(), options)
  }
}
