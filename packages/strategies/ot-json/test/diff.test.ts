import { diff, json, type } from '@rejoin/ot-json'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { apart, failureOf } from '../../../../testing/stories'

const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, -0, 1, null, 'a', 'one two', 'one 😎 three', Uint8Array.of(1)),
    fc.array(tie('value'), { maxLength: 5 }),
    fc.array(fc.tuple(fc.constantFrom('id', 'a', '__proto__'), tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  ),
}))

test('it leads from any value to any other, here and in ot-json1', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(values, { minLength: 2, maxLength: 6 }), async (pool) => {
      const [before, after] = [pool, { a: pool.slice(1).reverse(), b: pool[0] }]
      for (const [from, to] of [pool, [before, after], [after, before], [before, pool.toReversed()]]) {
        const { laptop } = await apart(json({ initial: from }))
        laptop.change(diff(from, to))
        expect([laptop.value, type.apply(from, diff(from, to))]).toEqual([to, to])
      }
    }),
  )
})

const [milk, eggs] = [
  { id: 1, title: 'Milk' },
  { id: 2, title: 'Eggs' },
]

test.each([
  ['nothing', { a: [1] }, { a: [1] }, null],
  ['a new document', undefined, { a: 1 }, [{ i: { a: 1 } }]],
  ['a number', { n: 1 }, { n: 2 }, ['n', { r: true, i: 2 }]],
  ['a word', { s: '2026-01-05' }, { s: '2026-01-30' }, ['s', { r: true, i: '2026-01-30' }]],
  ['prose', { s: 'Buy some milk' }, { s: 'Buy some oat milk' }, ['s', { es: [9, 'oat '] }]],
  ['rewritten prose', { s: 'Buy milk' }, { s: 'Call Ann' }, ['s', { r: true, i: 'Call Ann' }]],
  ['an item in the middle', [1, 3], [1, 2, 3], [1, { i: 2 }]],
  [
    'one item removed and the next changed',
    [
      { t: 'a', n: 1 },
      { t: 'b', n: 1 },
    ],
    [{ t: 'b', n: 2 }],
    [
      [0, { r: true }, 'n', { i: 2 }],
      [1, 'n', { r: true }],
    ],
  ],
  [
    'a reordering',
    ['a', 'b', 'c'],
    ['b', 'c', 'a'],
    [
      [0, { p: 0 }],
      [2, { d: 0 }],
    ],
  ],
  [
    'a renamed key',
    { a: [1] },
    { b: [1] },
    [
      ['a', { p: 0 }],
      ['b', { d: 0 }],
    ],
  ],
  ['another object in its place', [milk], [eggs], [0, { r: true, i: eggs }]],
  [
    'a card that moved and changed',
    { todo: [milk, eggs], done: [] },
    { todo: [eggs], done: [{ id: 1, title: 'Tea' }] },
    [
      ['done', 0, { d: 0 }, 'title', { i: 'Tea' }],
      ['todo', 0, { p: 0 }, 'title', { r: true }],
    ],
  ],
])('%s', (_, before, after, op) => {
  expect(diff(before, after)).toEqual(op)
})

test('`isText` decides which strings are edited', () => {
  const op = diff(
    { body: 'ab', name: 'a b c' },
    { body: 'abc', name: 'a b c d' },
    { isText: (path) => path[0] === 'body' },
  )
  expect(op).toEqual([
    ['body', { es: [2, 'c'] }],
    ['name', { r: true, i: 'a b c d' }],
  ])
})

test('a list that is shuffled beyond the search still comes out right', () => {
  const before = Array.from({ length: 5000 }, (_, id) => ({ id }))
  expect(type.apply(before, diff(before, before.toReversed()))).toEqual(before.toReversed())
})

test('what a document cannot hold is refused', async () => {
  expect(await failureOf(() => diff({}, { at: new Date(0) }))).toBe('invalid-value')
})
