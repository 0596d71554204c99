import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { data } from '../../../testing/data'
import { newChoices } from '../src/bookings/choices'
import { place } from '../src/bookings/desk'
import { exportCalendar } from '../src/transfer/export'
import { doubleBookings, NOW, option, team, ZONE } from './team'

const event = (uid, hour, ...lines) => [
  'BEGIN:VEVENT',
  `UID:${uid}`,
  `SUMMARY:${uid}`,
  `DTSTART;TZID=${ZONE}:20270315T${hour}00`,
  'DURATION:PT1H',
  ...lines,
  'END:VEVENT',
]
const file = (...events) => ['BEGIN:VCALENDAR', 'VERSION:2.0', ...events.flat(), 'END:VCALENDAR', ''].join('\r\n')
const THRICE = 'RRULE:FREQ=WEEKLY;COUNT=3'
const remarks = (plan, kind) => plan.remarks.filter((one) => one.kind === kind).map(({ message }) => message)
const exported = ({ documents }, options = {}) => exportCalendar(documents, { zone: ZONE, now: NOW, ...options })
const contents = (person) =>
  person.all().map(({ id, title, notes, series, slot }) => ({ id, title, notes, series, slot }))

describe('importing', () => {
  test('twice adds nothing, also into another room', async () => {
    const { ann } = await team('ann')
    const both = file(event('Call', '0900'), event('Standup', '1000', THRICE))
    expect(ann.import(both).tally).toMatchObject({ added: 4 })
    expect(ann.import(both, { room: 'studio' })).toMatchObject({ requests: [], tally: { added: 0, unchanged: 4 } })
  })

  test('on two devices that are apart, in two zones, adds it once, and either can then move it', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    const fair = ['BEGIN:VEVENT', 'UID:Fair', 'SUMMARY:Fair', 'DTSTART;VALUE=DATE:20270501', 'END:VEVENT']
    const all = file(event('Call', '0900'), event('Standup', '1000', THRICE), fair)
    ann.import(all)
    bob.import(all, { zone: 'Asia/Tokyo' })
    bob.move(bob.all('Call'), ['studio@9'])
    await rejoin(ann, bob)
    expect([ann.all().length, ann.all('Call')[0].slot.room, ann.inbox()]).toEqual([5, 'studio', []])
    expect(ann.comparison()).toMatchObject({ asked: 5, lost: { bookings: 0 }, lostFirstCome: { bookings: 0 } })
  })

  test('on two devices into two rooms adds it once, and tells the later one', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.import(file(event('Call', '0900')))
    bob.import(file(event('Call', '0900')), { room: 'studio' })
    await rejoin(ann, bob)
    expect(bob.agenda()).toEqual(['Call atrium@09:00'])
    expect(bob.inbox()).toMatchObject([{ kind: 'drop', reason: 'It is in the calendar already, with other details' }])
  })

  test('names each clash, and books a series whole unless told to split it', async () => {
    const { ann } = await team('ann')
    ann.book('Audit', ['atrium@10'], { date: '2027-03-22' })
    const clashing = file(event('Call', '0900'), event('Echo', '0830'), event('Standup', '1000', THRICE))
    const plan = ann.import(clashing)
    expect(plan.tally).toMatchObject({ added: 1, leftOut: 4 })
    expect(plan.remarks).toMatchObject([
      { kind: 'clash', event: 'Echo', dates: [expect.stringContaining('Atrium is held by “Call”')] },
      {
        kind: 'clash',
        message: 'The room is taken on 1 of 3 dates. A series is booked whole or not at all.',
        dates: [expect.stringContaining('held by “Audit”')],
      },
    ])
    expect(ann.import(clashing, { splitSeries: true }).tally).toMatchObject({ added: 2, unchanged: 1, leftOut: 2 })
  })

  test('says what it assumes, and what cannot be a booking', async () => {
    const { ann } = await team('ann')
    const plan = ann.import(
      file(
        ['BEGIN:VEVENT', 'UID:bare', 'DTSTART:20270315T060000Z', 'TRANSP:TRANSPARENT', 'LOCATION:Moon', 'END:VEVENT'],
        ['BEGIN:VEVENT', 'UID:old', 'SUMMARY:Old', 'DTSTART:18500101T060000Z', 'DURATION:PT1H', 'END:VEVENT'],
        event('Long', '0900', `DESCRIPTION:${'😀'.repeat(3000)}`, 'LOCATION:studio'),
      ),
    )
    expect(ann.agenda()).toEqual(['Long studio@09:00', 'No title atrium@07:00'])
    expect(remarks(plan, 'skipped')).toEqual([expect.stringContaining('between the years 1900 and 2999')])
    expect(remarks(plan, 'assumed')).toEqual([
      '“Moon” is no room here, so it goes to Atrium.',
      'It has no length, so it gets 30 minutes.',
      'It has no title, so it is called “No title”.',
      'The file marks its time as free, but a booking holds its room.',
      'Its description is cut to 4000 characters.',
    ])
  })
})

describe('a changed file', () => {
  test('moves its events, also into a slot that a later one leaves', async () => {
    const { ann } = await team('ann')
    ann.import(file(event('A', '0900'), event('B', '1000')))
    expect(ann.import(file(event('A', '1000'), event('B', '1100'))).tally).toMatchObject({ added: 0, updated: 2 })
    expect(ann.agenda()).toEqual(['A atrium@10:00', 'B atrium@11:00'])
  })

  test('says which booking it replaces, and how', async () => {
    const { ann } = await team('ann')
    ann.import(file(event('A', '0900')))
    const { remarks } = ann.import(file(event('A', '0900', 'LOCATION:Studio')).replace('SUMMARY:A', 'SUMMARY:B'))
    expect(remarks[0].dates).toEqual([expect.stringMatching(/^“A”, .*: the title to “B” and the room to Studio$/)])
  })

  test.each([
    ['excludes a date', event('S', '0900', THRICE, `EXDATE;TZID=${ZONE}:20270322T090000`), Array(2).fill('09:00')],
    ['shortens the series', event('S', '0900', 'RRULE:FREQ=WEEKLY;COUNT=2'), Array(2).fill('09:00')],
    ['shifts the series over itself', event('S', '0930', THRICE), Array(3).fill('09:30')],
    ['makes it a single event', event('S', '0930'), ['09:30']],
    ['cancels it', event('S', '0900', THRICE, 'STATUS:CANCELLED'), []],
  ])('that %s cancels the dates that are gone, and says so', async (_, changed, times) => {
    const { ann } = await team('ann')
    ann.import(file(event('S', '0900', THRICE)))
    expect(remarks(ann.import(file(changed)), 'cancelled')).toHaveLength(1)
    expect(ann.agenda()).toEqual(times.map((time) => `S atrium@${time}`))
  })

  test('that shifts a series without end replaces it, and a later import keeps its past', async () => {
    const { ann } = await team('ann')
    const { added } = ann.import(file(event('S', '0900', 'RRULE:FREQ=WEEKLY'))).tally
    const shifted = file(event('S', '0930', 'RRULE:FREQ=WEEKLY'))
    expect(ann.import(shifted).tally).toMatchObject({ added, cancelled: added })
    expect(ann.import(shifted, { now: NOW + 70 * 86_400_000 }).tally).toMatchObject({ added: 10, cancelled: 0 })
  })

  test('leaves what was changed by hand, and says so, unless told to replace it', async () => {
    const { ann } = await team('ann')
    ann.import(file(event('Call', '0900')))
    ann.move(ann.all(), ['atrium@15'])
    expect(remarks(ann.import(file(event('Call', '1100'))), 'kept')).toEqual([expect.stringContaining('changed here')])
    expect(ann.agenda()).toEqual(['Call atrium@15:00'])
    ann.import(file(event('Call', '1100')), { overwrite: true })
    expect(ann.agenda()).toEqual(['Call atrium@11:00'])
  })
})

describe('a cancelled date', () => {
  const series = file(event('S', '0900', THRICE))

  test('stays cancelled when the file is imported again, on any device, unless told to replace it', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.import(series)
    ann.cancel([ann.all()[1]])
    await rejoin(ann, bob)
    const plan = bob.import(series)
    expect(plan).toMatchObject({ requests: [], tally: { unchanged: 2, leftOut: 1 } })
    expect(remarks(plan, 'kept')).toEqual(['It was cancelled here, and stays cancelled.'])
    expect(bob.import(series, { overwrite: true }).tally).toMatchObject({ added: 1 })
    expect(bob.import(series).tally).toMatchObject({ unchanged: 3 })
  })

  test('comes back if it was a file that cancelled it', async () => {
    const { ann } = await team('ann')
    ann.import(series)
    ann.import(file(event('S', '0900', 'RRULE:FREQ=WEEKLY;COUNT=2')))
    expect(ann.import(series).tally).toMatchObject({ added: 1, leftOut: 0 })
  })
})

describe('an export', () => {
  test('adds nothing where it came from, in any zone, and gives an empty calendar the same bookings', async () => {
    const { ann, bob } = await team('ann', 'bob')
    ann.book('Standup', ['library@9'], { repeat: { rhythm: 'weekly', count: 3 } })
    const options = [{ ...option('studio@9', '2027-03-27'), allDay: true, days: 2 }]
    const form = { title: '<b>Fair</b>; a, b \\n 😀', notes: 'One\nEND:VEVENT\ntwo', by: 'ann', options }
    place(ann.documents.bookings, newChoices(form, ZONE))

    const zone = 'America/Los_Angeles'
    for (const again of [ann.import(exported(ann)), ann.import(exported(ann, { zone }), { zone: 'Asia/Tokyo' })]) {
      expect(again).toMatchObject({ requests: [], remarks: [], tally: { unchanged: 4 } })
    }
    bob.import(exported(ann))
    expect(contents(bob)).toEqual(contents(ann))
  })

  test('of one room cancels no date that a series has in another', async () => {
    const { ann } = await team('ann')
    const moved = event('S', '0900', `RECURRENCE-ID;TZID=${ZONE}:20270322T090000`, 'LOCATION:Studio')
    ann.import(file(event('S', '0900', THRICE), moved))
    expect(ann.import(exported(ann, { room: 'atrium' }))).toMatchObject({ requests: [], tally: { unchanged: 2 } })
  })
})

describe.skipIf(!data)('the public calendars', () => {
  const folder = join(data ?? '', 'calendars')
  const names = data ? readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ics')) : ['']

  test.each(names)('%s is booked or reported, once, on two devices, and survives an export', async (name) => {
    const { ann, bob, cat, rejoin } = await team('ann', 'bob', 'cat')
    const bytes = readFileSync(join(folder, name))
    const plan = ann.import(bytes)
    const occurrences = plan.calendar.events.flatMap((one) => one.occurrences)
    expect(plan.remarks).toEqual(expect.arrayContaining(plan.calendar.notes))
    expect(plan.tally.added + plan.tally.leftOut).toBe(occurrences.length)
    expect(ann.all().length + plan.remarks.length).toBeGreaterThan(0)
    const booked = new Map(ann.all().map((booking) => [booking.id, booking]))
    for (const { title, occurrences } of plan.calendar.events) {
      const isReported = plan.remarks.some(({ kind, event }) => kind !== 'assumed' && event === (title || 'No title'))
      for (const { id, start, end } of occurrences) {
        if (booked.has(id)) expect(booked.get(id).slot).toMatchObject(end > start ? { start, end } : { start })
        else expect(isReported).toBe(true)
      }
    }

    expect(ann.import(bytes).requests).toEqual([])
    bob.import(bytes)
    await rejoin(ann, bob)
    expect([bob.all().length, doubleBookings(bob.all()), bob.inbox()]).toEqual([plan.tally.added, [], []])
    if (plan.tally.added === 0) return
    expect(ann.import(exported(ann))).toMatchObject({ requests: [], tally: { unchanged: plan.tally.added } })
    cat.import(exported(ann))
    expect(contents(cat)).toEqual(contents(ann))
  })
})
