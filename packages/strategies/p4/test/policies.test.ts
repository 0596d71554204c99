import { reconcile } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { checkReconciliation } from '../../../../testing/consistency'
import { allOf, anyOf, put } from '../../../../testing/requests'
import { actions, add, solvent } from './world'

const [A, B] = ['account/a', 'account/b']
const namesOf = (places) => places.map(({ log, index }) => `${log}.${index}`)

function reconcileIn(logs, options) {
  return reconcile({ actions, constraints: { solvent }, logs, ...options })
}

function checked(logs, options = {}) {
  const problem = { initial: { [A]: 10, [B]: 10 }, actions, constraints: { solvent }, logs, ...options }
  const result = reconcile(problem)
  if (!options.handlers) checkReconciliation(problem, result)
  return result
}

test('`choose` keeps the log whose surviving requests weigh most', () => {
  const logs = [[add(A, 1), add(A, 1)], [{ ...add(B, 1), weight: 3 }], [{ ...add(B, -99), weight: 9 }]]
  const { applied, conflicts } = checked(logs, { policy: 'choose' })
  expect(namesOf(applied)).toEqual(['1.0'])
  expect(conflicts[0]).toMatchObject({
    reason: expect.stringMatching('another partition'),
    kept: [{ log: 1, index: 0 }],
  })
})

test('`merge` replays log after log, where `utility` waits for a deposit', () => {
  const logs = [[add(A, -15)], [add(B, 1), add(B, 1), add(A, 5)]]
  expect(namesOf(checked(logs, { policy: 'merge' }).dropped)).toEqual(['0.0'])
  expect(namesOf(checked(logs, { policy: 'utility' }).applied)).toEqual(['1.0', '1.1', '1.2', '0.0'])
  expect(namesOf(checked(logs, { policy: 'utility', retries: 2 }).dropped)).toEqual(['0.0'])
  expect(checked(logs, { policy: 'utility', retries: 3 }).dropped).toEqual([])
})

test('`utility` goes by weight, and by the profile', () => {
  const logs = [[add(A, -9)], [{ ...add(A, -2), weight: 2 }]]
  expect(namesOf(checked(logs, { policy: 'utility' }).applied)).toEqual(['1.0'])
  const profile = { add: [{ args: { amount: -2, key: A }, risk: 0.5 }, { risk: 0.01 }] }
  expect(namesOf(checked(logs, { policy: 'utility', profile }).applied)).toEqual(['0.0'])
})

test('`rollback` reverts the first key of a broken constraint, newest write first, and a parcel whole', () => {
  const constraints = { gap: { check: (view) => view.get(A) + view.get(B) < 27 } }
  const logs = [[add(A, 1), allOf(add(A, 2), add('other', 1)), add(A, 1)], [add(B, 5)]]
  const { state, conflicts } = checked(logs, { policy: 'rollback', constraints })
  expect(Object.fromEntries(state)).toEqual({ [A]: 11, [B]: 15 })
  expect(namesOf(conflicts)).toEqual(['0.1', '0.2'])
  for (const conflict of conflicts)
    expect(conflict).toMatchObject({ details: { constraint: 'gap' }, kept: [{ log: 1, index: 0 }] })
})

test('`best` interleaves where no other policy does', () => {
  const logs = [
    [add(A, -10), add(B, 5), add(A, 10)],
    [add(A, -10), add(B, -15)],
    [add(A, -1), add(A, 1)],
  ]
  expect(checked(logs).dropped).toEqual([])
  expect(checked(logs, { policy: 'merge' }).dropped).toHaveLength(1)
})

test('`best` moves a request to its next alternative in place of dropping another, and no further', () => {
  const logs = [[anyOf(add(A, -10), add(B, -10), add('other', 1))], [add(A, -10)]]
  expect(checked(logs).applied).toContainEqual({ log: 0, index: 0, choice: 1 })
})

test('of equal plans, first come stands', () => {
  expect(namesOf(checked([[add(A, -10)], [add(A, -10)], [add(A, -10)]]).applied)).toEqual(['0.0'])
  const withGain = [
    [add(B, -9), add(A, -10)],
    [add(A, -10), add(B, -2), add(B, -2)],
  ]
  expect(namesOf(checked(withGain).dropped)).toEqual(['0.0', '1.0'])
})

test('`best` weighs requests that are far apart, without a beam', () => {
  const filler = (key) => Array.from({ length: 300 }, () => add(key, 1))
  const logs = [
    [add(A, -8), ...filler('x'), add(B, -6)],
    [...filler('y'), add(A, -3), add(A, -3), add(B, -10), add(B, 10)],
  ]
  const { conflicts } = checked(logs, { steps: 10_000 })
  expect(conflicts).toMatchObject([{ log: 0, index: 0, details: { constraint: 'solvent' } }])
})

test('`best` drops one large request for many small ones, in a long log or in many', () => {
  const many = (count) => Array.from({ length: count }, () => add(A, -1))
  const options = { initial: { [A]: 300 }, steps: 8000 }
  expect(namesOf(reconcileIn([[add(A, -150)], many(300)], options).dropped)).toEqual(['0.0'])
  expect(namesOf(reconcileIn([[add(A, -150)], ...many(300).map((one) => [one])], options).dropped)).toEqual(['0.0'])
})

test('a request cannot run after itself', () => {
  expect(checked([[{ ...add(A, 1), id: 'me', after: ['me'] }]]).dropped[0].reason).toMatch('after itself')
})

test('first come waits for what a request names', () => {
  const logs = [[{ ...put('n', 1), after: ['other'] }], [{ ...put('n', 2), id: 'other' }]]
  expect(namesOf(checked(logs, { policy: 'merge' }).applied)).toEqual(['1.0', '0.0'])
})
