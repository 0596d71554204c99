import { openReplica } from '@rejoin/core'
import { p4, range, reconcile, referenceExists, sumBound, unique } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { allOf, anyOf, call, put } from '../../../../testing/requests'
import { apart, sync } from '../../../../testing/stories'
import { actions, add, remove, solvent } from './world'

const [A, B] = ['account/a', 'account/b']
const namesOf = (places) => places.map(({ log, index }) => `${log}.${index}`)
const times = (count, request) => Array.from({ length: count }, () => request)
const conflictsOf = (logs, options) =>
  reconcile({ initial: { [A]: 10, [B]: 10 }, actions, constraints: { solvent }, policy: 'merge', logs, ...options })
    .conflicts

test('a drop names the constraint, the values, and only the writes that it lost to', () => {
  expect(conflictsOf([[add(A, 1), add(B, -1), add(A, -9)], [add(A, -5)]])).toEqual([
    {
      kind: 'dropped',
      log: 1,
      index: 0,
      reason: 'It breaks the constraint "solvent" ("account/a" is -3)',
      kept: [{ log: 0, index: 2 }],
      key: A,
      details: { constraint: 'solvent', values: { [A]: -3 }, absent: [] },
    },
  ])
})

test('all are named who could each have made room, however many idle writes follow', () => {
  const constraints = { budget: sumBound({ each: 'e/', max: 100 }) }
  const idle = Array.from({ length: 30 }, (_, i) => put(`e/idle${i}`, 0))
  const [{ kept }] = conflictsOf([[put('e/1', 50), ...idle], [put('e/2', 20)], [put('e/3', 40)]], { constraints })
  expect(namesOf(kept)).toEqual(['0.0', '1.0'])
})

test.each(['merge', 'rollback'])("under `%s`, a rival is found behind any number of one's own writes", (policy) => {
  const [{ kept }] = conflictsOf([[add(A, -1)], times(1100, add(A, -1))], { initial: { [A]: 1100 }, policy })
  expect(namesOf(kept)).toEqual(['0.0'])
})

test('a request that falls with an earlier one names what that lost to, and an unrelated one does not', () => {
  const mine = [
    { ...call('move', 10), id: 'move' },
    { ...put('receipt', 1), requires: ['move'] },
    add(B, -15),
    add('account/c', -1),
  ]
  const move = (tx, amount) => {
    tx.add(A, -amount)
    tx.add(B, amount)
  }
  const conflicts = conflictsOf([[add(A, -10)], mine], { actions: { ...actions, move } })
  expect(conflicts.map(({ kept }) => namesOf(kept))).toEqual([['0.0'], ['0.0'], ['0.0'], []])
  expect(conflicts[1].reason).toBe('It requires "move", which did not run')
})

test.each([
  [range({ each: 'p/', field: 'n', max: 3 }), 'the n of "p/2" is 4, above 3'],
  [unique({ each: 'p/', field: 'slug' }), 'the slug of "p/1" and "p/2" is "faq"'],
  [sumBound({ each: 'p/', field: 'n', per: 'slug', max: 4 }), 'the sum for "faq" is 5, above 4'],
  [referenceExists({ each: 'p/', field: 'links', to: 'p/' }), '"p/2" refers to "p/9", which does not exist'],
  [{ each: 'p/2', check() {} }, 'its check returned undefined'],
])('a common constraint names the part of a long value that matters: %#', (rule, remark) => {
  const body = 'Lorem ipsum '.repeat(20)
  const initial = { 'p/1': { body, slug: 'faq', n: 1 } }
  const logs = [[put('p/2', { body, slug: 'faq', n: 4, links: [1, 1, 2, 9] })]]
  expect(conflictsOf(logs, { initial, constraints: { rule } })[0].reason).toBe(
    `It breaks the constraint "rule" (${remark})`,
  )
})

test('plain logs report a stomp, also when the action had read the key', () => {
  const edit = (tx, patch) => tx.set('page', { ...tx.get('page'), ...patch })
  const logs = [[call('edit', { title: 'a' })], [call('edit', { tag: 'b' })], [call('edit', { title: 'c' })]]
  expect(conflictsOf(logs, { initial: { page: {} }, actions: { edit } })).toMatchObject([
    { kind: 'stomp', log: 0, key: 'page', kept: [{ log: 2 }] },
  ])
})

test("a precondition's reads do not hide an overwrite", () => {
  const options = { constraints: { there: { pre: 'put', check: (view, { key }) => view.get(key) > 0 } } }
  const logs = [[put(A, 1)], [put(A, 2)]]
  expect(conflictsOf(logs, options)).toMatchObject([{ kind: 'stomp' }])
  const handlers = { writeWrite: (tx, { key, earlier }) => tx.set(key, earlier) }
  expect(conflictsOf(logs, { ...options, handlers })).toEqual([])
})

test('a check that would throw only on a discarded partition is no error', () => {
  const constraints = { open: { each: 'c/', check: (view, key) => view.get(view.get(key)).open } }
  const logs = [[remove('p')], [put('c/1', 'p'), put('z', 1)]]
  const conflicts = conflictsOf(logs, { initial: { p: { open: true } }, constraints, policy: 'choose' })
  expect(conflicts).toMatchObject([{ log: 0, reason: expect.stringMatching('another partition') }])
})

test('under `choose`, a request of a nested partition loses to one that had not seen it', async () => {
  const { laptop, phone, tell, rejoin } = await apart(p4({ actions, constraints: {}, policy: 'choose' }))
  const first = laptop.change(put('a', 1))
  const rival = phone.change(put('b', 1))
  await tell('laptop', 'phone')
  phone.change(put('b', 2))
  await rejoin()
  expect(laptop.conflicts).toMatchObject([{ kept: [first], lost: [{ version: rival }] }])
})

test('a request that fails for want of an earlier first choice names what displaced that', () => {
  const logs = [[add(A, -10)], [anyOf(allOf(add(A, -1), add(B, 1)), put('z', 1)), add(B, -11)]]
  expect(namesOf(conflictsOf(logs)[0].kept)).toEqual(['0.0'])
})

test("a common constraint inside another does not lend its words to a third's breach", () => {
  const few = range({ key: 'n', max: 5 })
  const constraints = { either: { check: (view) => few.check(view) || true }, solvent }
  expect(conflictsOf([[put('n', 9), add(A, -11)]], { constraints })[0].reason).toMatch('("account/a" is -1)')
})

test('a request that loses to initial content names it', async () => {
  const collections = { docs: p4({ initial: { [A]: 10 }, actions, constraints: { solvent } }) }
  const [ann, bob] = await Promise.all(['ann', 'bob'].map((name) => openReplica({ name, collections })))
  const [{ id }] = (await ann.open('docs', 'one', { initial: { [A]: 1 } })).history()
  const doc = await bob.open('docs', 'one')
  doc.change(add(A, -5))
  await sync(ann, bob)
  expect(doc.conflicts).toMatchObject([{ kind: 'dropped', kept: [id] }])
})
