import { openReplica } from '@rejoin/core'
import { editOp, insertOp, json, moveOp, removeOp, replaceOp, type } from '@rejoin/ot-json'
import fc from 'fast-check'
import * as library from 'ot-json1'
import { expect, test } from 'vitest'
import { jsonSubject } from '../../../../conformance/strategies/json.js'
import { apart, failureOf, send } from '../../../../testing/stories'

const initial = { list: [1], text: 'a😎', n: 1, bytes: Uint8Array.of(1) }

test.each([
  [undefined],
  ['x'],
  [{}],
  [[]],
  [['list']],
  [['x', {}]],
  [['x', { i: 1, d: 0 }]],
  [['x', { q: 1 }]],
  [['list', -1, { i: 1 }]],
  [['list', 0.5, { i: 1 }]],
  [['n', { p: 0 }]],
  [
    [
      ['n', { p: 1 }],
      ['x', { d: 1 }],
    ],
  ],
  [
    [
      ['x', { i: 1 }],
      ['x', { i: 2 }],
    ],
  ],
  [['text', { et: 'rich-text', e: [] }]],
  [['text', { es: 'x' }]],
  [['n', { ena: '1' }]],
  [['x', { i: new Date(0) }]],
  [insertOp(['n'], 2)],
  [insertOp(['list', 2], 2)],
  [insertOp(['list', 'x'], 2)],
  [insertOp([0], 2)],
  [insertOp(['no', 'x'], 2)],
  [insertOp(['bytes', 0], 2)],
  [removeOp(['no'])],
  [removeOp(['list', 1])],
  [removeOp(['toString'])],
  [removeOp(['list', 'length'])],
  [moveOp(['list'], ['list', 0])],
  [editOp(['n'], 'text-unicode', ['x'])],
  [editOp(['text'], 'number', 1)],
  [editOp(['text'], 'text-unicode', [3, 'x'])],
  [editOp(['text'], 'text-unicode', [{ d: 'b' }])],
  [
    [
      ['a', { i: 1 }],
      ['no', { r: true }],
    ],
  ],
])('%j is refused, and records nothing', async (op) => {
  const { laptop } = await apart(json({ initial }))
  const { value } = laptop
  expect(await failureOf(() => laptop.change(op))).toMatch(/^invalid-(operation|value)$/)
  expect(laptop.value).toBe(value)
  expect(laptop.heads).toEqual([])
})

test('operations on which the library throws do not wedge the document', async () => {
  const [asText, asNumber] = [editOp(['n'], 'text-unicode', ['x']), editOp(['n'], 'number', 1)]
  expect(() => library.type.transform(asText, asNumber, 'left')).toThrow('incompatible types')
  const faulty = await openReplica({
    name: 'faulty',
    now: () => 1,
    collections: { docs: json({ initial: { n: '' } }) },
  })
  ;(await faulty.open('docs', 'one')).change(asText)
  const { laptop, phone, replicas, rejoin } = await apart(json({ initial }))
  laptop.change(asNumber)
  await send(faulty, replicas.phone)
  await rejoin()
  phone.change(asNumber)
  expect([phone.value.n, phone.conflicts]).toMatchObject([3, [{ kind: 'invalid', lost: [{ op: asText }] }]])
})

test.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty', '', '0', 'length', '😎', 'bytes'])(
  '%j works as a key',
  async (key) => {
    const { laptop, phone, rejoin } = await apart(json({ initial: {} }))
    let mirror = phone.value
    phone.subscribe((patch) => {
      mirror = type.apply(mirror, patch)
    })
    laptop.change(insertOp([key], { [key]: 'a', other: Uint8Array.of(1, 2) }))
    await rejoin()
    laptop.change(moveOp([key, key], ['moved']))
    phone.change(editOp([key, key], 'text-unicode', ['b']))
    phone.change(replaceOp([key, 'other'], true, { [key]: Uint8Array.of(3) }))
    await rejoin()
    const expected = JSON.stringify({ [key]: { other: { [key]: Uint8Array.of(3) } } }[key])
    for (const value of [laptop.value, mirror]) {
      expect([value.moved, Object.hasOwn(value, key), JSON.stringify(value[key])]).toEqual(['ba', true, expected])
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
    }
  },
)

test("the library's own operations are taken, and descents may come in any order", async () => {
  const { laptop } = await apart(json())
  expect(laptop.value).toBeUndefined()
  const ops = [
    library.insertOp([], { a: 'x' }),
    library.moveOp(['a'], ['b']),
    library.editOp(['b'], 'text-unicode', ['y']),
  ]
  laptop.change(ops.reduce(library.type.compose))
  laptop.change([
    ['z', { i: 1 }],
    ['b', { et: 'text-unicode', e: [0, '!'] }],
  ])
  expect(laptop.value).toEqual({ b: '!yx', z: 1 })
  expect(laptop.history()[1].op).toEqual([
    ['b', { es: ['!'] }],
    ['z', { i: 1 }],
  ])
})

test.each([undefined, { a: 1 }])(
  'with the option %j, replicas that open with one `initial` get it once',
  async (empty) => {
    const open = (name) => openReplica({ name, collections: { docs: json({ initial: empty }) } })
    const replicas = [await open('laptop'), await open('phone')]
    const docs = await Promise.all(replicas.map((replica) => replica.open('docs', 'one', { initial: ['x'] })))
    docs[0].change(insertOp([1], 'y'))
    await send(...replicas)
    expect([docs[1].value, docs[1].conflicts]).toEqual([['x', 'y'], []])
    docs[1].delete()
    expect(docs[1].value).toEqual(empty)
  },
)

test('nesting cannot be built up past its limit, by inserts or by moves', async () => {
  const { laptop } = await apart(json({ initial: { a: { b: {} }, c: {} }, nesting: 3 }))
  expect(await failureOf(() => laptop.change(insertOp(['a', 'b', 'x'], [])))).toBe('limit-exceeded')
  expect(await failureOf(() => laptop.change(moveOp(['a'], ['c', 'a'])))).toBe('limit-exceeded')
  laptop.change(moveOp(['c'], ['a', 'c']))
  expect(laptop.value).toEqual({ a: { b: {}, c: {} } })
})

test('misspelt options are refused', async () => {
  expect(await failureOf(() => json({ cards: [] }))).toBe('invalid-argument')
})

test('where neither it nor ot-json1 sees a conflict, two operations merge to what the library gives', async () => {
  const start = { a: { a: 'hello', b: [1, { a: 2 }] }, b: [{}, 'text'] }
  // What both put at one place in a list may come in either order.
  const unordered = (value) =>
    JSON.stringify(value, (_, part) => {
      if (Array.isArray(part)) return part.map(unordered).sort().join()
      if (typeof part === 'object' && part) return Object.entries(part).map(unordered).sort().join()
      return typeof part === 'string' ? [...part].sort().join('') : part
    })
  const pairs = fc.tuple(jsonSubject.operations(start, 'x'), jsonSubject.operations(start, 'y'))
  // The library removes a value that was moved out of a removed one, and here it survives.
  const mayRescue = (mine, theirs) => /"p"/.test(JSON.stringify(mine)) && /"r"/.test(JSON.stringify(theirs))
  await fc.assert(
    fc.asyncProperty(pairs, async ([mine, theirs]) => {
      const transformed = jsonSubject.transform(theirs, mine, 'right')
      fc.pre(transformed !== undefined && !mayRescue(mine, theirs) && !mayRescue(theirs, mine))
      // It also keeps both of two equal replacements in a list.
      fc.pre(
        ![mine, theirs].every(
          (op) => /\d,\{"[ri]"/.test(JSON.stringify(op)) && /"i":[^x-y]*$/.test(JSON.stringify(op)),
        ),
      )
      const { laptop, phone, rejoin } = await apart(json({ initial: start }))
      laptop.change(mine)
      phone.change(theirs)
      await rejoin()
      fc.pre(laptop.conflicts.every(({ kind }) => kind !== 'move'))
      expect(unordered(laptop.value)).toEqual(unordered(type.apply(type.apply(start, mine), transformed)))
      expect(laptop.conflicts.filter(({ kind }) => kind !== 'overlap')).toEqual([])
    }),
  )
})

test('the OT type inverts, and moves a path', () => {
  const op = type.compose(moveOp(['constructor'], ['list', 0]), removeOp(['n']))
  const before = { constructor: 1, list: [Uint8Array.of(2)], n: 3 }
  expect(type.apply(type.apply(before, op), type.invertWithDoc(op, before))).toEqual(before)
  expect([['constructor'], ['list', 0], ['n']].map((path) => type.transformPosition(path, op))).toEqual([
    ['list', 0],
    ['list', 1],
    null,
  ])
})
