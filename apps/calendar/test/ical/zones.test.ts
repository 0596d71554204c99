import fc from 'fast-check'
import { Temporal } from 'temporal-polyfill'
import { expect, test } from 'vitest'
import { block, calendar, event, ids, messages, read, readFile, spans, starts } from './files'

const observance = (name, start, from, to, rule) =>
  block(name, `DTSTART:${start}`, `TZOFFSETFROM:${from}`, `TZOFFSETTO:${to}`, `RRULE:FREQ=YEARLY;${rule}`)
const eastern = (name) =>
  block(
    'VTIMEZONE',
    `TZID:${name}`,
    observance('DAYLIGHT', '20070311T020000', '-0500', '-0400', 'BYMONTH=3;BYDAY=2SU'),
    observance('STANDARD', '20071104T020000', '-0400', '-0500', 'BYMONTH=11;BYDAY=1SU'),
  )

test.each([
  ['Europe/London', '2025-07-01 08:00'],
  ['"america/new_york"', '2025-07-01 13:00'],
  ['Asia/Kathmandu', '2025-07-01 03:15'],
  ['/mozilla.org/20050126_1/America/Argentina/Buenos_Aires', '2025-07-01 12:00'],
  ['/freeassociation.sourceforge.net/Tzfile/Europe/London', '2025-07-01 08:00'],
  ['Pacific Standard Time', '2025-07-01 16:00'],
  ['GMT Standard Time', '2025-07-01 08:00'],
  ['UTC', '2025-07-01 09:00'],
  ['UTC+05:30', '2025-07-01 03:30'],
  ['GMT-0300', '2025-07-01 12:00'],
  ['Etc/GMT+3', '2025-07-01 12:00'],
])('the zone %s needs no definition', (name, start) => {
  const result = read(event(`DTSTART;TZID=${name}:20250701T090000`))
  expect(starts(result)).toEqual([start])
  expect(result.notes).toEqual([])
})

test.each([
  ['(UTC+02:00) Helsinki, Kyiv, Riga', '2025-07-01 06:00', 'taken as Europe/Helsinki'],
  ['"(UTC-05:00) Eastern Time (US & Canada)"', '2025-07-01 13:00', 'taken as America/New_York'],
  ['PST', '2025-07-01 16:00', 'taken as America/Los_Angeles'],
  ['Mars/Olympus', '2025-07-01 07:00', '“Mars/Olympus” is unknown. Its times were read in Europe/Berlin'],
])('what %s is taken to mean is noted', (name, start, note) => {
  const result = read(event(`DTSTART;TZID=${name}:20250701T090000`))
  expect(starts(result)).toEqual([start])
  expect(messages(result)).toEqual([expect.stringContaining(note)])
})

test.each(['Defined', 'America/New_York'])('skipped and repeated hours in %s are read as in RFC 5545', (name) => {
  const at = (time, ...more) => read(eastern('Defined'), event(`DTSTART;TZID=${name}:${time}`, ...more))
  expect(starts(at('20071104T013000'))).toEqual(['2007-11-04 05:30'])
  expect(starts(at('20071104T020000'))).toEqual(['2007-11-04 07:00'])
  expect(spans(at('20070311T023000', `DTEND;TZID=${name}:20070311T030000`))).toEqual([
    '2007-03-11 07:30 to 2007-03-11 08:00',
  ])
  const series = at('20250308T023000', 'RRULE:FREQ=DAILY;COUNT=3')
  expect(starts(series)).toEqual(['2025-03-08 07:30', '2025-03-09 07:30', '2025-03-10 06:30'])
  expect(messages(series)).toEqual(['The clocks skip 2025-03-09 02:30. It was read as 2025-03-09 03:30.'])
})

test('defined and named zones agree with Temporal around every change of the clocks', () => {
  const change = fc.tuple(fc.integer({ min: 2008, max: 2400 }), fc.constantFrom(1, 8))
  fc.assert(
    fc.property(change, fc.integer({ min: -8, max: 8 }), ([year, month], quarters) => {
      const timeZone = 'America/New_York'
      const transition = Temporal.ZonedDateTime.from({ year, month, day: 1, timeZone }).getTimeZoneTransition('next')
      fc.pre(transition !== null)
      const wall = transition.toPlainDateTime().add({ minutes: 15 * quarters })
      for (const name of ['Defined', timeZone]) {
        const { events } = read(eastern('Defined'), event(`DTSTART;TZID=${name}:${`${wall}`.replace(/[-:]/g, '')}`))
        expect(events[0].occurrences[0].start).toBe(wall.toZonedDateTime(timeZone).epochMilliseconds)
      }
    }),
  )
})

test('a day of DURATION follows the wall, while hours and DTEND give elapsed time', () => {
  const lasting = (...lines) => spans(read(event('DTSTART;TZID=Europe/Berlin:20250329T120000', ...lines)))
  expect(lasting('DURATION:P1D')).toEqual(['2025-03-29 11:00 to 2025-03-30 10:00'])
  expect(lasting('DURATION:PT24H')).toEqual(['2025-03-29 11:00 to 2025-03-30 11:00'])
  expect(lasting('DTEND;TZID=Europe/Berlin:20250330T120000', 'RRULE:FREQ=WEEKLY;COUNT=2')).toEqual([
    '2025-03-29 11:00 to 2025-03-30 10:00',
    '2025-04-05 10:00 to 2025-04-06 09:00',
  ])
  expect(lasting('DTEND;TZID=America/New_York:20250329T090000')).toEqual(['2025-03-29 11:00 to 2025-03-29 13:00'])
})

test("all-day events and floating times are in the reader's zone, and keep their ids in any", () => {
  const file = calendar(
    event('DTSTART;VALUE=DATE:20250330', 'RRULE:FREQ=DAILY;COUNT=1'),
    block('VEVENT', 'UID:f', 'DTSTART:20250330T090000', 'RRULE:FREQ=DAILY;COUNT=1'),
  )
  const [berlin, tokyo] = [readFile(file), readFile(file, { zone: 'Asia/Tokyo' })]
  expect(spans(berlin)).toEqual(['2025-03-29 23:00 to 2025-03-30 22:00', '2025-03-30 07:00 to 2025-03-30 07:00'])
  expect(starts(tokyo)).toEqual(['2025-03-29 15:00', '2025-03-30 00:00'])
  for (const result of [berlin, tokyo]) expect(ids(result)).toEqual(['e/20250330', 'f/20250330T090000'])
})

test('a day whose midnight is skipped begins at one', () => {
  const result = readFile(calendar(event('DTSTART;VALUE=DATE:20240908')), { zone: 'America/Santiago' })
  expect(spans(result)).toEqual(['2024-09-08 04:00 to 2024-09-09 03:00'])
})

test("floating times are in the calendar's zone if it names one", () => {
  const result = read('X-WR-TIMEZONE:Asia/Tokyo', event('DTSTART:20250701T090000'))
  expect(starts(result)).toEqual(['2025-07-01 00:00'])
  expect(messages(result)).toEqual(["Times without a zone were read in the calendar's, Asia/Tokyo."])
})

test("Outlook's all-day series is read by its author's midnights", () => {
  const result = read(
    event(
      'DTSTART;TZID=Tokyo Standard Time:20250108T000000',
      'DTEND;TZID=Tokyo Standard Time:20250109T000000',
      'X-MICROSOFT-CDO-ALLDAYEVENT:TRUE',
      'RRULE:FREQ=DAILY;UNTIL=20250109T150000Z',
      'EXDATE:20250108T150000Z',
    ),
  )
  expect(ids(result)).toEqual(['e/20250108', 'e/20250110'])
  expect(spans(result)[0]).toBe('2025-01-07 23:00 to 2025-01-08 23:00')
})

test("a file's definition holds against the device's, from its first transition on", () => {
  const at = (time) => read(event(`DTSTART;TZID=America/Mexico_City:${time}`), eastern('America/Mexico_City'))
  expect(starts(at('20250701T090000'))).toEqual(['2025-07-01 13:00'])
  expect(messages(at('20250701T090000'))).toEqual([expect.stringContaining('otherwise than this device')])
  expect(starts(at('20050101T090000'))).toEqual(['2005-01-01 15:00'])
})

test('a broken definition gives way to the zone of its name', () => {
  const result = read(eastern('Asia/Tokyo').replace('-0500', 'five'), event('DTSTART;TZID=Asia/Tokyo:20250701T090000'))
  expect(starts(result)).toEqual(['2025-07-01 00:00'])
  expect(result.notes).toMatchObject([{ line: 2, message: expect.stringContaining('TZOFFSETFROM “five”') }])
})

test('a definition holds for its own calendar only', () => {
  const at = (uid) => block('VEVENT', `UID:${uid}`, 'DTSTART;TZID=Local:20250701T090000')
  const file = calendar(eastern('Local'), at('a')) + calendar(eastern('Local').replaceAll('-0400', '-0300'), at('b'))
  expect(starts(readFile(file))).toEqual(['2025-07-01 13:00', '2025-07-01 12:00'])
})
