// What deletes do to a document, worked out from the graph alone so that no strategy has to.
//
// life      The changes from a creation to a delete. It is numbered by the longest chain of deletes before it.
// survivor  A change that no delete has seen.
// defeated  A delete is defeated by a survivor of the same life that has not seen it. It then removes nothing.
// standing  The survivors, with all that they build on and all that defeated deletes would have removed.
//
// Strategies get a second graph over the same indexes, in which a version's parents are what was standing for its
// author. There a change after a delete is a root, and a delete is an empty version on top of what it removed.

import { ascending, type Frontier, type Index, RunGraph, sameFrontier } from './graph'
import { firstWhere } from './ranges'
import type { VersionLog } from './version-log'

/** What consecutive versions share. */
interface Era {
  start: Index
  /** The latest deletes in their past. */
  deletes: Frontier
  /** The length of the longest chain of deletes in their past. */
  depth: number
  /** The lives that their value is made of: none if the document is deleted, several after a re-creation met an edit. */
  lives: readonly number[]
}

export interface Defeat {
  deletion: Index
  /** The latest survivors that defeat it. */
  edits: Frontier
}

/** Lives that a ruling has made one value of. No delete beyond `covers` ends one of them while another stands. */
export interface Bond {
  lives: readonly number[]
  covers: Frontier
}

export class Lives {
  readonly graph = new RunGraph()
  private readonly eras: Era[] = []
  /** The lives that each delete meant to end. */
  private readonly targets = new Map<Index, readonly number[]>()
  /** The defeats at the heads, until a version arrives that could alter them. */
  private known: { deletes: Frontier; defeats: Defeat[] } | undefined

  /** An `invalid` change counts for nothing: it neither defeats a delete nor starts a life. */
  constructor(
    private readonly log: VersionLog,
    readonly invalid: ReadonlySet<Index>,
    readonly bonds: readonly Bond[] = [],
  ) {
    this.catchUp()
  }

  /** Takes in the versions that the log has gained. */
  catchUp(): void {
    for (let index = this.graph.length; index < this.log.length; index++) {
      const parents = this.log.graph.parentsOf(index)
      const followsChange = parents.length === 1 && parents[0] === index - 1 && this.isChange(index - 1)
      if (followsChange && this.isChange(index)) this.graph.append(parents, 1)
      else this.enter(index, parents)
      if (this.known && !sameFrontier(this.known.deletes, this.eraOf(index).deletes)) this.known = undefined
    }
  }

  /** What stands at a frontier of the log, as a frontier of `graph`. Empty if the document is deleted there. */
  standing(frontier: Frontier): Frontier {
    const eras = frontier.map((index) => this.eraOf(index))
    if (eras.every((era) => sameFrontier(era.deletes, eras[0].deletes))) {
      return frontier.filter((_, i) => eras[i].lives.length > 0)
    }
    const { survivors, defeats } = this.contest(frontier)
    const standing = this.graph.latest([...survivors, ...defeats.map((defeat) => defeat.deletion)].sort(ascending))
    return this.withResolves(standing, frontier)
  }

  /** The deletes that are defeated now. The array keeps its identity while they stay the same. */
  defeats(): readonly Defeat[] {
    const { heads } = this.log.graph
    this.known ??= { deletes: this.latestDeletes(heads), defeats: this.contest(heads).defeats }
    return this.known.defeats
  }

  /** The latest changes that no delete has seen. */
  survivors(): Frontier {
    return this.log.graph.latest(this.contest(this.log.graph.heads).survivors)
  }

  /** The lives that a frontier of `graph` is made of. */
  livesOf(standing: Frontier): number[] {
    return union(standing.map((head) => this.targets.get(head) ?? this.eraOf(head).lives))
  }

  isSeenByDelete(index: Index): boolean {
    return this.log.graph.contains(this.latestDeletes(this.log.graph.heads), index)
  }

  /** A bare resolve defeats no delete, but a strategy must learn of it if all that it follows stands. */
  private withResolves(standing: Frontier, frontier: Frontier): Frontier {
    const { graph, log } = this
    const resolves = new Set<Index>()
    const stands = (parent: Index): boolean => resolves.has(parent) || graph.contains(standing, parent)
    const covered = log.graph.latest(union([standing, this.latestDeletes(frontier)]))
    for (const { start, end } of log.graph.since(covered, frontier)) {
      for (let index = start; index < end; index++) {
        const parents = graph.parentsOf(index)
        if (log.hasOp(index) || !log.marks.get(index)?.resolves || parents.length === 0 || !parents.every(stands))
          continue
        resolves.add(index)
      }
    }
    return resolves.size === 0 ? standing : graph.latest(union([standing, [...resolves]]))
  }

  private isChange(index: Index): boolean {
    return this.log.hasOp(index) && !this.invalid.has(index)
  }

  private eraOf(index: Index): Era {
    return this.eras[firstWhere(this.eras.length, (i) => this.eras[i].start > index) - 1]
  }

  private latestDeletes(frontier: Frontier): Frontier {
    return this.log.graph.latest(union(frontier.map((index) => this.eraOf(index).deletes)))
  }

  private enter(index: Index, parents: Frontier): void {
    const standing = this.standing(parents)
    const depth = parents.reduce((deepest, parent) => Math.max(deepest, this.eraOf(parent).depth), 0)
    const lives = this.livesOf(standing)
    let era: Era = { start: index, deletes: this.latestDeletes(parents), depth, lives }
    if (this.log.marks.get(index)?.deletes) {
      this.targets.set(index, lives)
      era = { start: index, deletes: [index], depth: depth + 1, lives: [] }
    } else if (lives.length === 0 && this.isChange(index)) era.lives = [depth]

    const last = this.eras.at(-1)
    if (!last || !sameFrontier(last.deletes, era.deletes) || !sameFrontier(last.lives, era.lives)) this.eras.push(era)
    this.graph.append(standing, 1)
  }

  /** Sets the survivors, of which it returns enough to stand for all, against the deletes that they missed. */
  private contest(frontier: Frontier): { survivors: Index[]; defeats: Defeat[] } {
    const causal = this.log.graph
    const deletes = this.latestDeletes(frontier)
    const survivorsByEra = new Map<Era, Index[]>()
    for (const { start, end } of causal.since(deletes, frontier)) {
      for (let index = end - 1; index >= start; index--) {
        if (!this.isChange(index)) continue
        const era = this.eraOf(index)
        addTo(survivorsByEra, era, [index])
        index = Math.max(era.start, causal.runStart(index))
      }
    }

    const editsByDelete = new Map<Index, Index[]>()
    for (const [era, survivors] of survivorsByEra) {
      const missed = causal.since(era.deletes, deletes)
      if (missed.length === 0) continue
      const bonds = this.bonds.filter((bond) => bond.lives.some((life) => era.lives.includes(life)))
      for (const [deletion, lives] of this.targets) {
        const isMissed = missed.some(({ start, end }) => start <= deletion && deletion < end)
        if (!isMissed) continue
        const kin = [era, ...bonds.filter(({ covers }) => !causal.contains(covers, deletion))]
        if (kin.some((one) => lives.some((life) => one.lives.includes(life)))) addTo(editsByDelete, deletion, survivors)
      }
    }
    return {
      survivors: [...survivorsByEra.values()].flat().sort(ascending),
      defeats: Array.from(editsByDelete, ([deletion, edits]) => ({ deletion, edits: causal.latest(edits) })),
    }
  }
}

function union(lists: readonly (readonly number[])[]): number[] {
  return [...new Set(lists.flat())].sort(ascending)
}

function addTo<Key>(lists: Map<Key, Index[]>, key: Key, items: readonly Index[]): void {
  const list = lists.get(key) ?? []
  for (const item of items) list.push(item)
  lists.set(key, list)
}
