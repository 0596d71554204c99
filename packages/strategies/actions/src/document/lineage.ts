import type { Ancestry, Index, Log, VersionId } from '@rejoin/core'

export function indexIn(log: Log<unknown>, id: VersionId): Index | undefined {
  try {
    return log.indexOf(id)
  } catch {
    return undefined
  }
}

/** Who had seen what, and the first-come order that every replica derives. */
export class Lineage {
  private readonly depths = new Map<Index, number>()

  constructor(
    readonly log: Log<unknown>,
    private readonly ancestry: Ancestry,
  ) {}

  /** Every tentative version must be added, after its parents. */
  add(index: Index): void {
    let depth = 0
    for (const parent of this.log.graph.parentsOf(index)) depth = Math.max(depth, this.depthOf(parent) + 1)
    this.depths.set(index, depth)
  }

  hasSeen(later: Index, earlier: Index): boolean {
    return this.ancestry.hasSeen(later, earlier)
  }

  /** Counted from the first tentative versions. A decided one is before them all. */
  depthOf(index: Index): number {
    return this.depths.get(index) ?? -1
  }

  compare(a: Index, b: Index): number {
    const { log } = this
    return log.time(a) - log.time(b) || this.depthOf(a) - this.depthOf(b) || log.compare(a, b)
  }
}
