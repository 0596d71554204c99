import type { ReconcileOptions, Request, Transaction } from '@rejoin/p4'
import { seeded } from '../random'

const OPENING_BALANCE = 100
const LARGEST_AMOUNT = 80
const PARTITIONS = 3

const actions = {
  add: (tx: Transaction, { account, amount }: { account: string; amount: number }) => tx.add(account, amount),
  transfer(tx: Transaction, { from, to, amount }: { from: string; to: string; amount: number }) {
    tx.add(from, -amount)
    tx.add(to, amount)
  },
}

/** Three partitions deposit, withdraw and transfer, ten writes per account in all. None overdraws what it can see. */
export function accounts(writes: number): ReconcileOptions<typeof actions> {
  const count = writes / 10
  const below = seeded(writes)
  const logs = Array.from({ length: PARTITIONS }, (_, partition) => {
    const balances = new Array<number>(count).fill(OPENING_BALANCE)
    const log: Request<typeof actions>[] = []
    while (log.length * PARTITIONS + partition < writes) {
      const [kind, one, other, amount] = [below(4), below(count), below(count), 1 + below(LARGEST_AMOUNT)]
      const change = kind === 0 ? amount : -amount
      if (balances[one] + change < 0) continue
      balances[one] += change
      if (kind === 1) {
        balances[other] += amount
        log.push({ action: 'transfer', args: { from: `account/${one}`, to: `account/${other}`, amount } })
      } else log.push({ action: 'add', args: { account: `account/${one}`, amount: change } })
    }
    return log
  })
  const initial = Object.fromEntries(Array.from({ length: count }, (_, i) => [`account/${i}`, OPENING_BALANCE]))
  return {
    initial,
    actions,
    constraints: { solvent: { each: 'account/', check: (view, key) => (view.get(key) as number) >= 0 } },
    logs,
  }
}
