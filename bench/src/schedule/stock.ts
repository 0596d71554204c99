// Orders of one to three lines, restocks and cancellations, from devices that together sell about twice what there is.

import type { Request, Transaction } from '@rejoin/actions'
import { seeded } from '../random'
import type { Instance, Program } from './instance'

type Line = { product: string; count: number }

const DEVICES = 8

const actions = {
  order(tx: Transaction, { id, product, count }: Line & { id: string }): void {
    tx.require((tx.get<number>(product) ?? 0) >= count, `Too little is left of ${product}`)
    tx.add(product, -count)
    tx.set(`${id}/${product}`, count)
  },
  cancel(tx: Transaction, { id, product }: { id: string; product: string }): void {
    const count = tx.get<number>(`${id}/${product}`)
    tx.require(count !== undefined, `There is no ${id}`)
    tx.delete(`${id}/${product}`)
    tx.add(product, count as number)
  },
  restock: (tx: Transaction, { product, count }: Line): void => tx.add(product, count),
}

/**
 * The program leaves out the order within each log, and asks only that no stock ends below 0. So its optimum is an upper
 * bound, and a schedule that reaches it is optimal.
 */
export function stock(count: number, productCount: number, seed: number): Instance {
  const below = seeded(seed)
  const products = Array.from({ length: productCount }, (_, i) => `product/${i}`)
  const initial = Object.fromEntries(products.map((name) => [name, Math.ceil(((2 + below(3)) * count) / productCount)]))
  const balances = new Map<string, Program['rows'][number]>(
    products.map((name) => [name, { terms: [], atMost: initial[name] }]),
  )
  const program: Program = { weights: [], rows: [...balances.values()] }
  const devices = Array.from({ length: DEVICES }, () => ({
    log: [] as Request[],
    open: [] as { id: string; lines: Line[]; variable: number }[],
  }))

  for (let variable = 0; variable < count; variable++) {
    const { log, open } = devices[below(DEVICES)]
    const record = (action: keyof typeof actions, id: string, lines: Line[], weight: number): void => {
      const calls = lines.map((line) => ({ action, args: { id, ...line } }))
      log.push({ ...(calls.length > 1 ? { allOf: calls } : calls[0]), weight })
      program.weights.push(weight)
      for (const line of lines)
        balances.get(line.product)?.terms.push([variable, action === 'order' ? line.count : -line.count])
    }
    const kind = below(10)
    if (kind === 0) record('restock', '', [{ product: products[below(productCount)], count: 5 + below(16) }], 1)
    else if (kind === 1 && open.length > 0) {
      const [order] = open.splice(below(open.length), 1)
      record('cancel', order.id, order.lines, 1)
      program.rows.push({
        terms: [
          [variable, 1],
          [order.variable, -1],
        ],
        atMost: 0,
      })
    } else {
      const wanted = new Set(Array.from({ length: 1 + below(3) }, () => products[below(productCount)]))
      const lines = Array.from(wanted, (product) => ({ product, count: 1 + below(10) }))
      record('order', `order/${variable}`, lines, 1 + below(20))
      open.push({ id: `order/${variable}`, lines, variable })
    }
  }
  return { problem: { initial, actions, logs: devices.map(({ log }) => log) }, program: () => program }
}
