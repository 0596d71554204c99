import { p4, range, reconcile, referenceExists, sumBound, unique } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { allOf, anyOf, call, put } from '../../../../testing/requests'
import { apart, failureOf } from '../../../../testing/stories'
import { actions, add, remove, solvent } from './world'

/** For each request in turn, whether it runs. */
function admits(constraint, initial, ...log) {
  const { applied } = reconcile({ initial, actions, constraints: { constraint }, logs: [log], policy: 'merge' })
  return log.map((_, i) => applied.some(({ index }) => index === i))
}

test('`range` includes its bounds, passes what is absent, and refuses what is no number', () => {
  const values = [0, 5, -0.1, 6, '3', null].map((age) => put('user/1', { age }))
  expect(admits(range({ each: 'user/', field: 'age', min: 0, max: 5 }), {}, ...values)).toEqual([
    true,
    true,
    false,
    false,
    false,
    true,
  ])
  expect(admits(range({ key: 'n', min: 0 }), {}, put('n2', -1), put('n', -1), remove('n'))).toEqual([true, false, true])
})

test('`unique` frees a value that is given up, allows a swap, and compares by content', () => {
  const swap = allOf(put('p/1', 'b'), put('p/2', 'a'))
  expect(
    admits(unique({ each: 'p/' }), { 'p/1': 'a', 'p/2': 'b' }, put('p/3', 'a'), swap, remove('p/2'), put('p/3', 'a')),
  ).toEqual([false, true, true, true])
  const values = [{ x: 1, y: 2 }, { y: 2, x: 1 }, 1, '1', null, null].map((value, i) =>
    put(`p/${i}`, { at: { value } }),
  )
  expect(admits(unique({ each: 'p/', field: ['at', 'value'] }), {}, ...values)).toEqual([
    true,
    false,
    true,
    true,
    true,
    true,
  ])
  expect(admits(unique({ each: 'p/', field: 'constructor' }), {}, put('p/1', {}), put('p/2', {}))).toEqual([true, true])
})

test('`sumBound` bounds the whole, even when it is empty, or each group', () => {
  expect(
    admits(
      sumBound({ each: 'n/', min: 1, max: 5 }),
      { 'n/a': 2 },
      remove('n/a'),
      put('n/b', 3),
      add('n/c', 1),
      put('n/d', 'x'),
    ),
  ).toEqual([false, true, false, false])
  const spend = (key, team, cents) => put(`e/${key}`, { team, cents })
  const perTeam = sumBound({ each: 'e/', field: 'cents', per: 'team', max: 5 })
  expect(admits(perTeam, {}, spend(1, 'a', 4), spend(2, 'b', 4), spend(2, 'a', 4), spend(3, 'b', 1))).toEqual([
    true,
    true,
    false,
    true,
  ])
})

test('a sum of fractions does not drift', () => {
  const churn = [put('n/b', 0.1), put('n/c', 0.2), remove('n/b'), remove('n/c')]
  expect(
    admits(sumBound({ each: 'n/', max: 0.75 }), { 'n/a': 0.25 }, ...churn, put('n/d', 0.5), add('n/d', 0.001)),
  ).toEqual([true, true, true, true, true, false])
})

test('`referenceExists` guards both ends', () => {
  const log = [put('c/1', 2), put('c/1', [1, 2]), put('c/1', 1), remove('p/1'), put('c/1', null), remove('p/1')]
  expect(admits(referenceExists({ each: 'c/', to: 'p/' }), { 'p/1': true }, ...log)).toEqual([
    false,
    false,
    true,
    false,
    true,
    true,
  ])
})

test('conditions hold around each call of their action, also inside a parcel', () => {
  const funded = { pre: 'add', check: (view, { key }) => view.get(key) > 0 }
  expect(admits(funded, { n: 1 }, allOf(add('n', -1), add('n', 5)), add('n', -1), add('n', 5), put('n', 9))).toEqual([
    false,
    true,
    false,
    true,
  ])
  const small = { post: 'add', check: (view, { key }) => view.get(key) < 3 }
  expect(admits(small, { n: 1 }, allOf(add('n', 5), put('n', 0)), add('n', 1), put('n', 9))).toEqual([
    false,
    true,
    true,
  ])
})

test('a change runs only the checks that read what it writes, as the state is now', async () => {
  const ran = new Set()
  const noting = (name, check) => ({ check: (view) => ran.add(name) && check(view) })
  const constraints = {
    pointed: noting('pointed', (view) => view.get(view.get('pointer')) >= 0),
    scanned: noting('scanned', (view) => view.scan('s/').length < 9),
    family: { each: 'f/', check: (_view, key) => ran.add(key) && true },
  }
  const { laptop } = await apart(
    p4({ initial: { pointer: 'a', a: 0, b: 0, 'f/1': 0, 'f/2': 0 }, actions, constraints }),
  )
  const checksOf = (request) => {
    ran.clear()
    laptop.change(request)
    return [...ran]
  }
  const log = [add('a', 1), add('b', 1), put('pointer', 'b'), add('a', -9), add('b', 1), put('s/new', 1), add('f/2', 1)]
  expect(log.map(checksOf)).toEqual([['pointed'], [], ['pointed'], [], ['pointed'], ['scanned'], ['f/2']])
})

test('`unique` and `sumBound` scan nothing, so a low stepLimit does for any number of keys', async () => {
  const initial = Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [`n/${i}`, i]))
  const constraints = { one: unique({ each: 'n/' }), sum: sumBound({ each: 'n/', min: 0 }) }
  const { laptop } = await apart(p4({ initial, actions, constraints, stepLimit: 5 }), put('n/new', -1))
  expect(() => laptop.change(put('n/other', 7))).toThrow('"n/7" and "n/other" is 7')
})

test('a change that touches a critical constraint is refused, even if it would keep it', async () => {
  const constraints = {
    limit: { level: 'critical', check: (view) => view.get('limit') > 0 },
    vault: { ...solvent, each: 'vault/', level: 'critical' },
    doubling: { pre: 'double', level: 'critical', check: () => true },
  }
  const { laptop } = await apart(p4({ initial: { limit: 1, n: 1 }, actions, constraints }))
  for (const request of [add('limit', 1), put('limit', 1), put('vault/new', 1), call('double', { key: 'n' })])
    expect(await failureOf(() => laptop.change(request))).toBe('constraint-critical')
  expect(laptop.history()).toEqual([])
  laptop.change(anyOf(add('limit', 1), add('n', 1)))
  expect([...laptop.value.values()]).toEqual([1, 2])
  const { dropped } = reconcile({ initial: { limit: 1 }, actions, constraints, logs: [[add('limit', 1)]] })
  expect(dropped[0].reason).toMatch('critical constraint "limit"')
})

test('an initial state that breaks a constraint is refused by name', async () => {
  const options = { initial: { 'account/a': -1 }, actions, constraints: { solvent } }
  const refusal = { code: 'constraint-broken', message: expect.stringMatching('"solvent" .*"account/a" is -1') }
  expect(() => p4(options)).toThrow(expect.objectContaining(refusal))
  expect(() => reconcile({ ...options, logs: [] })).toThrow(expect.objectContaining(refusal))
  const { replicas } = await apart(p4({ ...options, initial: {} }))
  await expect(replicas.laptop.open('docs', 'new', { initial: options.initial })).rejects.toMatchObject(refusal)
})

test('a check that throws is an error, except in an import, where it drops the request', async () => {
  const cause = new Error('too much')
  const check = (view) => {
    if (view.get('n') > 1) throw cause
    return true
  }
  const options = { initial: { n: 0 }, actions, constraints: { fragile: { check } } }
  const failure = expect.objectContaining({
    code: 'check-failed',
    cause,
    message: expect.stringMatching('"fragile".*too much'),
  })
  expect(() => p4({ ...options, initial: { n: 2 } })).toThrow(failure)
  expect(() => reconcile({ ...options, logs: [[add('n', 1)], [add('n', 1)]] })).toThrow(failure)
  const { laptop, phone, rejoin } = await apart(p4(options))
  expect(() => laptop.change(add('n', 2))).toThrow(failure)
  laptop.change(add('n', 1))
  phone.change(add('n', 1))
  await rejoin()
  expect(laptop.value.get('n')).toBe(1)
  expect(laptop.conflicts).toMatchObject([{ kind: 'dropped', reason: expect.stringMatching('too much') }])
})

test('a check can neither write nor wait', async () => {
  for (const check of [(view) => view.set('n', 1), async () => true])
    expect(await failureOf(() => p4({ actions, constraints: { odd: { check } } }))).toBe('check-failed')
})

test.each([
  [{ constraints: undefined }, '`constraints` must be an object'],
  [{ constraints: { a: () => true } }, '"a" must be an object with a `check`'],
  [{ constraints: { a: { ...solvent, level: 'soft' } } }, 'one of the levels'],
  [{ constraints: { a: { ...solvent, pre: 'add' } } }, 'only one of'],
  [{ constraints: { a: { eech: 'a/', check: () => true } } }, 'has `eech`'],
  [{ constraints: { a: { pre: 'ad', check: () => true } } }, '"ad", which is no action'],
  [{ policy: 'toString' }, '`policy` must be one of'],
  [{ profile: { add: 2 } }, 'a risk from 0 to 1'],
  [{ profile: { ad: 0 } }, '"ad", which is no action'],
  [{ retries: -1 }, '`retries`'],
  [{ handlers: { compensation() {} } }, '`handlers` must be'],
  [{ polcy: 'best' }, 'no option "polcy"'],
])('bad options are refused: %j', (options, message) => {
  const refusal = expect.objectContaining({ code: 'invalid-argument', message: expect.stringContaining(message) })
  expect(() => p4({ actions, constraints: {}, ...options })).toThrow(refusal)
})

test('the common constraints refuse bad options', async () => {
  const mistakes = [
    () => range({ each: 'a/' }),
    () => range({ each: 'a/', min: 2, max: 1 }),
    () => range({ each: 'a/', key: 'a', min: 0 }),
    () => unique({ each: 'a/', fields: 'x' }),
    () => unique(),
    () => sumBound({ each: 'a/', max: 1, per: 3 }),
    () => referenceExists({ each: 'a/' }),
  ]
  for (const mistake of mistakes) expect(await failureOf(mistake)).toBe('invalid-argument')
})

test('a check that returns a message does not pass for it', async () => {
  const constraints = { odd: { check: (view) => view.get('n') >= 0 || 'Overdrawn' } }
  const { laptop } = await apart(p4({ initial: { n: 0 }, actions, constraints }))
  expect(await failureOf(() => laptop.change(add('n', -1)))).toBe('check-failed')
})

test('a check that asks only whether a key is there runs again only when that changes', async () => {
  let runs = 0
  const constraints = { child: { each: 'c/', check: (view) => ++runs && view.has('parent') } }
  const { laptop } = await apart(p4({ initial: { parent: 0, 'c/1': 0 }, actions, constraints }), put('c/2', 0))
  runs = 0
  laptop.change(add('parent', 1))
  expect(runs).toBe(0)
  expect(await failureOf(() => laptop.change(remove('parent')))).toBe('constraint-broken')
})

test('any write under a critical `unique`, or to a key whose presence a critical check asks, touches it', () => {
  expect(admits(unique({ each: 'p/', field: 'slug', level: 'critical' }), {}, put('p/1', {}))).toEqual([false])
  expect(admits({ level: 'critical', check: (view) => view.has('k') }, { k: 1 }, put('k', 2))).toEqual([false])
})
