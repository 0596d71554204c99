// Limits for a cell that goes from state to state, such as free to taken. A run that needs a state and ends it uses it
// up, and one that brings it about gives it anew. So two bookings fit if a cancellation is chosen too.

import { append, type Cell, GET, READS, SET, spell, WRITES } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Board } from '../board'
import { charge, newLimit } from './packing'
import { failsWith, oneOfEachAction, type Touch } from './probe'

const ABSENT = spell(undefined)
const PRESENT = 'present'
const MOST_RIVALS_PROBED = 6

/** Tells whether that is all there is to say of the cell: every reader uses up a state that it needs. */
export function limitClaims(board: Board, cell: Cell, touches: readonly Touch[]): boolean {
  const readers = new Map<string, Touch[]>()
  for (const touch of touches) {
    const { modes, before } = touch.access
    if (modes & READS) append(readers, before === undefined ? ABSENT : modes & GET ? spell(before) : PRESENT, touch)
  }
  // With one state and no blind write, nothing can bring the state about.
  const mayHaveGivers = readers.size > 1 || touches.some(({ access }) => !(access.modes & READS))
  const givers = mayHaveGivers ? giversByState(touches) : undefined
  let isExplained = true
  for (const [state, needers] of readers) {
    const enders = needers.filter(({ access }) => access.modes & SET && !matches(state, access.after))
    const supply = Number(matches(state, cell.initial))
    const isUsedUp = enders.length > 0 && excludeEachOther(board, enders)
    if (isUsedUp) {
      const limit = newLimit(supply)
      for (const { item } of enders) charge(item, limit, 1)
      for (const { item } of givers?.get(state) ?? []) charge(item, limit, -1)
    }
    if (isUsedUp && enders.length === needers.length) continue
    isExplained = false
    if (supply > 0) continue
    const ended = new Set(isUsedUp ? enders : [])
    const dependants = needers.filter((touch) => !ended.has(touch) && failsWith(board, touch, cell.initial))
    const helpers = givers?.get(state)
    if (!helpers) continue
    const limit = newLimit(0)
    for (const { item } of dependants) charge(item, limit, 1)
    for (const { item } of helpers) charge(item, limit, -dependants.length)
  }
  return isExplained
}

function matches(state: string, value: Json | undefined): boolean {
  if (state === ABSENT || state === PRESENT) return (value === undefined) === (state === ABSENT)
  return spell(value) === state
}

function giversByState(touches: readonly Touch[]): Map<string, Touch[]> {
  const givers = new Map<string, Touch[]>()
  for (const touch of touches) {
    const { modes, before, after } = touch.access
    if (!(modes & WRITES)) continue
    for (const state of after === undefined ? [ABSENT] : [PRESENT, spell(after)]) {
      if (!(modes & READS) || !matches(state, before)) append(givers, state, touch)
    }
  }
  return givers
}

/** One that only asked whether the key is there answers the same to every rival. Others are tried against several. */
function excludeEachOther(board: Board, enders: readonly Touch[]): boolean {
  const failsAfter = (touch: Touch, rival: Touch): boolean => failsWith(board, touch, rival.access.after)
  const rivalOf = (touch: Touch): Touch => enders[touch === enders[0] ? enders.length - 1 : 0]
  if (!oneOfEachAction(enders).every((touch) => failsAfter(touch, rivalOf(touch)))) return false
  const lookers = enders.filter(({ access }) => access.modes & GET)
  const count = lookers.length > 2 ? Math.min(MOST_RIVALS_PROBED, lookers.length) : 0
  for (let i = 0; i < count; i++) {
    const place = Math.floor((i * lookers.length) / count)
    const rival = (place + 1 + (i % 2) * ((lookers.length - 1) >> 1)) % lookers.length
    if (!failsAfter(lookers[place], lookers[rival])) return false
  }
  return true
}
