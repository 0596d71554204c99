import { Dialog, download } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { nameOf, roomsOf } from '../rooms/rooms'
import { exportCalendar } from '../transfer/export'
import { Form, RoomOptions } from './form'
import { roomFilter } from './route'
import type { Session } from './session'

export function ExportDialog({ session: { documents, zone }, onClose }: { session: Session; onClose(): void }): VNode {
  const rooms = roomsOf(documents.rooms)
  const [room, setRoom] = useState(roomFilter.value)
  function save(): void {
    const text = exportCalendar(documents, { room, zone, now: Date.now() })
    download(`${room === undefined ? 'Rooms' : nameOf(rooms, room)}.ics`, text, 'text/calendar')
    onClose()
  }
  return (
    <Dialog title="Export iCalendar" onClose={onClose}>
      <Form verb="Download" onSubmit={save}>
        <label class="field">
          Bookings of
          <select value={room ?? ''} onChange={(event) => setRoom(event.currentTarget.value || undefined)}>
            <option value="">All rooms</option>
            <RoomOptions rooms={rooms} />
          </select>
        </label>
        <p class="hint">Past and future. A booking that is not yet final is marked as tentative.</p>
      </Form>
    </Dialog>
  )
}
