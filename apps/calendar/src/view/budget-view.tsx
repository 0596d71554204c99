import { notify } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { budgetOf, isFinalExpense, unspend } from '../budget/budget'
import type { Expense } from '../budget/rules'
import { dateAt } from '../time/when'
import { sayDate } from '../time/wording'
import { BudgetDialog, type BudgetTask } from './budget-dialog'
import { ConfirmButton } from './confirm-button'
import { StatusBadge } from './form'
import type { Session } from './session'

export function BudgetView({ session }: { session: Session }): VNode {
  const document = session.documents.budget
  const { funds, unallotted, pots, expenses, money } = budgetOf(document)
  const [task, setTask] = useState<BudgetTask>()
  function remove(expense: Expense): void {
    unspend(document, expense)
    notify(`“${expense.what}” is removed, and ${money(expense.cents)} is back in its pot.`)
  }
  return (
    <div class="budget">
      <div class="row heading">
        <h1>
          Funds: {money(funds.cents)} <span class="hint">{money(unallotted)} in no pot</span>
        </h1>
        <button type="button" onClick={() => setTask({ kind: 'funds', was: funds })}>
          Change the funds
        </button>
        <button type="button" onClick={() => setTask({ kind: 'pot' })}>
          Add a pot
        </button>
      </div>
      <p class="hint">
        The pots never hold more than the funds. Only the hub changes either, so that needs a connection, and is final
        at once.
      </p>
      <div class="pots">
        {pots.map(({ pot, spent }) => (
          <section class="card pot" key={pot.id} aria-label={pot.name}>
            <h2>{pot.name}</h2>
            <progress max={pot.cents || 1} value={spent} aria-label="Spent" />
            <p>
              <strong>{money(pot.cents - spent)}</strong> left<span class="hint"> of {money(pot.cents)}</span>
            </p>
            <div class="row">
              <button type="button" onClick={() => setTask({ kind: 'expense', pot: pot.id })}>
                Spend
              </button>
              <button type="button" class="quiet" onClick={() => setTask({ kind: 'pot', was: pot })}>
                Change
              </button>
            </div>
          </section>
        ))}
      </div>
      <h2>Expenses</h2>
      <p class="hint">
        A pot is never overspent. You can spend offline, but a rejoin revokes a tentative expense that no longer fits.
      </p>
      {expenses.length === 0 && <p>Nothing has been spent yet.</p>}
      <ul class="expenses">
        {expenses.map((expense) => (
          <li key={expense.id}>
            <div>
              <strong>{expense.what}</strong> <StatusBadge isFinal={isFinalExpense(document, expense)} />
              <div class="hint">
                {pots.find(({ pot }) => pot.id === expense.pot)?.pot.name} · {expense.by} ·{' '}
                {sayDate(dateAt(expense.at, session.zone))}
              </div>
            </div>
            <span class="amount">{money(expense.cents)}</span>
            <ConfirmButton
              isQuiet
              label={`Remove ${expense.what}`}
              question="Really remove?"
              onConfirm={() => remove(expense)}
            >
              Remove
            </ConfirmButton>
          </li>
        ))}
      </ul>
      {task && <BudgetDialog session={session} task={task} onClose={() => setTask(undefined)} />}
    </div>
  )
}
