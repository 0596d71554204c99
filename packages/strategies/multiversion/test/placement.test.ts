import { multiversion, reconcile, transaction } from '@rejoin/multiversion'
import { expect, test } from 'vitest'
import { apart, failureOf, stateOf } from '../../../../testing/stories'

const change = (key, from, to, alsoRead = {}) => ({ reads: { [key]: from, ...alsoRead }, writes: { [key]: to } })
const namesOf = (places) => places.map(({ log, index }) => `${log}.${index}`)

test("the paper's history: the client's first transaction aborts, and its second commits after the server's", async () => {
  const server = [change('x', 1, 2), change('x', 2, 3)]
  const client = [change('x', 1, 3), { reads: { x: 3 } }]
  const { state, applied, dropped } = reconcile({ initial: { x: 1 }, logs: [server, client] })
  expect(state).toEqual(new Map([['x', 3]]))
  expect(namesOf(applied)).toEqual(['0.0', '0.1', '1.1'])
  expect(applied[2].snapshot).toBe(2)
  expect(dropped).toMatchObject([{ log: 1, index: 0, reason: expect.stringMatching('"x" as 1, which is now 3') }])

  const { laptop, phone, rejoin } = await apart(multiversion({ initial: { x: 1 } }))
  const [, second] = server.map((one) => laptop.change(one))
  const [aborted] = client.map((one) => phone.change(one))
  await rejoin()
  expect(stateOf(phone)).toEqual(stateOf(laptop))
  expect(phone.conflicts).toMatchObject([
    { kind: 'dropped', path: ['x'], kept: [second], lost: [{ version: aborted }] },
  ])
})

test("a whole branch commits in the past, on its own writes and others' old values", () => {
  const branch = Array.from({ length: 200 }, (_, i) => change('mine', i, i + 1, { rate: 1 }))
  const { state, dropped } = reconcile({ initial: { mine: 0, rate: 1 }, logs: [[change('rate', 1, 2)], branch] })
  expect([Object.fromEntries(state), dropped]).toEqual([{ mine: 200, rate: 2 }, []])
})

test('two sides cannot each see only their own write', () => {
  const logs = [
    [change('x', 0, 1), { reads: { x: 1, y: 0 } }],
    [change('y', 0, 1), { reads: { x: 0, y: 1 } }],
  ]
  expect(namesOf(reconcile({ initial: { x: 0, y: 0 }, logs }).dropped)).toEqual(['1.1'])
})

test('an abort takes only what read its value, and write skew commits', () => {
  const logs = [
    [change('x', 0, 1, { y: 0 })],
    [change('x', 0, 2), change('z', 0, 1, { x: 2 }), change('y', 0, 1, { x: 0 })],
  ]
  expect(namesOf(reconcile({ initial: { x: 0, y: 0, z: 0 }, logs }).dropped)).toEqual(['1.0', '1.1'])
})

test('a resolver commits on the cheapest snapshot, and of equal ones on the latest', () => {
  const server = [change('rate', 10, 13), change('rate', 13, 11), change('rate', 11, 17), change('rate', 17, 30)]
  const priceAt = (rate) => {
    const nearest = {
      cost: ({ reads, snapshot }) => Math.abs(reads.rate - snapshot.rate),
      resolve: ({ snapshot }) => ({ price: snapshot.rate * 2 }),
    }
    const quote = { reads: { rate }, absent: ['price'], writes: { price: rate * 2 }, resolver: 'nearest' }
    return reconcile({ initial: { rate: 10 }, resolvers: { nearest }, logs: [server, [quote]] }).state.get('price')
  }
  expect([14, 15, 0, 99].map(priceAt)).toEqual([26, 34, 20, 60])
})

test('a resolver cannot commit behind a later write, and its default never overwrites one', () => {
  const resolvers = {
    old: { cost: ({ snapshot }) => (snapshot.x === 0 ? 0 : Number.POSITIVE_INFINITY), resolve: ({ writes }) => writes },
    lax: { cost: () => 0 },
  }
  const mine = [
    { ...change('x', 0, 5), resolver: 'old' },
    { ...change('x', 0, 6), resolver: 'lax' },
    { ...change('y', 0, 7, { x: 9 }), resolver: 'lax' },
  ]
  const { state } = reconcile({ initial: { x: 0, y: 0 }, resolvers, logs: [[change('x', 0, 1)], mine] })
  expect(Object.fromEntries(state)).toEqual({ x: 1, y: 7 })
})

test.each([
  [{ resolve: () => ({ other: 1 }) }, 'wrote to "other"'],
  [{ resolve: () => ({ x: Number.NaN }) }, 'NaN'],
  [{ resolve: async () => ({}) }, 'an object of values'],
  [{ cost: () => -1 }, 'a number from 0 up'],
  [{ cost: () => JSON.parse('{') }, 'JSON'],
])('a mistake in a resolver aborts its transaction: %#', async (odd, message) => {
  const [options, mine] = [
    { initial: { x: 0 }, resolvers: { odd } },
    { ...change('x', 5, 1), resolver: 'odd' },
  ]
  expect(reconcile({ ...options, logs: [[mine]] }).dropped[0].reason).toMatch(message)
  const { laptop } = await apart(multiversion(options))
  expect(await failureOf(() => laptop.change(mine))).toBe('action-failed')
})

test('`transaction` records reads, absences, writes and deletes, under any key', async () => {
  const { laptop, phone, rejoin } = await apart(multiversion({ initial: { a: null, b: 1 } }))
  const recorded = transaction(laptop.value, (tx) => {
    tx.set('__proto__', [tx.get('a'), tx.has('constructor')])
    tx.delete('b')
    expect([tx.get('b'), tx.get('__proto__')]).toEqual([undefined, [null, false]])
  })
  expect(recorded).toMatchObject({ reads: { a: null, b: 1 }, absent: ['constructor', '__proto__'], deletes: ['b'] })
  laptop.change(recorded)
  await rejoin()
  expect([...phone.value]).toEqual([
    ['__proto__', [null, false]],
    ['a', null],
  ])
  expect(() => transaction(phone.value, async () => {})).toThrow('asynchronous')
})

test('`change` refuses what is malformed or cannot commit, and takes stale reads that can', async () => {
  const { laptop } = await apart(multiversion({ initial: { x: 0, y: 0 } }), change('x', 0, 1))
  const malformed = [
    null,
    { write: {} },
    { writes: { x: 2 } },
    { reads: { x: 1 }, absent: ['x'] },
    { deletes: 'x' },
    { resolver: 'toString' },
  ]
  for (const op of malformed) expect(await failureOf(() => laptop.change(op))).toBe('invalid-operation')
  expect(await failureOf(() => laptop.change(change('x', 0, 2)))).toBe('cannot-run')
  laptop.change(change('y', 0, 1, { x: 0 }))
  expect(laptop.value.toJSON()).toEqual({ x: 1, y: 1 })
  expect(() => reconcile({ logs: [[], [{ writes: { x: 1 } }]] })).toThrow(
    'logs[1][0]: "x" is written without being read',
  )
  for (const options of [{ resolver: {} }, { resolvers: { a: {} } }, { resolvers: { a: () => 0 } }, { initial: [] }])
    expect(await failureOf(() => multiversion(options))).toBe('invalid-argument')
})

test('an aborted transaction comes back if its rival is displaced, unless it was withdrawn', async () => {
  for (const withdraws of [false, true]) {
    const { laptop, phone, tablet, tell, rejoin } = await apart(multiversion({ initial: { x: 0, y: 0 } }))
    tablet.change(change('x', 0, 1))
    laptop.change({ reads: { x: 0, y: 0 }, writes: { x: 2, y: 2 } })
    phone.change(change('y', 0, 3))
    await tell('laptop', 'phone')
    if (withdraws) phone.resolve(phone.conflicts[0].id)
    await rejoin()
    expect(tablet.value.toJSON()).toEqual({ x: 1, y: withdraws ? 0 : 3 })
    expect(tablet.conflicts).toMatchObject([{ lost: [{ author: 'laptop' }] }])
  }
})

test('a branch is not split by a change that comes in the middle of it', async () => {
  const { laptop, phone, rejoin } = await apart(multiversion({ initial: { total: 0, price: 1 } }))
  for (let i = 0; i < 10; i++) {
    if (i === 3) phone.change(change('price', 1, 2))
    laptop.change(change('total', i, i + 1, { price: 1 }))
  }
  await rejoin()
  expect([phone.value.toJSON(), phone.conflicts]).toEqual([{ total: 10, price: 2 }, []])
})

test('what a resolver leaves out is written as given, unless that would overwrite a change', () => {
  const asked = []
  const resolve = ({ reads, writes, snapshot }) => asked.push(snapshot.n) && { n: snapshot.n + writes.n - reads.n }
  const order = (name) => ({ reads: { n: 0 }, absent: [name], writes: { n: 1, [name]: true }, resolver: 'counter' })
  const logs = [[order('a')], [order('b')], [order('b')]]
  const { state, dropped } = reconcile({ initial: { n: 0 }, resolvers: { counter: { resolve } }, logs })
  expect([Object.fromEntries(state), namesOf(dropped)]).toEqual([{ n: 2, a: true, b: true }, ['2.0']])
  expect(asked).toEqual([1, 2])
})

test('an abort names the part that changed, and one that builds on it names the same rival', () => {
  const page = (title) => ({ body: 'Lorem ipsum '.repeat(20), title })
  const logs = [
    [change('p', page('a'), page('b'))],
    [change('p', page('a'), page('c')), change('p', page('c'), page('d'))],
  ]
  expect(reconcile({ initial: { p: page('a') }, logs }).dropped).toMatchObject([
    { reason: 'It read the title of "p" as "a", which is now "b"', kept: [{ log: 0 }] },
    { reason: 'It builds on an aborted write to "p"', kept: [{ log: 0 }] },
  ])
})
