// Dates and times as the reader's locale writes them.

import type { Slot } from '../bookings/booking'
import { addDays, foreignHoursOf, type When, whenOf } from './when'

const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(undefined, { ...options, timeZone: 'UTC' })

const DATE = format({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' })
const DATES = format({ day: 'numeric', month: 'short', year: 'numeric' })
const CLOCK = format({ timeStyle: 'short' })

export const sayDate = (date: string): string => DATE.format(new Date(date))

export const sayDates = (first: string, last: string): string => DATES.formatRange(new Date(first), new Date(last))

const sayClock = (time: string): string => CLOCK.format(new Date(`1970-01-01T${time}Z`))

export function sayHours({ from, to, allDay }: When): string {
  return allDay ? 'all day' : `${sayClock(from)}–${sayClock(to)}`
}

export function sayWhen(slot: Omit<Slot, 'room'>, zone: string): string {
  const hours = foreignHoursOf(slot, zone)
  const when = sayPlainly(whenOf(slot, zone))
  return hours ? `${when} (here ${sayPlainly(whenOf(hours, zone))})` : when
}

function sayPlainly(when: When): string {
  const first = sayDate(when.date)
  if (when.days === 0) return `${first}, ${sayHours(when)}`
  const last = sayDate(addDays(when.date, when.days))
  return when.allDay ? `${first} to ${last}` : `${first}, ${sayClock(when.from)} to ${last}, ${sayClock(when.to)}`
}
