import type { Version } from '@rejoin/core'
import { type BudgetRequest, explain } from '../budget/budget'
import type { Expense } from '../budget/rules'
import type { BudgetDocument } from '../documents'
import { isDrop } from './booking-news'

/** Its id is that of the conflict. */
export interface Revocation {
  id: string
  author: string
  /** Without one, it is a change to the funds or to a pot that the hub refused. */
  expense?: Expense
  reason: string
  /** The expenses that it lost to. */
  rivals: Expense[]
}

export function revocationsOf(document: BudgetDocument): Revocation[] {
  const drops = document.conflicts.filter(isDrop)
  const history: Version<BudgetRequest>[] = drops.length > 0 ? document.history() : []
  return drops.map((conflict) => ({
    id: conflict.id,
    author: conflict.lost[0].author,
    expense: expenseIn(conflict.lost[0].op),
    reason: explain(document, conflict),
    rivals: history.flatMap(({ id, op }) => (conflict.kept.includes(id) && expenseIn(op)) || []),
  }))
}

function expenseIn(request: BudgetRequest | undefined): Expense | undefined {
  return request && 'action' in request && request.action === 'spend' ? request.args : undefined
}
