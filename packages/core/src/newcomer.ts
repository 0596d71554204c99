// Most documents that a first sync brings have a short history, in one line, with nothing to report. Such a newcomer
// goes straight to the store: it needs no graph, and it neither fills the memory nor pushes out what is in use.

import { type Index, RunGraph } from './graph'
import { createOpLog, type Delivery } from './operations'
import { isFold } from './statement'
import { FEWEST_FOR_SNAPSHOT } from './stored-document'
import type { Log, OpLog, Strategy } from './strategy'
import { compareText, unknownVersion } from './version-log'
import { type VersionId, type VersionRef, versionId } from './writer'

interface Version extends VersionRef {
  author: string
  time: number
  isInitial: boolean
}

/** By length. Nothing alters them. */
const lines: RunGraph[] = []

/** Whether these are the whole history of a newcomer, none of it later than `latestTime`. Plain decisions may come along. */
export function isNewcomer(
  deliveries: readonly Delivery[],
  strategy: Strategy | undefined,
  latestTime: number,
): boolean {
  const versions = deliveries.filter(({ parcel: { statement } }) => !statement || isFold(statement) || statement.ruling)
  const line = lineOf(versions)
  if (!line?.length || line[line.length - 1].time > latestTime) return false
  if (!strategy) return true
  try {
    const merger = strategy.start?.(logOver(line, opsOf(versions, strategy)))
    merger?.advance([line.length - 1], false)
    return merger?.conflicts.length === 0
  } catch {
    // The usual way in meets the same failure, and knows how to report it.
    return false
  }
}

/** The versions, if they are few and ordinary, and each follows just the one before, no earlier in time. */
function lineOf(deliveries: readonly Delivery[]): Version[] | undefined {
  const line: Version[] = []
  for (const { parcel } of deliveries) {
    const { segments, marks, times, count } = parcel
    const first = line.length === 0 ? marks.get(0) : undefined
    const seed =
      first?.withoutOp || first?.resolves !== undefined || first?.settles || first?.isSubmitted
        ? undefined
        : first?.seed
    if (count === 0 || marks.size > (seed ? 1 : 0) || line.length + count >= FEWEST_FOR_SNAPSHOT) return undefined
    let row = 0
    for (const { writer, sequence, length, offset, parents } of segments) {
      if (!follows(parents, line.at(-1))) return undefined
      for (let i = 0; i < length; i++) {
        if (offset + i === times[row].end) row++
        const { time } = times[row]
        if (time < (line.at(-1)?.time ?? 0)) return undefined
        line.push(
          seed && line.length === 0
            ? { writer: seed, sequence: 0, author: writer.name, time: 0, isInitial: true }
            : { writer: writer.id, sequence: sequence + i, author: writer.name, time, isInitial: false },
        )
      }
    }
  }
  return line
}

function follows(parents: readonly VersionRef[], last: VersionRef | undefined): boolean {
  if (!last) return parents.length === 0
  return parents.length === 1 && parents[0].writer === last.writer && parents[0].sequence === last.sequence
}

function opsOf(deliveries: readonly Delivery[], strategy: Strategy): OpLog<unknown> {
  if (deliveries.length === 1) return deliveries[0].ops as OpLog<unknown>
  const all = createOpLog(strategy)
  for (const { ops, parcel } of deliveries) all.copy(ops as OpLog<unknown>, 0, parcel.count)
  return all
}

function logOver(line: readonly Version[], ops: OpLog<unknown>): Log<unknown> {
  if (!lines[line.length]) {
    lines[line.length] = new RunGraph()
    lines[line.length].append([], line.length)
  }
  const id = (index: Index): VersionId => versionId(line[index].writer, line[index].sequence)
  return {
    graph: lines[line.length],
    ops,
    op: (index) => ops.get(index),
    id,
    indexOf(wanted) {
      const index = line.findIndex((_, at) => id(at) === wanted)
      if (index < 0) throw unknownVersion(wanted)
      return index
    },
    author: (index) => line[index].author,
    time: (index) => line[index].time,
    compare(a, b) {
      const [first, second] = [line[a], line[b]]
      if (first.writer === second.writer) return first.sequence - second.sequence
      const nameOf = ({ isInitial, author }: Version): string => (isInitial ? '' : author)
      return compareText(nameOf(first), nameOf(second)) || compareText(first.writer, second.writer)
    },
    isInitial: (index) => line[index].isInitial,
    resolved: () => undefined,
    isSubmitted: () => false,
    hasWholePast: () => true,
    rulings: [],
    wasRejected: () => undefined,
  }
}
