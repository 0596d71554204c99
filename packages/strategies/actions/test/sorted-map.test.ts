import { isDeepStrictEqual } from 'node:util'
import { SortedMap } from '@rejoin/actions'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const key = fc.string({ unit: fc.constantFrom('a', 'b', '/', '😀', '\uffff'), maxLength: 3 })

test('every version holds what a Map would, in key order, and has the shape that its content alone gives', () => {
  const writes = fc.array(fc.tuple(key, fc.option(fc.nat(3), { nil: undefined, freq: 3 })), {
    maxLength: 80,
    size: 'max',
  })
  fc.assert(
    fc.property(writes, key, (all, prefix) => {
      const model = new Map()
      let map = SortedMap.from()
      const versions = all.map(([name, value]) => {
        if (value === undefined) model.delete(name)
        else model.set(name, value)
        map = map.with(name, value)
        return { map, entries: [...model].sort(([a], [b]) => (a < b ? -1 : 1)) }
      })
      for (const { map, entries } of versions) {
        expect([[...map], map.size, map.get(prefix)]).toEqual([entries, entries.length, new Map(entries).get(prefix)])
        expect([...map.scan(prefix)]).toEqual(entries.filter(([name]) => name.startsWith(prefix)))
        expect(isDeepStrictEqual(map, SortedMap.from(entries.toReversed()))).toBe(true)
        expect(isDeepStrictEqual(map, map.with(prefix, 'other'))).toBe(false)
      }
    }),
  )
})

test('keys that come in order do not make it deep', () => {
  let map = SortedMap.from()
  for (let i = 0; i < 30_000; i++) map = map.with(String(i).padStart(6, '0'), i)
  expect([map.size, map.get('029999')]).toEqual([30_000, 29_999])
})

test('it reads as a Map does, and as an object in JSON', () => {
  const map = SortedMap.from(Object.entries({ b: 2, a: 1 }))
  const visited = []
  map.forEach((...args) => void visited.push(args))
  expect([[...map.keys()], [...map.values()], map.has('a'), map.has('c')]).toEqual([['a', 'b'], [1, 2], true, false])
  expect(visited).toEqual([
    [1, 'a', map],
    [2, 'b', map],
  ])
  expect(JSON.stringify(map)).toBe('{"a":1,"b":2}')
})

test('changesSince lists just what differs, in key order', () => {
  const writes = fc.array(fc.tuple(fc.nat(40).map(String), fc.option(fc.nat(2), { nil: undefined })), {
    size: 'medium',
  })
  const after = (map, list) => list.reduce((next, [key, value]) => next.with(key, value), map)
  fc.assert(
    fc.property(writes, writes, writes, (shared, hers, his) => {
      const base = after(SortedMap.from(), shared)
      const [earlier, later] = [after(base, hers), after(base, his)]
      const keys = [...new Set([...earlier.keys(), ...later.keys()])].sort()
      const differing = keys.filter((key) => earlier.get(key) !== later.get(key))
      expect(later.changesSince(earlier)).toEqual(differing.map((key) => [key, later.get(key)]))
    }),
  )
})
