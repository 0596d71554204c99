// What a replica offers to the packages that replicate it. Applications have no need of it.

import type { RejoinError } from './errors'
import type { Unsubscribe } from './events'
import type { Limits } from './limits'
import type { Store } from './store'

export interface Hooks {
  readonly limits: Limits
  /** How many versions under this replica's name it holds. It never falls. */
  readonly written: number
  readonly store: Store | undefined
  now(): number
  /** Starts to keep track of what one peer lacks, for as long as one connection lasts. */
  openPeer(options?: PeerOptions): Peer
  /** Whether this replica holds all that another held when it gave this `knowledge()`. */
  covers(knowledge: Uint8Array): boolean
  /** The converse: whether that other held all that this replica holds now. */
  isKnownTo(knowledge: Uint8Array): boolean
  /** Runs `check` before each local write but `initial` content. If it throws, so does the write, and nothing is recorded. */
  guard(check: () => void): Unsubscribe
  /** A few bytes that last as long as this replica's store, and go to no peer. */
  recall(name: string): Promise<Uint8Array | undefined>
  /** They are stored with the next change, or by `flush` or `close`. No bytes at all remove the name. */
  remember(name: string, value: Uint8Array): void
  /** Those whose names start with `start`, by name. */
  recallAll(start: string): Promise<Map<string, Uint8Array>>
  /** As `replica.knowledge()`, but at once. Of versions only, with every gap and the decisions too, or of nothing. */
  knowledge(of: 'versions' | 'all' | 'none'): Uint8Array
  /** Takes in what others have written to the store, whether or not it has told of that. */
  refresh(): Promise<void>
  /** Called each time the replica has come to hold more, even if no value has changed. */
  onGrowth(listener: () => void): Unsubscribe
  /** Called once the replica has closed. Throws `closed` if it has already. */
  onClose(listener: () => void): Unsubscribe
  warn(warning: RejoinError): void
}

export interface PeerOptions {
  /** Called when `next` may have something to give. It must only schedule the call. */
  onNews?: () => void
  /** Runs a task in a later turn. With it, news that `mayRead` hides is dropped then, and `onNews` is spared. */
  soon?: (task: () => void) => void
  /**
   * With it, decisions that the peer brings wait for the next save, if they record nothing and change nothing. It must call
   * `save` before long. The peer has them, and they are common enough to double a typist's writes to the store.
   */
  putOff?: (save: () => void) => void
  /** Set it to `false` where sending costs nothing. */
  compress?: boolean
  /** The one name under which the peer may write. Without it, the peer may pass on anybody's versions. */
  author?: string
  /** Lets the peer bring decisions that this replica's authority has not sealed. */
  mayDecide?: boolean
  /** With `false`, an authority takes no refusal from the peer that would undo a commit. */
  mayRevoke?: boolean
  /** Asked before each sending of a document. If it throws, so does `next`. A `false` that is no promise costs least. */
  mayRead?: (collection: string, key: string) => boolean | Promise<boolean>
  /**
   * Asked before new versions enter a document. Anything but `true` refuses them for good, and a string is the reason
   * that their author is given. If it throws, so does `receive`, and nothing is taken or refused.
   */
  mayWrite?: (collection: string, key: string) => boolean | string | Promise<boolean | string>
}

/** Calls may overlap; they take effect in the order in which they were made. */
export interface Peer {
  /** What the peer is to `learn`. With `mayRead`, learn first: it then tells only of writers that the peer knows of. */
  knowledge(): Promise<Uint8Array>
  /**
   * Takes the peer's word for what it has, in place of all that was assumed. With `ownOnly`, the peer is sent only
   * what was written under this replica's name, or in its store under another, which the peer will report as a fault.
   */
  learn(knowledge: Uint8Array, options?: { ownOnly?: boolean }): Promise<void>
  /**
   * Some of what the peer lacks, which from then on counts as known to it; nothing if it lacks nothing of what was
   * here at the call. A batch keeps to about `bytes`, unless one version is larger. A version that would make it pass
   * `mostBytes` is set aside as a fault. Every batch is an export, and needs only the batches before it.
   */
  next(bytes: number, mostBytes?: number): Promise<Uint8Array | undefined>
  /**
   * Imports a batch, which the caller must not alter afterwards. It is not sent back. Damaged bytes are refused whole;
   * an unfit document is set aside as a fault.
   */
  receive(batch: Uint8Array): Promise<Receipt>
  /** A mark on the news so far. `hasSent` turns true once `next` has given all that was here at the mark. */
  mark(): Promise<number>
  hasSent(mark: number): boolean
  /**
   * Call the result once the peer has stored all that is here now. If it was learnt with `ownOnly`, those versions are
   * from then on sent as confirmed: a server that lacks them may report a fault, but cannot refuse them.
   */
  beginConfirming(): () => void
  /** Why something that was to go one way or the other did not, if that is so. Other documents are not held up. */
  fault(): RejoinError | undefined
  close(): void
}

/** What one batch brought. */
export interface Receipt {
  /** New versions. */
  versions: number
  /** Documents that gained versions. */
  repairs: number
  /** Documents that gained more than one version, so that this replica never showed the values in between. */
  skips: number
  /** Versions that were refused. */
  refused: number
}
