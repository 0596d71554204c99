import { expect, test } from 'vitest'
import { refusedLines } from '../../../../testing/compiler'

const SETTING = `
import { action, replay } from '@rejoin/actions'
import { openReplica } from '@rejoin/core'
import { icecube, outcomeOf, type Request, schedule, type Transaction } from '@rejoin/icecube'
import { z } from 'zod'
interface Meeting { size: number }
const actions = {
  grow(tx: Transaction) { const met = tx.require(tx.get<Meeting>('m')); tx.set('m', met); tx.add('n', met.size) },
  book(tx: Transaction, { slot }: { slot: string }) { tx.require(!tx.has(slot)); tx.set(slot, true) },
  take: action(z.object({ count: z.number().default(1) }), (tx, { count }) => { tx.require(count > 0); tx.add('n', -count) }),
  reset: (tx: Transaction) => tx.delete('n'),
}
const inline = icecube({ actions: { name(tx, to: string) { tx.require(to); tx.set('name', to) } } })
const replica = await openReplica({ name: 'a', collections: { rooms: icecube({ initial: { n: 1 }, actions }), inline } })
const doc = await replica.open('rooms', 'a', { initial: { n: 2 } })
const named = await replica.open('inline', 'a')`

const RIGHT = [
  "outcomeOf(doc, doc.change({ action: 'book', args: { slot: 'A' }, weight: 2 }))",
  "doc.change({ anyOf: [{ action: 'take', args: {} }, { allOf: [{ action: 'reset' }] }], after: [] })",
  "named.change({ action: 'name', args: 'x' })",
  "schedule({ actions, logs: [[{ action: 'reset', id: 'a' }]] }).state.get('n')",
  "replay({ actions, logs: [[{ action: 'reset' } satisfies Request<typeof actions>]] })",
]
const WRONG = [
  "doc.change({ action: 'bok', args: { slot: 'A' } })",
  "doc.change({ action: 'book', args: { slot: 9 } })",
  "doc.change({ action: 'book' })",
  "doc.change({ action: 'reset', args: { slot: 'A' } })",
  "doc.change({ anyOf: [{ action: 'take', args: { count: '1' } }] })",
  "named.change({ action: 'name', args: 1 })",
  "schedule({ actions, logs: [[{ allOf: [{ action: 'book', args: { count: 1 } }] }]] })",
  "replay({ actions, logs: [[{ action: 'bok' }]] })",
  "doc.value.set('n', 1)",
]

test('the compiler takes right calls, and refuses wrong action names and arguments', () => {
  expect(refusedLines([...SETTING.split('\n'), ...RIGHT, ...WRONG])).toEqual(WRONG)
})
