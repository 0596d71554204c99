// What came of some versions: by index here, and by id in the outcome that a decision or a fold records.

import type { Finding, Index, Json } from '@rejoin/core'

/** The alternative that runs, or why none does. */
export type Verdict = number | { readonly applied: false; readonly reason: string }

export type Path = readonly string[]

export interface KeyWrite {
  readonly index: Index
  readonly key: string
  /** The outermost parts of the value that it changed. An addition has no list, as it replaces nothing. */
  readonly paths: readonly Path[] | undefined
  /** What its author wrote, for a strategy that merges overwrites. */
  readonly own?: { readonly value: Json | undefined }
}

export interface Report {
  /** Against the state that it started from. `undefined` removes a key. */
  readonly changes: readonly (readonly [string, Json | undefined])[]
  readonly verdicts: readonly (readonly [Index, Verdict])[]
  /** Those to one key are in order of execution. */
  readonly writes: readonly KeyWrite[]
  readonly findings: readonly Finding<Index>[]
  /** Changes to the findings that last only until a later request ends them, by name. */
  readonly ongoing: readonly (readonly [string, Finding<Index> | undefined])[]
  /** A fold does not say who wrote what. */
  readonly isFold: boolean
}
