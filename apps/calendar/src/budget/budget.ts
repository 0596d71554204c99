// Reading the budget, and what people do with it. All of that throws a sentence for them if it cannot be done.

import { committedValue, submit } from '@rejoin/commit'
import { type Conflict, type Json, RejoinError } from '@rejoin/core'
import { outcomeOf, type Request } from '@rejoin/p4'
import type { Link } from '@rejoin/sync'
import { type BudgetDocument, write } from '../documents'
import { sentence } from '../words'
import type { budgetRules, Expense, Funds, Pot } from './rules'

export type BudgetRequest = Request<typeof budgetRules.actions>

export interface Budget {
  funds: Funds
  /** What no pot has been promised. */
  unallotted: number
  pots: { pot: Pot; spent: number }[]
  /** The latest first. */
  expenses: Expense[]
  money(cents: number): string
}

export const NEEDS_HUB =
  'Only the hub can change the funds or a pot, so that the same money is never promised twice. This device is not connected, and nothing was changed.'

const PATIENCE_MS = 10_000

export function budgetOf({ value }: BudgetDocument): Budget {
  const under = <Part extends Json>(prefix: string): Part[] =>
    [...value].flatMap(([key, part]) => (key.startsWith(prefix) ? [part as Part] : []))
  const funds = value.get('funds') as Funds
  const pots = under<Pot>('pot/').sort((a, b) => a.name.localeCompare(b.name))
  const format = new Intl.NumberFormat(undefined, { style: 'currency', currency: funds.currency })
  return {
    funds,
    unallotted: pots.reduce((rest, { cents }) => rest - cents, funds.cents),
    pots: pots.map((pot) => ({ pot, spent: Number(value.get(`spent/${pot.id}`) ?? 0) })),
    expenses: under<Expense>('expense/').sort((a, b) => b.at - a.at),
    money: (cents) => format.format(cents / 100),
  }
}

/** Under the regular constraint: it works offline, and a rejoin may revoke it. `instead` is a conflict that this closes. */
export function spend(document: BudgetDocument, expense: Expense, instead?: string): void {
  if (expense.cents === 0) throw new Error('An expense must be more than zero.')
  try {
    write<BudgetRequest>(document, { action: 'spend', args: expense }, instead)
  } catch (error) {
    const { pots, money } = budgetOf(document)
    const share = pots.find(({ pot }) => pot.id === expense.pot)
    if (!share || !(error instanceof RejoinError) || error.code !== 'constraint-broken') throw error
    throw new Error(`${share.pot.name} has only ${money(share.pot.cents - share.spent)} left.`, { cause: error })
  }
}

export function unspend(document: BudgetDocument, { id }: Expense): void {
  document.change({ action: 'unspend', args: id })
}

export function isFinalExpense(document: BudgetDocument, { id }: Expense): boolean {
  return committedValue(document).has(`expense/${id}`)
}

/** Under the critical constraint: it is final once this returns. Without a connection it fails at once. */
export async function askHub(link: Link | undefined, document: BudgetDocument, request: BudgetRequest): Promise<void> {
  if (!link) throw new Error(NEEDS_HUB)
  const verdict = await submit(link, document, request, { timeoutMs: PATIENCE_MS }).catch((cause) => {
    if (!(cause instanceof RejoinError) || !['offline', 'timed-out', 'closed'].includes(cause.code)) throw cause
    const undecided = 'The hub has not answered yet. It will decide when it can, and the inbox will say if it refuses.'
    throw new Error('id' in cause ? undecided : NEEDS_HUB, { cause })
  })
  if (verdict.status === 'committed') return
  const conflict = document.conflicts.find(({ lost }) => lost[0].version === verdict.id)
  const reason = conflict ? explain(document, conflict) : verdict.reason
  // Its author is told here and now, so it need not wait in everyone's inbox.
  if (conflict) document.resolve(conflict.id)
  throw new Error(`The hub refused. ${reason}`)
}

/** Why a request was dropped, with the figures that the constraint saw. */
export function explain(document: BudgetDocument, { details, lost, reason }: Conflict): string {
  const { money } = budgetOf(document)
  const values = Object.entries((details?.values ?? {}) as Record<string, Json>)
  const pot = values.find(([key]) => key.startsWith('pot/'))?.[1] as Pot | undefined
  const spent = values.find(([key]) => key.startsWith('spent/'))?.[1]
  if (details?.constraint === 'potCoversExpenses' && pot) {
    return `${pot.name} would have held ${money(pot.cents)}, with expenses of ${money(Number(spent))}.`
  }
  if (details?.constraint === 'fundsCoverPots') return 'The pots together would have held more than the funds.'
  const outcome = outcomeOf(document, lost[0].version)
  return sentence(outcome?.applied === false ? outcome.reason : reason)
}
