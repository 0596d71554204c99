import type { Json } from '@rejoin/core'
import { BOOKING, CANCELLED, type Cancellation } from './actions'
import { type Booking, overlap, roomDaysOf, type Slot } from './booking'

export interface Clash {
  booking: Booking
  rival: Booking
}

/** Bookings by id and by room and day. It tells people what is in their way; the actions are what keeps rooms apart. */
export class Timetable {
  readonly #byId = new Map<string, Booking>()
  readonly #byRoomDay = new Map<string, Set<Booking>>()
  /** The ids that a person cancelled, and not a file. */
  readonly cancelledByHand: ReadonlySet<string>

  constructor(bookings: Iterable<Booking> = [], cancelledByHand: Iterable<string> = []) {
    this.cancelledByHand = new Set(cancelledByHand)
    for (const booking of bookings) this.put(booking)
  }

  get(id: string): Booking | undefined {
    return this.#byId.get(id)
  }

  /** In order of start. */
  list(accepts: (booking: Booking) => boolean = () => true): Booking[] {
    return [...this.#byId.values()].filter(accepts).sort((a, b) => a.slot.start - b.slot.start)
  }

  /** The bookings that could not be placed together, once they and those `leaving` have left their present slots. */
  clashes(bookings: readonly Booking[], leaving: readonly Booking[] = []): Clash[] {
    const gone = new Set([...bookings, ...leaving].map(({ id }) => id))
    const placed = new Timetable()
    return bookings.flatMap((booking) => {
      const rival = this.#within(booking.slot).find(({ id }) => !gone.has(id)) ?? placed.#within(booking.slot)[0]
      if (rival) return { booking, rival }
      placed.put(booking)
      return []
    })
  }

  put(booking: Booking): void {
    this.remove(booking.id)
    this.#byId.set(booking.id, booking)
    for (const day of roomDaysOf(booking.slot)) {
      this.#byRoomDay.set(day, (this.#byRoomDay.get(day) ?? new Set<Booking>()).add(booking))
    }
  }

  remove(id: string): void {
    const booking = this.#byId.get(id)
    if (!booking) return
    this.#byId.delete(id)
    for (const day of roomDaysOf(booking.slot)) this.#byRoomDay.get(day)?.delete(booking)
  }

  #within(slot: Slot): Booking[] {
    const near = roomDaysOf(slot).flatMap((day) => [...(this.#byRoomDay.get(day) ?? [])])
    return near.filter((other) => overlap(other.slot, slot))
  }
}

export type ReadonlyTimetable = Pick<Timetable, 'get' | 'list' | 'clashes' | 'cancelledByHand'>

/** A document's value keeps its identity until it changes. */
const timetables = new WeakMap<object, Timetable>()

export function timetableOf({ value }: { value: ReadonlyMap<string, Json> }): ReadonlyTimetable {
  const timetable = timetables.get(value) ?? read([...value])
  timetables.set(value, timetable)
  return timetable
}

function read(entries: [string, Json][]): Timetable {
  return new Timetable(
    entries.flatMap(([key, part]) => (key.startsWith(BOOKING) ? (part as Booking) : [])),
    entries.flatMap(([key, part]) =>
      key.startsWith(CANCELLED) && !(part as Omit<Cancellation, 'id'>).byFile ? key.slice(CANCELLED.length) : [],
    ),
  )
}
