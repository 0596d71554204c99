import { midnightOf, toInstant, toWall } from './clock'
import { type Component, keywordOf, parseCalendars } from './components'
import { type ContentLine, contentLines } from './content-lines'
import { withinTotal } from './cuts'
import { noteLeftOut } from './left-out'
import { Budget, DEFAULT_LIMITS, STEPS } from './limits'
import { counted, Notes, quoted } from './notes'
import { families, groupBy } from './revisions'
import { eventOf } from './series'
import type { Calendar, CalendarEvent, ReadOptions } from './types'
import { readVersion, type Version } from './version'
import { Zones } from './zones'

const OTHER_FORMATS: [start: RegExp, kind: string][] = [
  [/^BEGIN:VCARD/i, 'it holds contacts (vCard)'],
  [/^\s*<(!doctype html|html)/i, 'it is a web page, perhaps one that asks to sign in'],
  [/^\s*</, 'it is XML'],
  [/^\s*[[{]/, 'it is JSON'],
  [/^"?Subject"?[,;\t]/i, 'it is a table (CSV)'],
]

/** Throws if the file is no calendar at all. Whatever else is wrong with it becomes a note. */
export function readCalendar(bytes: Uint8Array, options: ReadOptions): Calendar {
  const limits = { ...DEFAULT_LIMITS, ...options.limits }
  if (bytes.length > limits.bytes) {
    const sizes = `${counted(bytes.length, 'byte')}, and at most ${counted(limits.bytes, 'byte')} can be read`
    throw new Error(`The file has ${sizes}. Export a shorter stretch of time.`)
  }
  const notes = new Notes()
  const zones = new Zones(options.zone, notes)
  const lines = contentLines(bytes, notes)
  const calendars = parseCalendars(lines, notes)
  if (calendars.length === 0) throw new Error(whyNoCalendar(lines))
  if (calendars.some((calendar) => keywordOf(calendar, 'VERSION') === '1.0')) {
    throw new Error('This is the older format vCalendar 1.0. Export the calendar as iCalendar (.ics).')
  }
  noteLeftOut(calendars, notes)

  const today = toInstant(midnightOf(toWall(options.now, zones.reader)), zones.reader)
  const context = { today, limits, budget: new Budget(STEPS.allRules), notes }
  const versions = calendars.flatMap((calendar) => versionsIn(calendar, zones, notes))
  const bySeries = groupBy(families(versions, notes), ({ uid, main }) => main?.series || uid)
  const events = [...bySeries].map(([uid, members]) =>
    joined(
      uid,
      members.map((family) => eventOf(family, context)),
    ),
  )
  return { events: withinTotal(events, context), notes: notes.list() }
}

function whyNoCalendar(lines: ContentLine[]): string {
  if (lines.length === 0) return 'The file is empty.'
  const start = lines[0].text
  const kind = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1]
  return `This is not an iCalendar file: ${kind ?? `it begins with ${quoted(start)} and has no BEGIN:VCALENDAR`}.`
}

function versionsIn(calendar: Component, zones: Zones, notes: Notes): Version[] {
  const source = { readTime: zones.within(calendar), method: keywordOf(calendar, 'METHOD'), notes }
  return calendar.children.flatMap((child) => (child.name === 'VEVENT' && readVersion(child, source)) || [])
}

/** The writer gives each occurrence of a series a UID of its own. */
function joined(uid: string, members: CalendarEvent[]): CalendarEvent {
  if (members.length === 1 && members[0].uid === uid) return members[0]
  const { title, location, organizer } = members[0]
  const byId = new Map(members.flatMap((member) => member.occurrences).map((one) => [one.id, one]))
  const occurrences = [...byId.values()].sort((a, b) => a.start - b.start)
  const cancelled = members.flatMap((member) => member.cancelled)
  return { uid, title, location, organizer, occurrences, cancelled, complete: false }
}
