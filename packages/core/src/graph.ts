// The version graph of one document. It knows nothing of ids, authors or operations.
//
// index     A version's number on this replica. Parents always have lower indexes.
// frontier  Ascending indexes that stand for themselves and all their ancestors: their "past".
// run       Consecutive indexes, each after the first having the one before as its only parent.

import { Column } from './column'
import { RejoinError } from './errors'
import { popHeap, pushHeap } from './heap'
import type { Range } from './ranges'

export type Index = number
export type Frontier = readonly Index[]

/** What a strategy may ask of the graph. Each answer costs in proportion to the runs that differ. */
export interface Graph {
  parentsOf(index: Index): Frontier
  /** The first index of the run that holds `index`. */
  runStart(index: Index): Index
  /** The index after the run that holds `index`. */
  runEnd(index: Index): Index
  /** The versions in the past of one frontier and not of the other, ascending. */
  diff(a: Frontier, b: Frontier): { onlyA: Range[]; onlyB: Range[] }
  /** The versions in the past of `frontier` and not of `seen`, ascending. */
  since(seen: Frontier, frontier: Frontier): Range[]
  /** Whether `index` is in the past of `frontier`. */
  contains(frontier: Frontier, index: Index): boolean
  /** Those of `indexes` that no other of them descends from. */
  latest(indexes: readonly Index[]): Frontier
  /** The latest versions in the past of both frontiers. Empty if they share no history. */
  commonAncestors(a: Frontier, b: Frontier): Frontier
}

export const ascending = (a: number, b: number): number => a - b

export function sameFrontier(a: Frontier, b: Frontier): boolean {
  if (a === b) return true
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}

/** The frontier once a run that starts at `parents` and ends at `last` has joined it. */
export function advanceFrontier(frontier: Frontier, parents: Frontier, last: Index): Frontier {
  if (sameFrontier(frontier, parents)) return [last]
  const next: Index[] = []
  let at = 0
  for (const head of frontier) {
    while (at < parents.length && parents[at] < head) at++
    if (at === parents.length || parents[at] !== head) next.push(head)
  }
  insertSorted(next, last)
  return next
}

// Which pasts a version was found in. BELOW marks proper ancestors of a version that is in both.
const A = 1
const B = 2
const BOTH = A | B
const BELOW = 4
/** The side of each queued version during a walk, and all zeros between walks. */
let scratch = new Uint8Array(0)

export class RunGraph implements Graph {
  length = 0
  heads: Frontier = []
  private readonly starts = new Column(Int32Array)
  /** Where each run's list is in `parents`. Writers who saw the same broadcast have equal lists, and share one. */
  private readonly lists = new Column(Int32Array)
  /** Lists of indexes, each after its length. */
  private readonly parents = new Column(Int32Array)
  private lastRead: { list: number; parents: Frontier } | undefined

  /** Adds `count` versions in a chain, the first with the given parents. */
  append(parents: Frontier, count: number): void {
    if (parents.length !== 1 || parents[0] !== this.length - 1) {
      this.starts.push(this.length)
      this.lists.push(this.listOf(parents))
    }
    this.length += count
    this.heads = advanceFrontier(this.heads, parents, this.length - 1)
  }

  /** Runs that follow each other and have the same parents give the same array. */
  parentsOf(index: Index): Frontier {
    const run = this.starts.floor(index)
    if (this.starts.at(run) < index) return [index - 1]
    return this.read(this.lists.at(run))
  }

  runStart(index: Index): Index {
    return this.starts.at(this.starts.floor(index))
  }

  runEnd(index: Index): Index {
    const next = this.starts.floor(index) + 1
    return next < this.starts.length ? this.starts.at(next) : this.length
  }

  diff(a: Frontier, b: Frontier): { onlyA: Range[]; onlyB: Range[] } {
    // From the end of a run back to where it began, as between the edits of writers who had all seen the same.
    if (a.length === 1 && b.length > 1) {
      const start = this.runStart(a[0])
      if (sameFrontier(this.parentsOf(start), b)) return { onlyA: [{ start, end: a[0] + 1 }], onlyB: [] }
    }
    const onlyA: Range[] = []
    const onlyB: Range[] = []
    this.walk(a, b, B, (start, end, side) => prepend(side === A ? onlyA : onlyB, start, end))
    return { onlyA: onlyA.reverse(), onlyB: onlyB.reverse() }
  }

  since(seen: Frontier, frontier: Frontier): Range[] {
    const ranges: Range[] = []
    this.walk(frontier, seen, A, (start, end) => prepend(ranges, start, end))
    return ranges.reverse()
  }

  contains(frontier: Frontier, index: Index): boolean {
    return frontier.includes(index) || this.since(frontier, [index]).length === 0
  }

  latest(indexes: readonly Index[]): Frontier {
    if (indexes.length < 2) return indexes
    const ancestors = indexes.flatMap((index) => this.parentsOf(index))
    const latest: Index[] = []
    for (const { start, end } of this.since(ancestors, indexes)) for (let i = start; i < end; i++) latest.push(i)
    return latest
  }

  commonAncestors(a: Frontier, b: Frontier): Frontier {
    const common: Index[] = []
    this.walk(a, b, BOTH, (_, end, side) => {
      if (side === BOTH) common.push(end - 1)
    })
    return common.reverse()
  }

  private requireIndexes(indexes: Frontier): void {
    for (const index of indexes) {
      if (index === index >>> 0 && index < this.length) continue
      throw new RejoinError('unknown-version', `The graph has no version at the index ${index}.`)
    }
  }

  private listOf(parents: Frontier): number {
    const { lists } = this
    const mayRepeat = parents.length > 1 && lists.length > 0 && this.parents.at(lists.last) === parents.length
    if (mayRepeat && sameFrontier(this.read(lists.last), parents)) return lists.last
    const list = this.parents.length
    this.parents.push(parents.length)
    for (const parent of parents) this.parents.push(parent)
    return list
  }

  private read(list: number): Frontier {
    if (this.lastRead?.list === list) return this.lastRead.parents
    const parents: Index[] = []
    for (let i = list + 1, last = list + this.parents.at(list); i <= last; i++) parents.push(this.parents.at(i))
    if (parents.length > 1) this.lastRead = { list, parents }
    return parents
  }

  /**
   * Walks both pasts from the highest index down and visits the stretches whose side is at most `upTo`.
   * It stops once nothing that is left to walk could lead to such a stretch.
   */
  private walk(a: Frontier, b: Frontier, upTo: number, visit: (start: Index, end: Index, side: number) => void): void {
    this.requireIndexes(a)
    this.requireIndexes(b)
    if (scratch.length < this.length) scratch = new Uint8Array(2 * this.length)
    const sides = scratch
    const { starts, parents, lists } = this
    const queue: Index[] = []
    let wanted = 0
    // Among many writers at once, most versions are reached many times over, but each is queued only once.
    const enqueue = (index: Index, side: number): void => {
      const before = sides[index]
      const after = before | side
      if (after === before) return
      sides[index] = after
      if (before === 0) pushHeap(queue, index)
      else if (before <= upTo) wanted--
      if (after <= upTo) wanted++
    }
    for (const index of a) enqueue(index, A)
    for (const index of b) enqueue(index, B)

    let lastList = -1
    let lastSide = 0
    while (wanted > 0) {
      const top = queue[0]
      const run = starts.floor(top)
      const start = starts.at(run)
      let end = top + 1
      let side = 0
      for (;;) {
        const next = queue.length > 0 ? queue[0] : -1
        const nextEnd = Math.max(start, next + 1)
        if (nextEnd < end) {
          if (side <= upTo) visit(nextEnd, end, side)
          if (side === BOTH) side |= BELOW
          end = nextEnd
        }
        if (end === start) break
        popHeap(queue)
        if (sides[next] <= upTo) wanted--
        side |= sides[next]
        sides[next] = 0
      }
      const list = lists.at(run)
      if (list === lastList && side === lastSide) continue
      for (let i = list + 1, last = list + parents.at(list); i <= last; i++) enqueue(parents.at(i), side)
      lastList = list
      lastSide = side
    }
    for (const index of queue) sides[index] = 0
  }
}

function insertSorted(numbers: number[], value: number): void {
  let at = numbers.length
  for (; at > 0 && numbers[at - 1] > value; at--) numbers[at] = numbers[at - 1]
  numbers[at] = value
}

/** Extends ranges that are being collected from the highest down. */
function prepend(ranges: Range[], start: Index, end: Index): void {
  const lowest = ranges.length > 0 ? ranges[ranges.length - 1] : undefined
  if (lowest?.start === end) lowest.start = start
  else ranges.push({ start, end })
}
