// What rejoins did to bookings, as far as it still matters.

import type { Conflict, Version, VersionId } from '@rejoin/core'
import { outcomeOf } from '@rejoin/icecube'
import { CANCELLED, type Cancellation } from '../bookings/actions'
import { type Booking, buildsOn, sameSlot } from '../bookings/booking'
import { type BookingRequest, type Wish, wishOf } from '../bookings/requests'
import { timetableOf } from '../bookings/timetable'
import type { BookingsDocument } from '../documents'

interface News {
  id: string
  version: VersionId
  author: string
  wish: Wish
}

/** A request runs by another choice than its author saw. */
export interface Move extends News {
  choice: number
}

/** Its id is that of the conflict. */
export interface Drop extends News {
  reason: string
}

/** A move is old news once the booking has been changed or cancelled. */
export function movesOf(document: BookingsDocument, history: readonly Version<BookingRequest>[]): Move[] {
  const timetable = timetableOf(document)
  const stands = (booking: Booking): boolean => {
    const present = timetable.get(booking.id)
    return present !== undefined && buildsOn(booking, present) && sameSlot(booking.slot, present.slot)
  }
  return history.flatMap(({ id: version, author, op }) => {
    const outcome = op && outcomeOf(document, version)
    if (!op || !outcome?.applied || !('anyOf' in op)) return []
    const { choice } = outcome
    const wish = wishOf(op)
    if (choice === wish.shown || !wish.choices[choice].some(stands)) return []
    return { id: `${version}/${choice}`, version, author, wish, choice }
  })
}

/** Leaves out what its author had gone on to move or cancel: that was no longer wanted. */
export function dropsOf(document: BookingsDocument): Drop[] {
  const timetable = timetableOf(document)
  const drops = document.conflicts.filter(isDrop).map(({ id, reason, lost: [{ version, author, op }] }): Drop => {
    const outcome = outcomeOf(document, version)
    return { id, version, author, wish: wishOf(op), reason: outcome?.applied === false ? outcome.reason : reason }
  })
  const dropped = new Map<string, Booking[]>()
  for (const booking of drops.flatMap(({ wish }) => wish.choices[0])) {
    dropped.set(booking.id, [...(dropped.get(booking.id) ?? []), booking])
  }
  const isOvertaken = (booking: Booking): boolean => {
    const cancelled = document.value.get(CANCELLED + booking.id) as Pick<Cancellation, 'revisions'> | undefined
    const later = [timetable.get(booking.id), ...(dropped.get(booking.id) ?? [])]
    if (cancelled && buildsOn(cancelled, booking)) return true
    return later.some((other) => other && buildsOn(other, booking) && !buildsOn(booking, other))
  }
  return drops.filter(
    ({ wish }) => !wish.choices[0].every(isOvertaken) || wish.cancellations.some(({ id }) => timetable.get(id)),
  )
}

export const isDrop = ({ kind }: Conflict): boolean => kind === 'dropped'
