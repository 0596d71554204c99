// What the folds of one document come to.
//
// region    The first indexes of the log. They hold the content of the best fold, and then that of its rivals.
// rival     A fold that the best one does not cover, as when two replicas have evicted each other. It is handed back.
// late      A version with a parent that is folded, and without all of the cut among its parents.
// tombstone A fold of a deleted document. Others may have forgotten it and begun anew, so it must be in nobody's way.
// stranded  Withdrawn for being late, or in a rival. Unlike a refused version it travels whole, so all report it.

import type { Frontier, Index } from './graph'
import { includeAll, includes, type Known, type Numbers } from './numbers'
import { without } from './ranges'
import type { Fold } from './statement'
import type { VersionRef, WriterId } from './writer'

const byRank = (a: Fold, b: Fold): number => b.decided - a.decided || b.count - a.count || (a.id < b.id ? -1 : 1)

export const isTombstone = (fold: Fold): boolean => fold.content.length === 0

export function supersedes(fold: Fold, other: Fold): boolean {
  return byRank(fold, other) < 0 && other.cut.every(({ writer, sequence }) => includes(fold.covered, writer, sequence))
}

export function isSuperseded(fold: Fold, folds: readonly Fold[]): boolean {
  return folds.some((other) => other !== fold && supersedes(other, fold))
}

/** Those that are still needed, the best first. A superseded one is, while it alone covers some dismissed version. */
export function rankFolds(folds: readonly Fold[]): Fold[] {
  const replaces = (fold: Fold, other: Fold): boolean =>
    fold !== other && supersedes(fold, other) && isWithin(other.covered, fold.covered)
  const needed = folds.filter((other) => !folds.some((fold) => replaces(fold, other)))
  const isBehind = (fold: Fold): number => Number(isSuperseded(fold, needed))
  return needed.toSorted(
    (a, b) =>
      isBehind(a) - isBehind(b) ||
      b.decided - a.decided ||
      Number(isTombstone(a)) - Number(isTombstone(b)) ||
      byRank(a, b),
  )
}

function isWithin(numbers: Known, others: Known): boolean {
  return [...numbers].every(([id, ranges]) => without(ranges, others.get(id)).length === 0)
}

export function hasWholeCut({ cut }: Fold, parents: readonly VersionRef[]): boolean {
  return cut.every((head) =>
    parents.some(({ writer, sequence }) => writer === head.writer && sequence === head.sequence),
  )
}

export class Pruned {
  readonly fold: Fold
  readonly covered: Numbers = new Map()
  /** Where the best fold's content ends, and where the region does. */
  standingEnd = 0
  regionEnd = 0
  /** Whether the first version is one that the best fold has made. */
  hasBase = false
  /** Empty if the document was deleted there. */
  cut: Frontier = []
  readonly written = new Map<Index, unknown>()
  /** The parents that a version names, where the graph lacks some of them. */
  readonly namedParents = new Map<Index, readonly VersionRef[]>()

  constructor(readonly folds: readonly Fold[]) {
    this.fold = folds[0]
    for (const { covered } of folds) includeAll(this.covered, covered)
  }

  isLate(parents: readonly VersionRef[]): boolean {
    const isBuiltOn = (fold: Fold): boolean =>
      (fold === this.fold || (isTombstone(fold) && !isSuperseded(fold, this.folds))) && hasWholeCut(fold, parents)
    return parents.some(({ writer, sequence }) => this.covers(writer, sequence)) && !this.folds.some(isBuiltOn)
  }

  /** For a covered version. */
  rejects(writer: WriterId, sequence: number): boolean {
    const fold = this.folds.find(
      (one) => (one === this.fold || isTombstone(one)) && includes(one.covered, writer, sequence),
    )
    return !fold || includes(fold.rejected, writer, sequence)
  }

  /** Whether the best fold has all of these numbers, so that nothing said of them matters any more. */
  absorbs(numbers: Known): boolean {
    return isWithin(numbers, this.fold.covered)
  }

  covers(writer: WriterId, sequence: number): boolean {
    return includes(this.covered, writer, sequence)
  }
}
