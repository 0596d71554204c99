// slot     A room for a stretch of time.
// booking  A slot with a title. Each occurrence of a series is a booking of its own.

import * as v from 'valibot'

export const DAY_MS = 86_400_000
export const LONGEST = { title: 300, notes: 4000, name: 200, id: 2000, days: 366 }

const TIMES_ALLOWED = 'A booking must lie between the years 1900 and 2999'
const Instant = v.pipe(
  v.number(),
  v.integer(),
  v.minValue(Date.UTC(1900, 0), TIMES_ALLOWED),
  v.maxValue(Date.UTC(3000, 0), TIMES_ALLOWED),
)
const IsoDate = v.pipe(
  v.string(),
  v.isoDate(),
  v.check((date) => new Date(date).toJSON()?.startsWith(date), 'There is no such date'),
)

/** It has no slash, as it is a part of keys. */
export const RoomId = v.pipe(v.string(), v.regex(/^[a-z0-9-]{1,40}$/))
export const BookingId = v.pipe(v.string(), v.nonEmpty(), v.maxLength(LONGEST.id, 'Its id is too long'))

export const Slot = v.pipe(
  v.object({
    room: RoomId,
    /** Milliseconds since 1970. The end is not included. */
    start: Instant,
    end: Instant,
    /** An all-day slot lasts from midnight to midnight where it was booked, and shows on these dates everywhere. */
    dates: v.optional(v.object({ first: IsoDate, last: IsoDate })),
  }),
  v.check(
    ({ start, end, dates }) => start < end && (!dates || dates.first <= dates.last),
    'It must end after it starts',
  ),
  v.check(({ start, end }) => end - start < (LONGEST.days + 1) * DAY_MS, `It can last ${LONGEST.days} days at most`),
)

export const Booking = v.object({
  id: BookingId,
  title: v.pipe(v.string(), v.nonEmpty('It needs a title'), v.maxLength(LONGEST.title, 'Its title is too long')),
  notes: v.pipe(v.string(), v.maxLength(LONGEST.notes, 'Its notes are too long')),
  by: v.pipe(v.string(), v.maxLength(LONGEST.name, 'Your name is too long')),
  series: v.optional(BookingId),
  slot: Slot,
  /** Counts the moves, so that a request can tell whether the booking is still as its author saw it. */
  revision: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
})

export type Slot = v.InferOutput<typeof Slot>
export type Booking = v.InferOutput<typeof Booking>

/** Why a booking could never be made, whatever is free. */
export function faultOf(booking: Booking): string | undefined {
  return v.safeParse(Booking, booking).issues?.[0].message
}

export function overlap(a: Pick<Slot, 'start' | 'end'>, b: Pick<Slot, 'start' | 'end'>): boolean {
  return a.start < b.end && b.start < a.end
}

/** All-day slots are compared by their dates, so that one file is the same in every time zone. */
export function sameSlot(a: Slot, b: Slot): boolean {
  if (a.room !== b.room) return false
  if (a.dates || b.dates) return a.dates?.first === b.dates?.first && a.dates?.last === b.dates?.last
  return a.start === b.start && a.end === b.end
}

export function sameContent(a: Booking, b: Booking): boolean {
  return a.title === b.title && a.notes === b.notes && sameSlot(a.slot, b.slot)
}
