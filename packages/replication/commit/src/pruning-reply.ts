// What an authority tells the client that had it prune.

import { ByteReader, ByteWriter, type Members, type PruneCounts } from '@rejoin/core'

export interface PruneReport extends PruneCounts {
  /** The members that lack something, or have not said what they have, and so hold history back. */
  waitingFor: string[]
  /** The members that this call evicted. */
  evicted: string[]
  /** The hub or authority that prunes for this replica, if it could not be asked to. */
  leftTo?: string
}

export interface Pruning {
  report: PruneReport
  members: Members
}

/** Most members have the same, so each knowledge is given once. */
export function writePruning({ report, members }: Pruning): Uint8Array {
  const out = new ByteWriter()
  for (const count of [report.documents, report.versions, report.forgotten]) out.uint(count)
  out.strings(report.waitingFor)
  out.strings(report.evicted)
  const having = (partial: boolean): Uint8Array[] =>
    members.present.filter(({ isPartial }) => isPartial === partial).map(({ knowledge }) => knowledge)
  for (const list of [having(false), having(true), members.evicted]) {
    const distinct = new Map(list.map((knowledge) => [knowledge.join(), knowledge]))
    out.uint(distinct.size)
    for (const knowledge of distinct.values()) {
      out.uint(knowledge.length)
      out.raw(knowledge)
    }
  }
  return out.copy()
}

export function readPruning(bytes: Uint8Array): Pruning {
  const input = new ByteReader(bytes)
  const counts = { documents: input.uint(), versions: input.uint(), forgotten: input.uint() }
  const report = { ...counts, waitingFor: input.strings(), evicted: input.strings() }
  const list = (): Uint8Array[] => Array.from({ length: input.count() }, () => input.raw(input.uint()))
  const present = [false, true].flatMap((isPartial) => list().map((knowledge) => ({ knowledge, isPartial })))
  return { report, members: { present, evicted: list(), isLed: true } }
}
