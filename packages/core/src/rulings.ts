// The recorded outcomes that one merger is to know of.

import type { Settled } from './decisions'
import type { Frontier } from './graph'
import type { Lives } from './lives'
import { decodeOutcome, type Verdicts } from './statement'
import type { Ruling } from './strategy'
import type { VersionLog } from './version-log'

export const NO_CHAIN: readonly Settled[] = []

export function chainOf({ decisions }: VersionLog): readonly Settled[] {
  return decisions?.chain ?? NO_CHAIN
}

export class Rulings {
  readonly list: Ruling[] = []
  private chain = NO_CHAIN
  private links = 0
  private hasFold = false
  private newestMissed = -1
  private isFrozen = false

  constructor(private readonly versions: VersionLog) {}

  /** Whether some that it has taken in have ceased to count, or there are more since it was frozen. */
  get isStale(): boolean {
    const chain = chainOf(this.versions)
    return (this.links > 0 && this.chain !== chain) || (this.isFrozen && chain.length > this.links)
  }

  /** For a merge that counts changes as invalid, which the next ruling may prove wrong. */
  freeze(): void {
    this.isFrozen = true
  }

  /** Whether going from `before` to `after` may bring back a life whose rulings were passed over. */
  mayHaveMissed(before: Frontier, after: Frontier, lives: Lives): boolean {
    return this.newestMissed >= 0 && (lives.graph.since(before, after)[0]?.start ?? Infinity) <= this.newestMissed
  }

  /** Takes in those within `heads`, a frontier of the graph that the strategy sees. Those of an ended life are not. */
  catchUp(heads: Frontier, lives: Lives | undefined): void {
    const { versions } = this
    const graph = lives?.graph ?? versions.graph
    const take = (covers: Frontier, verdicts: Verdicts | undefined): void => {
      const standing = verdicts?.outcome.length ? (lives?.standing(covers) ?? covers) : []
      if (standing.length === 0) return
      if (heads === versions.graph.heads || graph.since(heads, standing).length === 0)
        this.list.push({ heads: standing, outcome: decodeOutcome(verdicts as Verdicts) })
      else this.newestMissed = Math.max(this.newestMissed, ...standing)
    }
    if (versions.pruned && !this.hasFold) take(versions.pruned.cut, versions.pruned.fold)
    this.hasFold = true
    this.chain = chainOf(versions)
    for (; this.links < this.chain.length; this.links++) {
      const { covers, decision } = this.chain[this.links]
      take(covers, decision.ruling)
    }
  }
}
