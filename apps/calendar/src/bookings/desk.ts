// What people do with bookings. All of it works offline, and throws a sentence for them if it cannot be done.

import { committedValue } from '@rejoin/commit'
import { equalValues } from '@rejoin/core'
import { type BookingsDocument, write } from '../documents'
import { BOOKING } from './actions'
import { type Booking, faultOf } from './booking'
import { requestOf } from './requests'
import { timetableOf } from './timetable'

/** Books or moves by the first choice that is free, and returns its index. `instead` is a conflict that this closes. */
export function place(document: BookingsDocument, choices: Booking[][], instead?: string): number {
  const fault = choices.flat().map(faultOf).find(Boolean)
  if (fault) throw new Error(`${fault}.`)
  const timetable = timetableOf(document)
  const clashes = choices.map((bookings) => timetable.clashes(bookings))
  const shown = clashes.findIndex(({ length }) => length === 0)
  if (shown < 0) {
    const [{ rival }] = clashes[0]
    if (choices.length > 1) throw new Error('None of these choices is free.')
    if (choices[0].includes(rival)) throw new Error('The dates of this series overlap each other.')
    throw new Error(`The room is held by “${rival.title}” (${rival.by}).`)
  }
  write(document, requestOf({ choices, shown, cancellations: [] }), instead)
  return shown
}

export function cancel(document: BookingsDocument, bookings: Booking[]): void {
  if (bookings.length > 0) document.change(requestOf({ choices: [[]], shown: 0, cancellations: bookings }))
}

/** The hub has decided on it as it stands, so no rejoin can move or drop it. */
export function isFinal(document: BookingsDocument, booking: Booking): boolean {
  return equalValues(committedValue(document).get(BOOKING + booking.id), booking)
}
