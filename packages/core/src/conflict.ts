import type { Json } from './values'
import type { VersionId } from './writer'

/** Writes that the value does not reflect as their authors meant them. */
export interface Conflict<Op = unknown> {
  /** The same on every replica. */
  id: string
  collection: string
  key: string
  /** `'stomp'`, `'delete-edit'`, `'overlap'`, `'invalid'`, or a strategy's own. */
  kind: string
  /** Where in the value. */
  path: (string | number)[]
  /** A sentence that an application can show. */
  reason: string
  /** The latest versions that all sides had seen. */
  base: VersionId[]
  kept: VersionId[]
  /** The delete in a `'delete-edit'` has no operation: its `op` is `undefined`. */
  lost: { version: VersionId; author: string; op: Op }[]
  /** Facts for a program, from a strategy that has any. Its README lists them. */
  details?: Readonly<Record<string, Json>>
}

/** A conflict as a strategy reports it. Core adds the id, the base and the lost content. */
export interface Finding<Ref> {
  readonly kind: string
  readonly reason: string
  readonly kept: readonly Ref[]
  /** At least one version. With `kind` and `path`, the first makes the conflict's id. */
  readonly lost: readonly Ref[]
  readonly path?: readonly (string | number)[]
  /** Takes the place of `path` in the id, for a conflict whose path moves as the value changes. */
  readonly label?: string
  readonly details?: Readonly<Record<string, Json>>
  /** The side that can grow. A resolution covers those of it that it had seen, and any others make a new conflict. */
  readonly reopens?: 'kept' | 'lost'
}
