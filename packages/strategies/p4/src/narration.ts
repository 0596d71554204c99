// Carries out a plan with every check, and says what became of each request, and why.

import { append, type Cell } from '@rejoin/actions'
import { Blame, MOST_SUSPECTS } from './blame'
import { type Breach, type Failure, nameWithValues, reasonOf, reasonOfAll } from './checking/failure'
import type { Referee } from './checking/referee'
import type { Instance } from './checking/rules'
import type { Step } from './checking/step'
import { type Cause, DROPPED, type Plan } from './plan'
import { areConcurrent, type Task } from './task'

export interface Notice {
  readonly task: Task
  /** What it lost to. */
  readonly rivals: readonly Task[]
}

export interface Drop extends Notice {
  readonly reason: string
  readonly failure: Failure | undefined
}

export interface BreachNotice extends Notice {
  readonly breach: Breach
}

export interface Story {
  readonly applied: { task: Task; choice: number }[]
  /** By rank. */
  readonly drops: Drop[]
  readonly compensations: BreachNotice[]
  /** Relaxed pre- and postconditions that did not hold. */
  readonly strains: BreachNotice[]
  /** The relaxed instances that were touched, each with the notice of the task that broke it, if it ends up broken. */
  readonly violations: Map<Instance, BreachNotice | undefined>
  /** Those of them that held after some step. */
  readonly healed: Set<Instance>
}

const MOST_FORERUNNERS = 8
const UNEXPLAINED: Cause = { preamble: 'Dropping it lets more be kept', rivals: [] }

/** Leaves the workspace in the final state. `onStep` comes just before a step is applied. */
export function narrate(referee: Referee, plan: Plan, onStep?: (task: Task, step: Step) => void): Story {
  return new Narrator(referee, plan, onStep).tell()
}

class Narrator {
  private readonly story: Story = {
    applied: [],
    drops: [],
    compensations: [],
    strains: [],
    violations: new Map(),
    healed: new Set(),
  }
  private readonly blame: Blame
  private readonly drops = new Map<Task, Drop | undefined>()
  /** What the tasks that run by a later alternative lost their first to. */
  private readonly setbacks = new Map<Task, readonly Task[]>()
  /** The tasks whose first alternative did not run, by the cells that it used at their turn. */
  private readonly missingAt = new Map<Cell, Task[]>()
  private readonly forerunners = new Map<Task, Task>()

  constructor(
    private readonly referee: Referee,
    private readonly plan: Plan,
    private readonly onStep?: (task: Task, step: Step) => void,
  ) {
    this.blame = new Blame(referee)
  }

  tell(): Story {
    const { referee, plan, drops } = this
    for (const task of plan.order) {
      const option = plan.options[task.rank]
      const step = option === DROPPED ? undefined : referee.attempt(task, option, 'record')
      if (step && !step.failure) this.apply(task, step)
      else this.drop(task)
    }
    for (const task of referee.rejoining.tasks) {
      if (!drops.has(task)) continue
      const drop = this.explain(task)
      drops.set(task, drop)
      this.story.drops.push(drop)
    }
    return this.story
  }

  private apply(task: Task, step: Step): void {
    const { story, blame } = this
    const noticeOf = (breach: Breach): BreachNotice => ({
      task,
      breach,
      rivals: blame.suspects(task, breach.cells),
    })
    for (const breach of step.compensated) story.compensations.push(noticeOf(breach))
    for (const breach of step.strains) story.strains.push(noticeOf(breach))
    for (const { instance, breach } of step.checks) {
      if (instance.rule.level !== 'relaxed') continue
      const open = story.violations.get(instance)
      if (!breach) story.healed.add(instance)
      story.violations.set(instance, breach && (open ? this.prolonged(open, task, breach) : noticeOf(breach)))
    }
    const choice = step.option % task.request.alternatives.length
    if (choice > 0) this.setbacks.set(task, blame.suspects(task, this.noteMissing(task).failure?.cells ?? []))
    this.onStep?.(task, step)
    step.applyTo(this.referee.workspace)
    blame.note(task, [...step.writes.values()])
    story.applied.push({ task, choice })
  }

  private drop(task: Task): void {
    const drop = this.obstacleOf(task)
    this.drops.set(task, drop)
    const forerunner = drop?.failure && drop.rivals.length === 0 ? this.forerunnerOf(task, drop.failure) : undefined
    if (forerunner) this.forerunners.set(task, forerunner)
    this.noteMissing(task)
  }

  private noteMissing(task: Task): Step {
    const step = this.referee.attempt(task, 0)
    for (const cell of step.uses) append(this.missingAt, cell, task)
    return step
  }

  private prolonged(open: BreachNotice, task: Task, breach: Breach): BreachNotice {
    const joins = areConcurrent(this.referee.rejoining, open.task, task)
    return { task: open.task, breach, rivals: joins ? [...open.rivals, task].slice(-MOST_SUSPECTS) : open.rivals }
  }

  /** What keeps a task from running in the present state, if anything. */
  private obstacleOf(task: Task): Drop | undefined {
    if (task.veto !== undefined) return { task, reason: task.veto, failure: undefined, rivals: [] }
    const failed: Step[] = []
    if (this.referee.turn(task, 'record', failed)) return undefined
    const failures = failed.map(({ failure }) => failure as Failure)
    const failure = failures.find((one) => one.rule && one.mistake) ?? failures.find(({ rule }) => rule) ?? failures[0]
    const cells = failures.flatMap((one) => one.cells)
    return { task, reason: reasonOfAll(failures), failure, rivals: this.blame.culprits(task, cells) }
  }

  /** The best account names rivals: one from the task's own place, or from the final state, or the policy's own. */
  private explain(task: Task): Drop {
    const cause = this.plan.causes.get(task)
    // A check that throws where the policy never meant to go is no reason.
    const unlessStray = (drop: Drop | undefined, isStray: boolean): Drop | undefined =>
      isStray && drop?.failure?.rule && drop.failure.mistake ? undefined : drop
    const inPlace = unlessStray(this.drops.get(task), cause !== undefined)
    if (inPlace && (inPlace.rivals.length > 0 || task.veto !== undefined)) return inPlace
    const forerunner = this.forerunners.get(task)
    const inherited = forerunner && (this.drops.get(forerunner)?.rivals ?? this.setbacks.get(forerunner))
    if (inPlace && inherited?.length) return { ...inPlace, rivals: inherited }
    const atEnd = unlessStray(this.obstacleOf(task), (cause ?? inPlace) !== undefined)
    if (atEnd && atEnd.rivals.length > 0) return atEnd
    return (cause ? undefined : (inPlace ?? atEnd)) ?? this.dropFor(task, cause ?? UNEXPLAINED)
  }

  /** An earlier task for want of whose writes the task has failed. */
  private forerunnerOf(task: Task, failure: Failure): Task | undefined {
    if (!failure.rule && failure.linked) return failure.linked
    return failure.cells
      .flatMap((cell) => this.missingAt.get(cell)?.slice(-MOST_FORERUNNERS) ?? [])
      .findLast((other) => this.referee.rejoining.hasSeen(task, other))
  }

  private dropFor(task: Task, { preamble, failure, rivals }: Cause): Drop {
    const isPlain = failure?.rule && !failure.mistake && !failure.isTouch
    const detail = isPlain ? `, to keep ${nameWithValues(failure)}` : failure ? `: ${reasonOf(failure)}` : ''
    const kept =
      rivals.length > 0
        ? rivals.filter((rival) => !this.drops.has(rival))
        : this.blame.suspects(task, failure?.cells ?? [])
    return { task, reason: preamble + detail, failure, rivals: kept }
  }
}
