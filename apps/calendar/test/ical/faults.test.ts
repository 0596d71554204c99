import fc from 'fast-check'
import { expect, test } from 'vitest'
import { block, calendar, event, ids, messages, occurrences, read, readFile, spans } from './files'

const START = 'DTSTART:20250101T090000Z'
const good = block('VEVENT', 'UID:good', START)

const CLEAN = calendar(
  block(
    'VEVENT',
    'SUMMARY:Café für Zoë – 5 €',
    'ORGANIZER;CN="Müller, Jörg":mailto:j@example.com',
    'DESCRIPTION:one\\, two\\nthr\r\n ee',
    'DTSTART;TZID=Europe/Berlin:20250320T090000',
    'RRULE:FREQ=WEEKLY;COUNT=2',
  ),
)
const utf16 = (text) => Buffer.from(text, 'utf16le')
const latin1 = (text) => Buffer.from(text, 'latin1')
let turn = 0

test('a clean file', () => {
  expect(readFile(CLEAN)).toMatchObject({
    events: [{ title: 'Café für Zoë – 5 €', organizer: 'Müller, Jörg', occurrences: { length: 2 } }],
    notes: [],
  })
  expect(occurrences(readFile(CLEAN))[0].description).toBe('one, two\nthree')
})

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16LE with a mark': utf16(`\ufeff${CLEAN}`),
    'UTF-16BE with a mark': utf16(`\ufeff${CLEAN}`).swap16(),
    'UTF-16LE': utf16(CLEAN),
    'UTF-16BE': utf16(CLEAN).swap16(),
    LF: CLEAN.replaceAll('\r\n', '\n'),
    CR: CLEAN.replaceAll('\r\n', '\r'),
    'mixed line ends': CLEAN.replaceAll('\r\n', () => ['\r', '\n', '\r\n'][turn++ % 3]),
    'blank lines': `\r\n${CLEAN.replaceAll('\r\n', '\r\n\r\n')}`,
    'no last line end': CLEAN.trimEnd(),
    margins: CLEAN.replace(/.+/g, '    $& '),
    'small letters': CLEAN.replace(/^[A-Z]+|VEVENT|TZID/gm, (name) => name.toLowerCase()),
    'a fold within a character': latin1(Buffer.from(CLEAN).toString('latin1').replace('\xe2\x82', '\xe2\r\n \x82')),
    'no VCALENDAR': CLEAN.replace(/.*VCALENDAR/g, ''),
  }),
)('with %s, it reads alike', (_, content) => {
  expect(readFile(content)).toEqual(readFile(CLEAN))
})

test('in a Windows code page it reads alike, and a note names the page', () => {
  const result = readFile(latin1(CLEAN.replace('–', '\x96').replace('€', '\x80')))
  expect(result.events).toEqual(readFile(CLEAN).events)
  expect(messages(result)).toEqual([expect.stringContaining('read as windows-1252')])
})

test.each([
  ['', 'The file is empty.'],
  ['<!DOCTYPE html><title>Sign in</title>', 'a web page'],
  ['BEGIN:VCARD\nFN:A\nEND:VCARD', 'contacts'],
  ['Subject,Start Date\nA,1/1/2025', 'CSV'],
  ['PK\x03\x04', 'ZIP'],
  ['Dear all', 'begins with “Dear all” and has no BEGIN:VCALENDAR'],
  [calendar('VERSION:1.0', good), 'vCalendar 1.0'],
])('%j is refused', (content, cause) => {
  expect(() => readFile(content)).toThrow(cause)
})

test.each([
  [[], 'it has no start'],
  [['DTSTART:20250230T090000Z'], 'does not exist'],
  [['DTSTART:20251301'], 'does not exist'],
  [['DTSTART:01/02/2025'], '“01/02/2025” is not a date'],
  [['DTSTART:20250101T090000+0100'], 'is not a date'],
  [[START, 'DTEND:20250101T080000Z'], 'ends before it starts'],
  [[START, 'DURATION:-PT1H'], 'negative'],
  [[START, 'DURATION:P1M'], 'is not a length'],
  [[START, 'DURATION:P99999999999W'], 'beyond the year 9999'],
])('an event with %j is left out alone', (lines, cause) => {
  const result = read(event('SUMMARY:Bad', ...lines), good)
  expect(ids(result)).toEqual(['good'])
  expect(result.notes).toEqual([{ kind: 'skipped', event: 'Bad', line: 2, message: expect.stringContaining(cause) }])
})

test.each([
  ['RRULE:FREQ=FORTNIGHTLY', 'FREQ must be'],
  ['RRULE:FREQ=DAILY;COUNT=0', 'COUNT cannot be “0”'],
  ['RRULE:FREQ=DAILY;INTERVAL=0', 'INTERVAL cannot be'],
  ['RRULE:FREQ=DAILY;CONT=3', '“CONT=3” is no part'],
  ['RRULE:FREQ=WEEKLY;BYDAY=MON', 'not “MON”'],
  ['RRULE:RSCALE=HEBREW;FREQ=YEARLY', 'not supported'],
  ['EXDATE:soon', 'An exclusion'],
  ['RRULE FREQ=DAILY', 'not of the form'],
  ['DTENDD:20250101T100000Z', 'unknown property'],
  [`X-A${';B=c'.repeat(200)}:d`, 'not of the form'],
])('the line %j is left out alone', (line, cause) => {
  const result = read(event(START, line))
  expect(ids(result)).toEqual(['e'])
  expect(result.notes).toEqual([{ kind: 'skipped', line: 5, message: expect.stringContaining(cause) }])
})

test.each([
  [block('VTODO', 'SUMMARY:Milk'), 'A to-do'],
  [block('VJOURNAL'), 'A journal entry'],
  [block('X-THING'), 'unknown kind of entry (X-THING)'],
  [event(START, 'ATTENDEE:mailto:a@example.com'), 'Attendees'],
  [event(START, 'CLASS:PRIVATE'), 'everyone sees'],
  [event(START, 'DESCRIPTION;ENCODING=QUOTED-PRINTABLE:a=3Db'), 'taken as it stands'],
  [event(START, 'DTEND:20250101T100000Z', 'DURATION:PT2H'), 'DTEND was used'],
  [`BEGIN:VEVENT\r\n${START}`, 'END:VEVENT is missing'],
  [START, 'lacks BEGIN:VEVENT'],
])('%j is noted', (entry, note) => {
  const result = read(entry, good)
  expect(ids(result)).toContain('good')
  expect(messages(result)).toEqual([expect.stringContaining(note)])
})

test('an answer to an invitation changes nothing, and an addition is not the whole event', () => {
  expect(read('METHOD:COUNTER', good)).toMatchObject({ events: [], notes: [{ kind: 'skipped', line: 3 }] })
  expect(read('METHOD:ADD', good).events).toMatchObject([{ complete: false }])
})

test('an all-day event that ends on the day it starts lasts that day', () => {
  const result = read(event('DTSTART;VALUE=DATE:20250102', 'DTEND;VALUE=DATE:20250102'))
  expect(spans(result)).toEqual(['2025-01-01 23:00 to 2025-01-02 23:00'])
  expect(result.notes).toMatchObject([{ kind: 'assumed' }])
})

test('a description with bare line ends is kept whole', () => {
  const result = read(event('DESCRIPTION:Bring\r\nyour own cup', START))
  expect(occurrences(result)).toMatchObject([{ description: 'Bring\nyour own cup' }])
  expect(result.notes).toMatchObject([{ kind: 'assumed', line: 4 }])
})

test('a file that is cut off keeps its whole events', () => {
  const result = readFile(`BEGIN:VCALENDAR\r\n${good}\r\nBEGIN:VEVENT\r\n${START}\r\nRRULE:FREQ=DAILY;COUNT=1`)
  expect(ids(result)).toEqual(['good'])
  expect(messages(result)).toEqual([expect.stringContaining('cut off'), expect.stringContaining('ends inside it')])
})

test('however a file is damaged, the result is sound', () => {
  const zone = block('STANDARD', 'DTSTART:19700101T000000', 'TZOFFSETFROM:+0100', 'TZOFFSETTO:+0100')
  const whole = [
    block('VTIMEZONE', 'TZID:Z', zone),
    event(
      'DTSTART;TZID=Z:20250320T090000',
      'DURATION:P1DT1H',
      'RRULE:FREQ=MONTHLY;BYDAY=1MO;COUNT=4',
      'EXDATE:20250407',
    ),
    event('RECURRENCE-ID;RANGE=THISANDFUTURE:20250505T080000Z', 'DTSTART:20250506', 'DTEND:20250508'),
    block('VEVENT', START, 'RDATE:20250102T090000Z/PT1H', 'RRULE:FREQ=YEARLY;UNTIL=20270101'),
  ].join('\r\n')
  const edit = fc.tuple(fc.nat(whole.length), fc.nat(12), fc.constantFrom('', '\n', '0', '9999', ...':;,="-/ Z\\'))
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const result = read(edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), whole))
      for (const { start, end } of occurrences(result)) expect(Number.isInteger(start) && start <= end).toBe(true)
      expect(new Set(ids(result)).size).toBe(ids(result).length)
      expect(ids(result).length + result.notes.length).toBeGreaterThan(0)
    }),
  )
})
