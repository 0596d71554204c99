import { expect, test } from 'vitest'
import { block, calendar, event, ids, messages, occurrences, read, readFile, spans, starts } from './files'

const weekly = (...lines) =>
  event(
    'SUMMARY:Sync',
    'DTSTART;TZID=Europe/Berlin:20250320T090000',
    'DURATION:PT1H',
    'RRULE:FREQ=WEEKLY;COUNT=4',
    ...lines,
  )
const ALL = ['e/20250320T080000Z', 'e/20250327T080000Z', 'e/20250403T070000Z', 'e/20250410T070000Z']

test.each([
  ['FREQ=DAILY;INTERVAL=10;COUNT=3', '19970902 19970912 19970922'],
  ['FREQ=DAILY;UNTIL=19970904', '19970902 19970903 19970904'],
  ['FREQ=DAILY;UNTIL=19970904T085959Z', '19970902 19970903'],
  ['FREQ=DAILY;COUNT=1', '19970902'],
  ['FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO', '19970805 19970810 19970819 19970824'],
  ['FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU', '19970805 19970817 19970819 19970831'],
  ['FREQ=WEEKLY;BYDAY=MO;COUNT=3', '20250115 20250120 20250127'],
  ['FREQ=WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=2;COUNT=2', '20250115 20250122'],
  ['FREQ=MONTHLY;COUNT=3', '20250131 20250331 20250531'],
  ['FREQ=MONTHLY;BYMONTHDAY=-1;COUNT=3', '20240131 20240229 20240331'],
  ['FREQ=MONTHLY;BYDAY=-2MO;COUNT=3', '19970922 19971020 19971117'],
  ['FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13;COUNT=4', '19980213 19980313 19981113 19990813'],
  ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2;COUNT=3', '19970929 19971030 19971127'],
  ['FREQ=MONTHLY;INTERVAL=2;BYMONTH=1,2,3;COUNT=3', '20250110 20250310 20260110'],
  ['FREQ=YEARLY;COUNT=3', '20920229 20960229 21040229'],
  ['FREQ=YEARLY;BYDAY=20MO;COUNT=3', '19970519 19980518 19990517'],
  ['FREQ=YEARLY;BYMONTH=11;BYDAY=4TH;COUNT=2', '20241128 20251127'],
  ['FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO;COUNT=3', '19970512 19980511 19990517'],
  ['FREQ=YEARLY;BYWEEKNO=1;COUNT=3', '20240101 20241230 20251229'],
  ['FREQ=YEARLY;BYWEEKNO=53;BYDAY=SA;COUNT=2', '20210102 20270102'],
  ['FREQ=YEARLY;INTERVAL=3;BYYEARDAY=1,100,-1;COUNT=5', '19970101 19970410 19971231 20000101 20000409'],
  ['freq=daily; count=2;', '20250115 20250116'],
])('%s', (rule, dates) => {
  const result = read(event(`DTSTART:${dates.slice(0, 8)}T090000Z`, `RRULE:${rule}`))
  expect(ids(result)).toEqual(dates.split(' ').map((date) => `e/${date}T090000Z`))
  expect(result).toMatchObject({ events: [{ complete: true }], notes: [] })
})

test.each([
  ['FREQ=HOURLY;INTERVAL=3;UNTIL=20250115T170000Z', '15 09:00,15 12:00,15 15:00'],
  ['FREQ=MINUTELY;INTERVAL=20;BYHOUR=9;COUNT=4', '15 09:00,15 09:20,15 09:40,16 09:00'],
  ['FREQ=DAILY;BYHOUR=16,9;BYMINUTE=30,0;COUNT=4', '15 09:00,15 09:30,15 16:00,15 16:30'],
  ['FREQ=SECONDLY;BYDAY=FR;COUNT=3', '15 09:00,17 00:00,17 00:00:01'],
])('%s', (rule, times) => {
  const expected = times.split(',').map((time) => `2025-01-${time}`)
  expect(starts(read(event('DTSTART:20250115T090000Z', `RRULE:${rule}`)))).toEqual(expected)
})

test.each([
  'EXDATE;TZID=Europe/Berlin:20250403T090000',
  'EXDATE;TZID=America/New_York:20250403T030000',
  'EXDATE:20250403T070000Z',
  'EXDATE:20250403T090000',
  'EXDATE;VALUE=DATE:20250403',
  'EXRULE:FREQ=MONTHLY;BYMONTHDAY=3',
])('%s takes one occurrence out', (line) => {
  const result = read(weekly(line))
  expect(ids(result)).toEqual(ALL.toSpliced(2, 1))
  expect(result.events[0].cancelled).toEqual([ALL[2]])
})

test('RDATE adds occurrences once, with their own length if they are periods', () => {
  const dates = ['RDATE:20250320T080000Z,20250301T100000Z', 'RDATE;VALUE=PERIOD:20251026T013000Z/PT3H']
  const all = spans(read(weekly(...dates)))
  expect(all).toHaveLength(6)
  expect([all[0], all[5]]).toEqual(['2025-03-01 10:00 to 2025-03-01 11:00', '2025-10-26 01:30 to 2025-10-26 04:30'])
})

test('an exception moves an occurrence, which keeps its id, with or without its series', () => {
  const moved = event('RECURRENCE-ID:20250327T080000Z', 'DTSTART:20250328T140000Z', 'LOCATION:Attic')
  const result = read(moved, weekly())
  expect(ids(result)).toEqual(ALL)
  expect(spans(result)[1]).toBe('2025-03-28 14:00 to 2025-03-28 15:00')
  expect(occurrences(result)[1]).toMatchObject({ title: 'Sync', location: 'Attic' })
  expect(read(moved).events).toMatchObject([{ occurrences: [{ id: ALL[1] }], complete: false }])
})

test('THISANDFUTURE carries later occurrences along on the wall, except those with an exception of their own', () => {
  const result = read(
    weekly(),
    event(
      'RECURRENCE-ID;RANGE=THISANDFUTURE:20250327T080000Z',
      'DTSTART:20250328T100000Z',
      'DURATION:PT2H',
      'SUMMARY:Late',
    ),
    event('RECURRENCE-ID:20250410T070000Z', 'DTSTART:20250410T060000Z'),
  )
  expect(spans(result)).toEqual([
    '2025-03-20 08:00 to 2025-03-20 09:00',
    '2025-03-28 10:00 to 2025-03-28 12:00',
    '2025-04-04 09:00 to 2025-04-04 11:00',
    '2025-04-10 06:00 to 2025-04-10 07:00',
  ])
  expect(occurrences(result).map(({ title }) => title)).toEqual(['Sync', 'Late', 'Late', 'Sync'])
  expect(ids(result)).toEqual(ALL)
})

test('one occurrence, the rest of a series or all of it can be cancelled', () => {
  const one = read(weekly(), event('RECURRENCE-ID:20250327T080000Z', 'STATUS:CANCELLED'))
  expect([ids(one), one.events[0].cancelled]).toEqual([ALL.toSpliced(1, 1), [ALL[1]]])
  const rest = read(weekly(), event('RECURRENCE-ID;RANGE=THISANDFUTURE:20250403T070000Z', 'STATUS:CANCELLED'))
  expect(ids(rest)).toEqual(ALL.slice(0, 2))
  expect(rest.events).toMatchObject([{ cancelled: ALL.slice(2), cancelledFrom: Date.parse('2025-04-03T07:00Z') }])
  expect(read(weekly('STATUS:CANCELLED')).events).toMatchObject([{ occurrences: [], cancelled: ALL }])
  expect(read('METHOD:CANCEL', event())).toMatchObject({
    events: [{ uid: 'e', occurrences: [], cancelled: ['e'], cancelledFrom: -Infinity }],
    notes: [{ message: 'The event is cancelled.' }],
  })
})

test('exceptions that fit no occurrence are noted', () => {
  const stray = read(weekly(), event('RECURRENCE-ID:20250501T080000Z'))
  expect(ids(stray)).toEqual([...ALL, 'e/20250501T080000Z'])
  expect(messages(stray)).toEqual([expect.stringContaining('replaces no occurrence')])
  const excluded = read(weekly('EXDATE:20250327T080000Z'), event('RECURRENCE-ID:20250327T080000Z'))
  expect(ids(excluded)).toEqual(ALL.toSpliced(1, 1))
  expect(messages(excluded)).toEqual([expect.stringContaining('its date is excluded')])
})

test.each([
  [
    ['SEQUENCE:10', 'DTSTAMP:20240101T000000Z'],
    ['SEQUENCE:9', 'DTSTAMP:20250101T000000Z'],
  ],
  [['DTSTAMP:20250101T000000Z'], ['DTSTAMP:20240101T000000Z']],
  [['RECURRENCE-ID:20250101T090000Z', 'SEQUENCE:1'], ['RECURRENCE-ID:20250101T090000Z']],
])('%j supersedes %j in either order', (newer, older) => {
  const versions = [event('DTSTART:20250202T090000Z', ...newer), event('DTSTART:20250101T090000Z', ...older)]
  for (const result of [read(...versions), read(...versions.toReversed())]) {
    expect(starts(result)).toEqual(['2025-02-02 09:00'])
    expect(messages(result)).toEqual([expect.stringContaining('left out for the later one')])
  }
})

test('different events under one UID are both kept, and a copy is not', () => {
  const [a, b] = [event('DTSTART:20250101T090000Z'), event('DTSTART:20250102T090000Z')]
  const result = read(a, b, a)
  expect(new Set(ids(result)).size).toBe(2)
  expect(messages(result)).toEqual([expect.stringContaining('same UID'), expect.stringContaining('copy')])
})

test('an event without a UID has one id, wherever it stands and whenever it was exported', () => {
  const lunch = (stamp) => block('VEVENT', 'SUMMARY:Lunch', 'DTSTART:20250101T120000Z', `DTSTAMP:${stamp}`)
  const tea = block('VEVENT', 'SUMMARY:Tea', 'DTSTART:20250101T120000Z')
  const before = ids(read(lunch('20240101T000000Z'), tea))
  expect(new Set(before).size).toBe(2)
  expect(ids(readFile(calendar(tea, lunch('20250101T000000Z')), { zone: 'UTC' }))).toEqual(before.toReversed())
})
