// The recorded outcomes that one merger is to know of.

import type { Settled } from './decisions'
import type { Frontier } from './graph'
import type { Bond, Lives } from './lives'
import { firstInside } from './ranges'
import { decodeOutcome, type Verdicts } from './statement'
import type { Ruling } from './strategy'
import type { VersionLog } from './version-log'

const FEW_RULINGS = 16

export const NO_CHAIN: readonly Settled[] = []

export function chainOf({ decisions }: VersionLog): readonly Settled[] {
  return decisions?.chain ?? NO_CHAIN
}

/** The first lives that a recorded outcome, from the link `first` on, has made one value of, and that have no bond yet. */
export function unbonded(versions: VersionLog, lives: Lives, first = 0): Bond | undefined {
  for (const { covers, decision } of chainOf(versions).slice(first)) {
    const together = decision.ruling?.outcome.length ? lives.livesOf(lives.standing(covers)) : []
    if (together.length > 1 && !lives.bonds.some((bond) => together.every((life) => bond.lives.includes(life))))
      return { lives: together, covers }
  }
  return undefined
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

  /** Whether going from `before` to `after` may bring back a life whose rulings were passed over, or needs a bond. */
  mayHaveMissed(before: Frontier, after: Frontier, lives: Lives): boolean {
    if (unbonded(this.versions, lives, this.links)) return true
    return this.newestMissed >= 0 && (lives.graph.since(before, after)[0]?.start ?? Infinity) <= this.newestMissed
  }

  /** Takes in those within `heads`, a frontier of the graph that the strategy sees. Those of an ended life are not. */
  catchUp(heads: Frontier, lives: Lives | undefined): void {
    const { versions } = this
    const graph = lives?.graph ?? versions.graph
    const isMany = chainOf(versions).length - this.links > FEW_RULINGS
    // A walk for each of many would be quadratic.
    const past = isMany ? graph.since([], heads) : undefined
    const isWithin = (standing: Frontier): boolean =>
      past ? standing.every((index) => firstInside(past, index) === index) : graph.since(heads, standing).length === 0
    const take = (covers: Frontier, verdicts: Verdicts | undefined): void => {
      const standing = verdicts?.outcome.length ? (lives?.standing(covers) ?? covers) : []
      if (standing.length === 0) return
      if (heads === versions.graph.heads || isWithin(standing))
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
