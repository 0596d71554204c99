// Where bookings go in FullCalendar's grid. The grid runs in UTC and is given times as on the wall, so it does no
// arithmetic on zones.
//
// Its free plugins have a column for each day, and none for rooms. So the day view lends each room a day of its own.

import { DAY_MS, type Slot } from '../bookings/booking'
import type { Option } from '../bookings/choices'
import type { Room } from '../rooms/rooms'
import { addDays, daysBetween, wallClock, weekdayOf, whenOf } from '../time/when'

/** The end is not included. */
export interface Span {
  start: Date
  end: Date
  allDay: boolean
}

export interface Layout {
  /** The dates that are shown. */
  first: string
  last: string
  /** The grid's days, from `first`. */
  columns: number
  roomAt(column: Date): Room | undefined
  /** `isWhole` is false if only a part of it is drawn, which then cannot be dragged. */
  spanOf(slot: Slot): (Span & { isWhole: boolean }) | undefined
  /** `room` is for a layout whose columns are not rooms. */
  optionAt(span: Span, room: string): Option
}

export function weekLayout(date: string, zone: string): Layout {
  const first = addDays(date, 1 - weekdayOf(date))
  const [from, until] = [Date.parse(first), Date.parse(addDays(first, 7))]
  return {
    first,
    last: addDays(first, 6),
    columns: 7,
    roomAt: () => undefined,
    spanOf(slot) {
      const [start, end] = onWall(slot, zone)
      if (start >= until || end <= from) return undefined
      return { start: new Date(start), end: new Date(end), allDay: slot.dates !== undefined, isWhole: true }
    },
    optionAt: optionOf,
  }
}

export function dayLayout(date: string, rooms: readonly Room[], zone: string): Layout {
  const from = Date.parse(date)
  const columnOf = (time: Date): number => daysBetween(date, time.toISOString().slice(0, 10))
  return {
    first: date,
    last: date,
    columns: rooms.length,
    roomAt: (column) => rooms[columnOf(column)],
    spanOf(slot) {
      const [start, end] = onWall(slot, zone)
      const shift = rooms.findIndex(({ id }) => id === slot.room) * DAY_MS
      if (shift < 0 || start >= from + DAY_MS || end <= from) return undefined
      return {
        start: new Date(Math.max(start, from) + shift),
        end: new Date(Math.min(end, from + DAY_MS) + shift),
        allDay: slot.dates !== undefined,
        isWhole: start >= from && end <= from + DAY_MS,
      }
    },
    optionAt: (span) => ({ ...optionOf(span, rooms[columnOf(span.start)].id), date }),
  }
}

function onWall({ start, end, dates }: Slot, zone: string): [start: number, end: number] {
  if (dates) return [Date.parse(dates.first), Date.parse(dates.last) + DAY_MS]
  const [from, to] = [start, end].map((instant) => Date.parse(`${wallClock(instant, zone)}Z`))
  // When clocks go back, a booking can end at an earlier time than it starts.
  return [from, to > from ? to : from + end - start]
}

function optionOf({ start, end, allDay }: Span, room: string): Option {
  const dateOf = (time: number): string => new Date(time).toISOString().slice(0, 10)
  const dates = allDay ? { first: dateOf(+start), last: dateOf(+end - 1) } : undefined
  return { room, ...whenOf({ start: +start, end: +end, dates }, 'UTC') }
}
