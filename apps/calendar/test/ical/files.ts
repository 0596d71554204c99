import { readCalendar } from '../../src/ical'

export const NOW = Date.parse('2025-01-15T12:00Z')

export const block = (name, ...lines) => [`BEGIN:${name}`, ...lines, `END:${name}`].join('\r\n')
export const event = (...lines) => block('VEVENT', 'UID:e', ...lines)
export const calendar = (...lines) => `${block('VCALENDAR', ...lines)}\r\n`

export function readFile(content, options = {}) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  return readCalendar(bytes, { zone: 'Europe/Berlin', now: NOW, ...options })
}

export const read = (...lines) => readFile(calendar(...lines))

export const occurrences = ({ events }) => events.flatMap((one) => one.occurrences)
export const ids = (result) => occurrences(result).map(({ id }) => id)
export const messages = ({ notes }) => notes.map(({ message }) => message)

const utc = (instant) =>
  new Date(instant)
    .toISOString()
    .replace('T', ' ')
    .replace(/(:00)?\.000Z/, '')
/** In UTC, as `2025-01-15 12:00`. */
export const starts = (result) => occurrences(result).map(({ start }) => utc(start))
export const spans = (result) => occurrences(result).map(({ start, end }) => `${utc(start)} to ${utc(end)}`)
