// What a round tells of members, once its barrier has passed.

import { equalValues, hooksOf, type Replica } from '@rejoin/core'
import type { Card } from './card'
import type { Requests } from './requests'
import { rosterOf } from './roster'
import { takeOffer, writeOffer } from './trade'

interface Visit {
  /** The server's, from its welcome. */
  name: string
  card: Card
  knowledge: Uint8Array
  /** This replica's knowledge, which the server took from its hello. */
  greetedWith: Uint8Array
  /** Absent unless it came as an equal. */
  isTradeDue: boolean | undefined
}

export async function takeLeave(replica: Replica, requests: Requests, visit: Visit): Promise<void> {
  const { name, card, knowledge, greetedWith, isTradeDue } = visit
  const roster = rosterOf(replica)
  if (isTradeDue === undefined) {
    if (!equalValues(greetedWith, hooksOf(replica).knowledge('all')))
      await requests.make('report', await roster.report())
  } else if (card.digest === 0) roster.witness(name, { ...card, leads: true }, undefined)
  else {
    roster.witness(name, card, knowledge)
    if (!isTradeDue && card.digest === roster.card(true).digest) return
    const stamps = takeOffer(roster, await requests.make('members', writeOffer(roster, undefined)))
    takeOffer(roster, await requests.make('members', writeOffer(roster, stamps)))
  }
}
