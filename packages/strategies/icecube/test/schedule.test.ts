import { replay } from '@rejoin/actions'
import { schedule } from '@rejoin/icecube'
import { describe, expect, test } from 'vitest'
import { actions, allOf, anyOf, book, call, cancel, put, restock, take } from '../../../../testing/requests'
import { checkSchedule } from '../../../../testing/schedules'

const named = (id, request, intent = {}) => ({ ...request, id, ...intent })
/** Enough that have nothing to do with the rest for the requests to be split into clusters. */
const bystanders = Array.from({ length: 9 }, (_, i) => book(`elsewhere/${i}`))

describe.each([
  ['alone', []],
  ['among other clusters', bystanders],
])('%s', (_, others) => {
  /** Names each request by its id, or as "log.index". */
  function planned(logs, initial = {}) {
    const problem = { initial, actions, logs: [...logs, others] }
    const result = schedule(problem)
    checkSchedule(problem, result)
    const nameOf = ({ log, index }) => logs[log][index].id ?? `${log}.${index}`
    return {
      ...result,
      order: result.applied.filter(({ log }) => log < logs.length).map(nameOf),
      reasons: Object.fromEntries(result.dropped.map((drop) => [nameOf(drop), drop.reason])),
    }
  }

  test("all three requests of the paper's Figure 1 are met, where first come drops one", () => {
    const logs = [
      [book('A', 'ann'), anyOf(book('B', 'ann'), book('C', 'ann'))],
      [anyOf(book('A', 'bob'), book('B', 'bob'))],
    ]
    const { state, applied, optimal } = planned(logs)
    expect(['A', 'B', 'C'].map((room) => state.get(room))).toEqual(['ann', 'bob', 'ann'])
    expect(applied.slice(0, 3)).toStrictEqual([
      { log: 0, index: 0 },
      { log: 0, index: 1, choice: 1 },
      { log: 1, index: 0, choice: 1 },
    ])
    expect(optimal).toBe(true)
    expect(replay({ actions, logs }).dropped).toHaveLength(1)
  })

  test('a cancellation lets two exclusive bookings both succeed', () => {
    const { order, state } = planned([[book('A', 'bob')], [book('A', 'ann'), cancel('A', 'ann')]])
    expect([order, state.get('A')]).toEqual([['1.0', '1.1', '0.0'], 'bob'])
  })

  test('weight comes first, then preference, then who came first', () => {
    expect(planned([[book('A')], [book('B')], [{ ...allOf(book('A'), book('B')), weight: 2.5 }]]).order).toEqual([
      '2.0',
    ])
    const { state } = planned(
      [[anyOf(book('A', 'ann'), book('B', 'ann'))], [anyOf(book('A', 'bob'), book('X'), book('C'))]],
      { X: 1 },
    )
    expect([state.get('A'), state.get('B')]).toEqual(['bob', 'ann'])
    expect(planned([[book('A')], [book('A')], [book('A')]]).reasons).toEqual({
      '1.0': 'A is taken',
      '2.0': 'A is taken',
    })
  })

  test('a parcel runs whole or not at all, and may be an alternative', () => {
    const series = (room) => allOf(book(`${room}@mon`), book(`${room}@tue`))
    const { state, reasons } = planned([
      [anyOf(series('A'), series('B'))],
      [{ ...book('A@tue'), weight: 2 }],
      [series('A')],
    ])
    expect([state.has('A@mon'), state.has('B@mon'), reasons]).toEqual([false, true, { '2.0': 'A@tue is taken' }])
  })

  test("another log's restock goes first, but an author's own keeps its place", () => {
    expect(planned([[take(3)], [restock(3)]]).order).toEqual(['1.0', '0.0'])
    expect(planned([[take(3), { ...restock(3), weight: 2 }]]).reasons).toEqual({
      '0.0': 'Too little is left of stock (it had to run before logs[0][1])',
    })
  })

  test('requests of one author change places if they commute', () => {
    const { order } = planned([
      [take(1), put('note', 1)].map((one, i) => named(`own${i}`, one)),
      [named('refill', restock(1), { requires: ['own1'] })],
    ])
    expect(order).toEqual(['own1', 'refill', 'own0'])
  })

  test('after gives order alone, and requires also success', () => {
    const follow = (intent) =>
      planned([[named('coffee', book('cups'), intent)], [named('talk', book('A'))]], { A: 'taken' })
    expect(follow({ after: ['talk'] }).order).toEqual(['coffee'])
    expect(follow({ requires: ['talk'] }).reasons).toEqual({
      talk: 'A is taken',
      coffee: 'It requires "talk", which was dropped',
    })
    expect(planned([[named('b', book('B'), { after: ['a'] })], [named('a', book('A'))]]).order).toEqual(['a', 'b'])
  })

  test('a light request stays for the sake of a heavy one that requires it', () => {
    const logs = [
      [{ ...book('A'), weight: 2 }],
      [named('talk', book('A')), named('lunch', book('B'), { requires: ['talk'], weight: 2 })],
    ]
    expect(planned(logs).order).toEqual(['talk', 'lunch'])
  })

  test('a cycle is broken at its lightest request, or wholly if each requires the next', () => {
    const ring = (link) =>
      [3, 1, 2].map((weight, i) => [named('abc'[i], book(`R${i}`), { weight, [link]: ['bca'[i]] })])
    const { order, reasons } = planned(ring('after'))
    expect([order, Object.keys(reasons)]).toEqual([['a', 'c'], ['b']])
    expect(reasons.b).toMatch(/^It is in a cycle of `after` and `requires` with "[ac]", "[ac]"$/)
    expect(Object.values(planned(ring('requires')).reasons)).toEqual(
      Array(3).fill(expect.stringContaining('in a cycle')),
    )
    expect(planned([[named('a', book('A'), { after: ['a'] })]]).reasons.a).toMatch('with itself')
  })

  test('a request that follows itself is dropped for that, and one that cannot run for its own reason', () => {
    const logs = [[named('a', book('A'), { requires: ['b'] }), named('b', book('B'), { after: ['b', 'a'] })]]
    expect(planned(logs).reasons).toEqual({
      a: 'It requires "b", which was dropped',
      b: expect.stringContaining('with itself'),
    })
    const hopeless = [[named('a', take(1), { after: ['b'], weight: 9 })], [named('b', book('B'), { after: ['a'] })]]
    expect(planned(hopeless).reasons).toEqual({ a: 'Too little is left of stock' })
  })

  test('a scan is bound up with keys that were not there when it ran', () => {
    const join = (who) => call('join', { group: 'team/', who, most: 1 })
    expect(planned([[book('team/ann')], [join('bob')]]).order).toEqual(['1.0', '0.0'])
    expect(planned([[join('ann')], [join('bob')], [call('clear', { group: 'team/' })]]).order).toEqual([
      '0.0',
      '2.0',
      '1.0',
    ])
  })

  test('clusters merge when a run reaches a key that no trace had shown', () => {
    // First come sets the pointer to Y before it is followed. Only the search follows it to X, which another wants too.
    const logs = [
      [put('pointer', 'X')],
      [put('pointer', 'Y')],
      [call('follow', { pointer: 'pointer', who: 'ann' })],
      [anyOf(book('X', 'bob'), book('Z', 'bob'))],
    ]
    const { state, reasons } = planned(logs, { Y: 'taken' })
    expect([state.get('X'), state.get('Z'), reasons]).toEqual(['ann', 'bob', {}])
  })
})

test('no requests leave the initial state', () => {
  const expected = { state: new Map([['a', 1]]), applied: [], dropped: [], optimal: true, optimalWeight: true }
  expect(schedule({ initial: { a: 1 }, actions, logs: [[]] })).toEqual(expected)
})

test('with no steps, the merit rules alone meet Figure 1, by taking the fewest alternatives first', () => {
  const logs = [[anyOf(book('A'), book('B'))], [book('A')], [take(2)], [restock(2)]]
  expect(schedule({ actions, logs, steps: 0 })).toMatchObject({ dropped: [], optimal: false, optimalWeight: true })
  expect(() => schedule({ actions, logs, steps: Infinity })).toThrow('`steps` must be a whole number')
})

test('by merit, what makes least impossible goes first, and a reader goes before the writer that would stop it', () => {
  const byMerit = (logs) =>
    schedule({ actions: { ...actions, look: (tx) => tx.require(!tx.has('A')) }, logs, steps: 0 })
  expect(byMerit([[allOf(book('A'), book('B'))], [book('A')], [book('B')]]).dropped).toMatchObject([{ log: 0 }])
  expect(byMerit([[book('A')], [call('look')]]).applied.map(({ log }) => log)).toEqual([1, 0])
})

test('nothing is claimed of a cluster that is too large to search through', () => {
  const result = schedule({
    initial: { stock: 20 },
    actions,
    logs: Array.from({ length: 15 }, (_, i) => [take(1 + (i % 4))]),
  })
  expect([result.applied.length, result.optimal, result.optimalWeight]).toEqual([10, false, false])
})
