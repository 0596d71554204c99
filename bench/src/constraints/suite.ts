// The constraints benchmark. docs/benchmarks.md has the method.

import type { Policy } from '@rejoin/p4'
import { inOwnProcess } from '../isolation'
import { compare, type Row, type Suite, thisMachine, within } from '../report'
import { type ByPolicy, type Job, type Misses, POLICIES, type Timed, work } from './jobs'

const LENGTHS = [10, 25, 50, 75, 100]
const SAMPLES = 100
const SMALL = { length: 4, samples: 300 }
const STEPS_PER_WRITE = 8

export const constraintsSuite: Suite = {
  work: (job) => work(job as Job),
  async run() {
    const points: ByPolicy[] = []
    for (const length of LENGTHS) points.push(await measure({ kind: 'policies', length, samples: SAMPLES }))
    const series = Object.fromEntries(POLICIES.map((policy) => [policy, points.map((point) => point[policy].utility)]))
    return {
      suite: 'constraints',
      input: 'the test bed of Asplund and Nadjm-Tehrani, and generated accounts',
      machine: thisMachine(),
      rows: [
        ...testBedRows(points[points.length - 1]),
        await optimumRow(),
        ...(await accountRows()),
        ...(await localRows()),
      ],
      charts: [{ xLabel: 'Writes per partition', yLabel: 'Utility kept minus utility revoked', xs: LENGTHS, series }],
    }
  },
}

function measure<Result>(job: Job): Promise<Result> {
  console.error(`constraints: ${JSON.stringify(job)}`)
  return inOwnProcess('constraints', job)
}

function testBedRows(point: ByPolicy): Row[] {
  const row = (work: string, unit: Row['unit'], figure: keyof ByPolicy[Policy]): Row => ({
    work: `Test bed, 3 × 100 writes: ${work}`,
    unit,
    ours: point.best[figure],
    peers: Object.fromEntries(POLICIES.slice(1).map((policy) => [policy, point[policy][figure]])),
  })
  const { best, merge, utility, choose } = point
  return [
    {
      ...row('revoked', 'dropped', 'dropped'),
      must: compare(best.dropped, 'merge', merge.dropped, 0.5),
      goal: compare(best.dropped, 'merge', merge.dropped, 0.333),
    },
    row('kept minus revoked', 'utility', 'utility'),
    row('time', 'ms', 'ms'),
    {
      work: 'The worse of merge and utility',
      unit: 'dropped',
      ours: Math.max(merge.dropped, utility.dropped),
      must: compare(Math.max(merge.dropped, utility.dropped), 'choose', choose.dropped, 0.2),
      peers: {},
    },
  ]
}

async function optimumRow(): Promise<Row> {
  const { hard, misses } = await measure<Misses>({ kind: 'optimum', ...SMALL })
  return {
    work: `Short of the optimum, of ${SMALL.samples} with 3 × ${SMALL.length} writes (${hard} must drop)`,
    unit: 'cases',
    ours: misses.best,
    goal: within(misses.best, 'brute force', 0),
    peers: { merge: misses.merge },
  }
}

async function accountRows(): Promise<Row[]> {
  const time = (writes: number, policy: Policy, steps?: number): Promise<Timed> =>
    measure({ kind: 'accounts', writes, policy, steps })
  const [small, large] = [await time(10_000, 'best'), await time(100_000, 'best')]
  // By default the smaller gets more steps per write, which flatters the ratio.
  const even = await time(10_000, 'best', STEPS_PER_WRITE * 10_000)
  const [smallMerge, largeMerge] = [await time(10_000, 'merge'), await time(100_000, 'merge')]
  const work = '100,000 writes over 10,000 accounts'
  return [
    { work: '10,000 writes over 1,000 accounts', unit: 'ms', ours: small.ms, peers: { merge: smallMerge.ms } },
    {
      work,
      unit: 'ms',
      ours: large.ms,
      must: compare(large.ms, '10,000', small.ms, 15),
      peers: { merge: largeMerge.ms },
    },
    {
      work: `The same, against ${STEPS_PER_WRITE} steps per write on both`,
      unit: 'ms',
      ours: large.ms,
      must: compare(large.ms, '10,000', even.ms, 15),
      peers: {},
    },
    {
      work,
      unit: 'MB',
      ours: large.megabytes,
      must: within(large.megabytes, '1 GB', 1000),
      peers: { merge: largeMerge.megabytes },
    },
    { work, unit: 'dropped', ours: large.dropped, peers: { merge: largeMerge.dropped } },
  ]
}

async function localRows(): Promise<Row[]> {
  const row = async (work: string, keys: number): Promise<Row> => {
    const sizes = [
      { keys, constraints: 100 },
      { keys: 100_000, constraints: 100_000 },
    ]
    const [few, many] = await measure<number[]>({ kind: 'local', sizes })
    return { work, unit: 'ms', ours: many, must: compare(many, 'among 100', few, 1.2), peers: {} }
  }
  return [
    await row('A local change among 100,000 constraints, against 100 on the same keys', 100_000),
    await row('The same, against 100 on only 100 keys', 100),
  ]
}
