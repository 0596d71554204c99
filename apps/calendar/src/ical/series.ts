import { DAY, END_OF_TIME, isoDate, isoTime, midnightOf, toInstant, toWall } from './clock'
import type { Budget } from './limits'
import { counted, type Notes } from './notes'
import { type Family, groupBy, latest } from './revisions'
import { type Listing, type Slot, Slots, slotAt } from './slots'
import type { CalendarEvent, Limits, Occurrence } from './types'
import type { Length } from './values'
import type { Version } from './version'
import type { Time } from './zones'

export interface Context {
  /** The instant at which the day began for the reader. */
  today: number
  limits: Limits
  budget: Budget
  notes: Notes
}

interface Exception {
  slot: Slot
  version: Version
}

/** The occurrences of an event, with its exceptions applied. */
export function eventOf(family: Family, context: Context): CalendarEvent {
  const { uid, main } = family
  const { notes } = context
  const lead = main ?? family.exceptions[0]
  const start = main?.start
  const exceptions = exceptionsOf(family, notes)
  const series = main && start && new Slots(main, start, context.budget)
  const single = start && main.rules.length + main.added.length === 0 ? slotAt(start, start).key : undefined
  const idOf = ({ key }: Slot): string => (key === single ? uid : `${uid}/${key}`)
  const { slots, excluded, whole } = series
    ? slotsToList(series, main, start, context)
    : { slots: [], excluded: [], whole: false }

  const sweeping = [...exceptions.values()].filter(({ version }) => version.andFuture)
  const occurrences = new Map<string, Occurrence>()
  const cancelled = new Set([...excluded, ...(start ? main.excluded.map((time) => slotAt(time, start)) : [])].map(idOf))
  const apply = (slot: Slot, version: Version, time: Time | undefined, instant?: number): void => {
    if (main?.cancelled || version.cancelled || !time) return void cancelled.add(idOf(slot))
    const inherited = (time.kind === 'date') === (start?.kind === 'date') ? main?.length : undefined
    const length = (version === main ? slot.length : undefined) ?? version.length ?? inherited
    const title = version.details.title || (main?.details.title ?? '')
    const span = spanOf(time, instant ?? toInstant(time.wall, time.zone), length)
    occurrences.set(idOf(slot), { id: idOf(slot), ...span, ...version.details, title })
    if (time.kind !== 'date' && toWall(span.start, time.zone) !== time.wall) {
      notes.assumed(
        `The clocks skip ${shown(time.wall)}. It was read as ${shown(toWall(span.start, time.zone))}.`,
        version.place,
      )
    }
  }

  let passed = 0
  for (const slot of slots) {
    while (passed < sweeping.length && sweeping[passed].slot.instant <= slot.instant) passed++
    if (!start || exceptions.has(slot.key)) continue
    if (passed === 0) apply(slot, main, { ...start, wall: slot.wall }, slot.instant)
    else apply(slot, sweeping[passed - 1].version, carriedAlong(slot, sweeping[passed - 1], start))
  }
  const listedKeys = new Set(slots.map(({ key }) => key))
  for (const { slot, version } of exceptions.values()) {
    if (series?.excludes(slot)) {
      if (!version.cancelled) notes.skipped('This exception was left out: the series excludes its date.', version.place)
      cancelled.add(idOf(slot))
      continue
    }
    if (whole && !listedKeys.has(slot.key) && !version.cancelled) {
      notes.assumed('This exception replaces no occurrence of its series. It was added to them.', version.place)
    }
    if (version.rules.length + version.added.length > 0 && !version.cancelled) {
      notes.skipped('The repetition that this exception has of its own was left out.', version.place)
    } else if (version.andFuture && !version.cancelled && !main) {
      notes.skipped('The change to later occurrences was left out: the file lacks their series.', version.place)
    }
    apply(slot, version, version.start)
  }
  if (main?.cancelled && !start) cancelled.add(uid)

  const lastSweep = sweeping.at(-1)
  const cancelledFrom = main?.cancelled ? -Infinity : lastSweep?.version.cancelled ? lastSweep.slot.instant : undefined
  if (cancelledFrom === -Infinity) notes.skipped('The event is cancelled.', lead.place)
  else if (occurrences.size === 0) notes.skipped('Every occurrence that was read is cancelled or excluded.', lead.place)
  const inOrder = [...occurrences.values()].sort((a, b) => a.start - b.start)
  const kept = withinLimit(inOrder, lead, context)
  return {
    uid,
    title: lead.details.title,
    location: lead.details.location,
    organizer: lead.organizer,
    occurrences: kept,
    cancelled: [...cancelled].sort(),
    ...(cancelledFrom !== undefined && { cancelledFrom }),
    complete: whole && !lead.damaged && kept.length === inOrder.length,
  }
}

/** The latest exception for each slot, in order of slots. */
function exceptionsOf({ main, exceptions }: Family, notes: Notes): Map<string, Exception> {
  const slots = new Map<Version, Slot>()
  for (const version of exceptions) {
    if (version.replaces) slots.set(version, slotAt(version.replaces, main?.start ?? version.replaces))
  }
  const chosen = [...groupBy(exceptions, (version) => slots.get(version)?.key ?? '').values()].flatMap((rivals) => {
    const [version, ...others] = latest(rivals, notes)
    for (const { place } of others) {
      notes.skipped(`This exception was left out: line ${version.place.line} replaces the same occurrence.`, place)
    }
    const slot = slots.get(version)
    return slot ? [{ slot, version }] : []
  })
  return new Map(chosen.sort((a, b) => a.slot.instant - b.slot.instant).map((one) => [one.slot.key, one]))
}

/** All slots if they are few enough. Else the coming ones, or the first ones if none is to come. */
function slotsToList(series: Slots, main: Version, start: Time, context: Context): Listing & { whole: boolean } {
  const { perSeries, daysAhead } = context.limits
  const endless = main.rules.some(({ count, until }) => !count && !until)
  const fromStart = (): Listing => series.list(-Infinity, END_OF_TIME, perSeries + 1)
  const beginning = endless ? undefined : fromStart()
  if (beginning && !beginning.gaveUp && beginning.slots.length <= perSeries) return { ...beginning, whole: true }

  const today = midnightOf(toWall(context.today, start.zone))
  const next = series.list(today, END_OF_TIME, 1)
  const from = next.slots[0]?.wall
  const horizon = (from >= today + daysAhead * DAY ? from : today) + daysAhead * DAY - 1
  const listing = from === undefined ? (beginning ?? fromStart()) : series.list(today, horizon, perSeries)
  const slots = listing.slots.slice(0, perSeries)
  const cause =
    listing.gaveUp || next.gaveUp
      ? 'The rule of the series takes too long to work out'
      : endless
        ? 'The series has no end'
        : `The series has more than ${counted(perSeries, 'occurrence')}`
  const span = slots.length > 0 ? `, from ${isoDate(slots[0].wall)} to ${isoDate(slots[slots.length - 1].wall)}` : ''
  if (!main.cancelled) {
    context.notes.skipped(`${cause}. It was cut to ${counted(slots.length, 'occurrence')}${span}.`, main.place)
  }
  return { ...listing, slots, whole: false }
}

/** Exceptions come on top of the listed slots, and there may be any number of them. */
function withinLimit(occurrences: Occurrence[], lead: Version, { limits, today, notes }: Context): Occurrence[] {
  if (occurrences.length <= limits.perSeries) return occurrences
  const kept = nearest(occurrences, today, limits.perSeries)
  const over = counted(occurrences.length - kept.size, 'occurrence')
  notes.skipped(`With its exceptions, the series is too long by ${over}. The nearest were kept.`, lead.place)
  return occurrences.filter((occurrence) => kept.has(occurrence))
}

/** The coming occurrences first, then the past ones, the nearest of each first. */
export function nearest(occurrences: Occurrence[], today: number, most: number): Set<Occurrence> {
  const isPast = ({ start, end }: Occurrence): boolean => start < today && end <= today
  const coming = occurrences.filter((occurrence) => !isPast(occurrence)).sort((a, b) => a.start - b.start)
  const past = occurrences.filter(isPast).sort((a, b) => b.start - a.start)
  return new Set([...coming, ...past].slice(0, most))
}

/** Where a slot goes when an earlier exception applies to the future: as far on the wall as that one went. */
function carriedAlong(slot: Slot, { slot: origin, version }: Exception, start: Time): Time | undefined {
  const moved = version.start
  if (!moved) return undefined
  const distance = slot.wall - origin.wall
  if (moved.kind === 'date') return { ...moved, wall: moved.wall + midnightOf(slot.wall) - midnightOf(origin.wall) }
  if (start.kind === 'date') return { ...moved, wall: moved.wall + distance }
  return { ...start, wall: slotAt(moved, start).wall + distance }
}

function spanOf(time: Time, start: number, length: Length | undefined): Pick<Occurrence, 'start' | 'end' | 'allDay'> {
  const allDay = time.kind === 'date'
  const { days, exact } = length ?? { days: allDay ? 1 : 0, exact: 0 }
  if (allDay)
    return { start, end: toInstant(time.wall + Math.max(1, days + Math.ceil(exact / DAY)) * DAY, time.zone), allDay }
  return { start, end: (days === 0 ? start : toInstant(time.wall + days * DAY, time.zone)) + exact, allDay }
}

const shown = (wall: number): string => isoTime(wall).slice(0, -3).replace('T', ' ')
