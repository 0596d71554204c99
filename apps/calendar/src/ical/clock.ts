// instant  Milliseconds since 1970.
// wall     What a clock and a calendar on the wall show, as the instant at which they would show it in UTC.

export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR
/** The format has four digits for the year. */
export const END_OF_TIME = Date.UTC(10_000, 0)

/** How far the wall is ahead of UTC at an instant. */
export type Zone = (instant: number) => number

export const UTC: Zone = () => 0

export function toWall(instant: number, zone: Zone): number {
  return instant + zone(instant)
}

/** As in RFC 5545, 3.3.5: a repeated time is its first occurrence, and a skipped one has the offset before the gap. */
export function toInstant(wall: number, zone: Zone): number {
  const [before, after] = [zone(wall - DAY), zone(wall + DAY)]
  return wall - (zone(wall - before) !== before && zone(wall - after) === after ? after : before)
}

/** The zone of that name in the system's database, if it has one. */
export function ianaZone(timeZone: string): Zone | undefined {
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    return undefined
  }
  const exactly: Zone = (instant) => parseOffset(format.format(instant).split('GMT')[1]) ?? 0
  // Intl is slow, and on most days the offset does not change.
  const midnights = new Map<number, number>()
  const atMidnight = (day: number): number => {
    const offset = midnights.get(day) ?? exactly(day)
    midnights.set(day, offset)
    return offset
  }
  return (instant) => {
    const day = midnightOf(instant)
    return atMidnight(day) === atMidnight(day + DAY) ? atMidnight(day) : exactly(instant)
  }
}

export function requireZone(name: string): Zone {
  const zone = ianaZone(name)
  if (!zone) throw new Error(`There is no time zone “${name}”.`)
  return zone
}

/** Reads +0530, -07:41, +115544 or +2. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] =
    /^([+−-]?)([01]?\d|2[0-3])(?:[:.]?([0-5]\d)(?::?([0-5]\d))?)?$/.exec(text.trim()) ?? []
  if (!hours) return undefined
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND
  return sign && sign !== '+' ? 0 - size : size
}

/** Months count from 0, and days beyond a month's end run on. Unlike `Date.UTC`, it leaves years below 100 alone. */
export function wallOf(year: number, month: number, day = 1): number {
  return year < 100 ? new Date(0).setUTCFullYear(year, month, day) : Date.UTC(year, month, day)
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor
}

export function midnightOf(wall: number): number {
  return wall - modulo(wall, DAY)
}

/** 0 for Sunday. */
export function weekdayOf(wall: number): number {
  return modulo(Math.floor(wall / DAY) + 4, 7)
}

export function isoDate(wall: number): string {
  return new Date(wall).toISOString().split('T')[0]
}

export function isoTime(wall: number): string {
  return new Date(wall).toISOString().split('.')[0]
}
