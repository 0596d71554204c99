import { parseOffset, wallOf, weekdayOf, type Zone } from './clock'
import { all, type Component, first } from './components'
import { type Budget, OutOfSteps } from './limits'
import { quoted, Unreadable } from './notes'
import { expand } from './recurrence'
import { parseRule } from './rule'
import { listed, parseStamp } from './values'

interface Transition {
  at: number
  before: number
  after: number
}

/** Rules are worked out up to this year. The 28 before it have every calendar that a later year can have. */
const LAST_YEAR = 2098

/** The zone that a VTIMEZONE defines. Before its first transition, `earlier` speaks for it. */
export function definedZone(definition: Component, budget: Budget, earlier?: Zone): Zone {
  if (definition.cutOff) throw new Unreadable('the file ends inside it')
  const transitions = definition.children
    .filter(({ name }) => name === 'STANDARD' || name === 'DAYLIGHT')
    .flatMap((observance) => transitionsOf(observance, budget))
    .sort((a, b) => a.at - b.at)
  if (transitions.length === 0) throw new Unreadable('it has neither STANDARD nor DAYLIGHT')
  return (instant) => {
    if (instant < transitions[0].at) return earlier?.(instant) ?? transitions[0].before
    const at = inKnownYear(instant)
    let [low, high] = [0, transitions.length]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (transitions[middle].at <= at) low = middle
      else high = middle
    }
    return transitions[low].after
  }
}

function transitionsOf(observance: Component, budget: Budget): Transition[] {
  if (observance.broken.length > 0)
    throw new Unreadable(`line ${observance.broken[0].line} is not of the form NAME:value`)
  const after = offsetOf(observance, 'TZOFFSETTO')
  const before = offsetOf(observance, 'TZOFFSETFROM')
  const start = parseStamp(first(observance, 'DTSTART')?.value ?? '', 'DTSTART')
  const dates = all(observance, 'RDATE').flatMap(({ value }) => listed(value).map((item) => parseStamp(item, 'RDATE')))
  const instants = [start, ...dates].map(({ wall, form }) => (form === 'utc' ? wall : wall - before))
  const wall = instants[0] + before
  const search = {
    start: wall,
    from: wall,
    to: wallOf(LAST_YEAR + 1, 1),
    zone: () => before,
    budget,
    startCounts: true,
  }
  try {
    for (const { value } of all(observance, 'RRULE')) {
      const rule = parseRule(value)
      if (rule.frequency !== 'YEARLY') throw new Unreadable('its rules are not yearly')
      for (const match of expand(rule, search)) instants.push(match - before)
    }
  } catch (error) {
    throw error instanceof OutOfSteps ? new Unreadable(error.message) : error
  }
  return instants.map((at) => ({ at, before, after }))
}

function offsetOf(observance: Component, name: string): number {
  const text = first(observance, name)?.value ?? ''
  const offset = parseOffset(text)
  if (offset === undefined) throw new Unreadable(`${name} ${quoted(text)} is not an offset such as +0100`)
  return offset
}

function inKnownYear(instant: number): number {
  const year = new Date(instant).getUTCFullYear()
  if (year <= LAST_YEAR) return instant
  const calendarOf = (some: number): number => weekdayOf(wallOf(some, 0)) * 7 + weekdayOf(wallOf(some, 2))
  let alike = LAST_YEAR
  while (calendarOf(alike) !== calendarOf(year)) alike--
  return instant - wallOf(year, 0) + wallOf(alike, 0)
}
