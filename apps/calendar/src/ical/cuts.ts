// Which occurrences are kept when there are too many. Every cut leaves a note.

import { DAY, END_OF_TIME, isoDate, midnightOf, toWall } from './clock'
import type { Budget } from './limits'
import { counted, type Notes, type Place } from './notes'
import type { Listing, Slots } from './slots'
import type { CalendarEvent, Limits, Occurrence } from './types'
import type { Version } from './version'
import type { Time } from './zones'

export interface Context {
  /** The instant at which the day began for the reader. */
  today: number
  limits: Limits
  budget: Budget
  notes: Notes
}

/** All slots if they are few enough. Else the coming ones, or the first ones if none is to come. */
export function slotsToList(series: Slots, main: Version, start: Time, context: Context): Listing & { whole: boolean } {
  const { perSeries, daysAhead } = context.limits
  const endless = main.rules.some(({ count, until }) => !count && !until)
  const fromStart = (): Listing => series.list(-Infinity, END_OF_TIME, perSeries + 1)
  const beginning = endless ? undefined : fromStart()
  if (beginning && !beginning.gaveUp && beginning.slots.length <= perSeries) return { ...beginning, whole: true }

  const dawn = toWall(context.today, start.zone)
  const today = start.kind === 'date' ? midnightOf(dawn) : dawn
  const coming = series.list(today, END_OF_TIME, 1)
  const next = coming.slots.at(0)?.wall
  const ahead = daysAhead * DAY
  const listing =
    next === undefined
      ? (beginning ?? fromStart())
      : series.list(today, (next < today + ahead ? today : next) + ahead - 1, perSeries)
  const slots = listing.slots.slice(0, perSeries)

  let cause = endless ? 'The series has no end' : `The series has more than ${counted(perSeries, 'occurrence')}`
  if (listing.gaveUp || coming.gaveUp || beginning?.gaveUp) {
    cause = `${context.budget.spent ? 'The rules in this file take' : 'The rule of the series takes'} too long to work out`
  }
  const span = slots.length > 0 ? `, from ${isoDate(slots[0].wall)} to ${isoDate(slots[slots.length - 1].wall)}` : ''
  if (!main.cancelled) {
    context.notes.skipped(`${cause}. The import was cut to ${counted(slots.length, 'occurrence')}${span}.`, main.place)
  }
  return { ...listing, slots, whole: false }
}

/** Exceptions come on top of the listed slots, and there may be any number of them. */
export function withinSeries(occurrences: Occurrence[], place: Place, context: Context): Occurrence[] {
  if (occurrences.length <= context.limits.perSeries) return occurrences
  const kept = nearest(occurrences, context.today, context.limits.perSeries)
  context.notes.skipped(`With its exceptions, the series ${cutOf(occurrences, kept)}`, place)
  return occurrences.filter((occurrence) => kept.has(occurrence))
}

export function withinTotal(events: CalendarEvent[], { limits, today, notes }: Context): CalendarEvent[] {
  const occurrences = events.flatMap((event) => event.occurrences)
  if (occurrences.length <= limits.total) return events
  const kept = nearest(occurrences, today, limits.total)
  notes.skipped(`The file ${cutOf(occurrences, kept)}`)
  return events.flatMap((event) => {
    const own = event.occurrences.filter((occurrence) => kept.has(occurrence))
    if (own.length === event.occurrences.length) return event
    return own.length + event.cancelled.length > 0 ? { ...event, occurrences: own, complete: false } : []
  })
}

function nearest(occurrences: Occurrence[], today: number, most: number): Set<Occurrence> {
  const isPast = ({ start, end }: Occurrence): boolean => start < today && end <= today
  const coming = occurrences.filter((occurrence) => !isPast(occurrence)).sort((a, b) => a.start - b.start)
  const past = occurrences.filter(isPast).sort((a, b) => b.start - a.start)
  return new Set([...coming, ...past].slice(0, most))
}

function cutOf(occurrences: Occurrence[], kept: Set<Occurrence>): string {
  const size = kept.size.toLocaleString('en')
  return `has ${counted(occurrences.length, 'occurrence')}. It was cut to ${size}: the next to come, then the most recent.`
}
