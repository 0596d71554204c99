// The guided example.
//
// The hub makes the left device's bookings final before it hears from the right one, so those cannot give way. The
// scheduler's gain is among the right one's: first-come order would put the design review in the library, and lose the
// interview. The scheduler sends the review to the studio, and keeps both.

import { newChoices } from './bookings/choices'
import { cancel, place } from './bookings/desk'
import { timetableOf } from './bookings/timetable'
import type { BookingsDocument } from './documents'
import { dropsOf } from './inbox/booking-news'
import { DEFAULT_ROOMS } from './rooms/rooms'
import { addDays, dateAt, midnightOf, weekdayOf } from './time/when'

interface Meeting {
  title: string
  from: string
  to: string
  rooms: string[]
}

const [ATRIUM, LIBRARY, STUDIO] = DEFAULT_ROOMS.map(({ id }) => id)
const PREFIX = 'example-'

const OPENING: Meeting = { title: 'Team breakfast', from: '10:00', to: '11:00', rooms: [ATRIUM] }
const MEETINGS: Record<'left' | 'right', Meeting[]> = {
  left: [
    { title: 'Sales call', from: '09:00', to: '10:00', rooms: [ATRIUM] },
    { title: 'Podcast', from: '10:00', to: '11:00', rooms: [STUDIO] },
  ],
  right: [
    { title: 'Design review', from: '09:00', to: '10:00', rooms: [ATRIUM, LIBRARY, STUDIO] },
    { title: 'Interview', from: '09:00', to: '10:00', rooms: [LIBRARY] },
    { title: 'Photo shoot', from: '10:00', to: '11:00', rooms: [STUDIO] },
  ],
}

export class Example {
  readonly #document: BookingsDocument
  readonly #by: string
  readonly #zone: string

  constructor(document: BookingsDocument, by: string, zone: string) {
    this.#document = document
    this.#by = by
    this.#zone = zone
  }

  /** Clears away the last example, and opens this one on the next working day on which nothing is booked. */
  prepare(run: string, now: number): void {
    const document = this.#document
    const isExample = ({ id }: { id: string }): boolean => id.startsWith(PREFIX)
    for (const { id, wish } of dropsOf(document)) {
      if ([...wish.choices[0], ...wish.cancellations].every(isExample)) document.resolve(id)
    }
    cancel(document, timetableOf(document).list(isExample))

    let date = addDays(dateAt(now, this.#zone), 1)
    for (const { slot } of timetableOf(document).list()) {
      if (slot.start >= midnightOf(addDays(workingDayFrom(date), 1), this.#zone)) break
      if (slot.end > midnightOf(workingDayFrom(date), this.#zone)) date = addDays(dateAt(slot.end - 1, this.#zone), 1)
    }
    this.#book(OPENING, run, workingDayFrom(date))
  }

  dateOf(run: string): string {
    const opening = timetableOf(this.#document).get(idOf(OPENING, run))
    if (!opening) throw new Error(`“${OPENING.title}” was cancelled, and the example with it. Reload to start again.`)
    return dateAt(opening.slot.start, this.#zone)
  }

  edit(run: string, side: 'left' | 'right'): void {
    for (const meeting of MEETINGS[side]) this.#book(meeting, run, this.dateOf(run))
  }

  #book(meeting: Meeting, run: string, date: string): void {
    const { title, from, to, rooms } = meeting
    const id = idOf(meeting, run)
    if (timetableOf(this.#document).get(id)) return
    const options = rooms.map((room) => ({ room, date, days: 0, from, to, allDay: false }))
    const notes = 'Part of the guided example. The next example removes it.'
    place(this.#document, newChoices({ id, title, notes, options, by: this.#by }, this.#zone))
  }
}

const idOf = ({ title }: Meeting, run: string): string => `${PREFIX}${run}-${title.toLowerCase().replace(' ', '-')}`

const workingDayFrom = (date: string): string => (weekdayOf(date) > 5 ? addDays(date, 8 - weekdayOf(date)) : date)
