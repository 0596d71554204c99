import { isFinal } from '../bookings/desk'
import { timetableOf } from '../bookings/timetable'
import type { Documents } from '../documents'
import { type Entry, writeCalendar } from '../ical'
import { nameOf, roomsOf } from '../rooms/rooms'
import { addDays, midnightOf } from '../time/when'

export interface ExportOptions {
  /** By default, all. */
  room?: string
  zone: string
  now: number
}

/** Each booking keeps its id, so importing the file adds nothing. Its room is its location. */
export function exportCalendar(documents: Documents, { room, zone, now }: ExportOptions): string {
  const rooms = roomsOf(documents.rooms)
  const bookings = timetableOf(documents.bookings).list(({ slot }) => room === undefined || slot.room === room)
  if (bookings.length === 0) throw new Error('There are no bookings to export.')
  const entries = bookings.map((booking): Entry => {
    const { id, title, notes, series, slot } = booking
    const { dates } = slot
    return {
      id,
      title,
      series,
      description: notes,
      location: nameOf(rooms, slot.room),
      start: dates ? midnightOf(dates.first, zone) : slot.start,
      end: dates ? midnightOf(addDays(dates.last, 1), zone) : slot.end,
      allDay: dates !== undefined,
      status: isFinal(documents.bookings, booking) ? 'confirmed' : 'tentative',
    }
  })
  return writeCalendar(entries, { zone, now, name: room === undefined ? 'Rooms' : nameOf(rooms, room) })
}
