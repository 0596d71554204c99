import type { Cell } from '@rejoin/actions'
import type { Failure } from '../checking/failure'
import type { Step, Write } from '../checking/step'
import { DROPPED } from '../plan'

export interface Spot {
  readonly position: number
  /** The free positions just before it. */
  readonly room: number
  /** The first alternative that it may use. Past the last, it is held back. */
  readonly from: number
}

/** Where a task is in a timeline, and what it does there. */
export class Placing implements Spot {
  readonly position: number
  readonly room: number
  readonly from: number

  constructor(
    { position, room, from }: Spot,
    readonly option: number,
    readonly uses: readonly Cell[],
    readonly writes: readonly Write[],
    /** Of its first option, if none could run. */
    readonly failure: Failure | undefined,
  ) {
    this.position = position
    this.room = room
    this.from = from
  }
}

const NONE: readonly never[] = []

/** It depends on what the options before `step` used, too. */
export function placingOf(spot: Spot, step: Step | undefined, failed: readonly Step[]): Placing {
  const uses = step?.uses ?? failed[0]?.uses ?? new Set()
  for (const one of failed) if (one.uses !== uses) for (const cell of one.uses) uses.add(cell)
  if (step) return new Placing(spot, step.option, [...uses], [...step.writes.values()], undefined)
  return new Placing(spot, DROPPED, [...uses], NONE, failed[0]?.failure)
}
