import { DAY, isoTime, toInstant, toWall } from './clock'
import { type Context, slotsToList, withinSeries } from './cuts'
import { carriedAlong, type Exception, exceptionsOf } from './exceptions'
import type { Notes } from './notes'
import type { Family } from './revisions'
import { type Slot, Slots, slotAt } from './slots'
import type { CalendarEvent, Occurrence } from './types'
import type { Version } from './version'
import type { Time } from './zones'

/** What becomes of a slot: the version that speaks for it, and when it starts. Without a time, it is cancelled. */
interface Outcome {
  slot: Slot
  version: Version
  time?: Time
  /** If the wall of `time` does not tell it, as in a repeated hour. */
  instant?: number
}

/** The occurrences of an event, with its exceptions applied. */
export function eventOf(family: Family, context: Context): CalendarEvent {
  const { uid, main } = family
  const { notes } = context
  const lead = main ?? family.exceptions[0]
  const exceptions = exceptionsOf(family, notes)
  const { outcomes, whole } = main?.start
    ? outcomesOf(main, main.start, exceptions, context)
    : { outcomes: exceptions.map(outcomeOf), whole: false }

  const single = main?.start && main.rules.length + main.added.length === 0 && slotAt(main.start, main.start).key
  const occurrences: Occurrence[] = []
  const cancelled = new Set(main && !main.start ? [uid] : [])
  for (const outcome of outcomes) {
    const id = outcome.slot.key === single ? uid : `${uid}/${outcome.slot.key}`
    if (main?.cancelled || outcome.version.cancelled || !outcome.time) cancelled.add(id)
    else occurrences.push(occurrenceOf(id, outcome, outcome.time, main, notes))
  }
  occurrences.sort((a, b) => a.start - b.start)
  if (main?.cancelled) notes.skipped('The event is cancelled.', lead.place)
  else if (occurrences.length === 0)
    notes.skipped('All that was read of the event is cancelled or excluded.', lead.place)

  const lastSweep = exceptions.findLast(({ version }) => version.andFuture)
  const kept = withinSeries(occurrences, lead.place, context)
  return {
    uid,
    title: lead.details.title,
    location: lead.details.location,
    organizer: lead.organizer,
    occurrences: kept,
    cancelled: [...cancelled].sort(),
    ...(lastSweep?.version.cancelled && { cancelledFrom: lastSweep.slot.instant }),
    ...(main?.cancelled && { cancelledFrom: -Infinity }),
    complete: whole && !lead.partial && kept.length === occurrences.length,
  }
}

function outcomeOf({ slot, version }: Exception): Outcome {
  return { slot, version, time: version.start }
}

function outcomesOf(
  main: Version,
  start: Time,
  exceptions: Exception[],
  context: Context,
): { outcomes: Outcome[]; whole: boolean } {
  const series = new Slots(main, start, context.budget)
  const { slots, excluded, whole } = slotsToList(series, main, start, context)
  const outcomes = new Map<string, Outcome>()

  const sweeps = exceptions.filter(({ version }) => version.andFuture)
  let passed = 0
  for (const slot of slots) {
    while (passed < sweeps.length && sweeps[passed].slot.instant <= slot.instant) passed++
    const sweep = sweeps[passed - 1]
    if (sweep) outcomes.set(slot.key, { slot, version: sweep.version, time: carriedAlong(slot, sweep, start) })
    else outcomes.set(slot.key, { slot, version: main, time: { ...start, wall: slot.wall }, instant: slot.instant })
  }

  const from = Math.min(context.today, slots.at(0)?.instant ?? Infinity)
  const to = slots.at(-1)?.instant ?? Infinity
  const isListed = ({ wall, zone }: Time): boolean => toInstant(wall, zone) >= from && toInstant(wall, zone) <= to
  for (const exception of exceptions) {
    const { slot, version } = exception
    if (series.excludes(slot)) {
      if (!version.cancelled) context.notes.skipped('This exception was left out: its date is excluded.', version.place)
      outcomes.set(slot.key, { slot, version })
    } else if (outcomes.has(slot.key) || version.cancelled || (!whole && version.start && isListed(version.start))) {
      outcomes.set(slot.key, outcomeOf(exception))
    } else if (whole) {
      context.notes.assumed('This exception replaces no occurrence of its series. It was added.', version.place)
      outcomes.set(slot.key, outcomeOf(exception))
    }
  }

  for (const slot of [...excluded, ...main.excluded.map((time) => slotAt(time, start))]) {
    outcomes.set(slot.key, { slot, version: main })
  }
  return { outcomes: [...outcomes.values()], whole }
}

/** An exception that states no title or no length has that of its series. */
function occurrenceOf(id: string, outcome: Outcome, time: Time, main: Version | undefined, notes: Notes): Occurrence {
  const { slot, version } = outcome
  const { wall, zone } = time
  const allDay = time.kind === 'date'
  const inherited = allDay === (main?.start?.kind === 'date') ? main?.length : undefined
  const { days = 0, exact = 0 } = (version === main ? slot.length : undefined) ?? version.length ?? inherited ?? {}

  const start = outcome.instant ?? toInstant(wall, zone)
  const end = allDay
    ? toInstant(wall + Math.max(1, days + Math.ceil(exact / DAY)) * DAY, zone)
    : (days === 0 ? start : toInstant(wall + days * DAY, zone)) + exact
  if (!allDay && toWall(start, zone) !== wall) {
    notes.assumed(`The clocks skip ${shown(wall)}. It was read as ${shown(toWall(start, zone))}.`, version.place)
  }
  return { id, start, end, allDay, ...version.details, title: version.details.title || (main?.details.title ?? '') }
}

const shown = (wall: number): string => isoTime(wall).slice(0, -3).replace('T', ' ')
