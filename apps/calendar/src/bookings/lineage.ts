// Who did what to a booking, read from the history. With it, a change that lost to someone else's can be made again
// without undoing theirs.

import { outcomeOf } from '@rejoin/icecube'
import type { BookingsDocument } from '../documents'
import { type Booking, buildsOn, sameTime } from './booking'
import { wishOf } from './requests'
import { timetableOf } from './timetable'

interface Lineage {
  /** By `<revision>/<id>`. */
  revisions: Map<string, { booking: Booking; author: string }>
  /** By id. */
  cancellers: Map<string, string>
}

/** How the calendar's booking has parted from the one that a request was made of. */
export interface Parting {
  /** The last state that both come from. */
  base: Booking
  present: Booking
  /** Who made the latest change. */
  author: string
}

/** Undefined if no one else has changed it, or if the two have no past in common. */
export function partingOf(document: BookingsDocument, booking: Pick<Booking, 'id' | 'revisions'>): Parting | undefined {
  const present = timetableOf(document).get(booking.id)
  if (!present || buildsOn(booking, present)) return undefined
  const { revisions } = lineageOf(document)
  const shared = booking.revisions.findLast((revision) => present.revisions.includes(revision))
  const [base, latest] = [shared, present.revisions.at(-1)].map((one) => revisions.get(`${one}/${booking.id}`))
  return base && latest && { base: base.booking, present, author: latest.author }
}

export function cancellerOf(document: BookingsDocument, id: string): string | undefined {
  return timetableOf(document).get(id) ? undefined : lineageOf(document).cancellers.get(id)
}

/** Takes from `wanted` what its author changed, and the rest from the calendar. Its revisions are not yet those to write. */
export function rebased(document: BookingsDocument, wanted: Booking): Booking {
  const parting = partingOf(document, wanted)
  if (!parting) return wanted
  const { base, present } = parting
  return {
    ...wanted,
    title: (wanted.title === base.title ? present : wanted).title,
    notes: (wanted.notes === base.notes ? present : wanted).notes,
    slot: {
      ...(sameTime(wanted.slot, base.slot) ? present : wanted).slot,
      room: (wanted.slot.room === base.slot.room ? present : wanted).slot.room,
    },
  }
}

/** Whatever adds a revision that ran also gives the document a new value. */
const lineages = new WeakMap<object, Lineage>()

function lineageOf(document: BookingsDocument): Lineage {
  const lineage = lineages.get(document.value) ?? read(document)
  lineages.set(document.value, lineage)
  return lineage
}

function read(document: BookingsDocument): Lineage {
  const lineage: Lineage = { revisions: new Map(), cancellers: new Map() }
  for (const { id: version, author, op } of document.history()) {
    if (!op) continue
    const outcome = outcomeOf(document, version)
    const { choices, shown, cancellations } = wishOf(op)
    for (const booking of choices[outcome?.applied ? outcome.choice : shown]) {
      const key = `${booking.revisions.at(-1)}/${booking.id}`
      if (outcome?.applied || !lineage.revisions.has(key)) lineage.revisions.set(key, { booking, author })
    }
    if (outcome?.applied) for (const { id } of cancellations) lineage.cancellers.set(id, author)
  }
  return lineage
}
