// A plan that can be edited. It knows each cell's value at each position, so an edit re-runs only the tasks that it reaches.
//
// slot  A task at a position, with the step that it takes there.

import { type Cell, isAlike } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Failure } from '../checking/failure'
import type { Referee } from '../checking/referee'
import type { Step } from '../checking/step'
import { DROPPED, type Plan, type Score, unfairnessOf } from '../plan'
import type { Task } from '../task'
import { Agenda } from './agenda'
import { Placing, placingOf, type Spot } from './placing'
import { Tracks } from './tracks'

export interface Slot {
  readonly task: Task
  now: Placing
}

export interface Mark extends Score {
  readonly edits: number
}

const NONE: readonly never[] = []

export class Timeline implements Score {
  lost = 0
  price = 0
  unfairness = 0
  /** By rank. */
  readonly slots: Slot[]
  /** The first slot that has come to fail since the latest `mark`. */
  victim: { task: Task; failure: Failure } | undefined
  private readonly users = new Tracks<Slot>()
  private readonly writers = new Tracks<Slot>()
  private readonly agenda = new Agenda<Slot>()
  private journal: [Slot, Placing][] = []

  constructor(
    private readonly referee: Referee,
    { order, options }: Plan,
  ) {
    this.slots = new Array(order.length)
    for (const [position, task] of order.entries()) {
      const { length } = task.request.alternatives
      const failed: Step[] = []
      const planned = options[task.rank]
      let step = this.firstStep(task, 0, failed)
      let from = 0
      if (step && step.option !== planned) {
        from = planned === DROPPED ? length : planned % length
        step = this.firstStep(task, from, failed)
      }
      step?.applyTo(referee.workspace)
      this.enter(task, placingOf({ position, room: 1, from }, step, failed))
    }
    referee.workspace.undo(0)
  }

  /** Up to `most` slots that write to a cell or range, nearest first, before the position or else after it. */
  writersNear(cell: Cell, position: number, side: 'before' | 'after', most: number): Slot[] {
    if (cell.members) {
      this.referee.charge(cell.members.length)
      const found = cell.members.flatMap((member) => this.writersNear(member, position, side, most))
      return nearest(found, position, most)
    }
    const track = this.writers.of(cell)
    const at = side === 'before' ? track.placeOf(position) : track.placeAfter(position)
    return side === 'before'
      ? track.slots.slice(Math.max(0, at - most), at).reverse()
      : track.slots.slice(at, at + most)
  }

  /** Takes a slot out, and queues it to run with these changes. */
  edit(slot: Slot, changes: Partial<Spot>): void {
    const { now } = slot
    const { position = now.position, room = now.room, from = now.from } = changes
    const moves = position !== now.position
    if (moves) {
      for (const { cell } of now.writes) this.wakeReaders(cell, now.position)
      this.agenda.vacate(now.position)
    }
    const [uses, writes] = moves ? [NONE, NONE] : [now.uses, now.writes]
    this.replace(slot, new Placing({ position, room, from }, now.option, uses, writes, now.failure))
    this.wake(slot)
  }

  /** Re-runs what the edits reach. If the referee's steps pass `limit` first, it gives false, and `revert` must follow. */
  settle(limit: number): boolean {
    for (let due = this.agenda.next(); due && this.referee.steps <= limit; due = this.agenda.next()) {
      if (due.slot) this.rerun(due.slot)
      for (const [read, end] of due.trails ?? NONE) this.wakeNext(read, due.position, end)
    }
    this.agenda.clear()
    return this.referee.steps <= limit
  }

  mark(): Mark {
    this.victim = undefined
    return { edits: this.journal.length, lost: this.lost, price: this.price, unfairness: this.unfairness }
  }

  revert({ edits, lost }: Mark): void {
    for (const [slot, placing] of this.journal.splice(edits).reverse()) this.put(slot, placing)
    // Sums of fractions do not come back exactly.
    this.lost = lost
  }

  /** Voids all marks. */
  commit(): void {
    this.journal = []
  }

  private rerun(slot: Slot): void {
    const old = slot.now
    const now = this.runAt(slot)
    this.replace(slot, now)
    if (old.option !== DROPPED && now.failure) this.victim ??= { task: slot.task, failure: now.failure }
    for (let i = 0; i < Math.max(old.writes.length, now.writes.length); i++) {
      const [was, is] = [old.writes.at(i), now.writes.at(i)]
      if (was?.cell === is?.cell && isAlike(was?.after, is?.after)) continue
      if (was && was.cell !== is?.cell) this.wakeReaders(was.cell, now.position)
      if (is) this.wakeReaders(is.cell, now.position)
    }
    // A check that reads a new cell is touched by the next write to that.
    for (let i = 0; i < now.uses.length; i++) {
      if (now.uses[i] === old.uses[i]) continue
      for (const later of this.writersNear(now.uses[i], now.position, 'after', 1)) this.wake(later)
    }
  }

  /** Shows the workspace the cells that the slot used last time, and then any others that it turns out to use. */
  private runAt({ task, now }: Slot): Placing {
    const { workspace } = this.referee
    const show = (cells: readonly Cell[]): boolean => {
      const mark = workspace.mark()
      this.referee.charge(cells.length)
      for (const cell of cells) {
        const value = this.valueAt(cell, now.position)
        if (cell.members) show(cell.members)
        else if (!Object.is(value, cell.value)) workspace.put(cell, value)
      }
      return workspace.mark() > mark
    }
    show(now.uses)
    for (;;) {
      const failed: Step[] = []
      const placing = placingOf(now, this.firstStep(task, now.from, failed), failed)
      if (placing.uses.some((cell, i) => cell !== now.uses[i] || cell.members) && show(placing.uses)) continue
      workspace.undo(0)
      return placing
    }
  }

  private firstStep(task: Task, from: number, failed: Step[]): Step | undefined {
    for (let option = from; option < this.referee.optionsOf(task); option++) {
      if (option % task.request.alternatives.length < from) continue
      const step = this.referee.attempt(task, option)
      if (!step.failure) return step
      failed.push(step)
    }
    return undefined
  }

  private valueAt(cell: Cell, position: number): Json | undefined {
    const track = this.writers.of(cell)
    const at = track.placeOf(position)
    return at === 0 ? cell.initial : track.values[at - 1]
  }

  /** Those that see the value which the cell has just after the position. */
  private wakeReaders(cell: Cell, position: number): void {
    const track = this.writers.of(cell)
    const end = track.positions.at(track.placeAfter(position)) ?? Number.POSITIVE_INFINITY
    this.wakeNext(cell, position, end)
    for (const range of cell.ranges) this.wakeNext(range, position, end)
  }

  /** One at a time, as an edit may be given up long before it gets to the last. */
  private wakeNext(read: Cell, position: number, end: number): void {
    const track = this.users.of(read)
    const at = track.placeAfter(position)
    if (at === track.positions.length || track.positions[at] > end) return
    const due = this.agenda.add(track.positions[at], track.slots[at])
    if (due.position === end) return
    due.trails ??= new Map()
    due.trails.set(read, Math.max(end, due.trails.get(read) ?? end))
  }

  private wake(slot: Slot): void {
    this.agenda.add(slot.now.position, slot)
  }

  private replace(slot: Slot, placing: Placing): void {
    this.journal.push([slot, slot.now])
    this.put(slot, placing)
  }

  /** Most edits change only values, and then the slot stays on its tracks. */
  private put(slot: Slot, placing: Placing): void {
    const { now } = slot
    const { position, uses, writes } = placing
    const stays = now.position === position
    if (!(stays && now.uses.length === uses.length && uses.every((cell, i) => cell === now.uses[i]))) {
      for (const cell of now.uses) this.users.of(cell).remove(now.position)
      for (const cell of uses) this.users.of(cell).insert(position, slot)
    }
    const keepsWrites =
      stays && now.writes.length === writes.length && writes.every(({ cell }, i) => cell === now.writes[i].cell)
    if (!keepsWrites) for (const { cell } of now.writes) this.writers.of(cell).remove(now.position)
    for (const { cell, after } of writes) {
      const track = this.writers.of(cell)
      if (keepsWrites) track.values[track.placeOf(position)] = after
      else track.insert(position, slot, after)
    }
    this.count(slot, -1)
    slot.now = placing
    this.count(slot, 1)
  }

  private enter(task: Task, now: Placing): void {
    const slot = { task, now }
    this.slots[task.rank] = slot
    for (const cell of now.uses) this.users.of(cell).insert(now.position, slot)
    for (const { cell, after } of now.writes) this.writers.of(cell).insert(now.position, slot, after)
    this.count(slot, 1)
  }

  private count({ task, now }: Slot, sign: 1 | -1): void {
    if (now.option !== DROPPED) this.price += sign * now.option
    else {
      this.lost += sign * task.weight
      this.unfairness += sign * unfairnessOf(task, this.slots.length)
    }
  }
}

export function nearest(slots: readonly Slot[], position: number, most: number): Slot[] {
  const distance = ({ now }: Slot): number => Math.abs(now.position - position)
  return [...new Set(slots)].sort((a, b) => distance(a) - distance(b)).slice(0, most)
}
