import ICAL from 'ical.js'
import { DAY, END_OF_TIME, HOUR, MINUTE, SECOND, wallOf } from './clock'
import { quoted, Unreadable } from './notes'

/** A date or a time as written. A `local` one is in the zone that its property names, if any. */
export interface Stamp {
  wall: number
  form: 'date' | 'local' | 'utc'
}

/** Days follow the wall, so one may have 23 or 25 hours. The rest is elapsed time. */
export interface Length {
  days: number
  exact: number
}

const STAMP = /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ]([01]\d|2[0-4]):?([0-5]\d)(?::?([0-5]\d|60)(?:\.\d+)?)?)?(Z)?$/
const DURATION = /^[+-]?P(?=.)(\d+W)?(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+S)?)?$/

export function parseStamp(text: string, name: string): Stamp {
  const match = STAMP.exec(text.trim().toUpperCase())
  if (!match) throw new Unreadable(`${name} ${quoted(text)} is not a date such as 20250131 or 20250131T093000`)
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((digits) => Number(digits ?? 0))
  const date = wallOf(year, month - 1, day)
  const time = hour * HOUR + minute * MINUTE + second * SECOND
  if (new Date(date).getUTCMonth() !== month - 1 || time > DAY) {
    throw new Unreadable(`${name} ${quoted(text)} is a date that does not exist`)
  }
  return { wall: date + time, form: match[4] === undefined ? 'date' : match[7] ? 'utc' : 'local' }
}

export function parseDuration(text: string): Length {
  const clean = text.trim().toUpperCase()
  if (!DURATION.test(clean)) throw new Unreadable(`DURATION ${quoted(text)} is not a length such as PT1H30M or P2D`)
  const { weeks, days, hours, minutes, seconds, isNegative } = ICAL.Duration.fromString(clean)
  const length = { days: weeks * 7 + days, exact: hours * HOUR + minutes * MINUTE + seconds * SECOND }
  const roughly = length.days * DAY + length.exact
  if (isNegative && roughly > 0) throw new Unreadable(`DURATION ${quoted(text)} is negative`)
  if (!(roughly < END_OF_TIME)) throw new Unreadable(`DURATION ${quoted(text)} lasts beyond the year 9999`)
  return length
}

export function listed(value: string): string[] {
  return value.split(',').filter((item) => item.trim())
}
