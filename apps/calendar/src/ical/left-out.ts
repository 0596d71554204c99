import ICAL from 'ical.js'
import { all, type Component, noteBrokenLines, textOf } from './components'
import { counted, type Notes, quoted } from './notes'
import { listed } from './values'

const OTHER_COMPONENTS: Partial<Record<string, string>> = {
  VTODO: 'A to-do',
  VJOURNAL: 'A journal entry',
  VAVAILABILITY: 'A statement of when someone is available',
}

/** What an event can have that an occurrence has no place for. */
const EXTRAS: Record<string, string[]> = {
  Reminders: ['VALARM'],
  Attendees: ['ATTENDEE'],
  Attachments: ['ATTACH', 'IMAGE'],
  Links: ['URL', 'CONFERENCE'],
  Categories: ['CATEGORIES'],
  Comments: ['COMMENT'],
  Contacts: ['CONTACT'],
  Resources: ['RESOURCES', 'VRESOURCE'],
  Coordinates: ['GEO'],
}

/** Properties of standards after RFC 5545, which ical.js does not list. */
const NEWER = ['COLOR', 'IMAGE', 'CONFERENCE', 'LINK', 'CONCEPT', 'REFID', 'STRUCTURED-DATA', 'STYLED-DESCRIPTION']

/** Notes all that calendars hold beside the times and texts of their events. */
export function noteLeftOut(calendars: Component[], notes: Notes): void {
  for (const calendar of calendars) {
    noteBrokenLines(calendar, notes)
    const stray = all(calendar, 'DTSTART')
    for (const { line } of stray) notes.skipped('An event was left out: it lacks BEGIN:VEVENT.', { line })
  }
  const components = calendars.flatMap(({ children }) => children)
  for (const other of components.filter(({ name }) => name !== 'VEVENT' && name !== 'VTIMEZONE')) {
    const place = { event: textOf(other, 'SUMMARY'), line: other.line }
    notes.skipped(`${describe(other)} (${other.name}) was left out: only events are imported.`, place)
  }

  const events = components.filter(({ name }) => name === 'VEVENT')
  if (events.length === 0) notes.skipped('The calendar has no events.')
  for (const [extra, names] of Object.entries(EXTRAS)) {
    const having = events.filter((event) =>
      names.some((name) => all(event, name).length > 0 || event.children.some((child) => child.name === name)),
    )
    if (having.length > 0)
      notes.skipped(`${extra} are not imported. They were left out of ${counted(having.length, 'event')}.`)
  }
  for (const event of events) noteUnknown(event, notes)
  const secret = events.filter((event) => /PRIVATE|CONFIDENTIAL/i.test(textOf(event, 'CLASS')))
  if (secret.length > 0) {
    notes.assumed(`The file marks ${counted(secret.length, 'event')} as private. Here, everyone sees every event.`)
  }
}

/** It may be a misspelt DTEND, or a line of a description that was not folded. */
function noteUnknown(event: Component, notes: Notes): void {
  const title = textOf(event, 'SUMMARY')
  for (const { name, line } of event.properties) {
    if (name.startsWith('X-') || NEWER.includes(name) || name.toLowerCase() in ICAL.design.icalendar.property) continue
    notes.skipped(`The unknown property ${quoted(name)} was left out.`, { event: title, line })
  }
}

function describe(component: Component): string {
  if (component.name !== 'VFREEBUSY') return OTHER_COMPONENTS[component.name] ?? 'An unknown kind of entry'
  const periods = all(component, 'FREEBUSY').flatMap(({ value }) => listed(value))
  return `A free/busy report with ${counted(periods.length, 'period')}`
}
