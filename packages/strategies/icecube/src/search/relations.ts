// How one run bears on another, told from what the first wrote to a cell and what the second needed of it.
// Two runs commute unless they `clash` on some cell. The relations are those of Preguiça, Shapiro and Legatheaux Martins,
// "SqlIceCube: Automatic Semantics-based Reconciliation for Mobile Databases". Traced ones are guesses from single runs:
// they steer the search, and every schedule is still made by running the actions.

import { type Access, ADD, GET, WRITES } from '@rejoin/actions'
import type { RelationKind } from '../supplied'

export type Effect = 'removes' | 'raises' | 'lowers' | 'puts'

/** `plenty` and `room` are a number that is high or low enough. `change` is anything but the initial value. */
export const NEEDS = ['absence', 'presence', 'plenty', 'room', 'value', 'range', 'change'] as const
export type Need = (typeof NEEDS)[number]

export type Influence = Exclude<RelationKind, 'commutes'>

const INFLUENCES: Record<Need, Record<Effect, Influence>> = {
  absence: {
    removes: 'makes-possible',
    raises: 'makes-impossible',
    lowers: 'makes-impossible',
    puts: 'makes-impossible',
  },
  presence: { removes: 'makes-impossible', raises: 'makes-possible', lowers: 'makes-possible', puts: 'makes-possible' },
  plenty: { removes: 'makes-impossible', raises: 'helps', lowers: 'prejudices', puts: 'prejudices' },
  room: { removes: 'helps', raises: 'prejudices', lowers: 'helps', puts: 'prejudices' },
  value: { removes: 'makes-impossible', raises: 'prejudices', lowers: 'prejudices', puts: 'prejudices' },
  range: { removes: 'helps', raises: 'prejudices', lowers: 'prejudices', puts: 'prejudices' },
  change: { removes: 'helps', raises: 'helps', lowers: 'helps', puts: 'helps' },
}

export function influenceOf(effect: Effect, need: Need): Influence {
  return INFLUENCES[need][effect]
}

export function effectOf({ modes, before, after }: Access): Effect {
  if (after === undefined) return 'removes'
  const from = modes & ADD ? (before ?? 0) : before
  if (typeof after !== 'number' || typeof from !== 'number' || after === from) return 'puts'
  return after > from ? 'raises' : 'lowers'
}

/** For a read in a successful run. `runsAtOnce` tells whether that was on the initial state. */
export function needOf(access: Access, runsAtOnce: boolean): Need {
  const { cell, modes, before } = access
  if (cell.members) return runsAtOnce ? 'range' : 'change'
  if (!(modes & GET)) return before === undefined ? 'absence' : 'presence'
  const effect = modes & WRITES ? effectOf(access) : undefined
  if (effect === 'raises') return 'room'
  if (effect === 'lowers' || (!effect && typeof before === 'number')) return 'plenty'
  if (before === undefined) return 'absence'
  return runsAtOnce || before === cell.initial ? 'value' : 'change'
}
