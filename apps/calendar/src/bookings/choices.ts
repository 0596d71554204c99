// From a filled-in form to the bookings that each of its choices stands for.

import { newId } from '../documents'
import { datesOf, type Repeat } from '../time/repeat'
import { addDays, daysBetween, sameWhen, slotOf, type When, whenOf } from '../time/when'
import { type Booking, revise, type Slot } from './booking'

export interface Option extends When {
  room: string
}

export interface Form {
  title: string
  notes: string
  /** In order of preference. For a series, they are those of one date. */
  options: Option[]
}

export function optionOf(slot: Slot, zone: string): Option {
  return { room: slot.room, ...whenOf(slot, zone) }
}

export function newChoices(form: Form & { by: string; repeat?: Repeat; id?: string }, zone: string): Booking[][] {
  const { options, repeat, by, id = newId() } = form
  const slots = options.map((option) =>
    (repeat ? datesOf(option.date, repeat) : [option.date]).map((date) => slotOf({ ...option, date }, zone)),
  )
  const first = slots[0].map((slot, index) =>
    revise(undefined, { ...wordsOf(form), by, slot, ...(repeat ? { id: `${id}-${index + 1}`, series: id } : { id }) }),
  )
  return inEach(slots, first)
}

export interface Revising {
  /** The booking that the form shows. */
  anchor: Booking
  /** It, and those of its series that go with it. They keep their distance in days. */
  bookings: Booking[]
  /** What each replaces. By default that is itself. */
  replaces?(booking: Booking): Booking | undefined
}

/** Only what the form changes in the anchor is changed in the others. */
export function revisedChoices(form: Form, { anchor, bookings, replaces }: Revising, zone: string): Booking[][] {
  const was = optionOf(anchor.slot, zone)
  const slots = form.options.map((option) =>
    bookings.map(({ slot }): Slot => {
      const room = option.room === was.room ? slot.room : option.room
      if (sameWhen(option, was)) return { ...slot, room }
      const own = whenOf(slot, zone)
      const hours = sameWhen({ ...option, date: was.date }, was) ? own : option
      return slotOf({ ...hours, room, date: addDays(option.date, daysBetween(was.date, own.date)) }, zone)
    }),
  )
  const { title, notes } = wordsOf(form)
  const first = bookings.map((booking, index) =>
    revise(replaces ? replaces(booking) : booking, {
      ...booking,
      title: title === anchor.title.trim() ? booking.title : title,
      notes: notes === anchor.notes.trim() ? booking.notes : notes,
      slot: slots[0][index],
      imported: undefined,
    }),
  )
  return inEach(slots, first)
}

/** All choices share their revisions, so that a later move or cancellation holds whichever of them runs. */
function inEach(slots: Slot[][], first: Booking[]): Booking[][] {
  return slots.map((choice) => choice.map((slot, index) => ({ ...first[index], slot })))
}

function wordsOf({ title, notes }: Form): Pick<Booking, 'title' | 'notes'> {
  return { title: title.trim().toWellFormed(), notes: notes.trim().toWellFormed() }
}
