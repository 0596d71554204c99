// Which tasks of a knot should wait for which, and the cycles among stated intents.

import { type Cell, clash } from '@rejoin/actions'
import { isIn, NO_TASKS, type Origins, type Task } from '../task'

/** The tasks that use each cell on which two of them may not commute, in first-come order. */
export function rivalsByCell(tasks: readonly Task[]): Map<Cell, Task[]> {
  const uses = new Map<Cell, { modes: number; tasks: Task[] }>()
  let current: Task
  const note = (cell: Cell, modes: number): void => {
    const use = uses.get(cell)
    if (!use) uses.set(cell, { modes, tasks: [current] })
    else {
      use.modes |= modes
      if (use.tasks[use.tasks.length - 1] !== current) use.tasks.push(current)
    }
  }
  for (current of tasks) current.footprint.visit(note)
  const rivals = new Map<Cell, Task[]>()
  for (const [cell, use] of uses) if (use.tasks.length > 1 && clash(use.modes, use.modes)) rivals.set(cell, use.tasks)
  return rivals
}

/**
 * Among the tasks that take part, visits each with its stated predecessors, and with the latest users that it had seen of
 * each contested cell. Gives the number of comparisons.
 */
export function visitPredecessors(
  tasks: readonly Task[],
  rivals: Map<Cell, Task[]>,
  origins: Origins,
  takesPart: (task: Task) => boolean,
  visit: (predecessor: Task, task: Task) => void,
): number {
  let comparisons = 0
  for (const task of tasks) {
    if (!task.followers || !takesPart(task)) continue
    for (const follower of task.followers) if (isIn(tasks, follower) && takesPart(follower)) visit(task, follower)
  }
  for (const [cell, users] of rivals) {
    if (cell.isHidden) continue
    const latest: Task[] = []
    for (const task of users) {
      if (!takesPart(task)) continue
      if (latest.length > 0 && origins.lineOf(latest[0]) !== origins.lineOf(task)) latest.length = 0
      if (origins.hasPast(task)) {
        let kept = 0
        comparisons += latest.length
        for (const other of latest) {
          if (origins.precedes(other, task) && !areSaidToCommute(other, task)) visit(other, task)
          else latest[kept++] = other
        }
        latest.length = kept
      }
      latest.push(task)
    }
  }
  return comparisons
}

function areSaidToCommute(a: Task, b: Task): boolean {
  return a.options.some(({ hints }) => hints && b.options.some((option) => hints.commutesWith.has(option)))
}

/** One search for a cycle may look at every task, so the number of looks is bounded. */
const LOOKS_PER_TASK = 200

/** A shortest cycle of `after` and `requires` through each task that is on one, as far as the bound allows. */
export function cyclesAmong(tasks: readonly Task[]): Task[][] {
  const suspects = withoutEnds(tasks.filter(({ followers }) => followers))
  const cycles = [...suspects].filter((task) => task.followers?.includes(task)).map((task) => [task])
  for (const [task] of cycles) suspects.delete(task)
  const covered = new Set<Task>()
  let looksLeft = LOOKS_PER_TASK * (suspects.size + LOOKS_PER_TASK)
  for (const start of suspects) {
    if (covered.has(start) || looksLeft < 0) continue
    const reachedFrom = new Map<Task, Task>()
    const queue = [start]
    for (let i = 0; i < queue.length && !reachedFrom.has(start); i++) {
      for (const next of queue[i].followers ?? NO_TASKS) {
        looksLeft--
        if (!suspects.has(next) || reachedFrom.has(next)) continue
        reachedFrom.set(next, queue[i])
        queue.push(next)
      }
    }
    if (!reachedFrom.has(start)) continue
    const cycle = [start]
    for (let task = reachedFrom.get(start) as Task; task !== start; task = reachedFrom.get(task) as Task)
      cycle.push(task)
    for (const task of cycle) covered.add(task)
    cycles.push(cycle)
  }
  return cycles
}

/** Takes away, again and again, the tasks that follow none of the rest. */
function withoutEnds(tasks: readonly Task[]): Set<Task> {
  const rest = new Set(tasks)
  const awaited = new Map(tasks.map((task) => [task, [...task.after, ...task.requires].length]))
  const free = tasks.filter((task) => awaited.get(task) === 0)
  for (const task of free) {
    rest.delete(task)
    for (const follower of task.followers ?? NO_TASKS) {
      const left = (awaited.get(follower) ?? 0) - 1
      awaited.set(follower, left)
      if (left === 0) free.push(follower)
    }
  }
  return rest
}
