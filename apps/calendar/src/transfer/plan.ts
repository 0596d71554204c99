// What importing a file would do. A plan changes nothing, so it can be shown first.

import { type Booking, type Draft, faultOf, LONGEST, revise, sameContent } from '../bookings/booking'
import { sayChange } from '../bookings/change-wording'
import { type BookingRequest, requestOf } from '../bookings/requests'
import { type ReadonlyTimetable, Timetable } from '../bookings/timetable'
import type { BookingsDocument } from '../documents'
import type { Calendar, CalendarEvent, Occurrence } from '../ical'
import { nameOf, type Room, roomNamed } from '../rooms/rooms'
import { dateAt } from '../time/when'
import { sayWhen } from '../time/wording'
import { count } from '../words'

export interface ImportOptions {
  rooms: readonly Room[]
  /** For the events whose location is not the name of a room. */
  room: string
  by: string
  zone: string
  /** Books the free dates of a series that clashes. */
  splitSeries?: boolean
  /** Lets the file change bookings that were made or changed by hand, and bring back those that were cancelled. */
  overwrite?: boolean
}

export interface Remark {
  /** `kept`: the calendar and the file differ, and the calendar stays as it is. */
  kind: 'clash' | 'skipped' | 'kept' | 'assumed' | 'updated' | 'cancelled'
  event?: string
  line?: number
  message: string
  /** Every date that it concerns. */
  dates?: string[]
}

/** Each date that was read counts in one of the first four. */
export interface Tally {
  added: number
  updated: number
  unchanged: number
  leftOut: number
  cancelled: number
}

export interface Plan {
  /** One for each event, so that a series is all or nothing in a rejoin too. */
  requests: BookingRequest[]
  tally: Tally
  remarks: Remark[]
  /** The earliest booking that it adds or changes. */
  first?: Booking
}

/** What one event asks of the calendar. */
interface Difference {
  title: string
  placing: Booking[]
  cancelling: Booking[]
}

const ASSUMED_MINUTES = 30

export function planImport(calendar: Calendar, present: ReadonlyTimetable, options: ImportOptions): Plan {
  return new Planner(present, options).plan(calendar)
}

/** The plan must be of the document's present value. */
export function carryOut(document: BookingsDocument, { requests }: Plan): void {
  for (const request of requests) document.change(request)
}

class Planner {
  readonly #options: ImportOptions
  /** As it will be after the requests so far. */
  readonly #timetable: Timetable
  readonly #series = new Map<string | undefined, Booking[]>()
  readonly #seen = new Set<string>()
  readonly #plan: Plan = {
    requests: [],
    remarks: [],
    tally: { added: 0, updated: 0, unchanged: 0, leftOut: 0, cancelled: 0 },
  }

  constructor(present: ReadonlyTimetable, options: ImportOptions) {
    const bookings = present.list()
    this.#options = options
    this.#timetable = new Timetable(bookings, present.cancelledByHand)
    for (const booking of bookings) {
      if (!this.#series.get(booking.series)?.push(booking)) this.#series.set(booking.series, [booking])
    }
  }

  plan({ events, notes }: Calendar): Plan {
    this.#plan.remarks = [...notes]
    let waiting = events.map((event) => this.#compare(event))
    // An event may need the slot that a later one leaves.
    for (let before = Infinity; waiting.length < before; ) {
      before = waiting.length
      waiting = waiting.filter((difference) => !this.#tryWhole(difference))
    }
    for (const difference of waiting) this.#settleClashes(difference)
    return this.#plan
  }

  #compare(event: CalendarEvent): Difference {
    const { tally } = this.#plan
    const title = event.title || 'No title'
    /** A series says each thing once. */
    const said = new Set<string>()
    const remark = (kind: Remark['kind'], message: string): void => {
      if (!said.has(message)) this.#plan.remarks.push({ kind, event: title, message })
      said.add(message)
    }
    const mayChange = (booking: Booking): boolean => booking.imported === true || this.#options.overwrite === true

    const placing: Booking[] = []
    const kept: Booking[] = []
    const unwanted: Booking[] = []
    for (const occurrence of event.occurrences) {
      const present = this.#timetable.get(occurrence.id)
      const assumptions: string[] = []
      const booking = revise(present, this.#draft(event, occurrence, present, assumptions))
      const fault = this.#seen.has(booking.id) ? 'The file has it twice' : faultOf(booking)
      this.#seen.add(booking.id)
      if (fault) {
        tally.leftOut++
        remark('skipped', `${fault}: ${sayWhen(booking.slot, this.#options.zone)}.`)
      } else if (present && sameContent(present, booking)) tally.unchanged++
      else if (present && !mayChange(present)) {
        tally.leftOut++
        kept.push(present)
      } else if (!present && this.#timetable.cancelledByHand.has(booking.id) && !this.#options.overwrite) {
        tally.leftOut++
        unwanted.push(booking)
      } else {
        placing.push(booking)
        for (const assumption of assumptions) remark('assumed', assumption)
      }
    }
    const { ended, unlisted } = this.#missingFrom(event)
    kept.push(...ended.filter((booking) => !mayChange(booking)))
    this.#list('kept', title, 'It was made or changed here, and the file differs.', kept)
    this.#list('kept', title, 'It was cancelled here, and stays cancelled.', unwanted)
    this.#list('kept', title, 'The file neither lists these dates nor cancels them.', unlisted)
    const isCancelled = event.cancelled.length > 0 || event.cancelledFrom !== undefined
    if (isCancelled && event.occurrences.length + ended.length === 0) remark('skipped', 'The file cancels it.')
    return { title, placing, cancelling: ended.filter(mayChange) }
  }

  #draft(event: CalendarEvent, occurrence: Occurrence, present: Booking | undefined, assumptions: string[]): Draft {
    const { rooms, zone } = this.#options
    const { id, start, location } = occurrence
    const named = roomNamed(rooms, location)
    // A name that two rooms have come to share means the one that the booking is in.
    const stays = present && (!named || named.name === nameOf(rooms, present.slot.room))
    const room = stays ? present.slot.room : (named?.id ?? this.#options.room)
    const end = occurrence.end === start ? start + ASSUMED_MINUTES * 60_000 : occurrence.end
    const dates = occurrence.allDay && { first: dateAt(start, zone), last: dateAt(end - 1, zone) }
    const cut = (text: string, most: number, what: string): string => {
      if (text.length <= most) return text
      assumptions.push(`Its ${what} is cut to ${most} characters.`)
      return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`
    }

    if (location && !named) assumptions.push(`“${location}” is no room here, so it goes to ${nameOf(rooms, room)}.`)
    if (end !== occurrence.end) assumptions.push(`It has no length, so it gets ${ASSUMED_MINUTES} minutes.`)
    if (!occurrence.title.trim()) assumptions.push('It has no title, so it is called “No title”.')
    if (occurrence.free) assumptions.push('The file marks its time as free, but a booking holds its room.')
    if (occurrence.status === 'tentative') assumptions.push('The file calls it tentative. It is booked like any other.')
    const isSeries = event.occurrences.length + event.cancelled.length > 1 || this.#series.has(event.uid)
    return {
      id,
      title: cut(occurrence.title.trim() || 'No title', LONGEST.title, 'title'),
      notes: cut(occurrence.description.trim(), LONGEST.notes, 'description'),
      by: present?.by ?? cut(event.organizer || this.#options.by, LONGEST.name, 'organizer’s name'),
      series: present?.series ?? (isSeries ? event.uid : undefined),
      slot: { room, start, end, ...(dates && { dates }) },
      imported: true,
    }
  }

  /** The bookings of an earlier import that the event no longer has. A file may hold only a part of a series. */
  #missingFrom(event: CalendarEvent): { ended: Booking[]; unlisted: Booking[] } {
    const { uid, occurrences, complete, cancelledFrom = Infinity } = event
    const { zone } = this.#options
    const listed = new Set(occurrences.map(({ id }) => id))
    const cancelled = new Set(event.cancelled)
    const relatives = new Set([uid, ...cancelled, ...(this.#series.get(uid) ?? []).map(({ id }) => id)])
    // A series without end is never complete. If it was moved, all its ids are new.
    const isMoved = occurrences.length > 1 && occurrences.every(({ id }) => !this.#timetable.get(id))
    const [from, until] = [0, -1].map((end) => dateAt(occurrences.at(end)?.start ?? 0, zone))
    const hasEnded = ({ id, slot }: Booking): boolean => {
      if (complete || cancelled.has(id) || slot.start >= cancelledFrom) return true
      const date = dateAt(slot.start, zone)
      return isMoved && from <= date && date <= until
    }
    const missing = [...relatives].flatMap((id) => (!listed.has(id) && this.#timetable.get(id)) || [])
    return { ended: missing.filter(hasEnded), unlisted: missing.filter((booking) => !hasEnded(booking)) }
  }

  #tryWhole(difference: Difference): boolean {
    if (this.#timetable.clashes(difference.placing, difference.cancelling).length > 0) return false
    this.#request(difference)
    return true
  }

  #settleClashes({ title, placing, cancelling }: Difference): void {
    const { splitSeries, zone, rooms } = this.#options
    const dates: string[] = []
    let free = placing
    // A booking that cannot move stays in its slot, where it may be in the way of another of its series.
    do {
      const clashes = this.#timetable.clashes(free, cancelling)
      if (clashes.length === 0) break
      for (const { booking, rival } of clashes) {
        const { slot } = booking
        dates.push(`${sayWhen(slot, zone)}: ${nameOf(rooms, slot.room)} is held by “${rival.title}” (${rival.by})`)
      }
      const clashing = new Set(clashes.map(({ booking }) => booking))
      free = splitSeries ? free.filter((booking) => !clashing.has(booking)) : []
    } while (free.length > 0)

    const leftOut = placing.length - free.length
    this.#plan.tally.leftOut += leftOut
    if (leftOut > 0) {
      const whole = splitSeries ? 'The others are booked.' : 'A series is booked whole or not at all.'
      const extent = `The room is taken on ${dates.length} of ${count(placing.length, 'date')}.`
      const message = dates.length < placing.length ? `${extent} ${whole}` : 'The room is taken.'
      this.#plan.remarks.push({ kind: 'clash', event: title, message, dates })
    }
    if (splitSeries || leftOut === 0) this.#request({ title, placing: free, cancelling })
    else this.#list('kept', title, 'As the new dates clash, the old ones are not cancelled.', cancelling)
  }

  #request({ title, placing, cancelling }: Difference): void {
    if (placing.length + cancelling.length === 0) return
    const plan = this.#plan
    const updated = placing.flatMap((booking) => {
      const before = this.#timetable.get(booking.id)
      return before ? { before, booking } : []
    })
    const cancellations = cancelling.map(({ id, revisions }) => ({ id, revisions, byFile: true as const }))
    plan.requests.push(requestOf({ choices: [placing], shown: 0, cancellations }))
    plan.tally.added += placing.length - updated.length
    plan.tally.updated += updated.length
    plan.tally.cancelled += cancelling.length
    const { rooms, zone } = this.#options
    const dates = updated.map(
      ({ before, booking }) =>
        `“${before.title}”, ${sayWhen(before.slot, zone)}: ${sayChange(before, booking, rooms, zone)}`,
    )
    if (dates.length > 0) plan.remarks.push({ kind: 'updated', event: title, message: 'The file changes:', dates })
    this.#list('cancelled', title, 'The file cancels it, or no longer has it.', cancelling)
    for (const { id } of cancelling) this.#timetable.remove(id)
    for (const booking of placing) {
      this.#timetable.put(booking)
      if (!plan.first || booking.slot.start < plan.first.slot.start) plan.first = booking
    }
  }

  #list(kind: Remark['kind'], event: string, message: string, bookings: readonly Booking[]): void {
    const { rooms, zone } = this.#options
    const dates = bookings.map(({ slot }) => `${sayWhen(slot, zone)}: ${nameOf(rooms, slot.room)}`)
    if (dates.length > 0) this.#plan.remarks.push({ kind, event, message, dates })
  }
}
