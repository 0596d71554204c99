// Who reads and writes which file, and when. It follows from `random` alone, so every system gets the same.

import { REPLICAS, rangeOf } from './topology'

export interface Access {
  /** Milliseconds from the start. */
  at: number
  site: number
  key: string
  isWrite: boolean
}

const FILES_PER_REPLICA = 10
/** The paper's probability of conflict: at 1 all replicas use the same files, and at 0 each its own. */
const SHARING = 0.5
const SWITCHING = 0.3
const WRITING = 1 / 3
const PAUSE_MS = rangeOf({ mean: 3000, deviation: 512 })

export function workload(durationMs: number, random: () => number): Access[] {
  const below = (limit: number): number => Math.floor(random() * limit)
  const [least, most] = PAUSE_MS
  const accesses: Access[] = []
  for (let site = 0; site < REPLICAS; site++) {
    const keys = Array.from({ length: FILES_PER_REPLICA }, (_, slot) =>
      random() < SHARING ? `shared ${slot}` : `own ${site} ${slot}`,
    )
    let slot = below(keys.length)
    for (let at = below(most); at < durationMs; at += least + below(most - least + 1)) {
      accesses.push({ at, site, key: keys[slot], isWrite: random() < WRITING })
      if (random() < SWITCHING) slot = (slot + 1 + below(keys.length - 1)) % keys.length
    }
  }
  return accesses.sort((a, b) => a.at - b.at)
}
