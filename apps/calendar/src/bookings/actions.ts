// What can be done to a calendar. Its keys are:
//
// booking/<id>             The booking.
// held/<room>/<day>/<id>   A hold, under each UTC day that the booking touches.
// cancelled/<id>           The revisions of a booking that was cancelled, and whether a file did that.
//
// An action scans only the holds of its own room and days. So the scheduler weighs together just the requests that
// compete, and can try every order of them.

import { action, type Transaction } from '@rejoin/icecube'
import * as v from 'valibot'
import { Booking, buildsOn, overlap, roomDaysOf, type Slot, sameContent } from './booking'

export const BOOKING = 'booking/'
export const CANCELLED = 'cancelled/'

type Hold = Pick<Booking, 'title' | 'by'> & Pick<Slot, 'start' | 'end'>

const Cancellation = v.object({
  ...v.pick(Booking, ['id', 'revisions']).entries,
  /** An import cancelled it, so a later one may bring it back. */
  byFile: v.optional(v.literal(true)),
})
export type Cancellation = v.InferOutput<typeof Cancellation>

/** Marks the alternative that the author saw. No action reads it: the inbox does. */
const shown = v.optional(v.literal(true))

const CHANGED = 'Someone else changed it meanwhile'

export const actions = {
  /** Booking the same again does nothing, so two devices can import one file. */
  book: action(v.object({ booking: Booking, shown }), (tx, { booking }) => {
    const present = tx.get<Booking>(BOOKING + booking.id)
    if (present) tx.require(sameContent(present, booking), 'It is in the calendar already, with other details')
    else occupy(tx, booking)
    if (tx.has(CANCELLED + booking.id)) tx.delete(CANCELLED + booking.id)
  }),

  /**
   * All leave their slots before any takes its new one, so a series can move onto its own dates. An action that fails
   * leaves nothing behind, so then the old slots are kept.
   */
  move: action(v.object({ bookings: v.array(Booking), shown }), (tx, { bookings }) => {
    const moving = bookings.filter((booking) => makeWay(tx, booking))
    for (const booking of moving) {
      tx.require(!tx.has(BOOKING + booking.id), 'It names one booking twice')
      occupy(tx, booking)
    }
  }),

  /** Two people who cancel the same booking agree. */
  cancel: action(Cancellation, (tx, cancellation) => {
    const { id, ...trace } = cancellation
    const present = tx.get<Booking>(BOOKING + id)
    if (present) {
      tx.require(buildsOn(cancellation, present), CHANGED)
      vacate(tx, present)
    }
    if (!tx.has(CANCELLED + id)) tx.set(CANCELLED + id, trace)
  }),
}

/** Removes what `booking` replaces. False if it is in place already. */
function makeWay(tx: Transaction, booking: Booking): boolean {
  const present = tx.get<Booking>(BOOKING + booking.id)
  if (!present) {
    // Its first slot was lost in a rejoin. Its author has moved on from there, so the new one may still be had.
    tx.require(!tx.has(CANCELLED + booking.id), 'Someone cancelled it meanwhile')
    tx.require(!booking.series, 'Its series was dropped')
    return true
  }
  if (sameContent(present, booking)) return false
  tx.require(buildsOn(booking, present), CHANGED)
  vacate(tx, present)
  return true
}

function occupy(tx: Transaction, booking: Booking): void {
  const { id, title, by, slot } = booking
  for (const day of roomDaysOf(slot)) {
    const rival = tx.scan<Hold>(`held/${day}/`).find(([, hold]) => overlap(hold, slot))?.[1]
    tx.require(!rival, rival && `The room was held by “${rival.title}” (${rival.by})`)
    tx.set(`held/${day}/${id}`, { start: slot.start, end: slot.end, title, by } satisfies Hold)
  }
  tx.set(BOOKING + id, booking)
}

function vacate(tx: Transaction, { id, slot }: Booking): void {
  for (const day of roomDaysOf(slot)) tx.delete(`held/${day}/${id}`)
  tx.delete(BOOKING + id)
}
