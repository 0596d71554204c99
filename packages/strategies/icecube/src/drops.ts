// Says why each task that a schedule leaves out cannot run.

import { append, joinFailures, lastRead } from '@rejoin/actions'
import { Blame } from './blame'
import { type Board, OUT_OF_BOUNDS } from './board'
import { cyclesAmong } from './search/precedence'
import type { Option, Step, Task } from './task'

export interface Drop {
  readonly task: Task
  readonly reason: string
  /** The tasks that ran, and stand in its way. */
  readonly blockers: readonly Task[]
  /** The last key or prefix that its first option read. */
  readonly key: string | undefined
  /** Whether it fails after just the tasks that its author had seen. */
  readonly isRefused?: boolean
}

/** What stops one option. */
interface Obstacle {
  reason: string
  blocker?: Task
  key?: string
}

export const MOST_BLAMED = 8
const MOST_NAMED = 3

/** Also appends any task that turns out to fit after all. The board must be empty, and is left so. */
export function explain(
  board: Board,
  tasks: readonly Task[],
  schedule: readonly Step[],
): { steps: readonly Step[]; drops: Drop[] } {
  if (schedule.length === tasks.length) return { steps: schedule, drops: [] }
  for (const step of schedule) board.push(step)
  for (let length = -1; length < board.steps.length; ) {
    length = board.steps.length
    for (const task of tasks) {
      const step = task.step ? undefined : board.attemptAny(task)
      if (step) board.push(step)
    }
  }
  const steps = [...board.steps]
  const dropped = tasks.filter(({ step }) => !step)
  const drops = lostToCycles(board, tasks)
  for (const task of dropped) {
    if (task.isWithdrawn)
      drops.set(task, dropFor(task, [{ reason: 'It was withdrawn when its conflict was resolved' }]))
    const unmet = drops.has(task) ? undefined : unmetBy(board, task)
    if (unmet) drops.set(task, unmet)
  }

  // An option that is too late by now is judged where it had its last chance: just before the task that bars it.
  const judgedBefore = new Map<Task | undefined, Option[]>()
  for (const task of dropped) {
    for (const option of drops.has(task) ? [] : task.options) {
      const trace = board.run(option)
      const follower = task.followers?.find(({ step }) => step)
      append(judgedBefore, trace.failure === undefined ? (follower ?? board.barrier(option, trace)) : undefined, option)
    }
  }
  board.truncate(0)
  const blame = new Blame(board)
  const obstacles = new Map<Option, Obstacle>()
  for (const step of [...steps, undefined]) {
    const next = step?.option.task
    for (const option of judgedBefore.get(next) ?? []) obstacles.set(option, obstacleTo(board, blame, option, next))
    if (!step) break
    blame.note(step.trace)
    board.push(step)
  }
  board.truncate(0)
  const byObstacles = (task: Task): Drop =>
    dropFor(
      task,
      task.options.map((option) => obstacles.get(option) as Obstacle),
    )
  return { steps, drops: dropped.map((task) => drops.get(task) ?? byObstacles(task)) }
}

/** For a task that cannot be the board's next step, though its author had seen all that bears on it. */
export function refusalOf(board: Board, task: Task): Drop {
  const unmet = unmetBy(board, task)
  const traces = unmet ? [] : task.options.map((option) => board.run(option))
  const drop =
    unmet ??
    dropFor(
      task,
      traces.map(({ failure = 'It came too late' }) => ({ reason: failure })),
    )
  return { ...drop, isRefused: traces.every((trace) => trace.failure !== undefined && trace !== OUT_OF_BOUNDS) }
}

function unmetBy({ origins }: Board, task: Task): Drop | undefined {
  const missing = task.requires.find(({ step }) => !step)
  return missing && dropFor(task, [{ reason: `It requires ${origins.nameOf(missing)}, which was dropped` }])
}

function dropFor(task: Task, obstacles: readonly Obstacle[]): Drop {
  const blockers = [...new Set(obstacles.flatMap(({ blocker }) => blocker ?? []))]
  return { task, reason: joinFailures(obstacles.map(({ reason }) => reason)), blockers, key: obstacles[0].key }
}

/** The tasks that a cycle has cost: the only one of it that is left out, or those that require another of it. */
function lostToCycles({ origins }: Board, tasks: readonly Task[]): Map<Task, Drop> {
  const drops = new Map<Task, Drop>()
  for (const cycle of cyclesAmong(tasks)) {
    const left = new Set(cycle.filter(({ step }) => !step))
    const blockers = cycle.filter(({ step }) => step).slice(0, MOST_BLAMED)
    for (const task of left) {
      if (cycle.length > 1 && task.options.every(({ sample }) => !sample)) continue
      if (left.size > 1 && !task.requires.some((required) => left.has(required))) continue
      const named = cycle
        .slice(0, MOST_NAMED + 1)
        .filter((other) => other !== task)
        .slice(0, MOST_NAMED)
      const rest = cycle.length - 1 - named.length
      const names = named.map((other) => origins.nameOf(other)).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
      const reason = `It is in a cycle of \`after\` and \`requires\` with ${names || 'itself'}`
      drops.set(task, { task, reason, blockers, key: undefined })
    }
  }
  return drops
}

function obstacleTo(board: Board, blame: Blame, option: Option, next: Task | undefined): Obstacle {
  const trace = board.run(option)
  const key = lastRead(trace)?.key
  if (trace.failure !== undefined) {
    const reason = next ? `${trace.failure} (it had to run before ${board.origins.nameOf(next)})` : trace.failure
    return { reason, blocker: option.choice < MOST_BLAMED ? blame.culprit(option, trace) : undefined, key }
  }
  const name = board.origins.nameOf(next as Task)
  return {
    reason: `It would have to run before ${name}, and no better schedule was found that way`,
    blocker: next,
    key,
  }
}
