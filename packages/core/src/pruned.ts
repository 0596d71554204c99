// What the folds of one document come to.
//
// region    The first indexes of the log. They hold the content of the best fold, and then that of its rivals.
// rival     A fold that the best one does not cover, as when two replicas have evicted each other. It is handed back.
// late      A version with a parent that is folded, and without all of the cut among its parents.
// stranded  Withdrawn for being late, or in a rival. Unlike a refused version it travels whole, so all report it.

import type { Frontier, Index } from './graph'
import { includeAll, includes, type Numbers } from './numbers'
import type { Fold } from './statement'
import type { VersionRef, WriterId } from './writer'

const byRank = (a: Fold, b: Fold): number => b.decided - a.decided || b.count - a.count || (a.id < b.id ? -1 : 1)

export function supersedes(fold: Fold, other: Fold): boolean {
  return byRank(fold, other) < 0 && other.cut.every(({ writer, sequence }) => includes(fold.covered, writer, sequence))
}

/** Those that are still needed, the best first. */
export function rankFolds(folds: readonly Fold[]): Fold[] {
  return folds.filter((fold) => !folds.some((other) => other !== fold && supersedes(other, fold))).sort(byRank)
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
  /** Empty if the document was deleted there. */
  cut: Frontier = []
  readonly written = new Map<Index, unknown>()
  /** The parents that a version names, where the graph lacks some of them. */
  readonly namedParents = new Map<Index, readonly VersionRef[]>()

  constructor(readonly folds: readonly Fold[]) {
    this.fold = folds[0]
    for (const { covered } of folds) includeAll(this.covered, covered)
  }

  covers(writer: WriterId, sequence: number): boolean {
    return includes(this.covered, writer, sequence)
  }
}
