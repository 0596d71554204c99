import { startHub } from '@rejoin/hub'
import { connect } from '@rejoin/sync'
import { expect, onTestFinished, test } from 'vitest'
import { collections } from '../src'
import { centsOf } from '../src/budget/amount'
import { askHub, budgetOf, isFinalExpense, NEEDS_HUB, spend, unspend } from '../src/budget/budget'
import { initial } from '../src/budget/rules'
import { NOW, team } from './team'

const expense = (what, euros) => ({ id: what, what, pot: 'catering', cents: euros * 100, by: 'someone', at: NOW })
const allot = (was, euros) => ({ action: 'allot', args: { pot: { ...was, cents: euros * 100 }, was } })
const spent = (budget) => budgetOf(budget).pots[0].spent / 100

async function online(...names) {
  const hub = await startHub({ collections, port: 0 })
  onTestFinished(() => hub.close())
  const { people } = await team(...names)
  const links = people.map(({ replica }) => connect(replica, hub.url))
  await Promise.all(links.map((link) => link.synced()))
  return people.map(({ documents }, index) => ({ budget: documents.budget, link: links[index] }))
}

test('an expense that does not fit its pot is refused at once, until another is removed', async () => {
  const { budget } = (await team('ann')).ann.documents
  spend(budget, expense('lunch', 400))
  expect(() => spend(budget, expense('cake', 101))).toThrow(/^Catering has only \D*100.00\D* left\.$/)
  expect(() => spend(budget, expense('air', 0))).toThrow('more than zero')
  unspend(budget, expense('lunch', 400))
  spend(budget, expense('cake', 101))
  expect(spent(budget)).toBe(101)
})

test('of two offline expenses that overspend together, the later is revoked, says why, and can be made smaller', async () => {
  const { ann, bob, rejoin } = await team('ann', 'bob')
  const { budget } = bob.documents
  spend(ann.documents.budget, expense('lunch', 400))
  spend(budget, expense('cake', 150))
  expect(isFinalExpense(budget, expense('cake'))).toBe(false)
  await rejoin(ann, bob)

  const [entry] = bob.inbox()
  expect(entry).toMatchObject({ kind: 'revocation', expense: { what: 'cake' }, rivals: [{ what: 'lunch' }] })
  expect(entry.reason).toMatch(/^Catering would have held \D*500.00\D*, with expenses of \D*550.00/)
  spend(budget, expense('cake', 100), entry.id)
  await rejoin(bob, ann)
  expect([spent(ann.documents.budget), ann.inbox(), isFinalExpense(budget, expense('cake'))]).toEqual([500, [], true])
})

test('two devices cannot promise the same money twice', async () => {
  const [ann, bob] = await online('ann', 'bob')
  const results = await Promise.allSettled([
    askHub(ann.link, ann.budget, allot(initial['pot/catering'], 900)),
    askHub(bob.link, bob.budget, allot(initial['pot/events'], 1200)),
  ])
  expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    'The hub refused. The pots together would have held more than the funds.',
  ])
  const refused = results[0].status === 'rejected' ? ann : bob
  expect([budgetOf(refused.budget).unallotted, refused.budget.conflicts]).toEqual([10_000, []])
})

test('the hub does not shrink a pot below its expenses', async () => {
  const [{ link, budget }] = await online('ann')
  spend(budget, expense('lunch', 400))
  await expect(askHub(link, budget, allot(initial['pot/catering'], 300))).rejects.toThrow(/300.00.*expenses of.*400.00/)
})

test('without the hub a pot cannot be changed, and nothing is written', async () => {
  const [{ link, budget }] = await online('ann')
  const request = allot(initial['pot/catering'], 600)
  await link.close()
  for (const via of [link, undefined]) await expect(askHub(via, budget, request)).rejects.toThrow(NEEDS_HUB)
  expect(() => budget.change(request)).toThrow(expect.objectContaining({ code: 'constraint-critical' }))
  expect(budget.history()).toEqual([])
})

test('an amount is read with a decimal point or comma, and refused if it is unclear', () => {
  const read = { '1,50': 150, '1.5': 150, ' 12 ': 1200, ',05': 5, '19.99': 1999, '１２': 1200, '1,000,000': 1e8 }
  for (const [text, cents] of Object.entries(read)) expect(centsOf(text), text).toBe(cents)
  for (const text of ['1,234.50', '1.234,50', '1\u202f234,5', '1’234.50']) expect(centsOf(text), text).toBe(123_450)
  expect(centsOf('1,23,456.00')).toBe(12_345_600)
  for (const text of ['1,500', '1.500']) expect(() => centsOf(text)).toThrow('two ways. Write 1500')
  for (const text of ['', '.', '-5', '1e3', '0,125', '1.2.3', '1,234,50', '12 50', '$5', '1.2345']) {
    expect(() => centsOf(text), text).toThrow('in digits')
  }
  expect(() => centsOf('9'.repeat(400))).toThrow('10 million at most')
})

test('two pots cannot have one name', async () => {
  const [{ budget, link }] = await online('ann')
  const pot = { id: 'new', name: 'CATERING', cents: 100 }
  await expect(askHub(link, budget, { action: 'allot', args: { pot } })).rejects.toThrow(
    'a pot called “CATERING” already',
  )
  expect(budgetOf(budget).pots).toHaveLength(3)
})
