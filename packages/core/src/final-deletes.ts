// Under a strategy whose outcomes bind, a committed delete is final too. Were a late edit to defeat it, the old life
// would come back, and could displace what has been committed since.

import { Ancestry } from './ancestry'
import type { Finding } from './conflict'
import type { Settled } from './decisions'
import type { Frontier, Index } from './graph'
import { includes, type Known } from './numbers'
import type { VersionLog } from './version-log'

export class FinalDeletes {
  /** One for each change that missed a final delete, and was not decided with it. Replaced whenever it grows. */
  overruled: readonly Finding<Index>[] = []
  private readonly ancestry: Ancestry
  private readonly deletes: Index[] = []
  private readonly losers = new Set<Index>()
  private links = 0
  private covered: Frontier = []
  private checked = 0

  constructor(
    private readonly versions: VersionLog,
    readonly chain: readonly Settled[],
  ) {
    this.ancestry = new Ancestry(versions.graph)
  }

  catchUp(): void {
    const { graph, length } = this.versions
    for (; this.checked < length; this.checked++)
      for (const deletion of this.deletes) this.check(this.checked, deletion)
    for (; this.links < this.chain.length; this.links++) {
      const { covers, decision } = this.chain[this.links]
      if (!decision.ruling?.outcome.length) continue
      for (const deletion of this.finalIn(covers, decision.ruling.rejected)) {
        this.deletes.push(deletion)
        for (const { start, end } of graph.since(covers, graph.heads))
          for (let index = start; index < end; index++) this.check(index, deletion)
      }
      this.covered = covers
    }
  }

  /** In an order that every replica derives. */
  private finalIn(covers: Frontier, rejected: Known): Index[] {
    const { versions } = this
    const deletes: Index[] = []
    for (const { start, end } of versions.graph.since(this.covered, covers)) {
      for (let index = start; index < end; index++) {
        const ref = versions.marks.get(index)?.deletes ? versions.refTo(index) : undefined
        if (ref && !includes(rejected, ref.writer, ref.sequence)) deletes.push(index)
      }
    }
    return deletes.sort((a, b) => versions.compare(a, b))
  }

  private check(index: Index, deletion: Index): void {
    const { versions } = this
    if (this.losers.has(index) || !versions.hasOp(index) || versions.isWithdrawn(index)) return
    if (this.ancestry.hasSeen(index, deletion)) return
    const editor = versions.isSeed(index) ? 'Initial content' : `A change by ${versions.author(index)}`
    const reason = `${editor} was dropped: ${versions.author(deletion)} had deleted the document, and that was committed.`
    this.losers.add(index)
    this.overruled = [...this.overruled, { kind: 'delete-edit', reason, kept: [deletion], lost: [index] }]
  }
}
