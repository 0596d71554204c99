// What was observed in a run. Figures and checks are computed from this alone.
//
// A write is known by its number, which is also its value. `undefined` is the value of a file that has had none.

import type { Status, VersionId } from '@rejoin/core'

export type Value = number | undefined

export interface Write {
  readonly key: string
  /** From the call until it returned or threw. */
  delayMs?: number
  hasFailed?: boolean
  /** Absent if the call wrote nothing. `parent` is the value that it replaced on its replica. */
  made?: { id: VersionId; at: number; parent: Value }
}

export interface Read {
  value: Value
  /** The file's last write so far, anywhere. */
  latest: Value
}

/** A write has become the value at a site. */
export interface Showing {
  site: number
  write: number
  at: number
}

/** One file on one replica, at the end. */
export interface Ending {
  value: Value
  /** The parents of each version. */
  history: Map<VersionId, readonly VersionId[]>
  statuses: Map<VersionId, Status>
  /** The versions that open conflicts name as lost. */
  reported: VersionId[]
}

export interface RunRecord {
  writes: Write[]
  reads: Read[]
  /** In order of time, until the links are mended for good. */
  showings: Showing[]
  /** By file, each write that has been the committed value on some replica. */
  committedValues: Map<string, Set<number>>
  /** By file, for each site. */
  endings: Map<string, Ending[]>
  /** Other than that the log is out of reach. */
  warnings: string[]
}
