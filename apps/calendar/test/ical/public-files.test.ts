// The expected times were worked out from the offsets and rules in each file, not taken from the reader.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { data } from '../../../../testing/data'
import { writeCalendar } from '../../src/ical'
import { ids, messages, NOW, occurrences, readFile, spans } from './files'

const moment = (time) => `${time} to ${time}`
const NO_EVENTS = /has no events/

/** Every weekday of the 366 days from NOW, at 14:00 in Zurich, where summer ran from 30 March to 26 October. */
const dailySync = Array.from({ length: 366 }, (_, day) => new Date(NOW + day * 86_400_000))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10))
  .map((date) => [date, date >= '2025-03-30' && date < '2025-10-26' ? 12 : 13])
  .map(([date, hour]) => `${date} ${hour}:00 to ${date} ${hour}:30`)

/** Spans in UTC for a reader in Berlin, then notes. */
const EXPECTED = {
  'ical.js/duration_instead_of_dtend': [['2012-06-30 13:00 to 2012-07-01 13:00']],
  'ical.js/minimal': [['2012-06-30 13:00 to 2012-06-30 14:00']],
  'ical.js/only_dtstart_date': [['2012-06-29 22:00 to 2012-06-30 22:00']],
  'ical.js/only_dtstart_time': [[moment('2012-06-30 13:00')]],
  'ical.js/rdate_exdate': [['09', '10', '12'].map((day) => moment(`2024-06-${day} 03:00`))],
  'ical.js/timezone_from_file': [['2023-03-06 21:23 to 2023-03-06 22:23']],
  'icalendar/alarm_etar_future': [['2024-10-05 12:00 to 2024-10-05 13:00'], /Reminders/],
  'icalendar/alarm_thunderbird_future': [['2024-10-23 14:00 to 2024-10-23 15:00'], /Reminders/],
  'icalendar/america_new_york': [['2014-08-29 12:00 to 2014-08-29 14:00']],
  'icalendar/bom_calendar': [[], NO_EVENTS],
  'icalendar/calendar_with_unicode': [[], NO_EVENTS],
  'icalendar/issue_165_missing_event': [
    '03 06 07 08 09 10 13 14 15 16 17 20 21 22'.split(' ').map((day) => `2015-07-${day} 08:00 to 2015-07-${day} 08:30`),
  ],
  'icalendar/issue_237_fail_to_parse_timezone_with_non_ascii_tzid': [['2017-05-11 16:30 to 2017-05-11 17:00']],
  'icalendar/issue_27_multiple_periods_in_freebusy_one_freebusy': [[], NO_EVENTS, /free\/busy report with 8 periods/],
  'icalendar/issue_350': [['2022-02-22 18:30 to 2022-02-22 19:30'], /Links/, /outside the calendar/],
  'icalendar/issue_722_timezone_transition_ambiguity': [
    ['2024-03-02 20:00', '2024-08-02 22:00', '2024-05-04 22:00:01', '2024-05-04 19:00:01'].map(moment),
  ],
  'icalendar/issue_836_do_not_quote_tzid': [['2024-10-28 21:00 to 2024-10-28 22:00']],
  'icalendar/multiple_timezones': [
    ['2021-03-02 05:00', '2021-03-02 00:00', '2021-03-01 23:00'].map(moment),
    /without a zone were read in Europe\/Berlin/,
    ...Array(3).fill(/RDATE “\d{6}Z?” is not a date/),
  ],
  'icalendar/pacific_fiji': [[moment('2014-08-28 20:00')], /DTSTART is given more than once/],
  'icalendar/rfc_7953_3': [[], NO_EVENTS, ...Array(3).fill(/VAVAILABILITY/)],
  'icalendar/timezoned': [['2012-02-13 09:00 to 2012-02-17 17:00']],
  'icalendar/x_location': [dailySync, /no end.* 262 occurrences, from 2025-01-15 to 2026-01-15/],
}

describe.skipIf(!data)('public calendars', () => {
  const bytesOf = (name) => readFileSync(join(data, 'calendars', `${name}.ics`))

  test('none lacks an expectation', () => {
    const files = readdirSync(join(data, 'calendars'), { recursive: true }).filter((name) => name.endsWith('.ics'))
    expect(files.map((name) => name.slice(0, -4)).sort()).toEqual(Object.keys(EXPECTED).sort())
  })

  test.each(Object.keys(EXPECTED))('%s', (name) => {
    const [expected, ...notes] = EXPECTED[name]
    const result = readFile(bytesOf(name))
    expect(spans(result)).toEqual(expected)
    expect(messages(result)).toEqual(notes.map((note) => expect.stringMatching(note)))

    expect(new Set(ids(result)).size).toBe(expected.length)
    expect(ids(readFile(bytesOf(name), { zone: 'Asia/Tokyo' }))).toEqual(
      name.endsWith('x_location') ? expect.arrayContaining(ids(result).slice(0, -1)) : ids(result),
    )
    const exported = writeCalendar(occurrences(result), { zone: 'Europe/Berlin', now: NOW })
    expect(occurrences(readFile(exported))).toEqual(occurrences(result))
  })

  test('texts are unescaped', () => {
    expect(readFile(bytesOf('icalendar/issue_350')).events).toMatchObject([{ title: 'Termin 4353 und"so"' }])
    expect(readFile(bytesOf('icalendar/x_location')).events[0].location).toBe('Roadstar 16\n12764 Happyville\nDenmark')
  })
})
