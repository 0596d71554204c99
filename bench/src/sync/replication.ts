// The work that is done beside PouchDB.

import { collectGarbage, median, timeOf } from '../measure'
import { seeded } from '../random'
import { cardOf, keyOf, requireCard } from './cards'
import type { Contender, Pair } from './contender'

const WARM_UPS = 1
const SAMPLES = 3

/** The median time to bring all cards to an empty target. */
export async function replicate(contender: Contender, cards: number): Promise<number> {
  const samples: number[] = []
  while (samples.length < WARM_UPS + SAMPLES) {
    const pair = await contender(cards)
    await collectGarbage()
    samples.push(await timeOf(() => pair.round()))
    for (let number = 0; number < cards; number++) requireCard(await pair.read(keyOf(number)), number)
    await pair.close()
  }
  return median(samples.slice(WARM_UPS))
}

/** For each size, the median time from writing one card to reading it at the target. */
export interface UpdateTimes {
  round: number[]
  live: number[]
}

/** The sizes are timed in turn in one process, so that they meet the same noise and the same warm code. */
export async function updateOne(contender: Contender, sizes: number[], updates: number): Promise<UpdateTimes> {
  const pairs: Pair[] = []
  for (const size of sizes) pairs.push(await contender(size))
  for (const pair of pairs) await pair.round()
  const below = seeded(1)
  let votes = 0
  const update = async (pair: Pair, number: number, live: boolean): Promise<void> => {
    await pair.update(keyOf(number), cardOf(number, ++votes))
    if (!live) await pair.round()
    requireCard(await pair.read(keyOf(number)), number, votes)
  }
  const medians = async ({ live }: { live: boolean }): Promise<number[]> => {
    await collectGarbage()
    const samples = pairs.map((): number[] => [])
    for (let i = 0; i < updates; i++)
      for (const [at, pair] of pairs.entries())
        samples[at].push(await timeOf(() => update(pair, below(sizes[at]), live)))
    return samples.map(median)
  }
  const round = await medians({ live: false })
  for (const pair of pairs) await pair.goLive()
  const live = await medians({ live: true })
  for (const pair of pairs) await pair.close()
  return { round, live }
}
