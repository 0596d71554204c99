// Tells in logarithmic time whether one version has seen another, however far apart they are.
//
// chain  Runs of which each has seen the one before. There are about as many as the graph is wide.
// reach  For each chain, the highest index of it that a run's parents had seen.

import type { Graph, Index } from './graph'
import { firstWhere } from './ranges'

interface Link {
  start: Index
  chain: number
  reach: Index[]
}

/** For a strategy that asks often. `Graph.contains` keeps nothing, but walks the runs between the two versions. */
export class Ancestry {
  private readonly links: Link[] = []
  /** The last run of each chain. */
  private readonly tails: Link[] = []

  constructor(private readonly graph: Graph) {}

  /** Whether `earlier` is `later` or one of its ancestors. */
  hasSeen(later: Index, earlier: Index): boolean {
    if (earlier >= later) return earlier === later
    this.catchUp(later)
    const { start, reach } = this.linkOf(later)
    return earlier >= start || earlier <= (reach[this.linkOf(earlier).chain] ?? -1)
  }

  private linkOf(index: Index): Link {
    const { links } = this
    return links[firstWhere(links.length, (i) => links[i].start > index) - 1]
  }

  private catchUp(index: Index): void {
    const { graph, links, tails } = this
    for (;;) {
      const start = links.length === 0 ? 0 : graph.runEnd(links[links.length - 1].start)
      if (start > index) return
      const reach: Index[] = tails.map(() => -1)
      for (const parent of graph.parentsOf(start)) {
        const { chain, reach: inherited } = this.linkOf(parent)
        for (let i = 0; i < inherited.length; i++) reach[i] = Math.max(reach[i], inherited[i])
        reach[chain] = Math.max(reach[chain], parent)
      }
      const continued = tails.findIndex((tail, chain) => reach[chain] === graph.runEnd(tail.start) - 1)
      const link = { start, chain: continued < 0 ? tails.length : continued, reach }
      links.push(link)
      tails[link.chain] = link
    }
  }
}
