// ical.js parses one line at a time here. Given a whole file, it would give up at the first fault and name no line.

import ICAL from 'ical.js'
import type { ContentLine } from './content-lines'
import { type Notes, quoted } from './notes'

export interface Property {
  /** In capitals. */
  name: string
  /** By names in small letters. */
  parameters: Partial<Record<string, string>>
  /** As written. */
  value: string
  line: number
}

export interface Component {
  /** In capitals. */
  name: string
  line: number
  properties: Property[]
  children: Component[]
  /** Lines that are no property. */
  broken: ContentLine[]
  /** The file ends inside it. */
  cutOff: boolean
}

/** Without definitions, ical.js leaves values as written. With them, it turns a malformed date into another date. */
const AS_WRITTEN = { name: 'raw', value: {}, param: {}, property: Object.create(null), propertyGroups: false }
const TOP_LEVEL = ['VEVENT', 'VTODO', 'VJOURNAL', 'VFREEBUSY', 'VTIMEZONE', 'VAVAILABILITY']
const FREE_TEXT = ['SUMMARY', 'DESCRIPTION', 'LOCATION']
const DEEPEST = 20
/** The time that ical.js takes grows with the square of their number. */
const TOO_MANY_PARAMETERS = /^[^;:]*(?:;[^";:]*(?:"[^"]*"[^";:]*){0,100}){100}/

/** The calendars in a file. Components that stand outside any are given one. */
export function parseCalendars(lines: ContentLine[], notes: Notes): Component[] {
  const file = component('', 0)
  const open = [file]
  const closeFrom = (depth: number): void => {
    for (const { name, line } of open.splice(depth)) notes.assumed(`END:${name} is missing.`, { line })
  }
  for (const content of lines) {
    const [, word, name] = /^(BEGIN|END) *: *([A-Z][\w-]{0,60})\s*$/.exec(content.text.toUpperCase()) ?? []
    const { line } = content
    if (word === 'BEGIN') {
      if (name === 'VCALENDAR') closeFrom(1)
      else closeFrom(TOP_LEVEL.includes(name) ? (open[1]?.name === 'VCALENDAR' ? 2 : 1) : DEEPEST)
      const child = component(name, line)
      open[open.length - 1].children.push(child)
      open.push(child)
    } else if (word === 'END') {
      const depth = open.findLastIndex((candidate) => candidate.name === name)
      if (depth < 0) notes.skipped(`END:${name} has no BEGIN, so what stands before it may be lost.`, { line })
      else closeFrom(depth + 1)
      if (depth > 0) open.pop()
    } else {
      addLine(open[open.length - 1], content, notes)
    }
  }
  for (const unfinished of open.slice(1)) unfinished.cutOff = true
  if (open.length > 1) notes.skipped('The file ends before its calendar does. It may have been cut off.')
  return calendarsOf(file, notes)
}

function calendarsOf(file: Component, notes: Notes): Component[] {
  const calendars = file.children.filter(({ name }) => name === 'VCALENDAR')
  const loose = file.children.filter(({ name }) => name !== 'VCALENDAR')
  if (calendars.length === 0 && !loose.some(({ name }) => TOP_LEVEL.includes(name))) return []
  const outside = [...file.properties, ...file.broken].map(({ line }) => line).sort((a, b) => a - b)
  if (outside.length > 0) notes.skipped('Text outside the calendar was left out.', { line: outside[0] })
  return loose.length > 0 ? [...calendars, { ...component('VCALENDAR', 0), children: loose }] : calendars
}

function component(name: string, line: number): Component {
  return { name, line, properties: [], children: [], broken: [], cutOff: false }
}

function addLine(parent: Component, content: ContentLine, notes: Notes): void {
  const property = parseProperty(content)
  const last = parent.properties.at(-1)
  if (property) {
    parent.properties.push(property)
  } else if (last && FREE_TEXT.includes(last.name) && !/^[A-Z-]{3,}\b/.test(content.text)) {
    last.value += `\\n${content.text}`
    notes.assumed(`The ${last.name} runs over several lines. They were read as one text.`, { line: last.line })
  } else {
    parent.broken.push(content)
  }
}

function parseProperty({ text, line }: ContentLine): Property | undefined {
  if (!/^[\w-]+ *[;:]/.test(text) || TOO_MANY_PARAMETERS.test(text)) return undefined
  // Outlook leaves the quotes off names such as (UTC+01:00) Amsterdam.
  const mended = text.replace(/^([^:]{0,60};TZID=)([^";:]{0,60}[+-]\d\d?:\d\d(?!\d)[^";:]*)/i, '$1"$2"')
  try {
    const [name, parameters, , value] = ICAL.parse.property(mended, AS_WRITTEN)
    return { name: name.trim().toUpperCase(), parameters, value, line }
  } catch {
    return undefined
  }
}

export function all(parent: Component, name: string): Property[] {
  return parent.properties.filter((property) => property.name === name && property.value.trim())
}

export function first(parent: Component, name: string): Property | undefined {
  return all(parent, name)[0]
}

export function unescaped(text: string): string {
  return ICAL.design.icalendar.value.text.fromICAL(text)
}

export function textOf(parent: Component, name: string): string {
  return unescaped(parent.properties.find((property) => property.name === name && property.value)?.value ?? '')
}

export function keywordOf(parent: Component, name: string): string {
  return textOf(parent, name).trim().toUpperCase()
}

export function noteBrokenLines(parent: Component, notes: Notes, event?: string): void {
  for (const { text, line } of parent.broken) {
    notes.skipped(`The line ${quoted(text)} was left out: it is not of the form NAME:value.`, { event, line })
  }
}
