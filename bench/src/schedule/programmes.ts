// Conference programmes: events that each want one room for some minutes.

import type { Transaction } from '@rejoin/actions'
import { seeded, shuffled } from '../random'
import { dealt, type Instance, type Program, packingProgram } from './instance'

export interface Event {
  room: string
  start: number
  end: number
}

/** Three ways in which an application might keep its bookings. */
export const ENCODINGS = {
  minutes(tx: Transaction, event: Event): void {
    for (const minute of minutesOf(event)) {
      tx.require(!tx.has(minute), `${event.room} is taken`)
      tx.set(minute, true)
    }
  },
  scan(tx: Transaction, event: Event & { id: number }): void {
    for (const [, other] of tx.scan<Event>(`${event.room}/`))
      tx.require(!overlap(event, other), `${event.room} is taken`)
    tx.set(`${event.room}/${event.id}`, { ...event })
  },
  list(tx: Transaction, event: Event): void {
    const others = tx.get<{ start: number; end: number }[]>(event.room) ?? []
    tx.require(!others.some((other) => overlap(event, other)), `${event.room} is taken`)
    tx.set(event.room, [...others, { start: event.start, end: event.end }])
  },
}

export function readEvents(csv: string): Event[] {
  const [, ...lines] = csv.trim().split(/\r?\n|\r/)
  return lines.map((line) => {
    const [room, start, end] = line.split(',')
    const event = { room, start: Number(start), end: Number(end) }
    if (!Number.isInteger(event.start + event.end)) throw new Error(`This is not "room,start,end": ${line}`)
    return event
  })
}

export function programme(events: readonly Event[], encoding: keyof typeof ENCODINGS, seed: number): Instance {
  const requests = shuffled(events, seeded(seed)).map((event, id) => ({ action: encoding, args: { ...event, id } }))
  const program = (): Program => packingProgram(events.map((event) => [minutesOf(event)]))
  return { problem: { actions: ENCODINGS, logs: dealt(requests) }, program }
}

/** For a machine without the real ones. */
export function generatedEvents(count: number, seed: number): Event[] {
  const below = seeded(seed)
  return Array.from({ length: count }, () => {
    const start = 15 * below(400)
    return { room: `r${below(count / 25)}`, start, end: start + 15 * (1 + below(8)) }
  })
}

function minutesOf({ room, start, end }: Event): string[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, minute) => `${room}@${start + minute}`)
}

function overlap(a: Omit<Event, 'room'>, b: Omit<Event, 'room'>): boolean {
  return Math.max(a.start, b.start) < Math.min(a.end, b.end)
}
