import { expect, test } from 'vitest'
import { block, calendar, event, messages, NOW, occurrences, read, readFile, starts } from './files'

const series = (start, rule, ...more) => event(`DTSTART:${start}T090000Z`, `RRULE:${rule}`, ...more)
const ends = (result) => [starts(result).length, starts(result)[0], starts(result).at(-1)]

test.each([
  ['19000101', 'FREQ=DAILY', [366, '2025-01-15 09:00', '2026-01-15 09:00'], 'has no end'],
  ['20300101', 'FREQ=MONTHLY', [13, '2030-01-01 09:00', '2031-01-01 09:00'], 'has no end'],
  ['20240229', 'FREQ=YEARLY', [1, '2028-02-29 09:00', '2028-02-29 09:00'], 'has no end'],
  ['19000101', 'FREQ=MINUTELY', [500, '2025-01-15 00:00', '2025-01-15 08:19'], 'has no end'],
  ['20230101', 'FREQ=DAILY;COUNT=750', [5, '2025-01-15 09:00', '2025-01-19 09:00'], 'more than 500'],
  ['20000101', 'FREQ=DAILY;COUNT=501', [500, '2000-01-01 09:00', '2001-05-14 09:00'], 'more than 500'],
  ['20000101', 'FREQ=SECONDLY;COUNT=999999999', [500, '2000-01-01 09:00', '2000-01-01 09:08:19'], 'too long'],
])('from %s, %s is cut and says so', (start, rule, expected, cause) => {
  const result = readFile(calendar(series(start, rule)), { zone: 'UTC' })
  expect(ends(result)).toEqual(expected)
  expect(result.events[0].complete).toBe(false)
  expect(messages(result)).toEqual([expect.stringMatching(`${cause}.* cut to ${expected[0]} `)])
})

test('a series at the limit is listed whole', () => {
  const result = read(series('20000101', 'FREQ=DAILY;COUNT=500'))
  expect([starts(result).length, result.notes]).toEqual([500, []])
})

test('a cut is the same all day, and begins on that day in zones behind the reader too', () => {
  const file = calendar(series('20000101', 'FREQ=HOURLY'))
  expect(readFile(file, { now: NOW + 3_600_000 })).toEqual(readFile(file))
  expect(starts(readFile(file))[0]).toBe('2025-01-14 23:00')
})

test('a cut series has the exceptions that fall within the cut', () => {
  const move = (from, to) => event(`RECURRENCE-ID:${from}T090000Z`, `DTSTART:${to}T100000Z`)
  const file = calendar(series('20240101', 'FREQ=WEEKLY'), move('20240108', '20240109'), move('20250113', '20250116'))
  expect(starts(readFile(file, { limits: { daysAhead: 7 } }))).toEqual(['2025-01-16 10:00', '2025-01-20 09:00'])
})

test.each([
  'FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30',
  'FREQ=SECONDLY;INTERVAL=2;BYSECOND=1;COUNT=5',
  'FREQ=MINUTELY;BYSETPOS=2',
  'FREQ=WEEKLY;BYDAY=MO;BYSETPOS=3',
  'FREQ=DAILY\r\nEXRULE:FREQ=DAILY;BYDAY=MO,TU,WE,TH,FR,SA,SU;COUNT=99999999\r\nRDATE:20250101T100000Z',
])('the search for %j is given up', (rule) => {
  const result = read(series('20250101', rule))
  expect(starts(result).length).toBeLessThanOrEqual(1)
  expect(messages(result)[0]).toContain('takes too long to work out')
})

test('a huge interval leaves the start', () => {
  for (const frequency of ['YEARLY', 'MONTHLY', 'WEEKLY', 'HOURLY']) {
    const result = read(series('20250101', `FREQ=${frequency};INTERVAL=1000000000;COUNT=2`))
    expect(starts(result)).toEqual(['2025-01-01 09:00'])
  }
})

test('many barren rules share one budget, and single events are still read', () => {
  const barren = (_, n) => series('20250101', 'FREQ=MINUTELY;BYSETPOS=2').replace('UID:e', `UID:${n}`)
  const result = read(...Array.from({ length: 200 }, barren), event('DTSTART:20250301T090000Z'))
  expect(result.events.at(-1)).toMatchObject({ complete: true, occurrences: [{ id: 'e' }] })
  expect(result.notes).toHaveLength(200)
  expect(messages(result).at(-1)).toContain('The rules in this file take too long')
})

test('a file with too many occurrences keeps the coming ones, then the latest', () => {
  const single = (date) => block('VEVENT', `UID:${date}`, `DTSTART:${date}T090000Z`)
  const file = calendar(...['20200101', '20240101', '20300101', '20250201'].map(single))
  const result = readFile(file, { limits: { total: 3 } })
  expect(occurrences(result).map(({ id }) => id)).toEqual(['20240101', '20300101', '20250201'])
  expect(messages(result)).toEqual([expect.stringContaining('has 4 occurrences. It was cut to 3')])
})

test('exceptions count towards the limit of their series', () => {
  const file = calendar(...['01', '02', '03'].map((day) => event(`RECURRENCE-ID:202502${day}T090000Z`)))
  const result = readFile(file, { limits: { perSeries: 2 } })
  expect(starts(result)).toEqual(['2025-02-01 09:00', '2025-02-02 09:00'])
  expect(messages(result)).toEqual([expect.stringContaining('has 3 occurrences. It was cut to 2')])
})

test('notes beyond a thousand are counted', () => {
  const result = read(event('DTSTART:20250101T090000Z', ...Array(1200).fill('?')))
  expect(messages(result).slice(1000)).toEqual(['200 more notes did not fit in this list.'])
})

test('a file that is too large is refused', () => {
  expect(() => readFile(calendar(), { limits: { bytes: 10 } })).toThrow('has 32 bytes, and at most 10 bytes')
})
