import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Ancestry } from '../src/ancestry'
import { RunGraph } from '../src/graph'

const picks = fc.array(fc.nat(), { maxLength: 3 })
const runs = fc.array(fc.record({ picks: fc.option(picks, { freq: 3 }), count: fc.integer({ min: 1, max: 4 }) }), {
  minLength: 1,
  maxLength: 25,
  size: 'max',
})
const sorted = (indexes) => [...indexes].sort((a, b) => a - b)
const expand = (ranges) => ranges.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i))

test('every question about the graph has the answer that sets of ancestors give', () => {
  fc.assert(
    fc.property(runs, picks, picks, (shape, first, second) => {
      const graph = new RunGraph()
      const ancestry = new Ancestry(graph)
      const pasts = []
      const pastOf = (indexes) => new Set(indexes.flatMap((index) => [...pasts[index]]))
      const latest = (indexes) =>
        sorted(new Set(indexes)).filter((one) => !indexes.some((other) => other !== one && pasts[other].has(one)))
      const frontier = (chosen) => (pasts.length > 0 ? latest(chosen.map((pick) => pick % pasts.length)) : [])
      let start = []
      for (const { picks, count } of shape) {
        // Without picks it starts where the last did, as writers do who saw the same broadcast.
        start = picks ? frontier(picks) : start
        let parents = start
        graph.append(parents, count)
        for (let i = 0; i < count; i++) {
          expect(graph.parentsOf(pasts.length)).toEqual(parents)
          parents = [pasts.push(pastOf(parents).add(pasts.length)) - 1]
        }
        const [last] = parents
        expect([...pasts.keys()].filter((index) => ancestry.hasSeen(last, index))).toEqual(sorted(pasts[last]))
      }

      const [a, b] = [frontier(first), frontier(second)]
      const [inA, inB] = [pastOf(a), pastOf(b)]
      const { onlyA, onlyB } = graph.diff(a, b)
      expect(graph.heads).toEqual(latest([...pasts.keys()]))
      expect(expand(onlyA)).toEqual(sorted(inA).filter((index) => !inB.has(index)))
      expect(expand(onlyB)).toEqual(sorted(inB).filter((index) => !inA.has(index)))
      expect(graph.since(a, b)).toEqual(onlyB)
      const [last, inStart] = [pasts.length - 1, pastOf(start)]
      expect(expand(graph.diff([last], start).onlyA)).toEqual(sorted(pasts[last]).filter((one) => !inStart.has(one)))
      expect(graph.commonAncestors(a, b)).toEqual(latest(sorted(inA).filter((index) => inB.has(index))))
      expect(graph.latest([...a, ...b])).toEqual(latest([...a, ...b]))
      expect([...pasts.keys()].filter((index) => graph.contains(a, index))).toEqual(sorted(inA))
    }),
  )
})

test('a million versions typed in a row are one run', () => {
  const graph = new RunGraph()
  for (let i = 0; i < 1_000_000; i++) graph.append(graph.heads, 1)
  expect([graph.runStart(999_999), graph.runEnd(0)]).toEqual([0, 1_000_000])
})

test.each([-1, 3, 1_000_000, 0.5])('a question about the index %d, which no version has, is refused', (index) => {
  const graph = new RunGraph()
  graph.append([], 3)
  expect(() => graph.since([2], [index])).toThrow('no version at the index')
})
