import { expect, test } from 'vitest'
import { chartAsSvg } from '../src/chart'
import { againstLinear, againstLogFit } from '../src/gossip/growth'
import { POLICIES, spread } from '../src/gossip/spread'

const verdicts = (sizes, delays) => [againstLogFit(sizes, delays).met, againstLinear(sizes, delays).met]

test.each([
  ['log n', (n) => 1 + Math.log(n), true],
  ['the square root of n', Math.sqrt, false],
  ['n', (n) => n, false],
])('growth with %s is judged rightly', (_, delayAt, isMet) => {
  const sizes = [5, 10, 20, 50, 150, 500]
  expect(verdicts(sizes, sizes.map(delayAt))).toEqual([isMet, isMet])
})

test('a policy that calls only on its neighbour in a ring misses them', async () => {
  const ring = (own) => ({ pick: (partners) => partners[own % partners.length] })
  const sizes = [3, 6, 60]
  const delays = []
  for (const size of sizes) delays.push((await spread(ring, size, 1)).seconds)
  expect(verdicts(sizes, delays)).toEqual([false, false])
})

test('a measurement follows from its seed', async () => {
  const first = await spread(POLICIES.bandit, 8, 1)
  expect(await spread(POLICIES.bandit, 8, 1)).toEqual(first)
  expect(await spread(POLICIES.bandit, 8, 2)).not.toEqual(first)
})

test('on a log axis equal ratios lie equally far apart', () => {
  const svg = chartAsSvg({ xLabel: 'x', yLabel: 'y', xs: [5, 50, 500], isLogX: true, series: { a: [1, 2, 3] } })
  const [a, b, c] = /points="(.*?)"/.exec(svg)[1].split(' ').map(Number.parseFloat)
  expect(b - a).toBe(c - b)
})
