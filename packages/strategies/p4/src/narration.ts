// Carries out a plan with every check, and says what became of each request, and why.

import { Blame } from './blame'
import { type Breach, type Failure, nameWithValues, reasonOf, reasonOfAll } from './checking/failure'
import type { Referee } from './checking/referee'
import type { Instance } from './checking/rules'
import type { Step } from './checking/step'
import { type Cause, DROPPED, type Plan } from './plan'
import type { Task } from './task'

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
}

const UNEXPLAINED: Cause = { preamble: 'Dropping it lets more be kept', rivals: [] }

/** Leaves the workspace in the final state. `onStep` comes just before a step is applied. */
export function narrate(referee: Referee, plan: Plan, onStep?: (task: Task, step: Step) => void): Story {
  return new Narrator(referee, plan, onStep).tell()
}

class Narrator {
  private readonly story: Story = { applied: [], drops: [], compensations: [], strains: [], violations: new Map() }
  private readonly blame: Blame
  private readonly drops = new Map<Task, Drop | undefined>()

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
      else drops.set(task, this.obstacleOf(task))
    }
    /** By line. */
    const latest = new Map<number, Drop>()
    for (const task of referee.rejoining.tasks) {
      if (!drops.has(task)) continue
      const drop = this.explain(task, latest.get(task.line))
      drops.set(task, drop)
      latest.set(task.line, drop)
      this.story.drops.push(drop)
    }
    return this.story
  }

  private apply(task: Task, step: Step): void {
    const { story, blame } = this
    const noticeOf = (breach: Breach, cells: Iterable<Breach['cells'][number]> = breach.cells): BreachNotice => ({
      task,
      breach,
      rivals: blame.suspects(task, cells),
    })
    for (const breach of step.compensated) story.compensations.push(noticeOf(breach))
    for (const breach of step.strains) story.strains.push(noticeOf(breach, step.uses))
    for (const { instance, breach } of step.checks) {
      if (instance.rule.level !== 'relaxed') continue
      const open = story.violations.get(instance)
      story.violations.set(instance, breach && (open ? { ...open, breach } : noticeOf(breach)))
    }
    this.onStep?.(task, step)
    step.applyTo(this.referee.workspace)
    blame.note(task, [...step.writes.values()])
    story.applied.push({ task, choice: step.option % task.request.alternatives.length })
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
  private explain(task: Task, earlier: Drop | undefined): Drop {
    const inPlace = this.drops.get(task)
    if (inPlace && (inPlace.rivals.length > 0 || task.veto !== undefined)) return inPlace
    const linked = inPlace?.failure && 'linked' in inPlace.failure ? inPlace.failure.linked : undefined
    const atEnd = linked ? undefined : this.obstacleOf(task)
    if (atEnd && atEnd.rivals.length > 0) return atEnd
    const cause = this.plan.causes.get(task)
    // It has most likely failed for want of what an earlier drop would have written.
    if (inPlace && !cause) return { ...inPlace, rivals: ((linked && this.drops.get(linked)) || earlier)?.rivals ?? [] }
    if (atEnd && !cause) return atEnd
    const { preamble, failure, rivals } = cause ?? UNEXPLAINED
    const detail =
      failure?.rule && !failure.mistake && !failure.isTouch ? `, to keep ${nameWithValues(failure)}` : undefined
    const reason = preamble + (detail ?? (failure ? `: ${reasonOf(failure)}` : ''))
    return { task, reason, failure, rivals: rivals.filter((rival) => !this.drops.has(rival)) }
  }
}
