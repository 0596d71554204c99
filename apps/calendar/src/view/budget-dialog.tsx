import { Dialog, useDevice } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { centsOf } from '../budget/amount'
import { askHub, budgetOf, spend } from '../budget/budget'
import { CURRENCIES, type Expense, type Funds, LONGEST_LABEL, type Pot } from '../budget/rules'
import { newId } from '../documents'
import { Form, textOf } from './form'
import type { Session } from './session'

export type BudgetTask =
  /** `again` is a revoked expense, and the conflict that tells of it. */
  | { kind: 'expense'; pot: string; again?: { expense: Expense; conflict: string } }
  | { kind: 'pot'; was?: Pot }
  | { kind: 'funds'; was: Funds }

interface Props<Kind extends BudgetTask['kind'] = BudgetTask['kind']> {
  session: Session
  task: Extract<BudgetTask, { kind: Kind }>
  onClose(): void
}

export function BudgetDialog({ task, ...rest }: Props): VNode {
  if (task.kind === 'expense') return <ExpenseDialog task={task} {...rest} />
  return task.kind === 'pot' ? <PotDialog task={task} {...rest} /> : <FundsDialog task={task} {...rest} />
}

function ExpenseDialog({ session: { documents, device }, task, onClose }: Props<'expense'>): VNode {
  const { pots, money } = budgetOf(documents.budget)
  const [pot, setPot] = useState(task.pot)
  const revoked = task.again?.expense
  function save(fields: FormData): void {
    const origin = revoked ?? { id: newId(), by: device.name, at: Date.now() }
    const expense = { ...origin, pot, what: textOf(fields, 'label'), cents: centsOf(textOf(fields, 'amount')) }
    spend(documents.budget, expense, task.again?.conflict)
    onClose()
  }
  return (
    <Dialog title="Add an expense" onClose={onClose}>
      <Form verb="Spend" onSubmit={save}>
        <LabelField label="What for" text={revoked?.what} />
        <AmountField cents={revoked?.cents} />
        <label class="field">
          Pot
          <select value={pot} onChange={(event) => setPot(event.currentTarget.value)}>
            {pots.map(({ pot: { id, name, cents }, spent }) => (
              <option key={id} value={id}>
                {name} ({money(cents - spent)} left)
              </option>
            ))}
          </select>
        </label>
      </Form>
    </Dialog>
  )
}

function PotDialog({ session, task: { was }, onClose }: Props<'pot'>): VNode {
  const { documents, device } = session
  const { unallotted, money } = budgetOf(documents.budget)
  // Fixed, so that trying again after the hub was slow to answer cannot add it twice.
  const [id] = useState(was?.id ?? newId())
  async function save(fields: FormData): Promise<void> {
    const pot = { id, name: textOf(fields, 'label'), cents: centsOf(textOf(fields, 'amount')) }
    await askHub(device.link, documents.budget, { action: 'allot', args: { pot, ...(was && { was }) } })
    onClose()
  }
  return (
    <Dialog title={was ? 'Change the pot' : 'Add a pot'} onClose={onClose}>
      <Form verb="Ask the hub" onSubmit={save}>
        <LabelField label="Name" text={was?.name} />
        <AmountField cents={was?.cents} />
        <HubHint session={session}>{`Of the funds, ${money(unallotted)} is in no pot.`}</HubHint>
      </Form>
    </Dialog>
  )
}

function FundsDialog({ session, task: { was }, onClose }: Props<'funds'>): VNode {
  const { documents, device } = session
  const [currency, setCurrency] = useState(was.currency)
  async function save(fields: FormData): Promise<void> {
    const funds = { cents: centsOf(textOf(fields, 'amount')), currency }
    await askHub(device.link, documents.budget, { action: 'fund', args: { funds, was } })
    onClose()
  }
  return (
    <Dialog title="Change the funds" onClose={onClose}>
      <Form verb="Ask the hub" onSubmit={save}>
        <div class="pair">
          <AmountField cents={was.cents} />
          <label class="field">
            Currency
            <select value={currency} onChange={(event) => setCurrency(event.currentTarget.value as Funds['currency'])}>
              {CURRENCIES.map((code) => (
                <option key={code}>{code}</option>
              ))}
            </select>
          </label>
        </div>
        <HubHint session={session}>Another currency changes the sign, and converts no amount.</HubHint>
      </Form>
    </Dialog>
  )
}

function HubHint({ session, children }: { session: Session; children: string }): VNode {
  const isOnline = useDevice(session.device).connection === 'online'
  return (
    <p class="hint">
      {children} {!isOnline && 'This needs a connection to the hub.'}
    </p>
  )
}

function LabelField({ label, text }: { label: string; text: string | undefined }): VNode {
  return (
    <label class="field">
      {label}
      <input name="label" required pattern=".*\S.*" maxLength={LONGEST_LABEL} defaultValue={text} />
    </label>
  )
}

function AmountField({ cents }: { cents: number | undefined }): VNode {
  const amount = cents === undefined ? '' : (cents / 100).toFixed(2)
  return (
    <label class="field">
      Amount
      <input name="amount" inputMode="decimal" autocomplete="off" required defaultValue={amount} />
    </label>
  )
}
