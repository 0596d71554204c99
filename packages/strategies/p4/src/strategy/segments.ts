// member   A version that is a seed or a submission.
// segment  Members that have all seen every earlier segment, and are all seen by every later one. It is as small as can be.
//
// So a segment starts from a state that all its authors shared, and is reconciled on its own. Nested partitions are
// in one segment, which is why the order of their rejoins does not matter. The ground counts as the start of the first.

import type { Lineage, Submission } from '@rejoin/actions'
import type { Frontier, Index } from '@rejoin/core'

export interface Segment {
  /** Only the first segment can have any. */
  readonly seeds: Index[]
  readonly entries: Submission[]
  /** The members that no other of the segment has seen. */
  tips: Frontier
  /** Whether its members had not seen all of the ground. */
  readonly isLate?: boolean
}

export class Segments {
  readonly list: Segment[] = []
  /** For each version that is no member, the latest members in its past. */
  private readonly behind = new Map<Index, readonly Index[]>()

  constructor(
    private readonly lineage: Lineage,
    decided: Frontier,
  ) {
    if (decided.length > 0) this.list.push({ seeds: [], entries: [], tips: decided, isLate: true })
  }

  /** Every version must be added, after its parents. Gives the number of leading segments that are as before. */
  add(index: Index, member: Submission | 'seed' | undefined): number {
    const { list, lineage } = this
    if (!member) {
      this.behind.set(index, this.parentsOf(index))
      return list.length
    }
    const isUnseen = (tip: Index): boolean => !lineage.hasSeen(index, tip)
    const tips = [...(list.at(-1)?.tips.filter(isUnseen) ?? []), index]
    if (tips.length === 1) list.push({ seeds: [], entries: [], tips })
    let first = list.length - 1
    while (tips.length > 1 && first > 0 && list[first - 1].tips.some(isUnseen)) first--
    const segment = list[first]
    for (const { entries } of list.splice(first + 1)) for (const entry of entries) segment.entries.push(entry)
    if (member === 'seed') segment.seeds.push(index)
    else segment.entries.push(member)
    segment.tips = tips
    return first
  }

  /** The members that a version follows with no other between. */
  parentsOf(index: Index): Index[] {
    return [...new Set(this.lineage.log.graph.parentsOf(index).flatMap((parent) => this.behind.get(parent) ?? parent))]
  }
}
