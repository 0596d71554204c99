// Requests for single slots.

import type { Request, Transaction } from '@rejoin/actions'
import { type Random, seeded, shuffled } from '../random'
import { dealt, type Instance, type Program, packingProgram } from './instance'

export const bookingActions = {
  book(tx: Transaction, { slot, who }: { slot: string; who: string }): void {
    tx.require(!tx.has(slot), `${slot} is taken`)
    tx.set(slot, who)
  },
}

export function booking(slots: readonly string[], who: string): Request<typeof bookingActions> {
  return { anyOf: slots.map((slot) => ({ action: 'book', args: { slot, who } })) }
}

export function figureOne(): Instance {
  const wishes = [[['A'], ['B', 'C']], [['A', 'B']]]
  const logs = wishes.map((log, user) => log.map((slots) => booking(slots, `user ${user}`)))
  return { problem: { actions: bookingActions, logs }, program: () => programOf(wishes.flat()) }
}

export type Clustering = 'one' | 'small'

/** By cluster, each request's slots in random order. There are as many slots as requests, and a way to meet them all. */
export function plantedWishes(count: number, clustering: Clustering, seed: number): string[][][] {
  const below = seeded(seed)
  const clusters: string[][][] = []
  for (let start = 0, size = 0; start < count; start += size) {
    size = clustering === 'one' ? count : Math.min(1 + below(12), count - start)
    clusters.push(plantedCluster(size, below).map((slots) => slots.map((slot) => `slot/${start + slot}`)))
  }
  return clusters
}

export function planted(count: number, clustering: Clustering, seed: number): Instance {
  const wishes = shuffled(plantedWishes(count, clustering, seed).flat(), seeded(seed + 1))
  const logs = dealt(wishes.map((slots, i) => booking(slots, `person ${i}`)))
  return { problem: { actions: bookingActions, logs }, program: () => programOf(wishes) }
}

function programOf(wishes: readonly string[][]): Program {
  return packingProgram(wishes.map((slots) => slots.map((slot) => [slot])))
}

/** Request `i` can have slot `i`, and up to two others at random. Parts that this leaves apart are then linked. */
function plantedCluster(size: number, below: Random): number[][] {
  const leaders = Array.from({ length: size }, (_, slot) => slot)
  const leaderOf = (slot: number): number => {
    let leader = slot
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]]
    return leader
  }
  const wishes = leaders.map((slot) => new Set([slot]))
  const offer = (request: number, slot: number): void => {
    wishes[request].add(slot)
    leaders[leaderOf(request)] = leaderOf(slot)
  }
  for (let request = 0; request < size; request++)
    for (let more = below(3); more > 0; more--) offer(request, below(size))
  for (let slot = 1; slot < size; slot++) {
    for (let tries = 0; tries < 100 && leaderOf(slot) !== leaderOf(0); tries++) {
      const other = below(size)
      if (leaderOf(other) !== leaderOf(0)) continue
      if (wishes[slot].size < 3) offer(slot, other)
      else if (wishes[other].size < 3) offer(other, slot)
    }
  }
  return wishes.map((slots) => shuffled([...slots], below))
}
