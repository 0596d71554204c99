// What is measured, each in a process of its own.

import { openReplica } from '@rejoin/core'
import { type Constraint, type Policy, p4, reconcile, type Transaction } from '@rejoin/p4'
import { median, medianTime } from '../measure'
import { accounts } from './accounts'
import { leastLoss, problemOf, profileOf, type TestBed, testBed } from './test-bed'

export type Job =
  | { kind: 'policies'; length: number; samples: number }
  | { kind: 'optimum'; length: number; samples: number }
  | { kind: 'accounts'; writes: number; policy: Policy; steps?: number }
  | { kind: 'local'; sizes: Size[] }

export interface Size {
  keys: number
  constraints: number
}

/** Means over the samples. */
export type ByPolicy = Record<Policy, { dropped: number; utility: number; ms: number }>

export interface Misses {
  /** The samples in which even the optimum drops something. */
  hard: number
  misses: Record<'best' | 'merge', number>
}

export interface Timed {
  ms: number
  dropped: number
  /** The most memory that the process had held after its first run, the input included. */
  megabytes: number
}

export const POLICIES: readonly Policy[] = ['best', 'merge', 'utility', 'rollback', 'choose']
const LOCAL_SAMPLES = 2001

export async function work(job: Job): Promise<ByPolicy | Misses | Timed | number[]> {
  if (job.kind === 'policies') return byPolicy(job.length, job.samples)
  if (job.kind === 'optimum') return missesOf(job.length, job.samples)
  return job.kind === 'local' ? localChange(job.sizes) : timed(job.writes, job.policy, job.steps)
}

function weightOf({ logs }: TestBed, places: readonly { log: number; index: number }[]): number {
  return places.reduce((sum, { log, index }) => sum + logs[log][index].weight, 0)
}

function byPolicy(length: number, samples: number): ByPolicy {
  const means = Object.fromEntries(POLICIES.map((policy) => [policy, { dropped: 0, utility: 0, ms: 0 }])) as ByPolicy
  for (let seed = 1; seed <= samples; seed++) {
    const bed = testBed(seed, length)
    const profile = profileOf(bed, seed)
    for (const policy of POLICIES) {
      const start = performance.now()
      const { applied, dropped } = reconcile({ ...problemOf(bed), policy, profile })
      means[policy].ms += (performance.now() - start) / samples
      means[policy].dropped += dropped.length / samples
      means[policy].utility += (weightOf(bed, applied) - weightOf(bed, dropped)) / samples
    }
  }
  return means
}

function missesOf(length: number, samples: number): Misses {
  const found = { hard: 0, misses: { best: 0, merge: 0 } }
  for (let seed = 1; seed <= samples; seed++) {
    const bed = testBed(seed, length)
    const least = leastLoss(bed)
    if (least > 0) found.hard++
    for (const policy of ['best', 'merge'] as const) {
      const excess = weightOf(bed, reconcile({ ...problemOf(bed), policy }).dropped) - least
      if (excess < -1e-9) throw new Error(`Sample ${seed} beats the optimum, so one of the two is wrong.`)
      if (excess > 1e-9) found.misses[policy]++
    }
  }
  return found
}

async function timed(writes: number, policy: Policy, steps: number | undefined): Promise<Timed> {
  const problem = { ...accounts(writes), policy, steps }
  let [dropped, megabytes] = [0, 0]
  const ms = await medianTime(async () => {
    globalThis.gc?.()
    return async () => {
      dropped = reconcile(problem).dropped.length
      megabytes ||= process.resourceUsage().maxRSS / 1000
    }
  })
  return { ms, dropped, megabytes }
}

/** The documents take turns in one process, so that they meet the same noise and the same warm code. */
async function localChange(sizes: readonly Size[]): Promise<number[]> {
  const rounds = []
  for (const size of sizes) rounds.push(await constrainedDocument(size))
  globalThis.gc?.()
  const samples = sizes.map((): number[] => [])
  for (let i = 0; i < LOCAL_SAMPLES; i++) for (const [size, round] of rounds.entries()) samples[size].push(round(i))
  return samples.map(median)
}

/** Each constraint has a key of its own. Gives a round that times a change to one of the first hundred. */
async function constrainedDocument(size: Size): Promise<(round: number) => number> {
  const keys = Array.from({ length: size.keys }, (_, i) => `level/${i}`)
  const actions = { raise: (tx: Transaction, key: string) => tx.add(key, 1) }
  const constraints = keys
    .slice(0, size.constraints)
    .map((key): [string, Constraint<typeof actions>] => [key, { check: (view) => (view.get(key) as number) >= 0 }])
  const strategy = p4({
    initial: new Map(keys.map((key) => [key, 0])),
    actions,
    constraints: Object.fromEntries(constraints),
  })
  const doc = await (await openReplica({ name: 'a', collections: { levels: strategy } })).open('levels', 'all')
  return (round) => {
    const key = keys[round % 100]
    const start = performance.now()
    doc.change({ action: 'raise', args: key })
    const level = doc.value.get(key)
    const ms = performance.now() - start
    if (level !== Math.floor(round / 100) + 1) throw new Error('A change was lost.')
    return ms
  }
}
