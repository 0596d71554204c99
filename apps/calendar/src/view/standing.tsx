import type { VNode } from 'preact'
import type { Booking } from '../bookings/booking'
import { sayChange } from '../bookings/change-wording'
import { isFinal } from '../bookings/desk'
import { cancellerOf, partingOf } from '../bookings/lineage'
import { timetableOf } from '../bookings/timetable'
import { roomsOf } from '../rooms/rooms'
import { foreignHoursOf } from '../time/when'
import { sayWhen } from '../time/wording'
import { StatusBadge } from './form'
import type { Session } from './session'

/** Where a booking stands, and what has happened to it since its form was opened. */
export function Standing({ session: { documents, zone }, opened }: { session: Session; opened: Booking }): VNode {
  const document = documents.bookings
  const present = timetableOf(document).get(opened.id)
  if (!present) {
    const canceller = cancellerOf(document, opened.id)
    return (
      <p class="meanwhile" role="status">
        {canceller ? `${canceller} has just cancelled it.` : 'A rejoin has just dropped it.'} You can book it again.
      </p>
    )
  }
  const final = isFinal(document, present)
  const hours = foreignHoursOf(present.slot, zone)
  const change = sayChange(opened, present, roomsOf(documents.rooms), zone)
  return (
    <>
      <p class="hint standing">
        <StatusBadge isFinal={final} /> Booked by {present.by}.{' '}
        {final ? 'No rejoin can take it away.' : 'Until the hub has decided, a rejoin may move or drop it.'}
      </p>
      {hours && (
        <p class="hint">It was booked in another time zone. Here it holds the room from {sayWhen(hours, zone)}.</p>
      )}
      {change && (
        <p class="meanwhile" role="status">
          {partingOf(document, opened)?.author ?? 'A rejoin'} has just changed {change}. Saving replaces only what you
          have changed too.
        </p>
      )}
    </>
  )
}
