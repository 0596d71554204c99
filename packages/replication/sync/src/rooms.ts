// Presence at a server. A room is a document; a seat is one client's place in it, under a number of the client's choice.

import { overLimit, violation } from './failures'
import type { MessageOf } from './messages'
import type { Outflow } from './outflow'
import type { Grant } from './server-options'

export interface PresenceLimits {
  presenceBytes: number
  presenceRooms: number
}

export interface Visitor {
  enter(message: MessageOf<'enter'>): Promise<void>
  leave(room: number): void
  depart(): void
}

interface Seat {
  readonly id: number
  readonly name: string
  readonly outflow: Outflow
  readonly room: number
  readonly place: string
  /** Empty while the client only watches. */
  state: string
}

const encoder = new TextEncoder()

export function requirePresenceFits(collection: string, key: string, state: string, limits: PresenceLimits): void {
  const { length } = encoder.encode(collection + key + state)
  if (length > limits.presenceBytes)
    throw overLimit(`A presence of ${length} bytes`, 'presenceBytes', limits.presenceBytes)
}

export function requireRoomsFit(count: number, { presenceRooms }: PresenceLimits): void {
  if (count > presenceRooms) throw overLimit(`Presence at ${count} documents`, 'presenceRooms', presenceRooms)
}

export class Rooms {
  /** Seats by place, then by visitor. */
  private readonly places = new Map<string, Map<number, Seat>>()
  private visitors = 0

  constructor(private readonly limits: PresenceLimits) {}

  visitor(name: string, mayRead: Grant['mayRead'], outflow: Outflow): Visitor {
    const id = ++this.visitors
    const seats = new Map<number, Seat>()
    let isGone = false
    const leave = (room: number): void => {
      const seat = seats.get(room)
      if (seat) this.vacate(seat)
      seats.delete(room)
    }
    return {
      enter: async ({ room, collection, key, state }) => {
        requirePresenceFits(collection, key, state, this.limits)
        let seat = seats.get(room)
        if (!seat) {
          requireRoomsFit(seats.size + 1, this.limits)
          // To one who may not read it, a document looks like one at which nobody is.
          if ((mayRead && (await mayRead(collection, key)) !== true) || isGone) return
          seat = { id, name, outflow, room, place: JSON.stringify([collection, key]), state: '' }
          this.occupy(seat)
          seats.set(room, seat)
        }
        this.show(seat, state)
      },
      leave,
      depart() {
        isGone = true
        for (const room of seats.keys()) leave(room)
      },
    }
  }

  private occupy(seat: Seat): void {
    const others = this.places.get(seat.place) ?? new Map<number, Seat>()
    if (others.has(seat.id)) throw violation('a client entered one room twice')
    for (const other of others.values()) if (other.state !== '') tell(seat, other)
    this.places.set(seat.place, others.set(seat.id, seat))
  }

  private show(seat: Seat, state: string): void {
    if (seat.state === state) return
    seat.state = state
    for (const other of this.places.get(seat.place)?.values() ?? []) if (other !== seat) tell(other, seat)
  }

  private vacate(seat: Seat): void {
    this.show(seat, '')
    const others = this.places.get(seat.place)
    others?.delete(seat.id)
    if (others?.size === 0) this.places.delete(seat.place)
  }
}

function tell({ outflow, room }: Seat, { id, name, state }: Seat): void {
  outflow.post(`${room} ${id}`, { type: 'presence', room, id, name, state })
}
