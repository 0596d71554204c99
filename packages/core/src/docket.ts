// What a replica offers to the package that commits and prunes. Documents go by their paths: ASCII, with one slash.

/** Lets an authority know its own work again, whoever brings it. */
export interface Notary {
  /** Turns a random writer id into one that `owns` knows. */
  mint(random: string): string
  owns(writer: string): boolean
  seal(bytes: Uint8Array): Uint8Array
}

/** What each member has, as it last said: the bytes of `Hooks.knowledge('all')`. */
export interface Members {
  /** A partial one may not read everything, and counts only for the documents that it holds a part of. */
  readonly present: readonly { knowledge: Uint8Array; isPartial: boolean }[]
  /** They hold nothing back, but a deleted document that one of them still shows is not forgotten. */
  readonly evicted: readonly Uint8Array[]
  /** No deleted document is to be forgotten. */
  readonly keepDeleted?: boolean
}

export interface PruneCounts {
  /** Documents whose history was folded. */
  documents: number
  /** Versions that were dropped from those. */
  versions: number
  /** Deleted documents of which nothing is left. */
  forgotten: number
}

export interface Standing {
  /** Of the last decision that counts, or 0. */
  readonly number: number
  /** Why nothing may be decided, if that is so. */
  readonly obstacle?: string
}

/** A decision that does not count until it is adopted. One of the two calls must follow. */
export interface Proposal {
  readonly number: number
  /** An export of the decision, with the versions that it is the first to cover. */
  readonly entry: Uint8Array
  /** How many versions its fold drops, if it has one. The entry then holds the whole document. */
  readonly dropped: number | undefined
  adopt(): Promise<void>
  abandon(): void
}

export interface Docket {
  /** Called at once when a document gains something. `isShared` is whether another replica put it in the store. */
  onNews: (path: string, isShared: boolean) => void
  /** The documents with a strategy: all, or those that may have tentative versions. */
  paths(which: 'all' | 'undecided'): Promise<string[]>
  /** It is `undefined` for a document without a strategy. */
  standing(path: string): Promise<Standing | undefined>
  /** Decides on all that is tentative, under a number above `after`. It gives the standing if there is nothing to propose. */
  propose(path: string, after: number): Promise<Proposal | Standing | undefined>
  /** Makes a function that proposes to fold what is decided, and what all `members` have. */
  folder(members: Members): (path: string, after: number) => Promise<Proposal | undefined>
  pathOf(collection: string, key: string): string
  hasStrategy(collection: string): boolean
  /** An export of the whole document. */
  whole(path: string): Promise<Uint8Array>
  close(): void
}
