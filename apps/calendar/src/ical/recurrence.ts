// period  The year, month, week, day, hour, minute or second that a rule's frequency names.
//
// The iterator of ical.js is not used: it cannot be stopped on a rule that never matches, it moves 29 February to
// 1 March, and it misreads BYWEEKNO and most uses of BYSETPOS.

import {
  DAY,
  END_OF_TIME,
  HOUR,
  MINUTE,
  midnightOf,
  modulo,
  SECOND,
  toInstant,
  wallOf,
  weekdayOf,
  type Zone,
} from './clock'
import type { Budget } from './limits'
import type { Rule } from './rule'

const WEEK = 7 * DAY
const LENGTHS = { SECONDLY: SECOND, MINUTELY: MINUTE, HOURLY: HOUR, DAILY: DAY, WEEKLY: WEEK }

export interface Search {
  /** The wall at which the series starts. */
  start: number
  /** Walls. Both are included. */
  from: number
  to: number
  /** To compare with an UNTIL in UTC. */
  zone: Zone
  budget: Budget
  /** The start of a series counts towards COUNT even if the rule does not match it. Not so for an EXRULE. */
  startCounts: boolean
}

/** The walls that a rule matches, ascending. Throws `OutOfSteps` when the budget is spent. */
export function* expand(given: Rule, search: Search): Generator<number> {
  const { start, from, zone, budget, startCounts } = search
  const rule = withDefaults(given, start)
  const { until, count = Infinity } = rule
  const last = Math.min(
    search.to,
    END_OF_TIME - 1,
    until ? until.wall + (until.form === 'local' ? 0 : DAY - 1) : Infinity,
  )
  let found = startCounts ? 1 : 0
  if (found === count && start >= from && start <= last) yield start
  if (found === count) return
  // To count the matches, one has to see them all.
  for (const wall of matches(rule, start, rule.count ? start : Math.max(start, from), last, budget)) {
    if (wall > last) return
    if (wall < start) continue
    if (until?.form === 'utc' && wall > until.wall - DAY && toInstant(wall, zone) > until.wall) continue
    if (wall >= from) yield wall
    if ((wall > start || !startCounts) && ++found === count) return
  }
}

/** What a rule leaves open is taken from the start. */
function withDefaults(rule: Rule, start: number): Rule {
  if (rule.BYDAY || rule.BYMONTHDAY || rule.BYYEARDAY) return rule
  const date = new Date(start)
  if (rule.frequency === 'WEEKLY' || rule.BYWEEKNO) {
    return { ...rule, BYDAY: Array.from({ length: 7 }, (_, day) => new Set(day === date.getUTCDay() ? [0] : [])) }
  }
  if (rule.frequency === 'MONTHLY') return { ...rule, BYMONTHDAY: [date.getUTCDate()] }
  if (rule.frequency !== 'YEARLY') return rule
  return { ...rule, BYMONTHDAY: [date.getUTCDate()], BYMONTH: rule.BYMONTH ?? [date.getUTCMonth() + 1] }
}

/** All matches in the periods that touch `from` to `to`. */
function* matches(rule: Rule, start: number, from: number, to: number, budget: Budget): Generator<number> {
  const { indexOf, startOf, unit } = periodsOf(rule)
  budget.spend(clockFields(rule).reduce((times, { allowed }) => times * (allowed?.length || 1), 1))
  const times = timesWithin(unit, rule, start)
  const firstFrom = (index: number): number => index + modulo(indexOf(start) - index, rule.interval)
  for (let index = firstFrom(indexOf(from)); startOf(index) <= to; ) {
    const begin = startOf(index)
    const end = startOf(index + 1)
    const units = unit === DAY ? daysBetween(begin, end, rule, budget) : [begin]
    const resume = unit === DAY ? undefined : endOfMismatch(begin, unit, rule)
    budget.spend(1 + (rule.BYSETPOS?.length ?? 0))
    if (resume === undefined) {
      for (const position of positions(units.length * times.length, rule.BYSETPOS)) {
        budget.spend(1)
        yield units[Math.floor(position / times.length)] + times[position % times.length]
      }
    }
    index = firstFrom(resume === undefined ? index + 1 : indexOf(resume))
  }
}

interface Periods {
  indexOf(wall: number): number
  startOf(index: number): number
  /** A period's length, or a day if it is longer. */
  unit: number
}

function periodsOf({ frequency, weekStart }: Rule): Periods {
  if (frequency === 'YEARLY' || frequency === 'MONTHLY') {
    const months = frequency === 'YEARLY' ? 12 : 1
    return {
      indexOf: (wall) => Math.floor((new Date(wall).getUTCFullYear() * 12 + new Date(wall).getUTCMonth()) / months),
      startOf: (index) => wallOf(Math.floor((index * months) / 12), (index * months) % 12),
      unit: DAY,
    }
  }
  const length = LENGTHS[frequency]
  const origin = frequency === 'WEEKLY' ? (weekStart - weekdayOf(0)) * DAY : 0
  return {
    indexOf: (wall) => Math.floor((wall - origin) / length),
    startOf: (index) => origin + index * length,
    unit: Math.min(length, DAY),
  }
}

function clockFields(rule: Rule): { size: number; range: number; allowed?: number[] }[] {
  return [
    { size: HOUR, range: 24, allowed: rule.BYHOUR },
    { size: MINUTE, range: 60, allowed: rule.BYMINUTE },
    { size: SECOND, range: 60, allowed: rule.BYSECOND?.filter((second) => second < 60) },
  ]
}

/** The matching times within a day, an hour or a minute, from its beginning. */
function timesWithin(unit: number, rule: Rule, start: number): number[] {
  let times = [0]
  for (const { size, range, allowed } of clockFields(rule)) {
    const values = allowed ?? [modulo(Math.floor(start / size), range)]
    if (size < unit) times = times.flatMap((time) => values.map((value) => time + value * size))
  }
  return times
}

/** For periods under a day: the end of the day, hour, minute or second that rules this one out. */
function endOfMismatch(wall: number, unit: number, rule: Rule): number | undefined {
  if (!matchesDay(midnightOf(wall), rule)) return midnightOf(wall) + DAY
  for (const { size, range, allowed } of clockFields(rule)) {
    const whole = Math.floor(wall / size)
    if (size >= unit && allowed && !allowed.includes(modulo(whole, range))) return (whole + 1) * size
  }
  return undefined
}

function daysBetween(begin: number, end: number, rule: Rule, budget: Budget): number[] {
  const days: number[] = []
  for (let day = begin; day < end; day += DAY) {
    budget.spend(1)
    const date = new Date(day)
    if (rule.BYMONTH && !rule.BYMONTH.includes(date.getUTCMonth() + 1)) {
      day = wallOf(date.getUTCFullYear(), date.getUTCMonth() + 1, 0)
    } else if (matchesDay(day, rule)) {
      days.push(day)
    }
  }
  return days
}

function matchesDay(day: number, rule: Rule): boolean {
  const ofWeekday = rule.BYDAY?.[weekdayOf(day)]
  if (ofWeekday?.size === 0) return false
  const date = new Date(day)
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()]
  const inMonth = (step: number) => place(day, wallOf(year, month), wallOf(year, month + 1), step)
  const inYear = (step: number) => place(day, wallOf(year, 0), wallOf(year + 1, 0), step)
  const { BYMONTH, BYMONTHDAY, BYYEARDAY, BYWEEKNO, frequency } = rule
  if (BYMONTH && !BYMONTH.includes(month + 1)) return false
  if (BYMONTHDAY && !inMonth(DAY).some((nth) => BYMONTHDAY.includes(nth))) return false
  if (BYYEARDAY && !inYear(DAY).some((nth) => BYYEARDAY.includes(nth))) return false
  if (BYWEEKNO && !weekNumber(day, rule.weekStart).some((nth) => BYWEEKNO.includes(nth))) return false
  if (!ofWeekday || ofWeekday.has(0) || (frequency !== 'MONTHLY' && frequency !== 'YEARLY')) return true
  return (frequency === 'MONTHLY' || BYMONTH ? inMonth : inYear)(WEEK).some((nth) => ofWeekday.has(nth))
}

/** The how-manyth step of a span a day is in: from 1 at its beginning, and from -1 at its end. */
function place(day: number, begin: number, end: number, step: number): number[] {
  return [Math.floor((day - begin) / step) + 1, Math.floor((day - end) / step)]
}

/** A week belongs to the year that has its fourth day. */
function weekNumber(day: number, weekStart: number): number[] {
  const fourth = day + (3 - modulo(weekdayOf(day) - weekStart, 7)) * DAY
  const year = new Date(fourth).getUTCFullYear()
  return place(fourth, wallOf(year, 0), wallOf(year + 1, 0), WEEK)
}

function* positions(count: number, chosen?: number[]): Generator<number> {
  if (chosen) {
    const indexes = new Set(chosen.map((nth) => (nth > 0 ? nth - 1 : count + nth)))
    yield* [...indexes].filter((index) => index >= 0 && index < count).sort((a, b) => a - b)
  } else {
    for (let index = 0; index < count; index++) yield index
  }
}
