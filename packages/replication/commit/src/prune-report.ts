import { ByteReader, ByteWriter, type PruneCounts } from '@rejoin/core'

export interface PruneReport extends PruneCounts {
  /** The members that are away and lack something, or have not said what they have, and so hold history back. */
  waitingFor: string[]
  /** The members that this call evicted. */
  evicted: string[]
  /** The hub or authority that prunes for this replica, if it could not be asked to. */
  leftTo?: string
}

export function leftTo(name: string): PruneReport {
  return { documents: 0, versions: 0, forgotten: 0, waitingFor: [], evicted: [], leftTo: name }
}

export function writeReport(report: PruneReport): Uint8Array {
  const out = new ByteWriter()
  for (const count of [report.documents, report.versions, report.forgotten]) out.uint(count)
  out.strings(report.waitingFor)
  out.strings(report.evicted)
  return out.copy()
}

export function readReport(bytes: Uint8Array): PruneReport {
  const input = new ByteReader(bytes)
  const counts = { documents: input.uint(), versions: input.uint(), forgotten: input.uint() }
  return { ...counts, waitingFor: input.strings(), evicted: input.strings() }
}
