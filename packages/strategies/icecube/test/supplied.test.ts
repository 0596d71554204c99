import { schedule } from '@rejoin/icecube'
import { expect, test } from 'vitest'
import { actions, anyOf, call, restock, take } from '../../../../testing/requests'

// As for a database that the scheduler cannot see into: the actions use no keys.
const opaque = { work() {} }
const work = call('work')
const at = (log, choice?) => ({ log, index: 0, choice })
const relation = (from, kind, to) => ({ kind, from, to })
const exclusive = (a, b) => [relation(a, 'makes-impossible', b), relation(b, 'makes-impossible', a)]
const logsOf = ({ applied }) => applied.map(({ log }) => log)

test('what is made impossible runs first, or is dropped with the reason, and the state shows nothing of it', () => {
  const logs = [[work], [{ ...work, weight: 2 }]]
  expect(logsOf(schedule({ actions: opaque, logs, relations: [relation(at(0), 'makes-impossible', at(1))] }))).toEqual([
    1, 0,
  ])
  const { dropped, state } = schedule({ actions: opaque, logs, relations: exclusive(at(0), at(1)) })
  expect([dropped, state.size]).toEqual([[{ log: 0, index: 0, reason: 'logs[1][0] makes it impossible' }], 0])
})

test.each(['makes-possible', 'helps'])('a request that %s another lifts what was made impossible', (kind) => {
  const relations = [...exclusive(at(0), at(1)), relation(at(2), kind, at(0))]
  expect(logsOf(schedule({ actions: opaque, logs: [[work], [work], [work]], relations }))).toEqual([1, 2, 0])
})

test('relations between alternatives are enough to shift a whole chain', () => {
  // Request i can have slot i or i + 1, and the last needs slot 0.
  const size = 30
  const logs = [...Array.from({ length: size }, () => [anyOf(work, work)]), [work]]
  const relations = [
    ...logs.slice(2).flatMap((_, i) => exclusive(at(i, 1), at(i + 1, 0))),
    ...exclusive(at(size), at(0, 0)),
  ]
  const { applied } = schedule({ actions: opaque, logs, relations })
  expect(applied.map(({ choice }) => choice).sort()).toEqual([...Array(size).fill(1), undefined])
})

test('what helps goes before, and what prejudices after, in the first schedule', () => {
  const logs = [[work], [work], [work], [take(1)], [restock(1)]]
  const relations = [relation(at(0), 'prejudices', at(1)), relation(at(2), 'helps', at(1))]
  const order = logsOf(schedule({ actions: { ...actions, ...opaque }, logs, relations, steps: 0 }))
  expect(order.filter((log) => log < 3)).toEqual([2, 1, 0])
})

test.each(['helps', 'prejudices', 'makes-possible'])(
  "that one %s another does not bind them to their author's order",
  (kind) => {
    const logs = [[take(1), { ...work, id: 'work' }], [{ ...restock(1), requires: ['work'] }]]
    const relations = [relation({ log: 0, index: 1 }, kind, at(0))]
    expect(schedule({ actions: { ...actions, ...opaque }, logs, relations }).dropped).toEqual([])
  },
)

test("requests that are said to commute may leave their author's order, and only those", () => {
  const logs = [[take(1), take(0), restock(1)]]
  const commute = (index) => relation({ log: 0, index }, 'commutes', { log: 0, index: 2 })
  const droppedWith = (relations) => schedule({ actions, logs, relations }).dropped.length
  expect(droppedWith([])).toBe(1)
  expect(droppedWith([commute(1)])).toBe(1)
  expect(droppedWith([commute(0)])).toBe(1)
  expect(droppedWith([commute(0), commute(1)])).toBe(0)
})

test.each([
  [{}, 'must be an array'],
  [[relation(at(0), 'hinders', at(1))], 'relations[0].kind must be one of'],
  [[relation(at(0), 'helps', at(2))], 'relations[0].to must be'],
  [[relation(at(0, 1), 'helps', at(1))], 'relations[0].from must be'],
  [[relation(at(0), 'helps', at(0))], 'between two requests'],
])('the relations %j are refused', (relations, text) => {
  expect(() => schedule({ actions: opaque, logs: [[work], [work]], relations })).toThrow(text)
})
