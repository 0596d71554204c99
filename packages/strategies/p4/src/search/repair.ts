// Improves a plan by edits around each task that is dropped or demoted. Unlike the beam, it weighs requests that are
// far apart against each other. An edit stays only if the plan is better for it.

import type { Cell } from '@rejoin/actions'
import type { Failure } from '../checking/failure'
import type { Referee } from '../checking/referee'
import { effectOf, type Write } from '../checking/step'
import { allDropped, type Cause, DROPPED, isBetter, type Plan, planOf, type Score } from '../plan'
import type { Task } from '../task'
import { nearest, type Slot, Timeline } from './timeline'

/** How many writers on each side of a failed task are tried. */
const MOST_SUSPECTS = 8
const FIRST_REACH = 64
/** Of all steps, what the demotion of one outlier may take. */
const OUTLIER_SHARE = 0.5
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
  /** In this round, the slots whose demotion has been tried, and the cells that have been searched for outliers. */
  private readonly tried = new Set<Slot | Cell>()
  /** During a follow-up, what it must beat. */
  private bar: Score | undefined

  constructor(
    private readonly referee: Referee,
    plan: Plan,
    private readonly steps: number,
  ) {
    this.timeline = new Timeline(referee, plan)
    this.end = referee.steps + steps
  }

  run(): Plan {
    const { slots } = this.timeline
    while (this.referee.steps < this.end) {
      this.hasRunOut = false
      this.tried.clear()
      const unhappy = slots.filter(({ task, now }) => now.option !== 0 && task.veto === undefined)
      unhappy.sort((a, b) => Math.sign(b.now.from) - Math.sign(a.now.from) || b.task.weight - a.task.weight)
      const gains = unhappy.filter((slot) => this.referee.steps < this.end && slot.now.option !== 0 && this.help(slot))
      if (gains.length === 0 && !this.hasRunOut && this.reach > FIRST_REACH) break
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
    const outliers = (failure?.cells ?? uses).flatMap((cell) => this.outliersOf(cell, position))
    const needed = slot.task.requires.map(({ rank }) => this.timeline.slots[rank])
    const hasMadeWay =
      outliers.some((outlier) => this.tryOut(() => this.demote(outlier), this.steps * OUTLIER_SHARE)) ||
      suspects.some((suspect) => this.isUntried(suspect) && this.tryOut(() => this.demote(suspect))) ||
      this.tryOut((limit) => this.clearWay(slot, suspects, limit))
    if (hasMadeWay && slot.now.option !== DROPPED) {
      for (const { task, now } of [...outliers, ...suspects]) if (now.from > 0) this.noteCause(task, slot.task, failure)
    }
    return (
      hasMadeWay ||
      suspects.some((suspect) => this.tryOut(() => this.hoist(slot, suspect))) ||
      [...needed, ...near('after')].some((helper) => this.tryOut(() => this.hoist(helper, slot)))
    )
  }

  private isUntried(what: Slot | Cell): boolean {
    return this.bar !== undefined || this.tried.size < this.tried.add(what).size
  }

  /** The earlier writers that move a much-written cell far more than is usual for their weight. One may stand in for many. */
  private outliersOf(cell: Cell, position: number): Slot[] {
    if (cell.members || this.bar || !this.isUntried(cell)) return []
    const writers = this.timeline.writersNear(cell, position, 'before', Number.POSITIVE_INFINITY)
    if (writers.length <= MOST_SUSPECTS) return []
    this.referee.charge(4 * writers.length)
    const ranked = writers
      .map((slot) => ({
        slot,
        effect: effectOf(slot.now.writes.find((write) => write.cell === cell) as Write) / slot.task.weight,
      }))
      .sort((a, b) => b.effect - a.effect)
    const usual = ranked[ranked.length >> 1].effect
    return ranked.slice(0, MOST_SUSPECTS).flatMap(({ slot, effect }) => (effect >= 2 * usual && effect > 0 ? slot : []))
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
  private tryOut(edit: (limit: number) => boolean, reach = 0): boolean {
    const { timeline, referee } = this
    if (referee.steps >= this.end) return false
    const before = timeline.mark()
    const limit = referee.steps + Math.max(reach, this.reach)
    const isSettled = timeline.settle(edit(limit) ? limit : -1)
    this.hasRunOut ||= referee.steps > limit
    const gains = isSettled && (isBetter(timeline, this.bar ?? before) || this.followUp(before))
    if (!gains) timeline.revert(before)
    else if (!this.bar) timeline.commit()
    return gains
  }

  /** An edit that only passes the loss on to another task may gain once that one is helped too. */
  private followUp(before: Score): boolean {
    const { victim, slots } = this.timeline
    if (!victim || this.bar || this.reach === FIRST_REACH) return false
    this.bar = before
    const gains = this.help(slots[victim.task.rank])
    this.bar = undefined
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
      referee.charge(4 * block.size)
      return false
    }
    timeline.edit(target, { room: room / 2 })
    for (const [i, moved] of [...block].sort((a, b) => a.now.position - b.now.position).entries())
      timeline.edit(moved, { position: position - room + gap * (i + 1), room: gap })
    return true
  }
}
