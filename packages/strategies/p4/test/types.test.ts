import { expect, test } from 'vitest'
import { refusedLines } from '../../../../testing/compiler'

const SETTING = `
import { openReplica } from '@rejoin/core'
import { action, p4, range, reconcile, sumBound, type Transaction, unique } from '@rejoin/p4'
import { z } from 'zod'
const actions = {
  pay(tx: Transaction, { cents }: { cents: number }) { tx.add('n', -cents) },
  name: action(z.string(), (tx, to) => tx.set('name', to)),
}
const constraints = { n: range({ key: 'n', min: 0 }), u: unique({ each: 'u/' }), s: sumBound({ each: 's/', max: 1 }) }
const replica = await openReplica({ name: 'a', collections: { bank: p4({ actions, constraints }) } })
const doc = await replica.open('bank', 'a')`.split('\n')

const RIGHT = [
  "doc.change({ action: 'pay', args: { cents: 1 } })",
  "p4({ actions, constraints: { a: { check: (view) => view.has('a') }, b: { each: 'b/', check: (view, key) => view.has(key) } } })",
  "p4({ actions, constraints: { a: { pre: 'pay', check: (view, { cents }) => view.has('a') && cents > 0 } } })",
  "p4({ actions, constraints: { a: { post: 'name', level: 'relaxed', check: (view, to) => view.has(to) } } })",
  "reconcile({ actions, constraints, policy: 'utility', profile: { pay: 0.5 }, logs: [[{ action: 'name', args: 'x' }]] })",
]
const WRONG = [
  "doc.change({ action: 'pay', args: { cents: '1' } })",
  "p4({ actions, constraints: { a: { pre: 'pey', check: () => true } } })",
  "p4({ actions, constraints: { a: { level: 'soft', check: () => true } } })",
  "p4({ actions, constraints, policy: 'fastest' })",
  'p4({ actions, constraints, profile: { pey: 0.5 } })',
  "reconcile({ actions, constraints, logs: [[{ action: 'name', args: 1 }]] })",
]

test('the compiler infers the parameters of checks, and refuses wrong names', () => {
  expect(refusedLines([...SETTING, ...RIGHT, ...WRONG])).toEqual(WRONG)
})
