// What is measured, each in a process of its own.

import { type Result, replay } from '@rejoin/actions'
import { openReplica, type Replica } from '@rejoin/core'
import { icecube, schedule } from '@rejoin/icecube'
import { median, medianTime } from '../measure'
import { booking, bookingActions, plantedWishes } from './bookings'
import { highsFor } from './highs'
import { type Input, instanceOf } from './inputs'

export type Solver = 'ours' | 'first come' | 'HiGHS'
export type Job = { solver: Solver; input: Input } | { solver: 'strategy'; counts: number[] }

export interface Solved {
  ms: number
  weight: number
  /** The weight that was left out, which is the number of requests where none has a weight. */
  dropped: number
  /** The most memory that the process had held after its first run, the input included. */
  megabytes: number
}

/** Per size of document, in ms. */
export interface NewRequest {
  local: number[]
  concurrent: number[]
}

const SAMPLES = 501

export function work(job: Job): Promise<Solved | NewRequest> {
  return job.solver === 'strategy' ? newRequest(job.counts) : solve(job.solver, job.input)
}

async function solve(solver: Solver, input: Input): Promise<Solved> {
  const { problem, program } = instanceOf(input)
  const { logs } = problem
  const weightOf = ({ applied }: Result): number =>
    applied.reduce((sum, { log, index }) => sum + (logs[log][index].weight ?? 1), 0)
  let result: Result | undefined
  const ours = (): number => {
    result = schedule(problem)
    return weightOf(result)
  }
  const run =
    solver === 'HiGHS' ? await highsFor(program()) : solver === 'ours' ? ours : () => weightOf(replay(problem))
  let [weight, megabytes] = [0, 0]
  const ms = await medianTime(async () => {
    result = undefined
    globalThis.gc?.()
    return async () => {
      weight = run()
      megabytes ||= process.resourceUsage().maxRSS / 1000
    }
  })
  if (result && weightOf(replay({ ...problem, order: result.applied })) !== weight)
    throw new Error('The schedule does not replay.')
  return {
    ms,
    weight,
    dropped: logs.flat().reduce((sum, request) => sum + (request.weight ?? 1), 0) - weight,
    megabytes,
  }
}

/** The documents take turns in one process, so that they meet the same noise and the same warm code. */
async function newRequest(counts: readonly number[]): Promise<NewRequest> {
  const rounds = []
  for (const count of counts) rounds.push(await scheduledDocument(count))
  globalThis.gc?.()
  const samples = counts.map((): number[][] => [])
  for (let i = 0; i < SAMPLES; i++) for (const [size, round] of rounds.entries()) samples[size].push(await round(i))
  const [local, concurrent] = [0, 1].map((part) => samples.map((all) => median(all.map((times) => times[part]))))
  return { local, concurrent }
}

/**
 * A document in which `count` planted requests have been scheduled. Each was made by one of twelve devices that were
 * apart, and no device has two of one cluster. Gives a round that times a local request, and then one from a peer.
 */
async function scheduledDocument(count: number): Promise<(round: number) => Promise<number[]>> {
  let time = 0
  const collections = { rooms: icecube({ actions: bookingActions }) }
  const open = (name: string): Promise<Replica<typeof collections>> =>
    openReplica({ name, collections, now: () => time++ })
  const clusters = plantedWishes(count, 'small', 1)
  const [hub, peer] = [await open('hub'), await open('peer')]
  for (let device = 0; clusters.some(({ length }) => length > device); device++) {
    const replica = await open(`device ${device}`)
    const own = await replica.open('rooms', 'all')
    for (const wishes of clusters) if (device < wishes.length) own.change(booking(wishes[device], replica.name))
    await hub.import(await replica.export())
  }
  const [doc, theirs] = [await hub.open('rooms', 'all'), await peer.open('rooms', 'all')]
  if (doc.value.size !== count) throw new Error('A planted request was dropped.')

  return async (round) => {
    // Both ask for a slot that is taken, or else a new one, and so join the cluster of that slot.
    const taken = (offset: number): string => `slot/${((2 * round + offset) * 7919) % count}`
    const mine = booking([taken(0), `mine/${round}`], 'hub')
    theirs.change(booking([taken(1), `theirs/${round}`], 'peer'))
    const update = await peer.export({ since: await hub.knowledge() })
    const start = performance.now()
    doc.change(mine)
    const sizeBetween = doc.value.size
    const middle = performance.now()
    await hub.import(update)
    const { size } = doc.value
    const end = performance.now()
    if (size !== sizeBetween + 1 || size !== count + 2 * round + 2) throw new Error('A new request was dropped.')
    return [middle - start, end - middle]
  }
}
