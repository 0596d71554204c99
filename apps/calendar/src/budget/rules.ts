// A budget's keys are:
//
// funds          All that the team has.
// pot/<id>       A share of the funds, for one purpose.
// spent/<pot>    The sum of a pot's expenses.
// expense/<id>   One expense.
//
// Money is in whole cents.

import { action, type Constraints } from '@rejoin/p4'
import * as v from 'valibot'

export const CURRENCIES = ['EUR', 'USD', 'GBP', 'CHF', 'CAD', 'AUD', 'INR', 'BRL', 'SEK', 'PLN'] as const
export const MOST_CENTS = 1_000_000_000
export const LONGEST_LABEL = 200

const Id = v.pipe(v.string(), v.regex(/^[a-z0-9-]{1,40}$/))
const Label = v.pipe(v.string(), v.nonEmpty(), v.maxLength(LONGEST_LABEL))
const Cents = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MOST_CENTS))

export const Funds = v.object({ cents: Cents, currency: v.picklist(CURRENCIES) })
export const Pot = v.object({ id: Id, name: Label, cents: Cents })
export const Expense = v.object({
  id: Id,
  pot: Id,
  what: Label,
  cents: v.pipe(Cents, v.minValue(1)),
  by: Label,
  at: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(Date.UTC(3000, 0))),
})

export type Funds = v.InferOutput<typeof Funds>
export type Pot = v.InferOutput<typeof Pot>
export type Expense = v.InferOutput<typeof Expense>

const actions = {
  /** Two devices that both add a revoked expense again spend the money once. */
  spend: action(Expense, (tx, expense) => {
    if (tx.has(`expense/${expense.id}`)) return
    tx.require(tx.has(`pot/${expense.pot}`), 'There is no such pot')
    tx.set(`expense/${expense.id}`, expense)
    tx.add(`spent/${expense.pot}`, expense.cents)
  }),
  unspend: action(Id, (tx, id) => {
    const expense = tx.get<Expense>(`expense/${id}`)
    if (!expense) return
    tx.delete(`expense/${id}`)
    tx.add(`spent/${expense.pot}`, -expense.cents)
  }),
  /** `was` is what the author saw, so that of two changes at once the second does not wipe out the first. */
  allot: action(v.object({ pot: Pot, was: v.optional(Pot) }), (tx, { pot, was }) => {
    const present = tx.get<Pot>(`pot/${pot.id}`)
    tx.require(present?.name === was?.name && present?.cents === was?.cents, 'Someone else has just changed this pot')
    const isNamesake = (other: Pot): boolean =>
      other.id !== pot.id && other.name.toLowerCase() === pot.name.toLowerCase()
    tx.require(
      !tx.scan<Pot>('pot/').some(([, other]) => isNamesake(other)),
      `There is a pot called “${pot.name}” already`,
    )
    tx.set(`pot/${pot.id}`, pot)
  }),
  fund: action(v.object({ funds: Funds, was: Funds }), (tx, { funds, was }) => {
    const present = tx.get<Funds>('funds')
    const isAsSeen = present?.cents === was.cents && present.currency === was.currency
    tx.require(isAsSeen, 'Someone else has just changed the funds')
    tx.set('funds', funds)
  }),
}

const constraints: Constraints<typeof actions> = {
  /** Regular: anyone may spend offline, and a rejoin revokes what does not fit. */
  potCoversExpenses: {
    each: 'spent/',
    check: (view, key) => (view.get<number>(key) ?? 0) <= (view.get<Pot>(key.replace('spent/', 'pot/'))?.cents ?? 0),
  },
  /** Critical: money that was promised is never taken back, so only the hub may run what writes `funds` or a pot. */
  fundsCoverPots: {
    level: 'critical',
    check: (view) =>
      view.scan<Pot>('pot/').reduce((sum, [, pot]) => sum + pot.cents, 0) <= (view.get<Funds>('funds')?.cents ?? 0),
  },
}

export const initial = {
  funds: { cents: 300_000, currency: 'EUR' } satisfies Funds,
  'pot/catering': { id: 'catering', name: 'Catering', cents: 50_000 } satisfies Pot,
  'pot/equipment': { id: 'equipment', name: 'Equipment', cents: 120_000 } satisfies Pot,
  'pot/events': { id: 'events', name: 'Team events', cents: 80_000 } satisfies Pot,
}

export const budgetRules = { initial, actions, constraints }
