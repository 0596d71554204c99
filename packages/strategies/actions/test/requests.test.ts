import { action, replay } from '@rejoin/actions'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { actions, allOf, anyOf, book, put, take } from '../../../../testing/requests'

const refusal = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) })
const replayOne = (request, given = actions) => replay({ actions: given, logs: [[], [request]] })

test.each([
  [{ action: 'bok' }, 'unknown-action', 'logs[1][0]: There is no action "bok". Use one of: book, cancel'],
  [{ action: 'toString' }, 'unknown-action', 'no action "toString"'],
  [anyOf(book('A'), { action: 'bok' }), 'unknown-action', '"bok"'],
  [{ action: actions.book }, 'invalid-operation', "an action's name"],
  ['book', 'invalid-operation', 'A request is { action, args }'],
  [{ args: {} }, 'invalid-operation', 'none of those'],
  [{ ...book('A'), wieght: 2 }, 'invalid-operation', '`wieght`'],
  [{ ...book('A'), anyOf: [book('B')] }, 'invalid-operation', '`action` beside `anyOf`'],
  [anyOf(), 'invalid-operation', 'one or more calls'],
  [{ allOf: new Array(1) }, 'invalid-operation', 'an object'],
  [anyOf(anyOf(book('A'))), 'invalid-operation', 'inside another'],
  [allOf(anyOf(book('A'))), 'invalid-operation', 'only calls'],
  [anyOf({ ...book('A'), weight: 2 }), 'invalid-operation', 'on the whole request'],
  ...[0, -1, Number.NaN, Infinity, '2', null].map((weight) => [
    { ...book('A'), weight },
    'invalid-operation',
    '`weight`',
  ]),
  [{ ...book('A'), after: 'x' }, 'invalid-operation', '`after` must be an array of ids'],
  [{ ...book('A'), requires: ['x'] }, 'invalid-operation', 'No request has the id "x"'],
  [put('when', new Date()), 'invalid-value', 'Date'],
])('%j is refused as %s', (request, code, text) => {
  expect(() => replayOne(request)).toThrow(refusal(code, text))
})

test.each([
  [undefined, 'The options are'],
  [{ actions, logs: [], intial: {} }, 'no option "intial"'],
  [{ logs: [] }, '`actions` must be an object'],
  [{ actions: { book: { run() {} } }, logs: [] }, '"book" must be a function'],
  [{ actions, logs: [book('A')] }, 'an array of logs'],
  [{ actions, logs: [], initial: [] }, '`initial` must be an object'],
  [{ actions, logs: [], stepLimit: 0 }, '`stepLimit`'],
  [{ actions, logs: [[book('A')]], order: [{ log: 0, index: 0, choice: 1 }] }, 'order[0] must be'],
  [{ actions, logs: [[book('A')]], order: [0, 0].map((log) => ({ log, index: 0 })) }, 'logs[0][0] twice'],
])('the options %j are refused', (options, text) => {
  expect(() => replay(options)).toThrow(refusal('invalid-argument', text))
})

test('two requests cannot share an id', () => {
  const twin = { ...book('A'), id: 'x' }
  expect(() => replay({ actions, logs: [[twin, twin]] })).toThrow(
    refusal('invalid-operation', 'logs[0][1]: An earlier'),
  )
})

test.each([
  ['Zod', z.object({ order: z.object({ count: z.number().min(1) }), item: z.string().default('nuts') })],
  [
    'Valibot',
    v.object({ order: v.object({ count: v.pipe(v.number(), v.minValue(1)) }), item: v.optional(v.string(), 'nuts') }),
  ],
])('a %s schema refuses bad arguments by their path, and the action gets its output', (_, schema) => {
  const checked = { buy: action(schema, (tx, { item, order }) => tx.add(item, order.count)) }
  const buy = (count) => replayOne({ action: 'buy', args: { order: { count } } }, checked)
  expect(buy(2).state).toEqual(new Map([['nuts', 2]]))
  expect(() => buy(0)).toThrow(refusal('invalid-operation', 'The arguments of "buy" are not valid. order.count: '))
})

test('a schema that answers later is refused', () => {
  const checked = {
    buy: action(
      z.string().refine(async () => true),
      () => {},
    ),
  }
  expect(() => replayOne({ action: 'buy', args: 'a' }, checked)).toThrow(refusal('invalid-argument', 'asynchronous'))
})

test('first come runs one log after the other, each request by its first alternative that can', () => {
  const logs = [
    [book('A'), anyOf(book('A'), book('B'), book('C')), { ...allOf(take(1), book('A')), id: 'pair' }],
    [anyOf(book('A'), book('B')), { ...book('D'), requires: ['pair'] }, { ...book('E'), after: ['pair'] }],
  ]
  expect(replay({ initial: new Map([['stock', 1]]), actions, logs })).toEqual({
    state: new Map(Object.entries({ stock: 1, A: 'someone', B: 'someone', E: 'someone' })),
    applied: [
      { log: 0, index: 0 },
      { log: 0, index: 1, choice: 1 },
      { log: 1, index: 2 },
    ],
    dropped: [
      { log: 0, index: 2, reason: 'A is taken' },
      { log: 1, index: 0, reason: 'A is taken; B is taken' },
      { log: 1, index: 1, reason: 'It requires "pair", which had not run' },
    ],
  })
})

test('a given order runs just the alternatives that it names', () => {
  const logs = [[{ ...book('X'), id: 'x' }, { ...anyOf(book('A'), book('B')), after: ['x'] }, book('C')]]
  const { state, dropped } = replay({
    actions,
    logs,
    order: [
      { log: 0, index: 1, choice: 1 },
      { log: 0, index: 0 },
    ],
  })
  expect([...state.keys()]).toEqual(['B'])
  expect(dropped.map(({ reason }) => reason)).toEqual(['It had to run before logs[0][1]', 'It is not in the order'])
})
