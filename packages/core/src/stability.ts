// How much of a document every member has.

import type { Members } from './docket'
import { Frame } from './frame'
import { advanceFrontier, type Frontier } from './graph'
import { readKnowledge } from './knowledge'
import type { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { includes, type Known } from './numbers'
import { addRange, type Range, sizeOf, without } from './ranges'
import type { Fold } from './statement'
import type { VersionLog } from './version-log'

export class Stability {
  /** What all have that read everything, if there are any. */
  private readonly common: Known | undefined
  private readonly partial: Known[]
  private readonly evicted: Known[]

  constructor({ present, evicted }: Members, ledger: Ledger) {
    ledger.tips()
    const read = (bytes: Uint8Array): Known => readKnowledge(new Frame(bytes, 'knowledge', UNLIMITED), ledger)
    for (const { knowledge, isPartial } of present)
      if (!isPartial) this.common = this.common ? intersection(this.common, read(knowledge)) : read(knowledge)
    this.partial = present.filter(({ isPartial }) => isPartial).map(({ knowledge }) => read(knowledge))
    this.evicted = evicted.map(read)
  }

  /** The latest versions that all have. Whatever a member writes from now on descends from them. */
  headsIn(versions: VersionLog): Frontier {
    const { graph, length, pruned } = versions
    const holders = this.partial.filter(
      (known) => sizeOf(lackedBy(versions, known)) < length || (pruned && overlaps(known, pruned.covered)),
    )
    const lacking: Range[] = []
    for (const known of this.common ? [this.common, ...holders] : holders)
      for (const { start, end } of lackedBy(versions, known)) addRange(lacking, start, end)
    for (const { start, end } of versions.refusals?.withdrawn ?? []) addRange(lacking, start, end)
    let heads: Frontier = []
    const had: Range[] = []
    for (const range of without([{ start: 0, end: length }], lacking)) {
      for (let start = range.start, end = start; start < range.end; start = end) {
        end = Math.min(range.end, graph.runEnd(start))
        const parents = graph.parentsOf(start)
        if (parents.some((parent) => without([{ start: parent, end: parent + 1 }], had).length > 0)) continue
        addRange(had, start, end)
        heads = advanceFrontier(heads, parents, end - 1)
      }
    }
    return heads
  }

  /** Whether nobody can still show, or write on, what a fold has covered. */
  allHave({ writer, sequence, covered }: Fold): boolean {
    const isDone = (known: Known): boolean => includes(known, writer.id, sequence) || !overlaps(known, covered)
    const isCommon = !this.common || includes(this.common, writer.id, sequence)
    return isCommon && this.partial.every(isDone) && this.evicted.every(isDone)
  }
}

function lackedBy(versions: VersionLog, known: Known): Range[] {
  const { claims } = versions
  const had = new Set(
    claims.filter(({ writer, sequence }) => includes(known, writer.id, sequence)).map(({ index }) => index),
  )
  const seeds = new Set(claims.map(({ index }) => index).filter((index) => !had.has(index)))
  return [...versions.notAmong(known), ...Array.from(seeds, (index) => ({ start: index, end: index + 1 }))]
}

function intersection(a: Known, b: Known): Known {
  return new Map(Array.from(a, ([id, ranges]) => [id, without(ranges, without(ranges, b.get(id)))]))
}

function overlaps(known: Known, numbers: Known): boolean {
  return [...numbers].some(([id, ranges]) => sizeOf(without(ranges, known.get(id))) < sizeOf(ranges))
}
