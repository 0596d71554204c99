// slot  Where a series puts an occurrence, before any exception moves it.

import { DAY, isoDate, isoTime, midnightOf, modulo, toInstant, toWall, UTC } from './clock'
import { Budget, OutOfSteps, STEPS } from './limits'
import { expand } from './recurrence'
import type { Rule } from './rule'
import type { Length } from './values'
import type { Version } from './version'
import type { Time } from './zones'

export interface Slot {
  /** In the zone of the series. */
  wall: number
  instant: number
  /** Names the slot within its series, alike for readers in all zones. Ids are made of it. */
  key: string
  /** If it differs from that of the series. */
  length?: Length
}

/** What making an occurrence costs, beside trying a day. */
const STEPS_PER_SLOT = 10

/** The slot that `time` means in a series that begins at `start`. What `time` leaves open is taken from `start`. */
export function slotAt(time: Time, start: Time): Slot {
  const { kind, zone } = start
  if (kind === 'date') {
    const wall = midnightOf(time.zone === UTC ? toWall(time.wall, start.home ?? UTC) : time.wall)
    return { wall, instant: toInstant(wall, zone), key: compact(isoDate(wall)) }
  }
  const written = time.kind === 'date' ? time.wall + modulo(start.wall, DAY) : time.wall
  const sameClock = time.bare || time.zone === zone
  const instant = toInstant(written, sameClock ? zone : time.zone)
  const wall = sameClock ? written : toWall(instant, zone)
  return { wall, instant, key: compact(kind === 'floating' ? isoTime(wall) : `${isoTime(instant)}Z`) }
}

const compact = (iso: string): string => iso.replace(/[-:]/g, '')

export interface Listing {
  /** Ascending. */
  slots: Slot[]
  excluded: Slot[]
  /** The budget ran out, so slots may be missing. */
  gaveUp: boolean
}

/** The slots of one series. */
export class Slots {
  private readonly excludedKeys: Set<string>
  private readonly excludedDays: Set<number>
  private readonly stated: Slot[]

  constructor(
    private readonly main: Version,
    private readonly start: Time,
    private readonly budget: Budget,
  ) {
    this.excludedKeys = new Set(main.excluded.map((time) => slotAt(time, start).key))
    this.excludedDays = new Set(main.excluded.filter(({ kind }) => kind === 'date').map(({ wall }) => wall))
    this.stated = [
      slotAt(start, start),
      ...main.added.map(({ start: time, length }) => ({ ...slotAt(time, start), length })),
    ]
  }

  /** An EXDATE names it, or its day. */
  excludes({ key, wall }: Slot): boolean {
    return this.excludedKeys.has(key) || this.excludedDays.has(midnightOf(wall))
  }

  /** The first `most` slots between two walls. */
  list(from: number, to: number, most: number): Listing {
    const slots = new Map<string, Slot>()
    const excluded: Slot[] = []
    let gaveUp = false
    const take = (candidates: (budget: Budget) => Iterable<Slot>, wanted: number): void => {
      const budget = new Budget(STEPS.perRule, this.budget)
      let taken = 0
      try {
        for (const slot of candidates(budget)) {
          if (this.excludes(slot) || this.ruledOut(slot, budget)) {
            excluded.push(slot)
          } else {
            slots.set(slot.key, slot)
            if (++taken >= wanted) return
          }
        }
      } catch (error) {
        if (!(error instanceof OutOfSteps)) throw error
        gaveUp = true
      }
    }
    for (const rule of this.main.rules) take((budget) => this.matching(rule, from, to, budget), most)
    take(() => this.stated.filter(({ wall }) => wall >= from && wall <= to), Infinity)
    return { slots: [...slots.values()].sort((a, b) => a.instant - b.instant).slice(0, most), excluded, gaveUp }
  }

  private *matching(rule: Rule, from: number, to: number, budget: Budget): Generator<Slot> {
    const { start } = this
    // RFC 5545 has an all-day series ignore the times in its rule.
    const usable =
      start.kind === 'date' ? { ...rule, BYHOUR: undefined, BYMINUTE: undefined, BYSECOND: undefined } : rule
    // An UNTIL in UTC must end an all-day series on the same date for every reader.
    const zone = start.kind === 'date' ? (start.home ?? UTC) : start.zone
    const seen = new Set<string>()
    for (const wall of expand(usable, { start: start.wall, from, to, zone, budget, startCounts: true })) {
      budget.spend(STEPS_PER_SLOT)
      const slot = slotAt({ ...start, wall }, start)
      // A time in a skipped hour lands on one in the next.
      if (!seen.has(slot.key)) yield slot
      seen.add(slot.key)
    }
  }

  private ruledOut({ wall }: Slot, budget: Budget): boolean {
    const { wall: start, zone } = this.start
    return this.main.excludingRules.some(
      (rule) => !expand(rule, { start, from: wall, to: wall, zone, budget, startCounts: false }).next().done,
    )
  }
}
