import { reconcile } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { anyOf, put } from '../../../../testing/requests'
import { actions, add, solvent } from './world'

const [A, B] = ['account/a', 'account/b']
const reconciled = (logs, options) =>
  reconcile({ initial: { [A]: 10, [B]: 10 }, actions, constraints: { solvent }, logs, ...options })

test('`writeWrite` hears of blind concurrent writes alone, with the base of their side', () => {
  const heard = []
  const writeWrite = (tx, overwrite) => {
    heard.push(overwrite)
    tx.set(overwrite.key, overwrite.earlier + overwrite.later - overwrite.base)
  }
  const logs = [
    [put(A, 11), put(A, 12), put(B, 3)],
    [put(A, 15), put(A, 16), put(B, 3), add(B, 1)],
  ]
  const { state } = reconciled(logs, { handlers: { writeWrite } })
  expect(Object.fromEntries(state)).toEqual({ [A]: 18, [B]: 4 })
  expect([...new Set(heard.map((one) => JSON.stringify(one)))].map((one) => JSON.parse(one))).toEqual([
    { key: A, base: 10, earlier: 12, later: 15 },
    { key: A, base: 15, earlier: 17, later: 16 },
  ])
})

test('what a handler writes must keep the constraints, or the request is dropped', () => {
  const handlers = { writeWrite: (tx, { key }) => tx.set(key, -1), compensate: (tx) => tx.add('tries', 1) }
  const { state, dropped } = reconciled(
    [
      [put(A, 1), add(B, -10)],
      [put(A, 2), add(B, -10)],
    ],
    { handlers, policy: 'merge' },
  )
  expect(Object.fromEntries(state)).toEqual({ [A]: 1, [B]: 0 })
  expect(dropped).toHaveLength(2)
})

test.each(['merge', 'utility', 'rollback'])('under `%s`, compensation is the last resort', (policy) => {
  const compensate = (tx, { key, calls }) => {
    tx.set('loan', { amount: -tx.get(key), for: calls[0].action })
    tx.set(key, 0)
  }
  const logs = [[add(A, -10)], [anyOf(add(A, -1), add(B, -1))], [add(A, -4)]]
  const { state, conflicts } = reconciled(logs, { handlers: { compensate }, policy })
  expect(Object.fromEntries(state)).toEqual({ [A]: 0, [B]: 9, loan: { amount: 4, for: 'add' } })
  expect(conflicts).toMatchObject([
    { kind: 'compensated', log: 2, details: { constraint: 'solvent', values: { [A]: -4 } } },
  ])
})

test.each(['cap', 'solvent'])('each broken constraint is offered for compensation, whatever its name: %s', (name) => {
  const constraints = { cap: { check: (view) => view.get(A) >= 0 }, solvent }
  const compensate = (tx, { constraint, key }) => constraint === name && tx.set(key, 0)
  const { conflicts } = reconciled([[add(A, -10)], [add(A, -1)]], { constraints, handlers: { compensate } })
  expect(conflicts).toMatchObject([{ kind: 'compensated', details: { constraint: name } }])
})

test('a handler that overwrites an unrelated concurrent write makes a stomp', () => {
  const compensate = (tx, { key }) => {
    tx.set(key, 0)
    tx.set('note', 'sold out')
  }
  const { conflicts } = reconciled([[put('note', 'call Acme')], [add(A, -10)], [add(A, -1)]], {
    handlers: { compensate },
  })
  expect(conflicts).toMatchObject([{ kind: 'compensated' }, { kind: 'stomp', key: 'note', log: 0, kept: [{ log: 2 }] }])
})

test('a postcondition holds after the handlers too', () => {
  const constraints = { small: { post: 'put', check: (view) => view.get(A) <= 10 } }
  const writeWrite = (tx, { key, earlier, later }) => tx.set(key, earlier + later)
  const { state, dropped } = reconciled([[put(A, 8)], [put(A, 9)]], { constraints, handlers: { writeWrite } })
  expect([state.get(A), dropped.length]).toEqual([8, 1])
})
