// Splits tasks into clusters, in one pass over their footprints with a union-find.

import { type Cell, clash } from '@rejoin/actions'
import type { Board } from './board'
import { NO_TASKS, type Task } from './task'

export interface Grouping {
  /** Each in first-come order, as are the lists below. */
  clusters: Task[][]
  knots: Task[][]
  /** The tasks that are in no knot. They run after the knots, in turn. */
  uncontended: Task[]
}

/**
 * Unless `isCausal`, every cluster is a knot. If it is, a knot ends at the last task that had not seen all that it
 * is linked to. A task that had can gain no weight by a search, since it must follow them anyway.
 *
 * Late tasks are the exception, though they have seen each other: what was decided meanwhile may push one into the place
 * of the next. So once first-come replay drops one, it is in a knot, and so are the late ones that join its group.
 */
export function group(tasks: readonly Task[], { origins, workspace }: Board, isCausal: boolean): Grouping {
  /** For each task, the one that next joined its group. The latest task of a group stands for it. */
  const joiner = Int32Array.from(tasks, ({ rank }) => rank)
  const shortcut = joiner.slice()
  const isContended = new Uint8Array(tasks.length)
  /** For the task that stands for a group, whether first-come replay drops a late one in it. */
  const hasLateDrop = new Uint8Array(tasks.length)
  /** For the task that stands for a group, those in it that no other has seen. */
  const tips: (readonly Task[])[] = []
  // A cell's phase is its latest uses that commute with each other. The task that opened it is joined to all before.
  const phaseModes = new Uint8Array(workspace.cellCount)
  const openers = new Int32Array(workspace.cellCount).fill(-1)
  /** Each phase is a chain through `links`, which holds pairs of a rank and where the pair before it is. */
  const phaseEnds = new Int32Array(workspace.cellCount)
  const links = [0]

  let current: Task
  const join = (rank: number): void => {
    if (rank >= current.rank) return
    let latest = rank
    while (shortcut[latest] !== latest) {
      shortcut[latest] = shortcut[shortcut[latest]]
      latest = shortcut[latest]
    }
    if (latest === current.rank) return
    joiner[latest] = shortcut[latest] = current.rank
    if (!isCausal) return
    hasLateDrop[current.rank] |= hasLateDrop[latest]
    const unseen = tips[latest].filter((tip) => !origins.precedes(tip, current))
    if (unseen.length > 0) tips[current.rank] = tips[current.rank].concat(unseen)
    tips[latest] = NO_TASKS
  }
  const use = ({ id }: Cell, modes: number): void => {
    if (phaseModes[id] !== 0 && clash(phaseModes[id], modes)) {
      for (let link = phaseEnds[id]; link > 0; link = links[link + 1]) join(links[link])
      phaseEnds[id] = 0
      openers[id] = current.rank
    } else if (openers[id] >= 0) join(openers[id])
    phaseEnds[id] = links.push(current.rank, phaseEnds[id]) - 2
    phaseModes[id] = modes
  }
  for (current of tasks) {
    if (isCausal) tips.push([current])
    current.footprint.visit(use)
    for (const task of current.after) join(task.rank)
    for (const task of current.requires) join(task.rank)
    for (const task of current.followers ?? NO_TASKS) join(task.rank)
    if (!current.firstCome && origins.isLate(current)) hasLateDrop[current.rank] = 1
    const isUpset = hasLateDrop[current.rank] === 1 && origins.isLate(current)
    isContended[current.rank] = Number(!isCausal || isUpset || tips[current.rank].length > 1)
  }

  const clusterEnds = new Int32Array(tasks.length)
  const knotEnds = new Int32Array(tasks.length)
  for (let rank = tasks.length - 1; rank >= 0; rank--) {
    const next = joiner[rank]
    clusterEnds[rank] = next === rank ? rank : clusterEnds[next]
    knotEnds[rank] = next !== rank && knotEnds[next] >= 0 ? knotEnds[next] : isContended[rank] ? rank : -1
  }
  const knots = gather(tasks, knotEnds)
  const uncontended = tasks.filter(({ rank }) => knotEnds[rank] < 0)
  return { clusters: isCausal ? gather(tasks, clusterEnds) : knots, knots, uncontended }
}

function gather(tasks: readonly Task[], ends: Int32Array): Task[][] {
  const groups: Task[][] = []
  const numbers = new Int32Array(tasks.length)
  for (const task of tasks) {
    const end = ends[task.rank]
    if (end < 0) continue
    if (numbers[end] === 0) numbers[end] = groups.push([task])
    else groups[numbers[end] - 1].push(task)
  }
  return groups
}
