// A beam search over the interleavings. Each round settles one more task, by running or dropping it, in each partial plan.
// Plans that have settled the same tasks and reached the same state are one, and only the most promising are kept.
// If none was ever left out, the result is the optimum.

import type { Referee } from '../checking/referee'
import type { Write } from '../checking/step'
import { allDropped, DROPPED, isBetter, type Plan, planOf, type Score } from '../plan'
import type { Task } from '../task'
import { fingerprintOf, replaced } from './fingerprint'
import { type Node, Walker } from './walker'

interface Candidate extends Node, Score {
  readonly parent: Candidate | undefined
  readonly fingerprint: number
  /** The sum of its tasks' progress. It is least if all lines advance alike, which leaves the most choices open. */
  readonly skew: number
  /** Its score for the beam: the less the better. */
  readonly outlook: number
}

export interface Finding {
  /** Only if it is better than the bound. */
  readonly plan: Plan | undefined
  /** Whether no plan is better than this one, or else than the bound. */
  readonly isExact: boolean
}

const NO_WRITES: readonly Write[] = []
const MOVES_PER_STEP = 16
const FEWEST_BRANCHES = 4
const SKEW = Number(process.env.SKEW ?? 0.01)

export class Beam {
  /** By rank: how far along its line a task is, from 0 to 1. */
  private readonly progress: Float64Array
  private readonly walker: Walker
  private readonly meanWeight: number
  private isExact = true

  constructor(private readonly referee: Referee) {
    const { tasks } = referee.rejoining
    this.progress = progressOf(tasks)
    const urgency = new Int32Array(tasks.length)
    const sorted = tasks.toSorted((a, b) => this.progress[a.rank] - this.progress[b.rank] || a.rank - b.rank)
    for (const [place, { rank }] of sorted.entries()) urgency[rank] = place
    this.walker = new Walker(referee.workspace, tasks, urgency)
    this.meanWeight = tasks.reduce((sum, { weight }) => sum + weight, 0) / tasks.length
  }

  /** Takes about so many steps, and at least those of a beam that is one wide. */
  search(bound: Score, steps: number): Finding {
    const { length } = this.referee.rejoining.tasks
    const end = this.spent() + steps
    let beam: (Candidate | undefined)[] = [undefined]
    this.isExact = true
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
      for (let option = 0; option < referee.optionsOf(task); option++) {
        const step = referee.attempt(task, option)
        if (!step.failure) offer(option, [...step.writes.values()])
      }
      offer(DROPPED, NO_WRITES)
    }
  }

  private childOf(parent: Candidate | undefined, task: Task, option: number, writes: readonly Write[]): Candidate {
    let fingerprint = replaced(parent?.fingerprint ?? 0, 0, fingerprintOf(-1 - task.rank, 0))
    for (const { cell, before, after } of writes)
      fingerprint = replaced(fingerprint, fingerprintOf(cell.id, before), fingerprintOf(cell.id, after))
    const lost = (parent?.lost ?? 0) + (option === DROPPED ? task.weight : 0)
    const price = (parent?.price ?? 0) + Math.max(option, 0)
    const skew = (parent?.skew ?? 0) + this.progress[task.rank]
    const outlook = lost + SKEW * this.meanWeight * skew
    return { parent, depth: (parent?.depth ?? 0) + 1, task, option, writes, lost, price, fingerprint, skew, outlook }
  }

  /** Keeps their order, in which neighbours share most. */
  private narrow(candidates: Candidate[], width: number): Candidate[] {
    if (candidates.length <= width) return candidates
    this.isExact = false
    const kept = new Set(candidates.toSorted((a, b) => a.outlook - b.outlook || a.price - b.price).slice(0, width))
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

function progressOf(tasks: readonly Task[]): Float64Array {
  const behind = new Float64Array(tasks.length)
  const ahead = new Float64Array(tasks.length)
  for (const { rank, children } of tasks)
    for (const child of children) behind[child.rank] = Math.max(behind[child.rank], behind[rank] + 1)
  for (const { rank, parents } of tasks.toReversed())
    for (const parent of parents) ahead[parent.rank] = Math.max(ahead[parent.rank], ahead[rank] + 1)
  return behind.map((count, rank) => (count + 0.5) / (count + ahead[rank] + 1))
}
