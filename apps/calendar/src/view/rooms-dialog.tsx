import { Dialog } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { changeRooms, LONGEST_NAME, roomsOf } from '../rooms/rooms'
import { Form, textOf } from './form'
import type { Session } from './session'

export function RoomsDialog({ session, onClose }: { session: Session; onClose(): void }): VNode {
  const document = session.documents.rooms
  // As they were on opening, so that saving does not undo what someone else renames meanwhile.
  const [rooms] = useState(() => roomsOf(document))
  function save(fields: FormData): void {
    const typed = rooms.map(({ id }, index) => [id, textOf(fields, `room-${index}`)] as const)
    const renamed = typed.filter(([, name], index) => name !== rooms[index].name)
    changeRooms(document, new Map(renamed), textOf(fields, 'new') || undefined)
    onClose()
  }
  return (
    <Dialog title="Rooms" onClose={onClose}>
      <Form verb="Save" onSubmit={save}>
        <p class="hint">Type over a name to rename the room. Its bookings stay.</p>
        {rooms.map(({ id, name }, index) => (
          <div class="field" key={id}>
            <input
              required
              name={`room-${index}`}
              aria-label={`Name of ${name}`}
              maxLength={LONGEST_NAME}
              defaultValue={name}
            />
          </div>
        ))}
        <label class="field">
          New room
          <input name="new" autofocus maxLength={LONGEST_NAME} />
        </label>
      </Form>
    </Dialog>
  )
}
