// From what someone wants to an icecube request, and back.

import type { Call, Request } from '@rejoin/icecube'
import type { actions, Cancellation } from './actions'
import type { Booking } from './booking'

export type BookingRequest = Request<typeof actions>
type BookingCall = Call<typeof actions>

export interface Wish {
  /** In order of preference. Each has the same bookings in other slots, and is placed whole or not at all. */
  choices: Booking[][]
  /** The choice that its author saw it get. */
  shown: number
  cancellations: Cancellation[]
}

export const isNew = ({ revisions }: Booking): boolean => revisions.length === 1

export function requestOf({ choices, shown, cancellations }: Wish): BookingRequest {
  const parcels = choices.map((bookings, choice) => {
    const mark = choice === shown && choice > 0 && { shown: true as const }
    const moved = bookings.filter((booking) => !isNew(booking))
    const allOf: BookingCall[] = cancellations.map(({ id, revisions, byFile }) => ({
      action: 'cancel',
      args: { id, revisions, ...(byFile && { byFile }) },
    }))
    if (moved.length > 0) allOf.push({ action: 'move', args: { bookings: moved, ...mark } })
    for (const booking of bookings.filter(isNew)) allOf.push({ action: 'book', args: { booking, ...mark } })
    return { allOf }
  })
  // The scheduler keeps the most weight, and so the most bookings.
  const weight = choices[0].length + cancellations.length
  return parcels.length > 1 ? { anyOf: parcels, weight } : { ...parcels[0], weight }
}

/** Takes any well-formed request, also one that `requestOf` did not make. */
export function wishOf(request: BookingRequest): Wish {
  const parcels = ('anyOf' in request ? request.anyOf : [request]).map((one) => ('allOf' in one ? one.allOf : [one]))
  const shown = parcels.findIndex((calls) => calls.some((call) => call.action !== 'cancel' && call.args.shown))
  return {
    choices: parcels.map((calls) => calls.flatMap(placedBy).sort((a, b) => a.slot.start - b.slot.start)),
    shown: Math.max(shown, 0),
    cancellations: parcels[0].flatMap((call) => (call.action === 'cancel' ? call.args : [])),
  }
}

function placedBy(call: BookingCall): readonly Booking[] {
  if (call.action === 'book') return [call.args.booking]
  return call.action === 'move' ? call.args.bookings : []
}
