// What can be done to a calendar. Its keys are:
//
// booking/<id>             The booking.
// held/<room>/<day>/<id>   A hold, under each UTC day that the booking touches.
//
// An action scans only the holds of its own room and days. So the scheduler weighs together just the requests that
// compete, and can try every order of them.

import { action, type Transaction } from '@rejoin/icecube'
import * as v from 'valibot'
import { Booking, BookingId, DAY_MS, overlap, type Slot, sameContent } from './booking'

export const BOOKING = 'booking/'

type Hold = Pick<Booking, 'title' | 'by'> & Pick<Slot, 'start' | 'end'>

/** `shown` marks the alternative that the author saw. No action reads it: the inbox does. */
const Placement = v.object({ booking: Booking, shown: v.optional(v.literal(true)) })

const CHANGED = 'Someone else changed it meanwhile'

export const actions = {
  /** Booking the same again does nothing, so two devices can import one file. */
  book: action(Placement, (tx, { booking }) => {
    const present = tx.get<Booking>(BOOKING + booking.id)
    if (present) tx.require(sameContent(present, booking), 'It is in the calendar already, with other details')
    else occupy(tx, booking)
  }),

  /** Replaces the revision before `booking`. An action that fails leaves nothing behind, so then the old slot is kept. */
  move: action(Placement, (tx, { booking }) => {
    const present = tx.require(tx.get<Booking>(BOOKING + booking.id), 'It is no longer in the calendar')
    if (present.revision === booking.revision && sameContent(present, booking)) return
    tx.require(present.revision === booking.revision - 1, CHANGED)
    vacate(tx, present)
    occupy(tx, booking)
  }),

  /** Two people who cancel the same booking agree. */
  cancel: action(v.object({ id: BookingId, revision: Booking.entries.revision }), (tx, { id, revision }) => {
    const present = tx.get<Booking>(BOOKING + id)
    if (!present) return
    tx.require(present.revision === revision, CHANGED)
    vacate(tx, present)
  }),
}

function occupy(tx: Transaction, booking: Booking): void {
  const { id, title, by, slot } = booking
  for (const day of daysOf(slot)) {
    const rival = tx.scan<Hold>(day).find(([, hold]) => overlap(hold, slot))?.[1]
    tx.require(!rival, rival && `The room is held by “${rival.title}” (${rival.by})`)
    tx.set(day + id, { start: slot.start, end: slot.end, title, by } satisfies Hold)
  }
  tx.set(BOOKING + id, booking)
}

function vacate(tx: Transaction, { id, slot }: Booking): void {
  for (const day of daysOf(slot)) tx.delete(day + id)
  tx.delete(BOOKING + id)
}

function daysOf({ room, start, end }: Slot): string[] {
  const first = Math.floor(start / DAY_MS)
  return Array.from({ length: Math.ceil(end / DAY_MS) - first }, (_, offset) => {
    return `held/${room}/${new Date((first + offset) * DAY_MS).toISOString().slice(0, 10)}/`
  })
}
