// slot      A room for a stretch of time.
// booking   A slot with a title. Each occurrence of a series is a booking of its own.
// revision  Names one state of a booking, by a hash of it and of the revision before.

import * as v from 'valibot'

export const DAY_MS = 86_400_000
export const LONGEST = { title: 300, notes: 4000, name: 200, id: 2000, days: 366, revisions: 50 }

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
const RoomId = v.pipe(v.string(), v.regex(/^[^/]{1,2000}$/))
const BookingId = v.pipe(v.string(), v.nonEmpty(), v.maxLength(LONGEST.id, 'Its id is too long'))

const Slot = v.pipe(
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
  /** It came from a file and has not been changed by hand, so a newer file may change it. */
  imported: v.optional(v.literal(true)),
  /** The latest ones, ending with its own. They tell whether the author of a request had seen what is there now. */
  revisions: v.pipe(v.array(v.pipe(v.string(), v.maxLength(20))), v.nonEmpty(), v.maxLength(LONGEST.revisions)),
})

export type Slot = v.InferOutput<typeof Slot>
export type Booking = v.InferOutput<typeof Booking>
export type Draft = Omit<Booking, 'revisions'>

/** Why a booking could never be made, whatever is free. */
export function faultOf(booking: Booking): string | undefined {
  return v.safeParse(Booking, booking).issues?.[0].message
}

export function overlap(a: Pick<Slot, 'start' | 'end'>, b: Pick<Slot, 'start' | 'end'>): boolean {
  return a.start < b.end && b.start < a.end
}

export function sameSlot(a: Slot, b: Slot): boolean {
  return spell(a) === spell(b)
}

export function sameTime(a: Slot, b: Slot): boolean {
  return sameSlot(a, { ...b, room: a.room })
}

export function sameContent(a: Draft, b: Draft): boolean {
  return a.title === b.title && a.notes === b.notes && sameSlot(a.slot, b.slot)
}

/** Makes a booking of a draft. Devices that make the same change to the same booking arrive at the same revision. */
export function revise(before: Booking | undefined, draft: Draft): Booking {
  const { id, title, notes, by, slot, series, imported } = draft
  const earlier = before?.revisions.slice(1 - LONGEST.revisions) ?? []
  const revisions = [...earlier, hash(JSON.stringify([earlier.at(-1), title, notes, spell(slot)]))]
  return { id, title, notes, by, slot, revisions, ...(series && { series }), ...(imported && { imported }) }
}

/** Whether `later` is `earlier`, or was made from it. */
export function buildsOn(later: Pick<Booking, 'revisions'>, earlier: Pick<Booking, 'revisions'>): boolean {
  return later.revisions.includes(earlier.revisions[earlier.revisions.length - 1])
}

/** A key for each UTC day that the slot touches. Slots that overlap in one room have a key in common. */
export function roomDaysOf({ room, start, end }: Slot): string[] {
  const first = Math.floor(start / DAY_MS)
  return Array.from({ length: Math.ceil(end / DAY_MS) - first }, (_, offset) => {
    return `${room}/${new Date((first + offset) * DAY_MS).toISOString().slice(0, 10)}`
  })
}

/** All-day slots go by their dates, so that one file is the same in every time zone. */
function spell({ room, start, end, dates }: Slot): string {
  return dates ? `${room}/${dates.first}/${dates.last}` : `${room}/${start}/${end}`
}

/** 32-bit FNV-1a. It only has to tell the revisions of one booking apart. */
function hash(text: string): string {
  let sum = 0x811c9dc5
  for (const byte of new TextEncoder().encode(text)) sum = Math.imul(sum ^ byte, 0x01000193)
  return (sum >>> 0).toString(36)
}
