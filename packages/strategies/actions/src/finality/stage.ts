// The contract between the merger that keeps the ground, and a strategy's merger of what is tentative.

import type { Finding, Index, Json, Log, Range } from '@rejoin/core'
import type { Lineage } from '../document/lineage'
import type { SortedMap } from '../sorted-map'
import type { Ground } from './ground'
import type { Journal } from './journal'
import type { Verdict } from './report'

export interface Stage {
  readonly log: Log<unknown>
  readonly ground: Ground
  /** Of the versions that are taken in, which the merger must add to it. */
  readonly lineage: Lineage
  /** If there is one, the merger must note every run in it. */
  readonly journal: Journal | undefined
  /** Requests that must not run, as they would overwrite what a fold has taken in, which no conflict could hand back. */
  readonly barred: ReadonlySet<Index>
  /** Whether it is for the run of one submitted request. Otherwise those have no effect. */
  readonly runsSubmitted: boolean
}

/** It starts from the ground's state. With a ground, what is well-formed and cannot run is `'dropped'`, never `'invalid'`. */
export interface TentativeMerger {
  /** Must keep its identity until it changes. */
  readonly value: SortedMap<Json>
  /** Must be a new array whenever they change. */
  readonly findings: readonly Finding<Index>[]
  /** Starts as the ground's. */
  readonly ongoing?: SortedMap<Finding<Index>>
  /** Of its requests, by index. */
  readonly requests: ReadonlyMap<Index, { readonly verdict: Verdict }>
  /** Versions come after their parents, unless those are of the ground. */
  take(ranges: readonly Range[]): void
  /** Throws if a local operation is malformed. */
  checkForm(op: unknown): void
  /** Throws if a local request, which is no initial content, cannot run. */
  check(op: unknown): void
  /** For such a request that can. */
  keysWrittenBy(op: unknown): string[]
}

export type StartMerger = (stage: Stage) => TentativeMerger
