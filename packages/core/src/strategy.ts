// The contract between core and a merge strategy. docs/write-a-strategy.md walks through it.

import type { ByteReader, ByteWriter } from './bytes'
import type { Finding } from './conflict'
import type { Frontier, Graph, Index } from './graph'
import type { Range } from './ranges'
import type { VersionId } from './writer'

/**
 * How one data type merges. Give `merge`, or `start` for speed.
 *
 * The law: value and conflicts depend on the set of changes alone, never on the order in which they arrived.
 */
export interface Strategy<Op = unknown, Value = unknown, Patch = unknown, Initial = Op, Edit = Op> {
  /** A pure function from a history, which may be empty, to its value and conflicts. */
  merge?(history: History<Op>): { value: Value; conflicts?: readonly Finding<Change<Op>>[] }
  /** The incremental path: a merger that has seen no version yet. */
  start?(log: Log<Op>): Merger<Op, Value, Patch, Edit>
  /** Checks the shape of an operation, local or remote, whatever the value. Throws to refuse it. */
  parse?(op: unknown): Op
  /** The operation that creates a document with this content. By default the content is that operation. */
  initial?(content: Initial): Op
  /** The patch for subscribers when the value was replaced rather than advanced, as by a delete. */
  diff?(before: Value, after: Value): Patch
  /** Whether every change rewrites the whole value, and so settles a `'delete-edit'` that it has seen. */
  readonly wholeValue?: boolean
  /** Whether the value is an object that changes in place. Its mergers then have `attach` and `edit`. */
  readonly inPlace?: boolean
  /** The operation that gives a new document this value. With it, or with `Merger.fold`, history can be pruned. */
  restate?(value: Value): Op | undefined
  /** Whether an operation keeps its meaning without its parents, so that one whose parents are pruned can be merged. */
  readonly mergesLate?: boolean
  /** A compact form for operations. A strategy with a codec must have a `parse` that leaves nothing unchecked. */
  readonly codec?: Codec<Op>
  readonly snapshots?: Snapshots<Op, Value, Patch>
}

/** A version that carries an operation. */
export interface Change<Op> {
  readonly id: VersionId
  /** The latest changes that its author had seen. */
  readonly parents: readonly VersionId[]
  readonly author: string
  readonly time: number
  readonly op: Op
}

/** The changes that make up a value. Deletes, and what they removed, are not in it. */
export interface History<Op> {
  /** Parents first, then by time and author: the same order on every replica. */
  readonly changes: readonly Change<Op>[]
  /** The changes that no other has seen, in the same order. */
  readonly heads: readonly Change<Op>[]
  /** Whether `earlier` is `later` or one of its ancestors. */
  hasSeen(later: Change<Op>, earlier: Change<Op>): boolean
}

/** A document's versions by local index, for the incremental path. It grows as versions arrive. */
export interface Log<Op> {
  /** A change that starts afresh after a delete has no parents here. */
  readonly graph: Graph
  /** Made by the strategy's codec, if it has one. */
  readonly ops: OpLog<Op>
  /** `undefined` for a version without one, such as a bare `resolve`. */
  op(index: Index): Op | undefined
  id(index: Index): VersionId
  indexOf(id: VersionId): Index
  author(index: Index): string
  time(index: Index): number
  /** Orders versions by author and id, the same way on every replica. Initial content comes first. */
  compare(a: Index, b: Index): number
  /** Whether the version is a document's `initial` content, which any number of replicas may have written. */
  isInitial(index: Index): boolean
  /** For a version made by `resolve`: the kind of the conflict, and the first version that it had lost. */
  resolved(index: Index): { kind: string; lost: Index } | undefined
  /** False for a version that a snapshot has kept, and for one that has not seen all that was pruned. */
  hasWholePast(index: Index): boolean
  /** Whether its author waits for the authority's decision. */
  isSubmitted(index: Index): boolean
  /** What `decide` and `fold` gave, oldest first, as far as it lies within the heads. It grows only before `advance`. */
  readonly rulings: readonly Ruling[]
  /**
   * Where there are deletes, a change that was found invalid may be kept from the merger. An outcome must record these
   * findings too, as nothing will run those changes again.
   */
  undecidedInvalid?(): readonly Finding<Index>[]
  /** For a version that has been pruned: whether it had been rejected. */
  wasRejected(id: VersionId): boolean | undefined
}

/** A recorded outcome, which stands whatever arrives later. It may come from any peer, so check its shape. */
export interface Ruling {
  /** It is the outcome of their past. */
  readonly heads: Frontier
  readonly outcome: unknown
}

/** What a merger makes of all that it has taken in. */
export interface Judgement {
  /** JSON and bytes, which name versions by id. It comes back in `Log.rulings`. */
  readonly outcome?: unknown
  /** Versions that will never have an effect. */
  readonly rejected?: readonly Index[]
}

/** A short history that merges to the same. The heads, and the versions of open conflicts, stay in it in any case. */
export interface Folding<Op> extends Judgement {
  /** For a new version before all others. */
  readonly base?: Op
  /** Versions that stay, each with the operation to merge in place of its own. Any other stays without one. */
  readonly kept?: ReadonlyMap<Index, Op | undefined>
}

/** The merge of a growing set of versions. */
export interface Merger<Op, Value, Patch = unknown, Edit = Op> {
  readonly value: Value
  /** Must be a new array whenever a conflict comes, goes or names other versions. */
  readonly conflicts: readonly Finding<Index>[]
  /** Throws if a local change does not apply to the value. Changes nothing. */
  check?(op: Op, isSubmitted?: boolean): void
  /**
   * The conflicts whose place a local change is about to rewrite, for a strategy that cannot tell that from history.
   * The version records them, and so closes them everywhere.
   */
  settles?(op: Op): readonly Finding<Index>[] | undefined
  /**
   * Takes in the past of `heads`, which includes all that was taken in before. An operation that does not apply
   * must have no effect and become an `'invalid'` conflict.
   */
  advance(heads: Frontier, wantsPatch: boolean): Patch | undefined
  /** For a strategy in which a later version could undo an earlier one: what an authority is to make final. */
  decide?(): Judgement
  /** For pruning, in place of `restate`. Nothing if it cannot. Core checks the result, and prunes less if it differs. */
  fold?(isOpen: (finding: Finding<Index>) => boolean): Folding<Op> | undefined
  /** After a fold: the document goes on showing this equal value, from the merger that this one replaces. */
  inherit?(value: Value): void
  /** Writes what `Snapshots.read` reads. Indexes do not outlive a log, so name versions by id. */
  save?(out: ByteWriter): void
  /**
   * With `inPlace`: this merger now gives an open document's value, which a merger for time travel never does.
   * It takes the place of `previous`, as after a delete.
   */
  attach?(recorder: Recorder<Op>, previous: Merger<Op, Value, Patch, Edit> | undefined): void
  /** With `inPlace`: carries out what `change` was given, in place of `parse` and `check`. Calls `record` once. */
  edit?(given: Edit, record: (op: Op) => VersionId): VersionId
}

/** What a value that changes in place needs of its document. */
export interface Recorder<Op> {
  /** Records an edit that was made on the value itself. If it throws, nothing is recorded. */
  record(op: Op): VersionId
  /** Queues work that may call the application, which must not happen within `advance`. It precedes subscribers. */
  defer(task: () => void): void
  /** Calls the listeners that wait, such as the subscribers to what was recorded. */
  deliver(): void
  random(): number
}

/** One slot per version, in index order. */
export interface OpLog<Op> {
  /** `undefined` fills the slot of a version without an operation. Must keep no reference to `op`. */
  push(op: Op | undefined): void
  get(index: Index): Op
  /** Appends slots of another log of the same codec. A source that is copied whole is not used again. */
  copy(source: this, start: Index, end: Index): void
  write(out: ByteWriter, ranges: readonly Range[]): void
}

export interface Codec<Op> {
  /** Stored and sent with the operations. Another layout needs another name. */
  readonly name: string
  create(): OpLog<Op>
  /** Reads the `count` slots that `OpLog.write` wrote. The input is untrusted: throw unless it is well-formed. */
  read(input: ByteReader, count: number): OpLog<Op>
}

/** Lets a stored document open without replaying, or even unpacking, its history. */
export interface Snapshots<Op, Value, Patch> {
  /** A snapshot saved under another name is ignored, and the history replayed. */
  readonly name: string
  read(input: ByteReader): Snapshot<Op, Value, Patch>
}

export interface Snapshot<Op, Value, Patch> {
  /** Left out only with `inPlace`, where an open document always has a merger. */
  readonly value?: Value
  /** The merger that was saved, which had taken in the past of `heads`. */
  resume(log: Log<Op>, heads: Frontier): Merger<Op, Value, Patch>
}
