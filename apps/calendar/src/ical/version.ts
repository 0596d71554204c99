// version  One VEVENT: an event, a series, or an exception to a series, as of one revision.

import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { DAY, isoDate, midnightOf, toInstant, toWall } from './clock'
import { all, type Component, first, keywordOf, noteBrokenLines, type Property, textOf } from './components'
import { type Notes, type Place, quoted, Unreadable, unlessUnreadable } from './notes'
import { parseRule, type Rule } from './rule'
import type { Occurrence } from './types'
import { type Length, listed, parseDuration } from './values'
import type { ReadTime, Time } from './zones'

export const SERIES_PROPERTY = 'X-REJOIN-SERIES'

export interface Version {
  uid: string
  /** Equal for versions that say the same. */
  fingerprint(): string
  sequence: number
  /** The digits of the time of its last change, which sort as the times do. */
  changed: string
  series: string
  place: Place
  details: Pick<Occurrence, 'title' | 'location' | 'description' | 'status' | 'free'>
  organizer: string
  cancelled: boolean
  /** Only a cancellation may lack it. */
  start?: Time
  length?: Length
  /** The occurrence that it replaces. */
  replaces?: Time
  /** It changes the later occurrences too. */
  andFuture: boolean
  rules: Rule[]
  excludingRules: Rule[]
  added: { start: Time; length?: Length }[]
  excluded: Time[]
  /** The event has more than this: a rule or a date could not be read, or the file only adds to it. */
  partial: boolean
}

export interface Source {
  readTime: ReadTime
  /** The calendar's METHOD. */
  method: string
  notes: Notes
}

const SINGLE = ['UID', 'DTSTART', 'DTEND', 'DURATION', 'RECURRENCE-ID', 'SUMMARY', 'LOCATION', 'DESCRIPTION', 'STATUS']
const CONTENT = [...SINGLE, 'RRULE', 'RDATE', 'EXRULE', 'EXDATE', 'TRANSP']
/** Messages about an event that leave it as it is. */
const ANSWERS = ['REPLY', 'COUNTER', 'DECLINECOUNTER', 'REFRESH']

/** Nothing, and a note, if the event cannot be placed in time. */
export function readVersion(event: Component, source: Source): Version | undefined {
  const place = { event: textOf(event, 'SUMMARY'), line: event.line }
  noteBrokenLines(event, source.notes, place.event)
  return unlessUnreadable(
    () => versionOf(event, source, place),
    (cause) => source.notes.skipped(`The event was left out: ${cause}.`, place),
  )
}

function versionOf(event: Component, source: Source, place: Place): Version {
  const { readTime, method, notes } = source
  if (event.cutOff) throw new Unreadable('the file ends inside it')
  if (ANSWERS.includes(method)) throw new Unreadable(`it is an answer to an invitation (METHOD:${method})`)
  noteDoubts(event, notes, place)
  const uid = textOf(event, 'UID').trim()
  const status = keywordOf(event, 'STATUS')
  const cancelled = method === 'CANCEL' || status === 'CANCELLED' || status === 'CANCELED'
  const recurrenceId = first(event, 'RECURRENCE-ID')
  const range = recurrenceId?.parameters.range?.toUpperCase()
  if (range && range !== 'THISANDFUTURE') {
    notes.skipped(`RANGE ${quoted(range)} is not supported. Only the one occurrence was changed.`, place)
  }
  const startProperty = first(event, 'DTSTART') ?? recurrenceId
  if (!startProperty && !(cancelled && uid)) throw new Unreadable('it has no start (DTSTART)')
  const start = startProperty && readTime(startProperty)
  const length = start && !cancelled ? lengthOf(event, start, source, place) : undefined
  const recurrence = recurrenceOf(event, source, place)
  return {
    uid: uid || fingerprintOf(event, ['DTSTART', 'DTEND', 'DURATION', 'SUMMARY', 'LOCATION', 'RRULE']),
    fingerprint: () => fingerprintOf(event, CONTENT),
    sequence: (uid && Number(textOf(event, 'SEQUENCE'))) || 0,
    changed: uid && (textOf(event, 'LAST-MODIFIED') || textOf(event, 'DTSTAMP')).replace(/\D/g, ''),
    series: textOf(event, SERIES_PROPERTY),
    place,
    details: {
      title: textOf(event, 'SUMMARY'),
      location: textOf(event, 'LOCATION'),
      description: textOf(event, 'DESCRIPTION'),
      status: status === 'TENTATIVE' ? 'tentative' : 'confirmed',
      free: keywordOf(event, 'TRANSP') === 'TRANSPARENT',
    },
    organizer: organizerOf(event),
    cancelled,
    start,
    length,
    ...(start && length && outlookAllDay(event, start, length, source)),
    replaces: recurrenceId && readTime(recurrenceId),
    andFuture: range === 'THISANDFUTURE',
    ...recurrence,
  }
}

function noteDoubts(event: Component, notes: Notes, place: Place): void {
  for (const name of SINGLE) {
    const [used, ...others] = all(event, name)
    const other = others.find(({ value }) => value !== used.value)
    if (other) {
      notes.assumed(`${name} is given more than once. The first was used, not ${quoted(other.value)}.`, {
        ...place,
        line: other.line,
      })
    }
    const encoding = used?.parameters.encoding
    if (encoding && encoding.toUpperCase() !== '8BIT') {
      notes.assumed(`${name} is encoded as ${quoted(encoding)}. It was taken as it stands.`, place)
    }
  }
}

function lengthOf(event: Component, start: Time, { readTime, notes }: Source, place: Place): Length | undefined {
  const [end, duration] = [first(event, 'DTEND'), first(event, 'DURATION')]
  const stated = end ? between(start, readTime(end)) : duration && parseDuration(duration.value)
  if (end && duration) notes.assumed('The event has both DTEND and DURATION. DTEND was used.', place)
  if (!stated || start.kind !== 'date') return stated
  const days = Math.max(1, stated.days + Math.ceil(stated.exact / DAY))
  if (days * DAY !== stated.days * DAY + stated.exact) {
    notes.assumed('The all-day event does not end on a later midnight. It was taken to last until the next.', place)
  }
  return { days, exact: 0 }
}

function between(start: Time, end: Time): Length {
  const zone = end.bare ? start.zone : end.zone
  let exact = toInstant(end.wall, zone) - toInstant(start.wall, start.zone)
  // A start in a skipped hour moves forward, and may pass the end.
  if (start.kind === 'date' || (exact <= 0 && zone === start.zone)) exact = end.wall - start.wall
  if (exact < 0) throw new Unreadable('it ends before it starts')
  return { days: 0, exact }
}

/** Outlook writes an all-day event as times from midnight to midnight, with a flag. */
function outlookAllDay(event: Component, start: Time, length: Length, { readTime }: Source): Partial<Version> {
  if (keywordOf(event, 'X-MICROSOFT-CDO-ALLDAYEVENT') !== 'TRUE' || start.kind === 'date') return {}
  const end = toWall(toInstant(start.wall + length.days * DAY, start.zone) + length.exact, start.zone)
  if (end <= start.wall || [start.wall, end].some((wall) => wall !== midnightOf(wall))) return {}
  const date = readTime({ name: 'DTSTART', parameters: {}, value: isoDate(start.wall), line: event.line })
  return {
    start: { ...date, home: start.kind === 'zoned' ? start.zone : undefined },
    length: { days: (end - start.wall) / DAY, exact: 0 },
  }
}

type Recurrence = Pick<Version, 'rules' | 'excludingRules' | 'added' | 'excluded' | 'partial'>

function recurrenceOf(event: Component, { readTime, method, notes }: Source, place: Place): Recurrence {
  let partial = event.broken.length > 0 || method === 'ADD'
  const readAll = <T>(name: string, read: (property: Property, value: string) => T): T[] =>
    all(event, name).flatMap((property) =>
      (name.endsWith('DATE') ? listed(property.value) : [property.value]).flatMap((value) => {
        const report = (cause: string): void => {
          const lost = name.startsWith('EX') ? 'An exclusion' : 'A repetition'
          notes.skipped(`${lost} (${name}) was left out: ${cause}.`, { ...place, line: property.line })
          partial = true
        }
        return unlessUnreadable(() => read(property, value), report) ?? []
      }),
    )
  return {
    rules: readAll('RRULE', (_, value) => parseRule(value)),
    excludingRules: readAll('EXRULE', (_, value) => parseRule(value)),
    excluded: readAll('EXDATE', readTime),
    added: readAll('RDATE', (property, value) => {
      const [from, to] = value.split('/')
      const start = readTime(property, from)
      if (to === undefined) return { start }
      return { start, length: /P/i.test(to) ? parseDuration(to) : between(start, readTime(property, to)) }
    }),
    partial,
  }
}

function organizerOf(event: Component): string {
  const organizer = first(event, 'ORGANIZER')
  return organizer?.parameters.cn?.trim() || (organizer?.value.trim().replace(/^mailto:/i, '') ?? '')
}

/** Ids are made of it, so it must stay as it is. */
function fingerprintOf(event: Component, names: string[]): string {
  const content = names.map((name) => all(event, name).map(({ parameters, value }) => [parameters.tzid, value.trim()]))
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(content)))).slice(0, 24)
}
