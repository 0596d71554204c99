import { simulateNetwork } from '@rejoin/conformance'
import { expect, test } from 'vitest'
import { chartAsSvg } from '../src/chart'
import { countCommittedBreaks, countDiverged, countLostSilently, countTentative } from '../src/federation/checks'
import { figuresOf } from '../src/federation/figures'
import { quorumLogs } from '../src/federation/quorum-log'
import { run } from '../src/federation/run'
import { SYSTEMS } from '../src/federation/systems'
import { REPLICAS } from '../src/federation/topology'

const BRIEF = { outage: 0.8, cycles: 1, seed: 1 }

test('a federation comes through outages whole, and a run follows from its seed', async () => {
  const record = await run(SYSTEMS.federated, BRIEF)
  const checks = [countDiverged, countLostSilently, countTentative, countCommittedBreaks]
  expect(checks.map((check) => check(record))).toEqual([0, 0, 0, 0])
  expect(record.warnings).toEqual([])
  expect(figuresOf(record).rejected).toBeGreaterThan(0)
  expect(await run(SYSTEMS.federated, BRIEF)).toEqual(record)

  for (const [first] of record.endings.values()) first.reported = []
  expect(countLostSilently(record)).toBeGreaterThan(0)
})

test('without the federated option, a late write replaces a committed value', async () => {
  const plain = { ...SYSTEMS.federated, collections: SYSTEMS.gossip.collections }
  expect(countCommittedBreaks(await run(plain, BRIEF))).toBeGreaterThan(0)
})

test('replicas that never meet fail the checks', async () => {
  const record = await run({ ...SYSTEMS.core, start: async () => new Map() }, BRIEF)
  expect(countDiverged(record)).toBeGreaterThan(0)
  expect(countTentative(record)).toBeGreaterThan(0)
})

test('of two children of a write, only the one that is built upon and shown everywhere is visible', () => {
  const write = (at, parent) => ({ key: 'a', delayMs: 0, made: { id: String(at), at, parent } })
  const everywhere = Array.from({ length: REPLICAS }, (_, site) => ({ site, write: 3, at: 6000 }))
  const figures = figuresOf({
    writes: [write(0), write(1000, 0), write(1500, 0), write(2000, 1)],
    reads: [
      { value: 1, latest: 2 },
      { value: 3, latest: 3 },
    ],
    showings: [{ site: 0, write: 2, at: 1500 }, ...everywhere],
    endings: new Map(),
  })
  expect(figures).toMatchObject({ forks: 25, staleReads: 50, visible: 75, visibleSeconds: 5 })
})

test('the modelled log takes a round trip to the leader and one to a majority, and fails without one', async () => {
  const network = simulateNetwork({ delay: [100, 100], start: 0 })
  const members = [...'abcde'].map((name) => network.host(name))
  const [a, b, c] = quorumLogs(members, 1000)
  const timed = async (call) => {
    const start = network.now
    const outcome = call.catch(({ code }) => code).then((result) => [result, network.now - start])
    await network.run(5000)
    return outcome
  }
  const bytes = Uint8Array.of(1)
  expect(await timed(b.append('doc', 1, bytes))).toEqual([true, 400])
  expect(await timed(a.end('doc'))).toEqual([1, 200])

  network.partition(['a', 'b'])
  expect(await timed(b.append('other', 1, bytes))).toEqual(['store-failed', 1000])
  network.partition(['c', 'd'])
  expect(await timed(b.append('other', 1, bytes))).toEqual([true, 400])
  const { signal } = new AbortController()
  expect(await timed(c.changes('1', signal))).toEqual(['store-failed', 2000])
  network.heal()
  expect(await timed(c.changes('1', signal))).toEqual([{ documents: ['other'], cursor: '2' }, 1400])
})

test('a series keeps its colour from one chart to the next, and may end early', () => {
  const chart = (series) => ({ xLabel: 'x', yLabel: 'y', xs: [0, 1], series })
  const svg = chartAsSvg(chart({ a: [1, 2], b: [1, 1] }), chart({ a: [1], b: [1, 3] }))
  expect(new Set(svg.match(/fill="#\w+">a</g)).size).toBe(1)
  expect(svg).not.toContain('NaN')
})
