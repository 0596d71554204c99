import ICAL from 'ical.js'
import { DAY, END_OF_TIME, isoDate, isoTime, midnightOf, requireZone, toWall, wallOf, type Zone } from './clock'
import { quoted } from './notes'
import type { Entry, WriteOptions } from './types'
import { SERIES_PROPERTY } from './version'

/** A property in jCal (RFC 7265), which ical.js turns into a line. */
type Property = [name: string, parameters: object, type: string, value: string]

/** A calendar must hold at least one component. */
const PLACEHOLDER = [
  'vtimezone',
  [['tzid', {}, 'text', 'UTC']],
  [
    [
      'standard',
      [
        ['dtstart', {}, 'date-time', '1970-01-01T00:00:00'],
        ['tzoffsetfrom', {}, 'utc-offset', '+00:00'],
        ['tzoffsetto', {}, 'utc-offset', '+00:00'],
      ],
      [],
    ],
  ],
]

// ical.js does not count the space that begins a folded line, and would make it 76 octets long.
ICAL.foldLength = 74

/** One VEVENT for each entry, with the entry's id as its UID and its times in UTC, to the second. */
export function writeCalendar(entries: Iterable<Entry>, options: WriteOptions): string {
  const zone = requireZone(options.zone)
  const events = Array.from(entries, (entry) => ['vevent', propertiesOf(entry, zone, options.now), []])
  const properties = [
    ...text('version', '2.0'),
    ...text('prodid', '-//Rejoin//Calendar//EN'),
    ...text('name', options.name),
    ...text('x-wr-calname', options.name),
  ]
  return ICAL.stringify(['vcalendar', properties, events.length > 0 ? events : [PLACEHOLDER]])
}

function propertiesOf(entry: Entry, zone: Zone, now: number): Property[] {
  const { id, start, end, title } = entry
  if (!id.trim()) throw new Error(`${quoted(title)} cannot be exported: it has no id.`)
  if (!(wallOf(1, 0) <= start && start <= end && end < END_OF_TIME - 2 * DAY)) {
    throw new Error(`${quoted(title)} cannot be exported: it must start and then end between the years 1 and 9999.`)
  }
  return [
    ...text('uid', id),
    utc('dtstamp', now),
    ...(entry.allDay ? dates(start, end, zone) : times(start, end)),
    ...text('summary', title),
    ...text('location', entry.location),
    ...text('description', entry.description),
    ...text('status', entry.status?.toUpperCase()),
    ...text('transp', entry.free ? 'TRANSPARENT' : undefined),
    ...text(SERIES_PROPERTY.toLowerCase(), entry.series),
  ]
}

/** DTEND must be later than DTSTART, so an entry without length has none. */
function times(start: number, end: number): Property[] {
  return isoTime(start) === isoTime(end) ? [utc('dtstart', start)] : [utc('dtstart', start), utc('dtend', end)]
}

function dates(start: number, end: number, zone: Zone): Property[] {
  const firstDay = midnightOf(toWall(start, zone))
  const lastDay = Math.max(firstDay, midnightOf(toWall(end - 1, zone)))
  return [
    ['dtstart', {}, 'date', isoDate(firstDay)],
    ['dtend', {}, 'date', isoDate(lastDay + DAY)],
  ]
}

function utc(name: string, instant: number): Property {
  return [name, {}, 'date-time', `${isoTime(instant)}Z`]
}

function text(name: string, value: string | undefined): Property[] {
  if (!value) return []
  // The format has no way to write control characters other than tabs and line ends.
  const legal = value
    .toWellFormed()
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\t\n\u0080-\u009f]/gu, ' ')
  // ical.js would add VALUE=TEXT to a property that it does not know, which some programs then pass over.
  if (name in ICAL.design.icalendar.property) return [[name, {}, 'text', legal]]
  return [[name, {}, 'unknown', ICAL.design.icalendar.value.text.toICAL(legal)]]
}
