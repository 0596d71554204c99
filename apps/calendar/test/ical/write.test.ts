import fc from 'fast-check'
import ICAL from 'ical.js'
import { Temporal } from 'temporal-polyfill'
import { expect, test } from 'vitest'
import { writeCalendar } from '../../src/ical'
import { NOW, occurrences, readFile } from './files'

const write = (entries, options = {}) => writeCalendar(entries, { zone: 'Europe/Berlin', now: NOW, ...options })
const at = Date.parse
const meeting = { id: 'a', title: 'Plan', start: at('2025-03-01T09:00Z'), end: at('2025-03-01T10:00Z') }

test('a calendar is written as RFC 5545 spells it', () => {
  const holiday = { id: 'b', title: 'Off', allDay: true, start: at('2025-03-29T23:00Z'), end: at('2025-03-30T22:00Z') }
  const entries = [{ ...meeting, title: 'a, b; c\\d\r\nEND:VEVENT\x07', status: 'tentative', series: 's,1' }, holiday]
  expect(write(entries, { name: 'Rooms' }).split('\r\n')).toEqual([
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Rejoin//Calendar//EN',
    'NAME:Rooms',
    'X-WR-CALNAME:Rooms',
    'BEGIN:VEVENT',
    'UID:a',
    'DTSTAMP:20250115T120000Z',
    'DTSTART:20250301T090000Z',
    'DTEND:20250301T100000Z',
    'SUMMARY:a\\, b\\; c\\\\d\\nEND:VEVENT ',
    'STATUS:TENTATIVE',
    'X-REJOIN-SERIES:s\\,1',
    'END:VEVENT',
    'BEGIN:VEVENT',
    'UID:b',
    'DTSTAMP:20250115T120000Z',
    'DTSTART;VALUE=DATE:20250330',
    'DTEND;VALUE=DATE:20250331',
    'SUMMARY:Off',
    'END:VEVENT',
    'END:VCALENDAR',
    '',
  ])
})

test('entries of a series read back as one event', () => {
  const { events } = readFile(
    write(['a', 'b', 'c'].map((id) => ({ ...meeting, id, series: id < 'c' ? 's' : undefined }))),
  )
  expect(events).toMatchObject([{ uid: 's', occurrences: [{ id: 'a' }, { id: 'b' }] }, { uid: 'c' }])
})

test('an empty calendar still has a component', () => {
  expect(ICAL.parse(write([]))[2]).toHaveLength(1)
  expect(readFile(write([])).events).toEqual([])
})

test('an entry that cannot be written is named', () => {
  expect(() => write([{ ...meeting, end: 0 }])).toThrow('“Plan” cannot be exported')
  expect(() => write([{ ...meeting, start: Number.NaN }])).toThrow('“Plan” cannot be exported')
  expect(() => write([meeting], { zone: 'Mars' })).toThrow('no time zone “Mars”')
})

const unit = fc.oneof(
  fc.constantFrom(...'\\n,;:"\n\t ^é€😀\ufeff\u2028'),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
)
const text = fc.string({ unit, maxLength: 90, size: 'max' })
const entryIn = (timeZone) => {
  const midnight = (day) => Temporal.PlainDate.from('2020-01-01').add({ days: day }).toZonedDateTime(timeZone)
  const span = fc.oneof(
    fc
      .tuple(fc.integer({ min: -2e9, max: 2e9 }), fc.nat(1e6))
      .map(([start, length]) => ({ allDay: false, start: start * 1000, end: (start + length) * 1000 })),
    fc.tuple(fc.nat(3000), fc.integer({ min: 1, max: 400 })).map(([day, days]) => ({
      allDay: true,
      start: midnight(day).epochMilliseconds,
      end: midnight(day + days).epochMilliseconds,
    })),
  )
  const status = fc.constantFrom('tentative', 'confirmed')
  const id = text.map((middle) => `<${middle}>`)
  const details = fc.record({ id, title: text, location: text, description: text, status, free: fc.boolean() })
  return fc.tuple(span, details).map(([when, what]) => ({ ...when, ...what }))
}

test.each(['Europe/Berlin', 'America/Santiago', 'Pacific/Kiritimati'])('in %s, what is written reads back', (zone) => {
  fc.assert(
    fc.property(fc.uniqueArray(entryIn(zone), { selector: ({ id }) => id, minLength: 1, maxLength: 3 }), (entries) => {
      const file = write(entries, { zone })
      expect(file.endsWith('\r\n')).toBe(true)
      const faulty = (line) => Buffer.byteLength(line) > 75 || !line.isWellFormed() || /[\r\n]/.test(line)
      expect(file.split('\r\n').filter(faulty)).toEqual([])

      const result = readFile(file, { zone })
      expect([occurrences(result), result.notes]).toEqual([entries, []])
      const events = new ICAL.Component(ICAL.parse(file)).getAllSubcomponents('vevent')
      expect(events.map((one) => one.getFirstPropertyValue('summary') ?? '')).toEqual(entries.map(({ title }) => title))
    }),
  )
})
