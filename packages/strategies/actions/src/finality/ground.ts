// ground  All that is decided, or folded. Tentative requests run on it, and nothing that they do alters it.
// late    A tentative version that had not seen all of the ground. It runs after it all the same.

import { Ancestry, equalValues, type Finding, type Frontier, type Index, type Json, type Log } from '@rejoin/core'
import { SortedMap } from '../sorted-map'
import { withValue } from '../spelling'
import { Chronicle } from './chronicle'
import type { Report, Verdict } from './report'

/** What a request has failed on: keys, and groups of keys. */
export type Obstacle = string | ((key: string) => boolean)

const REJECTED: Verdict = { applied: false, reason: 'It was rejected' }

/** It is immutable. */
export class Ground {
  private constructor(
    private readonly log: Log<unknown>,
    readonly ancestry: Ancestry,
    readonly heads: Frontier,
    readonly state: SortedMap<Json>,
    readonly chronicle: Chronicle,
    /** By name. One that has lost nothing was resolved before a fold, and is not reported. */
    readonly ongoing: SortedMap<Finding<Index>>,
    /** By index. */
    private readonly verdicts: SortedMap<Verdict>,
  ) {}

  static blank(log: Log<unknown>, initial: SortedMap<Json>): Ground {
    const ancestry = new Ancestry(log.graph)
    return new Ground(log, ancestry, [], initial, new Chronicle(ancestry), SortedMap.from(), SortedMap.from())
  }

  get isBlank(): boolean {
    return this.heads.length === 0
  }

  /** The report is of the versions that the past of `covers` adds. */
  with(report: Report, covers: Frontier): Ground {
    const { log, ancestry } = this
    const others = this.heads.filter((head) => !covers.some((cover) => ancestry.hasSeen(cover, head)))
    const heads = others.length === 0 ? covers : log.graph.latest([...others, ...covers].sort((a, b) => a - b))
    let { state, ongoing, verdicts } = this
    for (const [key, value] of report.changes) state = withValue(state, key, value)
    for (const [name, finding] of report.ongoing) ongoing = ongoing.with(name, finding)
    for (const [index, verdict] of report.verdicts) verdicts = verdicts.with(String(index), verdict)
    const chronicle = this.chronicle.with(report, { heads, before: this.state, after: state })
    return new Ground(log, ancestry, heads, state, chronicle, ongoing, verdicts)
  }

  isLate(index: Index): boolean {
    return !this.chronicle.hasSeenAll(index, this.heads)
  }

  verdictOf(index: Index): Verdict | undefined {
    return this.verdicts.get(String(index))
  }

  /** For a version that has been pruned. Which alternative ran is no longer known. */
  prunedVerdictOf(id: string): Verdict | undefined {
    const wasRejected = this.log.wasRejected(id)
    return wasRejected === undefined ? undefined : wasRejected ? REJECTED : 0
  }

  /** The decided requests that a version has lost to, at most so many for each obstacle. */
  rivalsOf(index: Index, obstacles: readonly Obstacle[], most: number): Index[] {
    const { chronicle, log } = this
    return obstacles.flatMap((obstacle) => {
      const isKey = typeof obstacle === 'string'
      const found = new Set<Index>()
      for (const writer of isKey
        ? chronicle.unseenWriters(index, obstacle)
        : chronicle.unseenWritersAmong(index, obstacle))
        if (found.add(writer).size === most) break
      // Whoever saw a submitted request need not have seen its effect.
      const last = isKey ? chronicle.revisionOf(obstacle)?.writes.at(-1)?.index : undefined
      return found.size === 0 && last !== undefined && log.isSubmitted(last) ? [last] : [...found]
    })
  }

  /** Initial content that comes late may only add to the ground. After a fold, any key may have been written and removed. */
  sift(content: Readonly<Record<string, Json>>): { fresh: [string, Json][]; contested: string[] } {
    const { chronicle, state } = this
    const fresh = Object.entries(content).filter(([key, value]) => !equalValues(value, state.get(key)))
    const contested = fresh.map(([key]) => key).filter((key) => chronicle.fold || chronicle.revisionOf(key))
    return { fresh, contested }
  }
}
