import { describe, expect, test } from 'vitest'
import { newChoices } from '../src/bookings/choices'
import { isFinal, place } from '../src/bookings/desk'
import { changeRooms, renameRoom, roomsOf } from '../src/rooms/rooms'
import { datesOf } from '../src/time/repeat'
import { slotOf, whenOf } from '../src/time/when'
import { MONDAY, option, team, ZONE } from './team'

const weekly = (count) => ({ repeat: { rhythm: 'weekly', count } })
const starts = (bookings) => bookings.map(({ slot }) => new Date(slot.start).toISOString().slice(0, 16))

describe('on one device', () => {
  test('a booking gets its first choice that is free, or is refused with the name of what is in the way', async () => {
    const { ann } = await team('ann')
    ann.book('Review', ['atrium@9'])
    expect(ann.book('Call', ['atrium@9.5', 'atrium@10', 'library@9'])).toBe(1)
    expect(() => ann.book('Late', ['atrium@8.5'])).toThrow('The room is held by “Review” (ann).')
    expect(() => ann.book('Late', ['atrium@9', 'atrium@10'])).toThrow('None of these choices is free.')
    expect(ann.agenda()).toEqual(['Call atrium@10:00', 'Review atrium@09:00'])
  })

  test('a booking can move over its own slot, keeps it if the move fails, and frees it when cancelled', async () => {
    const { ann } = await team('ann')
    ann.book('Review', ['atrium@9'])
    ann.book('Call', ['atrium@11'])
    ann.move(ann.all('Review'), ['atrium@9.5'])
    expect(() => ann.move(ann.all('Review'), ['atrium@11'])).toThrow('held by “Call”')
    ann.cancel(ann.all('Call'))
    ann.book('Lunch', ['atrium@11'])
    expect(ann.agenda()).toEqual(['Lunch atrium@11:00', 'Review atrium@09:30'])
  })

  test('a series that moves to other days keeps the hours and room that one of its dates was given', async () => {
    const { ann } = await team('ann')
    ann.book('Gym', ['atrium@9'], weekly(3))
    ann.move([ann.all()[1]], ['studio@7'])
    ann.move(ann.all(), ['atrium@9'], '2027-03-16')
    expect(starts(ann.all())).toEqual(['2027-03-16T08:00', '2027-03-23T06:00', '2027-03-30T07:00'])
    expect(ann.all()[1].slot.room).toBe('studio')
  })

  test('a form that was opened before someone else’s change does not undo it', async () => {
    const { ann } = await team('ann')
    ann.book('Review', ['atrium@9'])
    const seen = ann.all()
    ann.move(seen, ['library@9'])
    expect(() => ann.move(seen, ['studio@9'])).toThrow('Someone else changed it meanwhile')
    expect(() => ann.cancel(seen)).toThrow('Someone else changed it meanwhile')
  })

  test.each([
    [{ title: '  ' }, {}, 'It needs a title.'],
    [{}, { from: '10:00', to: '09:00' }, 'It must end after it starts.'],
    [{}, { days: 400 }, 'It can last 366 days at most.'],
    [{}, { date: '1800-01-01' }, 'between the years 1900 and 2999'],
    [{ repeat: { rhythm: 'daily', count: 3 } }, { days: 1 }, 'The dates of this series overlap each other.'],
    [{ repeat: { rhythm: 'daily', count: 1e9 } }, {}, 'A series has from 2 to 260 dates.'],
  ])('%j at %j is refused', async (words, when, message) => {
    const { ann } = await team('ann')
    const form = { title: 'Review', notes: '', by: 'ann', options: [{ ...option('atrium@9'), ...when }], ...words }
    expect(() => place(ann.documents.bookings, newChoices(form, ZONE))).toThrow(message)
    expect(ann.documents.bookings.history()).toEqual([])
  })

  test('a booking is tentative until the hub has decided, and again after a move', async () => {
    const { ann, rejoin } = await team('ann')
    const final = () => isFinal(ann.documents.bookings, ann.all()[0])
    ann.book('Review', ['atrium@9'])
    expect(final()).toBe(false)
    await rejoin(ann)
    expect(final()).toBe(true)
    ann.move(ann.all(), ['atrium@10'])
    expect(final()).toBe(false)
  })
})

describe('a series', () => {
  test('keeps its time on the clock over daylight saving, also when it moves onto its own dates', async () => {
    const { ann } = await team('ann')
    ann.book('Standup', ['atrium@9'], weekly(3))
    expect(starts(ann.all())).toEqual(['2027-03-15T08:00', '2027-03-22T08:00', '2027-03-29T07:00'])
    ann.move(ann.all(), ['atrium@9'], '2027-03-22')
    expect(starts(ann.all())).toEqual(['2027-03-22T08:00', '2027-03-29T07:00', '2027-04-05T07:00'])
  })

  test('goes whole to its alternative, or is dropped whole, if one date is taken meanwhile', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Audit', ['atrium@9.5'], { date: '2027-03-22' })
    bob.book('Standup', ['atrium@9', 'studio@9'], weekly(3))
    bob.book('Retro', ['atrium@10'], weekly(3))
    await rejoin(ann, bob)
    expect(bob.agenda()).toEqual(['Audit atrium@09:30', ...Array(3).fill('Standup studio@09:00')])
    expect(bob.comparison()).toMatchObject({ asked: 7, lost: { bookings: 3 } })
  })

  test('that is dropped leaves no date behind that its author had moved', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Audit', ['atrium@9'])
    bob.book('Standup', ['atrium@9'], weekly(3))
    bob.move(bob.all().slice(2), ['studio@9'])
    await rejoin(ann, bob)
    expect(bob.agenda()).toEqual(['Audit atrium@09:00'])
  })

  test('skips weekends, and returns to the 31st', () => {
    expect(datesOf('2027-03-19', { rhythm: 'weekdays', count: 2 })).toEqual(['2027-03-19', '2027-03-22'])
    expect(datesOf('2027-01-31', { rhythm: 'monthly', count: 3 })).toEqual(['2027-01-31', '2027-02-28', '2027-03-31'])
  })
})

describe('times', () => {
  const hours = ({ start, end }) => (end - start) / 3_600_000

  test('a booking in the hour that clocks skip comes an hour later, and keeps its length', () => {
    const slot = slotOf({ ...option('atrium@2', '2027-03-28'), from: '02:30', to: '03:00' }, ZONE)
    expect(whenOf(slot, ZONE)).toMatchObject({ from: '03:30', to: '04:00' })
  })

  test('a whole day lasts from midnight to midnight, and has its date in every zone', () => {
    const slot = slotOf({ ...option('atrium@9', '2027-03-28'), allDay: true }, ZONE)
    expect([hours(slot), whenOf(slot, 'Pacific/Honolulu').date]).toEqual([23, '2027-03-28'])
  })

  test('00:00 as an end is the next midnight', () => {
    const slot = slotOf({ ...option('atrium@22'), to: '00:00' }, ZONE)
    expect([hours(slot), whenOf(slot, ZONE)]).toMatchObject([2, { date: MONDAY, days: 0, to: '00:00' }])
  })
})

describe('rooms', () => {
  const addRoom = (document, name) => changeRooms(document, new Map(), name)
  const names = ({ documents }) => roomsOf(documents.rooms).map(({ name }) => name)

  test('two can swap their names, and a form with one bad name changes nothing', async () => {
    const { ann } = await team('ann')
    const swap = new Map(Object.entries({ atrium: 'Library', library: 'Atrium' }))
    expect(() => changeRooms(ann.documents.rooms, swap, 'studio')).toThrow('already')
    expect(names(ann)).toEqual(['Atrium', 'Library', 'Studio'])
    changeRooms(ann.documents.rooms, swap, 'Attic')
    expect(names(ann)).toEqual(['Library', 'Atrium', 'Studio', 'Attic'])
  })

  test('devices that start apart and add the same room have each room once, and cannot both book it', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    for (const one of [ann, bob]) one.book(one.name, [`${addRoom(one.documents.rooms, ' Café  2/3 ')}@9`])
    await rejoin(ann, bob)
    expect(names(bob)).toEqual(['Atrium', 'Library', 'Studio', 'Café 2/3'])
    expect(bob.all().map(({ title }) => title)).toEqual(['ann'])
  })

  test('a name is used once, and is free again after a rename', async () => {
    const { ann } = await team('ann')
    const { rooms } = ann.documents
    expect(() => addRoom(rooms, 'ATRIUM')).toThrow('There is a room called “ATRIUM” already.')
    renameRoom(rooms, 'atrium', 'Hall')
    addRoom(rooms, 'Atrium')
    addRoom(rooms, '__proto__')
    expect(names(ann)).toEqual(['Hall', 'Library', 'Studio', '__proto__', 'Atrium'])
  })

  test('of two names at once, the lost one is in the inbox', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    renameRoom(ann.documents.rooms, 'atrium', 'Hall')
    renameRoom(bob.documents.rooms, 'atrium', 'Lobby')
    await rejoin(ann, bob)
    expect(ann.inbox()).toMatchObject([{ kind: 'name', author: 'ann', room: 'atrium', name: 'Hall' }])
    renameRoom(ann.documents.rooms, 'atrium', 'Hall')
    expect(ann.inbox()).toEqual([])
  })
})
