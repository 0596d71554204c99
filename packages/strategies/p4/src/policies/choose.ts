import { firstWhere } from '@rejoin/core'
import type { Referee } from '../checking/referee'
import { type Cause, type Plan, replayInOrder } from '../plan'
import type { Task } from '../task'

/** Keeps the partition whose requests are worth most, and drops all others. Of nested ones it keeps the heaviest too. */
export function choose(referee: Referee): Plan {
  const { tasks } = referee.rejoining
  const worth = new Float64Array(tasks.length)
  const previous: (Task | undefined)[] = []
  for (const { rank, parents, weight } of tasks) {
    const heaviest = parents.toSorted((a, b) => worth[b.rank] - worth[a.rank] || a.rank - b.rank).at(0)
    previous.push(heaviest)
    worth[rank] = weight + (heaviest ? worth[heaviest.rank] : 0)
  }
  let chosen = { path: [] as Task[], kept: -1 }
  for (const head of tasks.filter(({ children }) => children.length === 0)) {
    const path: Task[] = []
    for (let task: Task | undefined = head; task; task = previous[task.rank]) path.push(task)
    const kept = weightThatRuns(referee, path.reverse())
    if (kept > chosen.kept) chosen = { path, kept }
  }
  const kept = new Set(chosen.path)
  const requests = chosen.path.filter(({ weight }) => weight > 0)
  const causeOf = (task: Task): Cause => {
    const unaware = firstWhere(requests.length, (i) => referee.rejoining.hasSeen(requests[i], task))
    return {
      preamble: 'The policy "choose" kept another partition',
      rivals: requests.slice(Math.max(0, unaware - 1), unaware),
    }
  }
  const causes = new Map(tasks.filter((task) => !kept.has(task)).map((task) => [task, causeOf(task)]))
  return replayInOrder(referee, tasks, causes)
}

function weightThatRuns(referee: Referee, path: readonly Task[]): number {
  let kept = 0
  for (const task of path) {
    const step = referee.turn(task)
    step?.applyTo(referee.workspace)
    if (step) kept += task.weight
  }
  referee.workspace.undo(0)
  return kept
}
