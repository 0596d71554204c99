import { quoted, Unreadable } from './notes'
import { listed, parseStamp, type Stamp } from './values'

const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'] as const
const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA']
/** A negative number counts from the end. */
const RANGES = {
  BYSECOND: [0, 60],
  BYMINUTE: [0, 59],
  BYHOUR: [0, 23],
  BYMONTHDAY: [-31, 31],
  BYYEARDAY: [-366, 366],
  BYWEEKNO: [-53, 53],
  BYMONTH: [1, 12],
  BYSETPOS: [-366, 366],
}
const OTHER_PARTS = ['FREQ', 'INTERVAL', 'COUNT', 'UNTIL', 'WKST', 'BYDAY', 'RSCALE', 'SKIP']

/** A recurrence rule of RFC 5545, 3.3.10. Weekdays count from 0 for Sunday, and lists ascend. */
export interface Rule extends Partial<Record<keyof typeof RANGES, number[]>> {
  frequency: (typeof FREQUENCIES)[number]
  interval: number
  count?: number
  until?: Stamp
  weekStart: number
  /** For each weekday, which ones of the month or year. 0 stands for all. */
  BYDAY?: Set<number>[]
}

/** Stricter than ical.js, which takes COUNT=0 for no end and passes over parts that it does not know. */
export function parseRule(text: string): Rule {
  const parts = partsOf(text)
  const frequency = FREQUENCIES.find((known) => known === parts.get('FREQ'))
  if (!frequency) throw new Unreadable(`FREQ must be one of ${FREQUENCIES.join(', ')}`)
  if ((parts.get('RSCALE') ?? 'GREGORIAN') !== 'GREGORIAN' || (parts.get('SKIP') ?? 'OMIT') !== 'OMIT') {
    throw new Unreadable('other calendars than the Gregorian (RSCALE) and moved dates (SKIP) are not supported')
  }
  const rule: Rule = { frequency, interval: 1, weekStart: 1 }
  for (const [name, value] of parts) {
    if (name === 'INTERVAL') rule.interval = integer(name, value, [1, 1e9])
    else if (name === 'COUNT') rule.count = integer(name, value, [1, Number.MAX_SAFE_INTEGER])
    else if (name === 'UNTIL') rule.until = parseStamp(value, name)
    else if (name === 'WKST') rule.weekStart = weekday(name, value)
    else if (name === 'BYDAY') rule.BYDAY = weekdays(value)
    else if (isNumberList(name)) {
      rule[name] = [...new Set(listed(value).map((item) => integer(name, item, RANGES[name])))].sort((a, b) => a - b)
    }
  }
  return rule
}

function partsOf(text: string): Map<string, string> {
  const parts = new Map<string, string>()
  // Exchange puts spaces after the commas, and some programs escape a rule as if it were text.
  for (const part of text
    .toUpperCase()
    .replace(/[\s\\]/g, '')
    .split(';')) {
    const [name, value = ''] = part.split('=')
    if (!part || name.startsWith('X-')) continue
    if (!isNumberList(name) && !OTHER_PARTS.includes(name)) throw new Unreadable(`${quoted(part)} is no part of a rule`)
    if (parts.has(name) && parts.get(name) !== value) throw new Unreadable(`${name} is given twice`)
    if (listed(value).length > 0) parts.set(name, value)
  }
  return parts
}

function isNumberList(name: string): name is keyof typeof RANGES {
  return Object.hasOwn(RANGES, name)
}

function integer(name: string, text: string, [least, most]: number[]): number {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN
  if (value >= least && value <= most && (value !== 0 || least === 0)) return value
  throw new Unreadable(`${name} cannot be ${quoted(text)}`)
}

function weekday(name: string, text: string): number {
  if (!WEEKDAYS.includes(text)) throw new Unreadable(`${name} takes ${WEEKDAYS.join(', ')}, not ${quoted(text)}`)
  return WEEKDAYS.indexOf(text)
}

function weekdays(text: string): Set<number>[] {
  const days = WEEKDAYS.map(() => new Set<number>())
  for (const item of listed(text)) {
    const [, position, day] = /^([+-]?\d*)(.*)$/.exec(item) ?? []
    days[weekday('BYDAY', day)].add(position ? integer('BYDAY', position, [-53, 53]) : 0)
  }
  return days
}
