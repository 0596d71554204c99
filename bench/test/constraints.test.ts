import { reconcile } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { checkReconciliation, leastDropped } from '../../testing/consistency'
import { chartAsSvg, chartAsText } from '../src/chart'
import { accounts } from '../src/constraints/accounts'
import { leastLoss, problemOf, profileOf, testBed } from '../src/constraints/test-bed'

test('each generated log can run alone, and all of them cannot', () => {
  for (const problem of [problemOf(testBed(2, 100)), accounts(600)]) {
    for (const log of problem.logs) expect(reconcile({ ...problem, logs: [log], policy: 'merge' }).dropped).toEqual([])
    expect(reconcile({ ...problem, policy: 'merge' }).dropped).not.toEqual([])
  }
  expect(accounts(1000).logs.flat()).toHaveLength(1000)
})

test("on the test bed, `best` revokes at most half of what `merge` does, and every policy's history is consistent", () => {
  const lost = { best: 0, merge: 0, utility: 0, rollback: 0, choose: 0 }
  for (let seed = 1; seed <= 6; seed++) {
    const bed = testBed(seed, 100)
    const problem = { ...problemOf(bed), profile: profileOf(bed, seed) }
    for (const policy in lost) lost[policy] += checkReconciliation(problem, reconcile({ ...problem, policy }))
  }
  expect(lost.best).toBeLessThanOrEqual(lost.merge / 2)
  expect(lost.choose).toBeGreaterThan(5 * Math.max(lost.merge, lost.utility))
})

test("the benchmark's optimum agrees with the tests' own", () => {
  const beds = Array.from({ length: 60 }, (_, seed) => testBed(seed + 1, 2))
  expect(beds.some((bed) => leastLoss(bed) > 0)).toBe(true)
  for (const bed of beds) expect(leastLoss(bed)).toBeCloseTo(leastDropped(problemOf(bed)), 9)
})

test('a chart shows every point, the higher ones higher', () => {
  const chart = { xLabel: 'N', yLabel: 'Y', xs: [1, 2], series: { up: [10, 20], same: [10, 20], down: [-5, -10] } }
  const marks = chartAsText(chart)
    .split('\n')
    .slice(1)
    .join('')
    .replace(/[^a-z]/g, '')
  expect(marks).toBe('ususdd')
  expect(chartAsSvg(chart).match(/<polyline/g)).toHaveLength(3)
})
