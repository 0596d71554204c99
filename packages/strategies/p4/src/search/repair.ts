// Improves a plan by edits around each task that is dropped or demoted. Unlike the beam, it weighs requests that are
// far apart against each other. An edit stays only if it gains, so of equal plans the first stands.

import type { Failure } from '../checking/failure'
import type { Referee } from '../checking/referee'
import { allDropped, type Cause, DROPPED, isBetter, type Plan, planOf } from '../plan'
import type { Task } from '../task'
import { nearest, type Slot, Timeline } from './timeline'

/** How many writers on each side of a failed task are tried. */
const MOST_SUSPECTS = 8
const FIRST_REACH = 64
/** Positions that are closer may round to one. */
const LEAST_ROOM = 1e-6

export function repair(referee: Referee, plan: Plan, steps: number): Plan {
  const repaired = new Repair(referee, plan, steps).run()
  return isBetter(plan, repaired) ? plan : repaired
}

class Repair {
  private readonly timeline: Timeline
  private readonly causes = new Map<Task, Cause>()
  private readonly end: number
  /** The steps that one edit may take. It grows once the cheap edits gain no more. */
  private reach = FIRST_REACH
  private hasRunOut = false

  constructor(
    private readonly referee: Referee,
    plan: Plan,
    steps: number,
  ) {
    this.timeline = new Timeline(referee, plan)
    this.end = referee.steps + steps
  }

  run(): Plan {
    const { slots } = this.timeline
    while (this.referee.steps < this.end) {
      this.hasRunOut = false
      const unhappy = slots.filter(({ task, now }) => now.option !== 0 && task.veto === undefined)
      unhappy.sort((a, b) => Math.sign(b.now.from) - Math.sign(a.now.from) || b.task.weight - a.task.weight)
      const gains = unhappy.filter((slot) => this.referee.steps < this.end && slot.now.option !== 0 && this.help(slot))
      if (gains.length === 0 && !this.hasRunOut) break
      if (gains.length === 0) this.reach *= 4
    }
    return this.verified(slots.toSorted((a, b) => a.now.position - b.now.position))
  }

  /** A constraint may come to read a cell in a way that the timeline misses. So its plan is only a proposal. */
  private verified(slots: readonly Slot[]): Plan {
    const { referee } = this
    const options = allDropped(referee)
    for (const { task, now } of slots) {
      const step = now.option === DROPPED ? undefined : referee.attempt(task, now.option)
      if (!step || step.failure) continue
      step.applyTo(referee.workspace)
      options[task.rank] = now.option
    }
    referee.workspace.undo(0)
    const order = slots.map(({ task }) => task)
    return planOf(order, options, this.causes)
  }

  private help(slot: Slot): boolean {
    if (slot.now.from > 0) return this.release(slot)
    const { position, failure, uses } = slot.now
    const near = (side: 'before' | 'after'): Slot[] => {
      const found = (failure?.cells ?? uses).flatMap((cell) =>
        this.timeline.writersNear(cell, position, side, MOST_SUSPECTS),
      )
      return nearest(found, position, MOST_SUSPECTS)
    }
    const suspects = near('before')
    const needed = slot.task.requires.map(({ rank }) => this.timeline.slots[rank])
    const hasMadeWay =
      suspects.some((suspect) => this.tryOut(() => this.demote(suspect))) ||
      this.tryOut((limit) => this.clearWay(slot, suspects, limit))
    if (hasMadeWay && slot.now.option !== DROPPED) {
      for (const { task, now } of suspects) if (now.from > 0) this.noteCause(task, slot.task, failure)
    }
    return (
      hasMadeWay ||
      suspects.some((suspect) => this.tryOut(() => this.hoist(slot, suspect))) ||
      [...needed, ...near('after')].some((helper) => this.tryOut(() => this.hoist(helper, slot)))
    )
  }

  private release(slot: Slot): boolean {
    const { timeline } = this
    return this.tryOut((limit) => {
      timeline.edit(slot, { from: 0 })
      if (!timeline.settle(limit)) return false
      if (timeline.victim) this.noteCause(slot.task, timeline.victim.task, timeline.victim.failure)
      return true
    })
  }

  private noteCause(task: Task, rival: Task, failure: Failure | undefined): void {
    this.causes.set(task, {
      preamble: `It made way for ${this.referee.rejoining.nameOf(rival)}`,
      failure,
      rivals: [rival],
    })
  }

  /** Makes an edit, which gives false if it does not apply, and keeps it if it gains. */
  private tryOut(edit: (limit: number) => boolean): boolean {
    const { timeline, referee } = this
    if (referee.steps >= this.end) return false
    const before = { lost: timeline.lost, price: timeline.price }
    const limit = referee.steps + this.reach
    const applies = edit(limit)
    const gains = timeline.settle(applies ? limit : -1) && isBetter(timeline, before)
    this.hasRunOut ||= referee.steps > limit
    if (gains) timeline.commit()
    else {
      timeline.revert()
      // Sums of fractions do not come back exactly.
      timeline.lost = before.lost
    }
    return gains
  }

  /** On to its next alternative, or out. */
  private demote(slot: Slot): boolean {
    if (slot.now.option === DROPPED) return false
    this.timeline.edit(slot, { from: (slot.now.option % slot.task.request.alternatives.length) + 1 })
    return true
  }

  /** Demotes several that together weigh less, until the slot can run. */
  private clearWay(slot: Slot, suspects: readonly Slot[], limit: number): boolean {
    let spared = slot.task.weight
    const lighter = suspects.filter(({ task }) => task.weight < spared)
    if (slot.now.option !== DROPPED || lighter.length < 2) return false
    for (const suspect of lighter) {
      spared -= suspect.task.weight
      if (spared <= 0) return false
      if (this.demote(suspect) && !this.timeline.settle(limit)) return false
      if (slot.now.option !== DROPPED) return true
    }
    return false
  }

  /** Moves a slot to just before an earlier one, along with all that it has seen in between. */
  private hoist(slot: Slot, target: Slot): boolean {
    const { timeline, referee } = this
    const { position, room } = target.now
    if (slot.now.position <= position || referee.rejoining.hasSeen(slot.task, target.task)) return false
    const block = new Set([slot])
    for (const { task } of block) {
      if (block.size > this.reach / 2) break
      for (const { rank } of task.parents)
        if (timeline.slots[rank].now.position > position) block.add(timeline.slots[rank])
    }
    const gap = room / 2 / block.size
    if (block.size > this.reach / 2 || gap < LEAST_ROOM) {
      this.hasRunOut ||= gap >= LEAST_ROOM
      referee.steps += block.size >> 4
      return false
    }
    timeline.edit(target, { room: room / 2 })
    for (const [i, moved] of [...block].sort((a, b) => a.now.position - b.now.position).entries())
      timeline.edit(moved, { position: position - room + gap * (i + 1), room: gap })
    return true
  }
}
