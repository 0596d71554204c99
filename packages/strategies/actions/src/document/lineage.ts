import { Ancestry, type Index, type Log } from '@rejoin/core'

/** Who had seen what, and the first-come order that every replica derives. */
export class Lineage {
  private readonly ancestry: Ancestry
  private readonly depths = new Map<Index, number>()

  constructor(readonly log: Log<unknown>) {
    this.ancestry = new Ancestry(log.graph)
  }

  /** Every version must be added, after its parents. */
  add(index: Index): void {
    let depth = 0
    for (const parent of this.log.graph.parentsOf(index)) depth = Math.max(depth, this.depthOf(parent) + 1)
    this.depths.set(index, depth)
  }

  hasSeen(later: Index, earlier: Index): boolean {
    return this.ancestry.hasSeen(later, earlier)
  }

  depthOf(index: Index): number {
    return this.depths.get(index) as number
  }

  compare(a: Index, b: Index): number {
    const { log } = this
    return log.time(a) - log.time(b) || this.depthOf(a) - this.depthOf(b) || log.compare(a, b)
  }
}
