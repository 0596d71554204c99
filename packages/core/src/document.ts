import type { Conflict } from './conflict'
import type { Unsubscribe } from './events'
import type { VersionId } from './writer'

/** One entry of a document's history. */
export interface Version<Op = unknown> {
  id: VersionId
  parents: VersionId[]
  /** The name of the replica that wrote it. */
  author: string
  /** Milliseconds by its author's clock, but never below its parents' times. Initial content has 0. */
  time: number
  /** A `'snapshot'` stands in for pruned history. */
  kind: 'change' | 'delete' | 'resolve' | 'snapshot'
  /** `undefined` for a delete, and for a resolve without a correcting change. */
  op: Op | undefined
}

export type Status = 'tentative' | 'committed' | 'rejected'

/** `patch` leads from the value before to the value after, if the strategy has patches. */
export type Subscriber<Patch> = (patch: Patch, origin: { local: boolean }) => void

export interface Document<Op = unknown, Value = unknown, Patch = unknown, Edit = Op> {
  readonly collection: string
  readonly key: string
  /** Keeps its identity until it changes. A new or deleted document has its strategy's empty value. */
  readonly value: Value
  readonly deleted: boolean
  /** The versions that no other has seen, in the same order on every replica. */
  readonly heads: readonly VersionId[]
  /** The open conflicts, in the same order on every replica. */
  readonly conflicts: readonly Conflict<Op>[]

  /** A refused change throws and records nothing. A change after a delete starts afresh. */
  change(op: Edit): VersionId
  delete(): VersionId
  /** Closes a conflict on every replica, with or without a correcting change. */
  resolve(conflictId: string, op?: Edit): VersionId

  /** Parents first, in the same order on every replica. */
  history(): Version<Op>[]
  /** The value when these were the heads. */
  at(heads: readonly VersionId[]): Value
  /** The latest versions that all heads descend from. */
  base(): VersionId[]

  /** Called once per change or import, never with half of one. */
  subscribe(listener: Subscriber<Patch>): Unsubscribe

  /** Without an authority to decide, every version stays tentative. It answers for pruned versions too. */
  status(id: VersionId): Status
  /** Waits until a version is no longer tentative. Rejects with `closed` if the replica closes first. */
  settled(id: VersionId): Promise<Status>
}
