// The Y.Doc that shows a set of versions. It is built at the first reading, and catches up outside of `advance`,
// since its observers are the application's code.

import { type Frontier, type Recorder, sameFrontier, type VersionId } from '@rejoin/core'
import * as Y from 'yjs'
import { Capture } from './capture'

/** The origin of the transactions that bring in versions. Y.UndoManager tracks only the origins that it is told. */
const FROM_HISTORY = Symbol('rejoin')

/** The whole state at some heads, in version 2 of Yjs's format. */
export interface SavedState {
  readonly heads: Frontier
  readonly update: Uint8Array
}

export interface Source {
  readonly heads: Frontier
  /** The valid updates that lead from `shown` to `heads`, parents first. */
  updatesSince(shown: Frontier): Iterable<Uint8Array>
}

export class Display {
  /** The versions that the Y.Doc has. */
  shown: Frontier = []
  capture: Capture | undefined
  private ydoc: Y.Doc | undefined
  private recorder: Recorder<Uint8Array> | undefined
  /** An observer may pass the origin on to a transaction of its own, so ours is known by being the next to begin. */
  private isCatchingUp = false
  private readonly fromHistory = new WeakSet<Y.Transaction>()

  constructor(
    public source: Source,
    private saved: SavedState | undefined,
  ) {}

  get current(): Y.Doc {
    const ydoc = this.built()
    this.catchUp(ydoc)
    return ydoc
  }

  attach(recorder: Recorder<Uint8Array>): void {
    this.recorder = recorder
    if (this.ydoc) this.record(this.ydoc, recorder)
  }

  /** Refuses further edits of the Y.Doc, which would not be recorded. */
  retire(): void {
    if (this.capture) this.capture.isRetired = true
  }

  /** Whether another Y.Doc has all the items and deletions that this one has. */
  isWithin(other: Y.Doc): boolean {
    const { ydoc } = this
    if (!ydoc) return false
    const state = withoutPending(ydoc, () => Y.encodeStateAsUpdate(ydoc))
    return Y.snapshotContainsUpdate(Y.snapshot(other), state)
  }

  /** For a source with another log. The Y.Doc is given all of that, and passes over what it has. */
  forgetIndexes(): void {
    this.shown = []
    this.saved = undefined
  }

  /** Has the Y.Doc follow the source, if anyone may be watching it. */
  refresh(): void {
    const { ydoc } = this
    if (ydoc) this.recorder?.defer(() => this.catchUp(ydoc))
  }

  /** Only once attached. */
  change(edit: (ydoc: Y.Doc) => void, record: (update: Uint8Array) => VersionId): VersionId {
    this.catchUp(this.built())
    return (this.capture as Capture).change(edit, record)
  }

  encode(): Uint8Array {
    const ydoc = this.current
    return withoutPending(ydoc, () => Y.encodeStateAsUpdateV2(ydoc))
  }

  private built(): Y.Doc {
    if (this.ydoc) return this.ydoc
    // Yjs's own guid takes 31 calls into the system, which is most of the cost of opening a small document.
    const ydoc = new Y.Doc({ guid: `rejoin-${Math.random()}` })
    this.ydoc = ydoc
    this.shown = this.saved?.heads ?? []
    if (this.saved) Y.applyUpdateV2(ydoc, this.saved.update, FROM_HISTORY)
    if (this.recorder) this.record(ydoc, this.recorder)
    this.watch(ydoc)
    return ydoc
  }

  /** Wraps `emit`, since listeners could be removed or come too late, and would add a third to a keystroke's cost. */
  private watch(ydoc: Y.Doc): void {
    const emit = ydoc.emit.bind(ydoc)
    let { capture } = this
    ydoc.emit = (name, args) => {
      if (ydoc === this.ydoc) capture = this.capture
      const transaction = args[0] as Y.Transaction
      if (this.isCatchingUp && ydoc._transaction) {
        this.fromHistory.add(ydoc._transaction)
        this.isCatchingUp = false
      }
      if (name === 'beforeTransaction') capture?.beforeTransaction(transaction, this.fromHistory.has(transaction))
      else if (name === 'beforeObserverCalls') capture?.beforeObserverCalls(transaction)
      // Y.UndoManager would take it for a step, and forget what it could redo.
      else if (name === 'afterTransaction' && capture?.isUndone(transaction)) return
      else if (name === 'afterTransaction' && this.fromHistory.has(transaction)) {
        // Yjs would tidy up formats in a transaction of its own, which makes the value depend on the batching.
        transaction._needFormattingCleanup = false
      } else if (name === 'destroy' && ydoc === this.ydoc) {
        // A component that destroys its Y.Doc when it unmounts must leave the document usable.
        this.retire()
        this.ydoc = undefined
      }
      if (ydoc._observers.has(name)) emit(name, args)
      if (name !== 'afterAllTransactions') return
      this.catchUp(ydoc)
      capture?.afterAllTransactions()
    }
  }

  /**
   * Each Y.Doc writes under a client id of its own, so that a copied or restored store cannot reuse one. Yjs
   * draws another if the history turns out to have it.
   */
  private record(ydoc: Y.Doc, recorder: Recorder<Uint8Array>): void {
    ydoc.clientID = Math.floor(recorder.random() * 2 ** 32)
    this.capture = new Capture(ydoc, recorder, () => new Display(this.source, this.saved).current)
  }

  private catchUp(ydoc: Y.Doc): void {
    const { source, shown } = this
    // Within the application's own transaction, the versions would pass for its work.
    if (ydoc !== this.ydoc || sameFrontier(shown, source.heads) || ydoc._transaction) return
    this.shown = source.heads
    const applyAll = (): void => {
      for (const update of source.updatesSince(shown)) Y.applyUpdate(ydoc, update)
    }
    this.isCatchingUp = true
    Y.transact(ydoc, () => withoutPending(ydoc, applyAll), FROM_HISTORY, false)
  }
}

/** What a Yjs provider has sent ahead of its turn is in no version, and must wait for a transaction that is recorded. */
function withoutPending<Result>({ store }: Y.Doc, task: () => Result): Result {
  const { pendingStructs, pendingDs } = store
  Object.assign(store, { pendingStructs: null, pendingDs: null })
  try {
    return task()
  } finally {
    Object.assign(store, { pendingStructs, pendingDs })
  }
}
