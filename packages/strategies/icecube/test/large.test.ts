// Clusters that are too large for the exact search, each with a known optimum.

import { schedule } from '@rejoin/icecube'
import { expect, test } from 'vitest'
import { actions, anyOf, book, call, cancel, put, restock, take } from '../../../../testing/requests'
import { checkSchedule } from '../../../../testing/schedules'

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))
const apart = (requests) => requests.map((request) => [request])

function solved(logs, { initial = {}, more = {} } = {}) {
  const problem = { initial, actions: { ...actions, ...more }, logs }
  const result = schedule({ ...problem, steps: 5_000_000 })
  return { ...result, ...checkSchedule(problem, result) }
}

test('a chain of 500 bookings shifts by one to let the last in', () => {
  const logs = apart([...times(500, (i) => anyOf(book(`s${i}`), book(`s${i + 1}`))), book('s0')])
  expect(solved(logs)).toMatchObject({ weight: 501, regret: 500 })
})

const places = {
  record(tx, slot) {
    const { taken = 0, version = 0 } = tx.get(slot) ?? {}
    tx.require(taken < 2)
    tx.set(slot, { version: version + 1, taken: taken + 1 })
  },
  scan(tx, slot) {
    const { length } = tx.scan(slot)
    tx.require(length < 2)
    tx.set(slot + length, true)
  },
  list: (tx, slot) => [tx.require((tx.get(slot) ?? []).length < 2), tx.set(slot, [...(tx.get(slot) ?? []), 'someone'])],
}

test.each(Object.keys(places))('so does a chain of slots with two places each, kept by %s', (style) => {
  const wish = (...slots) => anyOf(...slots.map((slot) => call(style, `${slot}/`)))
  const logs = apart([...times(200, (i) => wish(i >> 1, (i >> 1) + 1)), wish(0), wish(0)])
  expect(solved(logs, { more: places }).dropped).toEqual([])
})

test('a version number in a record does not hide that the slot can be had only once', () => {
  const claim = (tx, slot) => {
    const { owner, version = 0 } = tx.get(slot) ?? {}
    tx.require(!owner)
    tx.set(slot, { version: version + 1, owner: 'someone' })
  }
  const logs = apart([
    ...times(300, (i) => anyOf(call('claim', `s${i}`), call('claim', `s${i + 1}`))),
    call('claim', 's0'),
  ])
  expect(solved(logs, { more: { claim } }).dropped).toEqual([])
})

test('a record that the first booking creates on the way is not taken for a slot', () => {
  const enrol = (tx, slot) => [actions.book(tx, { slot, who: 'ann' }), tx.has('ann') || tx.set('ann', true)]
  const logs = apart([
    ...times(100, (i) => anyOf(call('enrol', `s${i}`), call('enrol', `s${i + 1}`))),
    call('enrol', 's0'),
  ])
  expect(solved(logs, { more: { enrol } }).dropped).toEqual([])
})

test('a chain ends by dropping the lightest request that it can reach', () => {
  const ring = times(50, (i) => ({ ...anyOf(book(`s${i}`), book(`s${(i + 1) % 50}`)), weight: i === 30 ? 1 : 5 }))
  expect(solved(apart([...ring, { ...book('s0'), weight: 2 }])).dropped).toMatchObject([{ log: 30 }])
})

test('bookings trade places so that all have their first choice but one', () => {
  // The first takes the slot that the second prefers, and pushes all others along. Its next choice would cost less.
  const logs = apart([anyOf(book('s0'), book('spare')), ...times(40, (i) => anyOf(book(`s${i}`), book(`s${i + 1}`)))])
  expect(solved(logs)).toMatchObject({ weight: 41, regret: 1 })
})

test.each(['cancel', 'cancelIfHeld'])(
  'a slot passes through the hands of all who %s, to the one who does not',
  (action) => {
    const cancelIfHeld = (tx, { slot, who }) => tx.get(slot) === who && tx.delete(slot)
    const logs = [[book('A', 'keeper')], ...times(40, (i) => [book('A', `${i}`), { ...cancel('A', `${i}`), action }])]
    expect(solved(logs, { more: { cancelIfHeld } })).toMatchObject({ dropped: [], state: new Map([['A', 'keeper']]) })
  },
)

const amounts = {
  add: (tx, n) => [tx.require(tx.get('n') >= n), tx.add('n', -n)],
  set: (tx, n) => [tx.require(tx.get('n') >= n), tx.set('n', tx.get('n') - n)],
  fraction: (tx, n) => [tx.require(tx.get('n') >= n / 4), tx.set('n', tx.get('n') - n / 4)],
  ceiling: (tx, n) => [tx.require((tx.get('n') ?? 0) + n <= 100), tx.set('n', (tx.get('n') ?? 0) + n)],
  field: (tx, n) => [tx.require(tx.get('n').left - n >= 20), tx.set('n', { name: 'x', left: tx.get('n').left - n })],
  version(tx, n) {
    const { version, onHand, reserved } = tx.get('n')
    tx.require(onHand - reserved >= n)
    tx.set('n', { version: version + 1, onHand, reserved: reserved + n })
  },
  text: (tx, n) => [tx.require(tx.get('n').length >= n), tx.set('n', tx.get('n').slice(n))],
}

test.each([
  ['add', { n: 100 }],
  ['set', { n: 100 }],
  ['fraction', { n: 25 }],
  ['ceiling', {}],
  ['field', { n: { name: 'x', left: 120 } }],
  ['version', { n: { version: 0, onHand: 110, reserved: 10 } }],
  ['text', { n: 'x'.repeat(100) }],
])('a knapsack of 100 that is kept by %s gets the best load', (style, initial) => {
  const goods = times(24, (i) => ({ size: 5 + ((i * 7) % 23), weight: 1 + ((i * 11) % 17) }))
  const best = Array(101).fill(0)
  for (const { size, weight } of goods)
    for (let room = 100; room >= size; room--) best[room] = Math.max(best[room], best[room - size] + weight)
  const logs = apart(goods.map(({ size, weight }) => ({ ...call(style, size), weight })))
  expect(solved(logs, { initial, more: amounts }).weight).toBe(best[100])
})

test('a budget that ten accounts share goes to the heaviest, though no account alone could use it up', () => {
  const accounts = times(10, (i) => `account ${i}`)
  const spend = (tx, account) => [
    tx.add(account, 1),
    tx.require(accounts.reduce((sum, one) => sum + (tx.get(one) ?? 0), 0) <= 300),
  ]
  const weights = times(1000, (i) => 1 + ((i * 37) % 100))
  const logs = times(10, (log) =>
    times(100, (i) => ({ ...call('spend', accounts[i % 10]), weight: weights[100 * log + i] })),
  )
  const heaviest = weights.toSorted((a, b) => b - a).slice(0, 300)
  expect(solved(logs, { more: { spend } }).weight).toBe(heaviest.reduce((sum, weight) => sum + weight))
})

test.each([1, 2])('orders cannot have a restock that their own author made later, in %d log(s)', (count) => {
  // There is stock for 10 before any restock. The light orders after the restocks then take what those bring.
  const orders = (weight) => times(20, (i) => ({ ...take(1), weight: weight + (i % 2) }))
  const logs = times(count, () => [...orders(5), restock(20), ...orders(1)])
  // With two logs, the second waits for the first's restock, and so 20 heavy orders more get through.
  expect(solved(logs, { initial: { stock: 10 } }).weight).toBe(count === 1 ? 60 + 1 + 30 : 60 + 110 + 2 + 40)
})

test('an order that needs several restocks at once waits for them all', () => {
  const logs = apart([...times(15, () => take(1)), { ...take(15), weight: 20 }, ...times(15, () => restock(1))])
  expect(solved(logs).weight).toBe(35)
})

test('cycles that share a request are broken there, if that costs less than breaking each', () => {
  const spokes = times(20, (i) => ({ ...put(`k${i}`, 1), id: `spoke ${i}`, after: ['hub'] }))
  const hub = (weight) => ({ ...put('hub', 1), id: 'hub', weight, after: spokes.map(({ id }) => id) })
  expect(solved(apart([...spokes, hub(19)])).dropped).toMatchObject([
    { log: 20, reason: expect.stringContaining('cycle') },
  ])
  expect(solved(apart([...spokes, hub(21)])).weight).toBe(21)
})

test('the runs of actions grow in line with the requests, also along a chain that first come cannot follow', () => {
  const runsFor = (count) => {
    let runs = 0
    const pass = (tx, i) => {
      runs++
      actions.take(tx, { item: `${i + 1}`, count: 1 })
      tx.add(`${i}`, 1)
    }
    const { dropped } = schedule({
      initial: { [count]: 1 },
      actions: { pass },
      logs: apart(times(count, (i) => call('pass', i))),
    })
    expect(dropped).toEqual([])
    return runs
  }
  expect(runsFor(2000)).toBeLessThan(11 * runsFor(200))
})

test.each(['forwards', 'backwards'])('a path of 40 second choices that each hide the next is found %s', (way) => {
  const open = (tx, i) => [tx.require(tx.get(`door ${i}`)), tx.set(`door ${i + 1}`, true)]
  const requests = [...times(40, (i) => anyOf(put(`idle ${i}`, 1), call('open', i))), call('open', 40)]
  const logs = apart(way === 'forwards' ? requests : requests.toReversed())
  expect(solved(logs, { initial: { 'door 0': true }, more: { open } })).toMatchObject({ weight: 41, regret: 40 })
})

test('clusters merge for eight rounds, and after that the schedule is valid but may lose a request', () => {
  // Only once a booking has moved does its author's next request want the slot of the next author.
  const spill = (tx, i) => actions.book(tx, { slot: tx.has(`other ${i}`) ? `slot ${i + 1}` : `spare ${i}`, who: 'x' })
  const dominoes = (count) => {
    const logs = times(count, (i) => [anyOf(book(`slot ${i}`), book(`other ${i}`)), call('spill', i)])
    return solved([...logs, [{ ...book('slot 0'), weight: 2 }]], { more: { spill } })
  }
  expect(dominoes(7)).toMatchObject({ dropped: [], regret: 7 })
  expect(dominoes(20)).toMatchObject({ weight: 41, optimalWeight: false })
})
