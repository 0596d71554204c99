// task  A request that is being reconciled.
// line  Tasks of which each has seen the one before, such as one log.

import type { BoundRequest } from '@rejoin/actions'
import type { Json } from '@rejoin/core'

const NONE: readonly Task[] = []

export class Task {
  /** Its place in the first-come order, which puts parents first. */
  rank = 0
  /** The latest tasks that its author had seen. It never runs before them. */
  parents = NONE
  readonly children: Task[] = []
  /** Those that must have run. */
  requires = NONE
  /** Those that are to come `after` it, and so must not have run. */
  readonly followers: Task[] = []
  /** Whether another task depends on whether it ran. */
  isWatched = false
  /** Why it must not run at all. */
  veto: string | undefined = undefined
  /** Whether an authority runs it alone on the decided state, where a critical constraint is at no risk. */
  isSubmitted = false
  weight: number

  constructor(
    readonly request: BoundRequest,
    readonly line: number,
  ) {
    this.weight = request.weight
  }

  follow(parents: readonly Task[]): void {
    this.parents = parents
    for (const parent of parents) parent.children.push(this)
  }

  link(after: readonly Task[], requires: readonly Task[]): void {
    this.requires = requires
    for (const needed of requires) needed.isWatched = true
    for (const earlier of after) earlier.followers.push(this)
    if (after.length > 0) this.isWatched = true
    if (after.includes(this)) this.veto = 'It cannot run after itself'
  }
}

/** What was done apart, and is now to be put in one order. */
export interface Rejoining {
  /** By rank. */
  readonly tasks: readonly Task[]
  hasSeen(later: Task, earlier: Task): boolean
  nameOf(task: Task): string
  /** If the task has missed a decided write to the key: the value that it had last seen there. */
  lastSeen?(task: Task, key: string): { value: Json | undefined } | undefined
}

export function areConcurrent({ hasSeen }: Rejoining, a: Task, b: Task): boolean {
  return a !== b && !(a.rank > b.rank ? hasSeen(a, b) : hasSeen(b, a))
}
