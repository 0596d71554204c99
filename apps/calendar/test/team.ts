// Devices and a hub in one process, on a clock that ticks with each write.

import { askAuthority, startAuthority } from '@rejoin/commit'
import { openReplica } from '@rejoin/core'
import { onTestFinished } from 'vitest'
import { collections } from '../src'
import { newChoices, optionOf, revisedChoices } from '../src/bookings/choices'
import { cancel, place } from '../src/bookings/desk'
import { timetableOf } from '../src/bookings/timetable'
import { openDocuments } from '../src/documents'
import { readCalendar } from '../src/ical'
import { inboxOf } from '../src/inbox/inbox'
import { compareWithFirstCome } from '../src/inbox/rejoins'
import { roomsOf } from '../src/rooms/rooms'
import { whenOf } from '../src/time/when'
import { carryOut, planImport } from '../src/transfer/plan'

export const ZONE = 'Europe/Berlin'
export const MONDAY = '2027-03-15'
export const NOW = Date.parse('2027-03-01T12:00Z')

const clock = (hour) => `${String(Math.floor(hour)).padStart(2, '0')}:${hour % 1 ? '30' : '00'}`

/** `'atrium@9'` is the atrium on `MONDAY`, from 9 to 10. */
export function option(place, date = MONDAY) {
  const [room, hour] = place.split('@')
  return { room, date, days: 0, from: clock(+hour), to: clock(+hour + 1), allDay: false }
}

export async function team(...names) {
  let time = 1
  const now = () => time++
  const hub = await device('hub', now)
  const authority = await startAuthority(hub.replica, { windowMs: 0 })
  const people = await Promise.all(names.map((name) => device(name, now)))
  async function close() {
    await authority.close()
    for (const { replica } of [hub, ...people]) await replica.close()
  }
  onTestFinished(close)

  /** In turn, each brings its work to the hub, which decides on it. Then all hear of everything. */
  async function rejoin(...arrivals) {
    for (const person of arrivals) {
      await hub.hear(person)
      for (const document of Object.values(hub.documents)) await askAuthority(authority, document)
    }
    for (const person of arrivals) await person.hear(hub)
  }
  return { ...Object.fromEntries(people.map((person) => [person.name, person])), people, hub, authority, rejoin, close }
}

async function device(name, now) {
  const replica = await openReplica({ name, collections, now })
  const documents = await openDocuments(replica)
  const memory = new Map()
  const all = (title?) => timetableOf(documents.bookings).list((one) => title === undefined || one.title === title)
  const self = {
    name,
    replica,
    documents,
    all,
    recall: (key) => memory.get(key),
    remember: (key, value) => memory.set(key, value),
    hear: async (other) => replica.import(await other.replica.export({ since: await replica.knowledge() })),
    book(title, places, { repeat, date } = {}) {
      const options = places.map((one) => option(one, date))
      return place(documents.bookings, newChoices({ title, notes: '', by: name, options, repeat }, ZONE))
    },
    /** The first of `bookings` goes to one of `places`, and the others with it. */
    move(bookings, places, date?) {
      const [anchor] = bookings
      const options = places.map((one) => option(one, date ?? optionOf(anchor.slot, ZONE).date))
      return place(documents.bookings, revisedChoices({ ...anchor, options }, { anchor, bookings }, ZONE))
    },
    cancel: (bookings) => cancel(documents.bookings, bookings),
    /** Such as `'Review atrium@09:00'`. */
    agenda: () =>
      all()
        .map(({ title, slot }) => `${title} ${slot.room}@${whenOf(slot, ZONE).from}`)
        .sort(),
    inbox: () => inboxOf(documents, self).flatMap(({ entries }) => entries),
    comparison: () =>
      compareWithFirstCome(documents.bookings, inboxOf(documents, self).find(({ rejoin }) => rejoin).rejoin),
    import(file, { zone = ZONE, now = NOW, ...options } = {}) {
      const calendar = readCalendar(typeof file === 'string' ? new TextEncoder().encode(file) : file, { zone, now })
      const rooms = roomsOf(documents.rooms)
      const plan = planImport(calendar, timetableOf(documents.bookings), {
        rooms,
        room: 'atrium',
        by: name,
        zone,
        ...options,
      })
      carryOut(documents.bookings, plan)
      return { ...plan, calendar }
    },
  }
  return self
}

/** By comparing every pair, and so apart from the holds that the actions keep. */
export function doubleBookings(bookings) {
  return bookings.flatMap(({ id, slot: a }, index) =>
    bookings
      .slice(0, index)
      .filter(({ slot: b }) => a.room === b.room && Math.max(a.start, b.start) < Math.min(a.end, b.end))
      .map((other) => [id, other.id]),
  )
}
