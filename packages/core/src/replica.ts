import type { Conflict } from './conflict'
import type { Document } from './document'
import type { RejoinError } from './errors'
import type { Unsubscribe } from './events'
import type { Limits } from './limits'
import type { Store } from './store'
import type { Strategy } from './strategy'

/** A strategy for each collection, by name. */
export type Collections = Readonly<Record<string, Strategy>>

export type DocumentOf<S> =
  S extends Strategy<infer Op, infer Value, infer Patch, infer _Initial, infer Edit>
    ? Document<Op, Value, Patch, unknown extends Edit ? Op : Edit>
    : never

type InitialOf<S> =
  S extends Strategy<infer _Op, infer _Value, infer _Patch, infer Initial, infer _Edit> ? Initial : never

type OpOf<S> = S extends Strategy<infer Op, infer _Value, infer _Patch, infer _Initial, infer _Edit> ? Op : never

/** A conflict in any of the collections. Its `collection` tells the type of its operations. */
export type ConflictIn<C extends Collections> = {
  [Name in keyof C & string]: Conflict<OpOf<C[Name]>> & { collection: Name }
}[keyof C & string]

export interface ReplicaEvents<Found extends Conflict = Conflict> {
  /** A conflict has opened, in any document. */
  conflict: Found
  /** A conflict has closed: it was resolved or rewritten, or has ceased to hold. */
  resolved: Found
  /** A document has gained versions. A collection that is only forwarded has this event too, under its own name. */
  change: { collection: Found['collection']; key: string; local: boolean }
  /** Something went wrong that no call can report. */
  warning: RejoinError
}

export interface ReplicaOptions<C extends Collections = Collections> {
  /** The author of this replica's versions. It also breaks ties, and need not be unique. */
  name: string
  collections: C
  /** Without one, the data lasts as long as the replica does. */
  store?: Store
  /** The clock, in milliseconds. */
  now?: () => number
  /** For simulations that must replay: a seeded `Math.random`. Replicas that draw equal numbers corrupt each other. */
  random?: () => number
  limits?: Partial<Limits>
}

/** Leave `Found` out. It is a parameter only so that every replica is also a plain `Replica` to the compiler. */
export interface Replica<C extends Collections = Collections, Found extends Conflict = ConflictIn<C>> {
  readonly name: string

  /**
   * Loads one document; there is one handle per document. `initial` creates it if it has no version here yet.
   * Replicas that create it with the same `initial` get that content once.
   */
  open<Name extends keyof C & string>(
    collection: Name,
    key: string,
    options?: { initial?: InitialOf<C[Name]> },
  ): Promise<DocumentOf<C[Name]>>
  /** The sorted keys of the documents that exist and are not deleted. */
  keys(collection: keyof C & string): Promise<string[]>
  /** Every open conflict, also in documents that are not open. */
  conflicts(): Promise<Found[]>

  /** An opaque summary of what this replica has, for a peer's `export`. */
  knowledge(): Promise<Uint8Array<ArrayBuffer>>
  /** Every change made before the call, less what `since` says that the peer has. */
  export(options?: { since?: Uint8Array }): Promise<Uint8Array<ArrayBuffer>>
  /** Takes in an export, in any order and any number of times. If it throws, the replica is as before. */
  import(bytes: Uint8Array): Promise<void>

  on<Name extends keyof ReplicaEvents>(event: Name, listener: (event: ReplicaEvents<Found>[Name]) => void): Unsubscribe

  /** Resolves once all changes are durable. */
  flush(): Promise<void>
  /** Flushes and ends the replica. If the flush fails it stays open, so that nothing is lost. */
  close(): Promise<void>
}
