// Between instants, which bookings store, and the clock on the wall, which people mean.

import { Temporal } from 'temporal-polyfill'
import type { Slot } from '../bookings/booking'

export interface When {
  /** Such as `2027-03-28`. */
  date: string
  /** How many days later it ends. */
  days: number
  /** Such as `09:30`. An all-day booking ignores both. */
  from: string
  to: string
  allDay: boolean
}

export const localZone = (): string => Temporal.Now.timeZoneId()

export const addDays = (date: string, days: number): string => Temporal.PlainDate.from(date).add({ days }).toString()

export const daysBetween = (from: string, to: string): number => Temporal.PlainDate.from(from).until(to).days

/** From 1 for Monday. */
export const weekdayOf = (date: string): number => Temporal.PlainDate.from(date).dayOfWeek

/** Such as `2027-03-28T09:30`. */
export function wallClock(instant: number, zone: string): string {
  const time = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone)
  return time.toPlainDateTime().toString({ smallestUnit: 'minute' })
}

export const dateAt = (instant: number, zone: string): string => wallClock(instant, zone).slice(0, 10)

export function midnightOf(date: string, zone: string): number {
  return Temporal.PlainDate.from(date).toZonedDateTime(zone).epochMilliseconds
}

export function slotOf({ room, date, days, from, to, allDay }: When & { room: string }, zone: string): Slot {
  const last = addDays(date, days)
  if (allDay) {
    return {
      room,
      start: midnightOf(date, zone),
      end: midnightOf(addDays(last, 1), zone),
      dates: { first: date, last },
    }
  }
  const begins = Temporal.PlainDateTime.from(`${date}T${from}`)
  const ends = Temporal.PlainDateTime.from(`${days === 0 && to === '00:00' ? addDays(date, 1) : last}T${to}`)
  const start = begins.toZonedDateTime(zone)
  // A start in the hour that clocks skip comes an hour later, and takes the end with it.
  const skipped = begins.until(start.toPlainDateTime())
  return { room, start: start.epochMilliseconds, end: ends.add(skipped).toZonedDateTime(zone).epochMilliseconds }
}

export function whenOf({ start, end, dates }: Omit<Slot, 'room'>, zone: string): When {
  if (dates) {
    return { date: dates.first, days: daysBetween(dates.first, dates.last), from: '09:00', to: '10:00', allDay: true }
  }
  const [date, from] = wallClock(start, zone).split('T')
  const [last, to] = wallClock(end, zone).split('T')
  const days = daysBetween(date, last)
  return { date, days: days === 1 && to === '00:00' ? 0 : days, from, to, allDay: false }
}

/** The hours that an all-day slot holds, if they are not those of its dates here: it was booked in another zone. */
export function foreignHoursOf<Held extends Omit<Slot, 'room'>>(slot: Held, zone: string): Held | undefined {
  const { start, end, dates } = slot
  if (!dates || (start === midnightOf(dates.first, zone) && end === midnightOf(addDays(dates.last, 1), zone)))
    return undefined
  return { ...slot, dates: undefined }
}

export function sameWhen(a: When, b: When): boolean {
  if (a.date !== b.date || a.days !== b.days || a.allDay !== b.allDay) return false
  return a.allDay || (a.from === b.from && a.to === b.to)
}
