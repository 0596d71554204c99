// Limits for gauges. Probing finds how far a run lets one go, and whether other gauges move that bound, as stock on hand
// does the bound on what is reserved.

import { type Cell, GET } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Board } from '../board'
import type { Gauge } from './gauges'
import { charge, type Item, newLimit } from './packing'
import { oneOfEachAction, probe, type Touch } from './probe'

/** Fractions are counted in these parts of 1. */
const PARTS = 1e6
const MOST_PARTNERS = 32
/** The most that one unit of another gauge is thought to move a bound. */
const STEEPEST = 1000
const MOST_STAGES = 24

/** Gives the cells that are accounted for: those in a limit, and plain numbers that no run found too high or low. */
export function limitAmounts(board: Board, gauges: ReadonlyMap<Cell, readonly Gauge[]>): ReadonlySet<Cell> {
  const amounts = new Amounts(board, gauges)
  for (const gauge of [...gauges.values()].flat()) {
    for (const sign of [-1, 1]) amounts.limit(gauge, sign)
    if (gauge.field === undefined) amounts.limited.add(gauge.cell)
  }
  return amounts.limited
}

class Amounts {
  readonly limited = new Set<Cell>()

  constructor(
    private readonly board: Board,
    private readonly gauges: ReadonlyMap<Cell, readonly Gauge[]>,
  ) {}

  /** `sign` is 1 for a ceiling, and -1 for a floor. */
  limit(gauge: Gauge, sign: number): void {
    const { cell, touches } = gauge
    const isWhole =
      Number.isInteger(gauge.read(cell.initial)) && touches.every((touch) => Number.isInteger(gauge.changeBy(touch)))
    /** From the gauge's own units to whole ones in the direction of the bound. */
    const scale = sign * (isWhole ? 1 : PARTS)
    const reachOf = (touch: Touch): number => Math.round(gauge.changeBy(touch) * scale)
    const takers = touches.filter((touch) => touch.access.modes & GET && reachOf(touch) > 0)
    const bounds = oneOfEachAction(takers).map((taker) => {
      const partners = this.partnersOf(taker.item, gauge)
      const furthest = Math.round(Math.abs(scale) * partners.reduce((sum, { travel }) => sum + travel, gauge.travel))
      const used = Math.round(offsetIn(taker.item, gauge) * scale) + reachOf(taker)
      const slack = lastWhere((further) => this.runs(taker.item, [[gauge, further / scale]]), 0, furthest - used)
      return { item: taker.item, partners, slack, room: used + slack < furthest ? used + slack : Infinity }
    })
    if (bounds.some(({ room }) => room === Infinity)) return
    const [loosest] = bounds.sort((a, b) => b.room - a.room)
    if (!loosest) return

    let { room } = loosest
    const amounts = new Map<Item, number>()
    // One that takes without looking cannot fail, so it may always go last.
    for (const touch of touches)
      if (touch.access.modes & GET || reachOf(touch) < 0) amounts.set(touch.item, reachOf(touch))
    this.limited.add(cell)
    for (const partner of loosest.partners) {
      const slope = this.slope(loosest.item, gauge, scale, loosest.slack, partner)
      if (slope === 0) continue
      this.limited.add(partner.cell)
      room -= Math.round(slope * offsetIn(loosest.item, partner))
      for (const touch of partner.touches) {
        amounts.set(touch.item, (amounts.get(touch.item) ?? 0) - Math.round(slope * partner.changeBy(touch)))
      }
    }
    if ([...amounts.values()].reduce((sum, amount) => sum + Math.max(0, amount), 0) <= room) return
    impose(Math.max(0, room), [...amounts])
    this.limitStages(Math.max(0, room), [...amounts])
  }

  /** The other gauges that the item looks at. */
  private partnersOf({ option }: Item, gauge: Gauge): Gauge[] {
    const seen =
      option.sample?.accesses.flatMap(({ cell, modes }) => (modes & GET && this.gauges.get(cell)) || []) ?? []
    return seen.filter((other) => other !== gauge).slice(0, MOST_PARTNERS)
  }

  /** How much slack one more of the partner gives. */
  private slope(item: Item, gauge: Gauge, scale: number, slack: number, partner: Gauge): number {
    const runs = (further: number, shift: number): boolean =>
      this.runs(item, [
        [gauge, further / scale],
        [partner, shift],
      ])
    const shift = [1, -1].find((one) => runs(slack + 1, one))
    if (!shift) return 0
    const gain = lastWhere((further) => runs(further, shift), slack + 1, slack + STEEPEST * Math.abs(scale)) - slack
    return gain * shift
  }

  /** What was asked for before a restock cannot have it, nor any later one of its author. So each gets a limit too. */
  private limitStages(room: number, amounts: readonly [Item, number][]): void {
    const { origins } = this.board
    const givers = amounts.filter(([item, amount]) => amount < 0 && origins.hasPast(item.bid.task))
    const stride = Math.ceil(givers.length / MOST_STAGES)
    for (let i = 0; i < givers.length; i += stride) {
      const { task } = givers[i][0].bid
      const stage = amounts.filter(([{ bid }, amount]) =>
        amount > 0 ? origins.precedes(bid.task, task) : bid.task !== task && !origins.precedes(task, bid.task),
      )
      // With many authors there is mostly enough from the others, and the limit would only slow the search.
      if (stage.reduce((sum, [, amount]) => sum + amount, 0) > room) impose(room, stage)
    }
  }

  /** Whether the item runs with gauges shifted from where they were in its sample. */
  private runs(item: Item, shifts: readonly [Gauge, number][]): boolean {
    const values = new Map<Cell, Json | undefined>()
    for (const [gauge, by] of shifts) {
      values.set(gauge.cell, gauge.shifted(values.get(gauge.cell) ?? sampledBy(item, gauge), by))
    }
    return probe(this.board, item, values).failure === undefined
  }
}

function sampledBy({ option }: Item, gauge: Gauge): Json | undefined {
  return option.sample?.accesses.find(({ cell }) => cell === gauge.cell)?.before
}

/** How far the gauge was from its start in the item's sample. */
function offsetIn(item: Item, gauge: Gauge): number {
  return gauge.read(sampledBy(item, gauge)) - gauge.read(gauge.cell.initial)
}

function impose(room: number, amounts: readonly [Item, number][]): void {
  const limit = newLimit(room)
  for (const [item, amount] of amounts) charge(item, limit, amount)
}

/** The greatest whole number up to `high` for which `holds`, given that it does for `low`. */
function lastWhere(holds: (number: number) => boolean, low: number, high: number): number {
  if (low >= high || holds(high)) return Math.max(low, high)
  let [yes, no] = [low, high]
  for (let middle = Math.floor((yes + no) / 2); middle > yes && middle < no; middle = Math.floor((yes + no) / 2)) {
    if (holds(middle)) yes = middle
    else no = middle
  }
  return yes
}
