// rejoin  A stretch of history in which people worked without seeing each other. All of it has seen everything before
//         it, and everything after it has seen all of it.
//
// Rejoins are read from the history, so they are the same on every device, and after a reload.

import { replay } from '@rejoin/actions'
import type { Version } from '@rejoin/core'
import { outcomeOf } from '@rejoin/icecube'
import { actions } from '../bookings/actions'
import { type BookingRequest, isNew, type Wish, wishOf } from '../bookings/requests'
import type { BookingsDocument } from '../documents'

/** Parents first. */
export type Rejoin = Version<BookingRequest>[]

export interface Losses {
  /** New bookings that got no slot. Each date of a series counts. One that was cancelled anyway does not. */
  bookings: number
  /** Moves and cancellations that could not be made. */
  changes: number
}

export interface Comparison {
  /** How many new bookings were asked for. */
  asked: number
  lost: Losses
  /** With the same requests run in the order in which they were made, each by its first choice that was free. */
  lostFirstCome: Losses
}

/** Oldest first. */
export function rejoinsOf<Op>(history: readonly Version<Op>[]): Version<Op>[][] {
  const places = new Map(history.map(({ id }, place) => [id, place]))
  const heads = new Set<string>()
  /** The heads of the first so many versions. */
  const headsOf = ['']
  for (const { id, parents } of history) {
    for (const parent of parents) heads.delete(parent)
    headsOf.push([...heads.add(id)].sort().join())
  }

  const rejoins: Version<Op>[][] = []
  let end = history.length
  let latestCut = end
  for (let place = end - 1; place >= 0; place--) {
    const { parents } = history[place]
    // The history can be cut just after a version's last parent if it had seen all up to there, and else only earlier.
    const cut = Math.max(-1, ...parents.map((parent) => places.get(parent) ?? -1)) + 1
    latestCut = Math.min(latestCut, parents.toSorted().join() === headsOf[cut] ? cut : cut - 1)
    if (latestCut < place) continue
    if (end - place > 1) rejoins.push(history.slice(place, end))
    end = place
  }
  return rejoins.reverse()
}

/** Replays the rejoin in first-come order, from the calendar as it was when the devices parted. */
export function compareWithFirstCome(document: BookingsDocument, rejoin: Rejoin): Comparison {
  // No version's time is below its parents', and the sort is stable, so each still follows what its author had seen.
  const requests = rejoin
    .toSorted((a, b) => a.time - b.time)
    .flatMap(({ id, op }) => {
      const outcome = op && outcomeOf(document, id)
      return op && outcome ? { op, hasRun: outcome.applied } : []
    })
  const wishes = requests.map(({ op }) => wishOf(op))
  const initial = document.at(rejoin[0].parents)
  const { applied } = replay({ initial, actions, logs: [requests.map(({ op }) => op)] })
  const firstCome = new Set(applied.map(({ index }) => index))
  return {
    asked: lossesOf(wishes, () => false).bookings,
    lost: lossesOf(wishes, (index) => requests[index].hasRun),
    lostFirstCome: lossesOf(wishes, (index) => firstCome.has(index)),
  }
}

/** Counts by id, so that a booking which two devices imported counts once. */
function lossesOf(wishes: readonly Wish[], hasRun: (index: number) => boolean): Losses {
  const asked = new Set<string>()
  const placed = new Set<string>()
  const unchanged = new Set<string>()
  for (const [index, { choices, cancellations }] of wishes.entries()) {
    for (const booking of choices[0]) {
      if (isNew(booking)) asked.add(booking.id)
      if (hasRun(index)) placed.add(booking.id)
      else if (!isNew(booking)) unchanged.add(booking.id)
    }
    for (const { id } of cancellations) {
      asked.delete(id)
      if (!hasRun(index)) unchanged.add(id)
    }
  }
  const lost = new Set([...asked].filter((id) => !placed.has(id)))
  return { bookings: lost.size, changes: [...unchanged].filter((id) => !lost.has(id)).length }
}
