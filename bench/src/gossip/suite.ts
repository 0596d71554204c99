// The gossip benchmark. docs/benchmarks.md has the method.

import { inOwnProcess } from '../isolation'
import { mean } from '../measure'
import { type Row, type Suite, thisMachine } from '../report'
import { againstLinear, againstLogFit } from './growth'
import { POLICIES, type Spread, spread } from './spread'

/** Small networks are cheap and vary most, so they get more seeds. */
const SEEDS_BY_SIZE = new Map([
  [5, 20],
  [10, 12],
  [20, 8],
  [50, 5],
  [150, 3],
  [500, 3],
])
const SIZES = [...SEEDS_BY_SIZE.keys()]

type Policy = keyof typeof POLICIES

export const gossipSuite: Suite = {
  async work(policy) {
    const points: Spread[] = []
    for (const [size, seeds] of SEEDS_BY_SIZE) {
      console.error(`gossip: ${policy}, ${size} replicas`)
      const runs: Spread[] = []
      for (let seed = 1; seed <= seeds; seed++) runs.push(await spread(POLICIES[policy as Policy], size, seed))
      points.push({
        seconds: mean(runs.map((run) => run.seconds)),
        distanceMs: mean(runs.map((run) => run.distanceMs)),
      })
    }
    return points
  },
  async run() {
    const names = Object.keys(POLICIES)
    // Time is virtual, so measurements that share the machine do not disturb each other.
    const results = await Promise.all(names.map((policy) => inOwnProcess<Spread[]>('gossip', policy)))
    const series = Object.fromEntries(names.map((name, i) => [name, results[i].map(({ seconds }) => seconds)]))
    return {
      suite: 'gossip',
      input: 'the simulated network, with a round per replica and a write about every second',
      machine: thisMachine(),
      rows: names.flatMap((name, i) => rowsOf(name, results[i])),
      charts: [{ xLabel: 'Replicas', yLabel: 'Seconds until all have a write', xs: SIZES, isLogX: true, series }],
    }
  },
}

function rowsOf(policy: string, points: readonly Spread[]): Row[] {
  const last = SIZES.length - 1
  const delays = points.map(({ seconds }) => 1000 * seconds)
  const delay: Row = { work: `${policy}: a write reaches ${SIZES[last]}`, unit: 'ms', ours: delays[last], peers: {} }
  return [
    { ...delay, must: againstLogFit(SIZES, delays) },
    { ...delay, must: againstLinear(SIZES, delays) },
    { work: `${policy}: distance to a partner`, unit: 'ms', ours: points[last].distanceMs, peers: {} },
  ]
}
