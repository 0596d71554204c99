import { openReplica, RejoinError } from '@rejoin/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resealed } from '../../../testing/forgery'
import { apart, failureOf, send } from '../../../testing/stories'
import { list, register } from './strategies'

const open = (more = {}) => openReplica({ name: 'phone', collections: { docs: list() }, ...more })
const cycle = { self: undefined }
cycle.self = [cycle]

async function exportOf(...ops) {
  const { laptop, replicas } = await apart(list())
  for (const op of ops) laptop.change(op)
  return replicas.laptop.export()
}

test.each([
  ['a Date', new Date(0)],
  ['NaN', Number.NaN],
  ['Infinity', [Infinity]],
  ['a lone surrogate', 'a\ud83d'],
  ['a lone surrogate in a key', { '\ud83d': 1 }],
  ['a cycle', cycle],
  ['a Map', { a: new Map() }],
  ['a function', { a() {} }],
  ['a bigint', 1n],
  ['a hole', Array(2)],
  ['a nested undefined', { a: { b: undefined } }],
  ['another typed array', new Float32Array(1)],
  ['undefined', undefined],
])('%s is refused, and nothing is recorded', async (_, value) => {
  const { laptop } = await apart(list())
  expect(await failureOf(() => laptop.change(value))).toBe('invalid-value')
  expect(laptop.history()).toEqual([])
})

test('any JSON, and bytes, come back equal from a peer', async () => {
  const awkward = fc.constantFrom(-0, 2 ** 53, -(2 ** 52), 5e-324, '\ufeff', JSON.parse('{"__proto__":{"a":1}}'))
  const values = fc.array(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), fc.uint8Array(), awkward))
  await fc.assert(
    fc.asyncProperty(values, async (ops) => {
      const phone = await open()
      await phone.import(await exportOf(...ops))
      expect((await phone.open('docs', 'one')).value).toEqual(ops)
    }),
  )
})

test('altering an argument, or what was handed out, does not alter history', async () => {
  const { laptop, phone, rejoin } = await apart(register())
  const op = { tags: ['a'], bytes: Uint8Array.of(1) }
  laptop.change(op)
  op.tags.push('b')
  op.bytes[0] = 2
  expect(laptop.value).toEqual({ tags: ['a'], bytes: Uint8Array.of(1) })
  expect(() => laptop.value.tags.push('c')).toThrow(TypeError)
  laptop.history()[0].op.bytes[0] = 3
  await rejoin()
  expect(phone.value).toEqual({ tags: ['a'], bytes: Uint8Array.of(1) })
})

test('bytes that are cut or altered anywhere are refused whole', async () => {
  const bytes = await exportOf('a', { b: 1 })
  const phone = await open()
  const before = await phone.knowledge()
  for (let at = 0; at < bytes.length; at++) {
    expect(await failureOf(() => phone.import(bytes.slice(0, at)))).toBe('damaged-data')
    expect(await failureOf(() => phone.import(bytes.with(at, bytes[at] ^ 4)))).toBe(
      at === 2 ? 'format-too-new' : 'damaged-data',
    )
  }
  expect([await phone.knowledge(), await phone.keys('docs')]).toEqual([before, []])
})

test('a record of an unknown kind is skipped if odd, and refuses the whole import if even', async () => {
  const bytes = await exportOf('a')
  const withRecord = (kind) => resealed(bytes, (body) => [...body, kind, 2, 7, 7])
  const phone = await open()
  expect(await failureOf(() => phone.import(withRecord(100)))).toBe('format-too-new')
  expect(await phone.keys('docs')).toEqual([])
  await phone.import(withRecord(101))
  expect(await phone.keys('docs')).toEqual(['one'])
})

test.each([
  ['messageBytes', 20],
  ['decompressedBytes', 1000],
  ['messageVersions', 2],
  ['nesting', 2],
])('an import beyond limits.%s is refused, and the error names the limit', async (name, limit) => {
  const bytes = await exportOf('a'.repeat(5000), [[[1]]], 3)
  const phone = await open({ limits: { [name]: limit } })
  await expect(phone.import(bytes)).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining(name),
  })
  expect(await phone.keys('docs')).toEqual([])
})

test('a value that is nested too deep is refused at change', async () => {
  const { laptop } = await apart(list())
  const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], 0)
  expect(await failureOf(() => laptop.change(deep))).toBe('limit-exceeded')
})

test('a message that understates its unpacked size is refused', async () => {
  const bytes = await exportOf('a'.repeat(5000))
  const phone = await open()
  expect(await failureOf(() => phone.import(resealed(bytes, (body) => body.with(1, 1))))).toBe('damaged-data')
})

test('an operation that a strategy throws on is refused here, and has no effect if it comes from a peer', async () => {
  const sum = {
    merge({ changes }) {
      if (changes.some(({ op }) => typeof op !== 'number')) throw new Error('Not a number.')
      return { value: changes.reduce((total, { op }) => total + op, 0) }
    },
  }
  const [phone, tablet] = [await open({ collections: { docs: sum } }), await open({ collections: { docs: sum } })]
  const doc = await phone.open('docs', 'one')
  expect(await failureOf(() => doc.change('x'))).toBe('invalid-operation')
  await phone.import(await exportOf(1, 'two', 4))
  doc.change(8)
  await send(phone, tablet)
  const { value, conflicts } = await tablet.open('docs', 'one')
  expect([value, conflicts]).toEqual([13, doc.conflicts])
  expect(conflicts).toMatchObject([
    { kind: 'invalid', reason: expect.stringContaining('Not a number'), lost: [{ op: 'two' }] },
  ])
})

test("a strategy's malformed conflict is reported, and leaves no import half done", async () => {
  const forgetful = {
    merge: ({ changes }) => ({ value: changes.length, conflicts: changes.slice(1).map((one) => ({ lost: [one] })) }),
  }
  const phone = await open({ collections: { docs: forgetful } })
  const doc = await phone.open('docs', 'one')
  await phone.import(await exportOf('a', 'b'))
  expect(doc).toMatchObject({
    value: 1,
    conflicts: [{ kind: 'invalid', reason: expect.stringContaining('must be { kind') }],
  })
  expect(await failureOf(() => doc.change('c'))).toBe('invalid-operation')
  expect(doc.history()).toHaveLength(2)
})

test.each([
  ['no options', () => openReplica(), 'invalid-argument'],
  ['an empty name', () => open({ name: '' }), 'invalid-argument'],
  ['a strategy that was not called', () => open({ collections: { docs: list } }), 'invalid-argument'],
  ['a misspelt option', () => open({ storage: {} }), 'invalid-argument'],
  ['a path as the store', () => open({ store: 'notes.db' }), 'invalid-argument'],
  [
    'a merge that is async',
    () => open({ collections: { docs: { merge: async () => ({ value: 1 }) } } }),
    'invalid-argument',
  ],
  ['a store that gives pairs', () => open({ store: { scan: async () => [['a', 1]], write() {} } }), 'store-failed'],
  [
    'a conflict for its id',
    async () => (await (await open()).open('docs', 'a')).resolve({ id: 'a' }),
    'invalid-argument',
  ],
  ['an unknown limit', () => open({ limits: { size: 1 } }), 'invalid-argument'],
  [
    'a clock that gives a Date',
    async () => (await open({ now: () => new Date() })).open('docs', 'a').then((doc) => doc.change(1)),
    'invalid-argument',
  ],
  ['an unknown collection', async () => (await open()).open('toString', 'a'), 'unknown-collection'],
  ['a number as a key', async () => (await open()).open('docs', 1), 'invalid-argument'],
  ['an unknown event', async () => (await open()).on('conflicts', () => {}), 'invalid-argument'],
  ['a string to import', async () => (await open()).import('RJ'), 'invalid-argument'],
  ['knowledge to import', async () => (await open()).import(await (await open()).knowledge()), 'invalid-argument'],
  [
    'knowledge without { since }',
    async () => (await open()).export(await (await open()).knowledge()),
    'invalid-argument',
  ],
  ['an export as knowledge', async () => (await open()).export({ since: await exportOf() }), 'invalid-argument'],
])('%s gets a clear error', async (_, call, code) => {
  await expect(call()).rejects.toSatisfy((error) => error instanceof RejoinError && error.code === code)
})
