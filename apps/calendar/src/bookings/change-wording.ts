import { nameOf, type Room } from '../rooms/rooms'
import { sayWhen } from '../time/wording'
import { type Booking, sameTime } from './booking'

const LONGEST_QUOTE = 120

/** Such as `the title to “Daily” and the room to Studio`. Empty if they are alike. */
export function sayChange(from: Booking, to: Booking, rooms: readonly Room[], zone: string): string {
  const parts = [
    from.title !== to.title && `the title to ${quote(to.title)}`,
    from.slot.room !== to.slot.room && `the room to ${nameOf(rooms, to.slot.room)}`,
    !sameTime(from.slot, to.slot) && `the time to ${sayWhen(to.slot, zone)}`,
    from.notes !== to.notes && `the notes to ${to.notes ? quote(to.notes) : 'nothing'}`,
  ]
  return new Intl.ListFormat('en').format(parts.filter((part) => part !== false))
}

function quote(text: string): string {
  const characters = [...text]
  return `“${characters.slice(0, LONGEST_QUOTE).join('')}${characters.length > LONGEST_QUOTE ? '…' : ''}”`
}
