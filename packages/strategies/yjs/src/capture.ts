// Turns what is done to a Y.Doc into versions. A transaction is recorded before its observers run, or is rolled back.

import { type Recorder, RejoinError, type VersionId } from '@rejoin/core'
import type * as Y from 'yjs'
import { type Rigour, secureContents } from './contents'
import { rollBack } from './rollback'
import { incomplete } from './updates'
import { additionsSince, hasDeletedSince, type Mark, markOf, UpdateWriter } from './work'

type Record = (update: Uint8Array) => VersionId

const writer = new UpdateWriter()

export class Capture {
  /** Whether the version that is being recorded is one that the Y.Doc shows already. */
  isRecording = false
  /** Set once the document has another Y.Doc. */
  isRetired = false
  /** The transaction that may hold unrecorded work, and from where on. */
  private open: Y.Transaction | undefined
  private mark: Mark | undefined
  private failure: unknown
  private isInChange = false
  /** Those of which nothing is left. */
  private readonly undone = new WeakSet<Y.Transaction>()

  constructor(
    private readonly ydoc: Y.Doc,
    private readonly recorder: Recorder<Uint8Array>,
    private readonly recorded: () => Y.Doc,
  ) {}

  beforeTransaction(transaction: Y.Transaction, isFromHistory: boolean): void {
    // An observer's transaction ends long before its own observers run.
    if (this.open) this.close(transaction)
    this.open = isFromHistory ? undefined : transaction
    this.mark = undefined
  }

  beforeObserverCalls(transaction: Y.Transaction): void {
    if (transaction === this.open) this.close(undefined)
  }

  afterAllTransactions(): void {
    const { failure } = this
    this.failure = undefined
    this.recorder.deliver()
    if (failure) throw failure
  }

  isUndone(transaction: Y.Transaction): boolean {
    return this.undone.has(transaction)
  }

  /** Makes one version of all that `edit` does. If this throws, the Y.Doc is as before. */
  change(edit: (ydoc: Y.Doc) => void, record: Record): VersionId {
    if (this.isInChange) {
      throw new RejoinError('invalid-operation', "A change cannot be made inside another's function. Edit the Y.Doc.")
    }
    const { ydoc } = this
    const isNested = ydoc._transaction !== null
    let id: VersionId | undefined
    try {
      ydoc.transact((transaction) => {
        if (isNested) this.save(transaction, 'lenient', undefined)
        this.attempt(edit, transaction)
        id = this.save(transaction, 'strict', record, isNested)
        if (!isNested) this.open = undefined
      })
    } catch (thrown) {
      if (id === undefined) throw thrown
      this.warn(thrown)
    }
    return id as VersionId
  }

  private attempt(edit: (ydoc: Y.Doc) => void, transaction: Y.Transaction): void {
    const { store } = this.ydoc
    const { pendingStructs, pendingDs } = store
    this.isInChange = true
    try {
      edit(this.ydoc)
      if (store.pendingStructs !== pendingStructs || (store.pendingDs && !pendingDs)) throw incomplete()
    } catch (thrown) {
      this.undo(transaction)
      Object.assign(store, { pendingStructs, pendingDs })
      throw thrown
    } finally {
      this.isInChange = false
    }
  }

  private undo(transaction: Y.Transaction): void {
    rollBack(transaction, this.markIn(transaction), this.recorded)
    if (!this.mark) this.undone.add(transaction)
  }

  /** For a failure of an observer, which is not that of the change that it observed. */
  private warn(thrown: unknown): void {
    this.recorder.defer(() => {
      throw thrown
    })
  }

  private markIn(transaction: Y.Transaction): Mark {
    return this.mark ?? { clocks: transaction.beforeState }
  }

  /** Yjs cannot take an exception here, so it is thrown once all transactions have ended. */
  private close(next: Y.Transaction | undefined): void {
    const transaction = this.open as Y.Transaction
    try {
      this.save(transaction, 'lenient', undefined, false)
    } catch (thrown) {
      if (transaction === this.ydoc._transactionCleanups[0]) this.failure = thrown
      else this.warn(thrown)
      if (next) next.beforeState = new Map(transaction.afterState)
    }
    this.open = undefined
  }

  /** Records the work since the mark. Without a `record` of its own, no work makes no version. */
  private save(
    transaction: Y.Transaction,
    rigour: Rigour,
    record: Record | undefined,
    goesOn = true,
  ): VersionId | undefined {
    const mark = this.markIn(transaction)
    const additions = additionsSince(this.ydoc, mark)
    if (!record && additions.length === 0 && !hasDeletedSince(transaction, mark)) return undefined
    try {
      if (this.isRetired) throw retired()
      for (const ofClient of additions) secureContents(ofClient, transaction, rigour)
      const update = writer.write(additions, transaction.deleteSet)
      this.isRecording = true
      const id = record ? record(update) : this.recorder.record(update)
      this.undone.delete(transaction)
      if (goesOn) this.mark = markOf(transaction)
      return id
    } catch (thrown) {
      this.undo(transaction)
      throw thrown
    } finally {
      this.isRecording = false
    }
  }
}

function retired(): RejoinError {
  const remedy = "Read the document's `value` again, and edit that."
  return new RejoinError(
    'invalid-operation',
    `This Y.Doc was destroyed, or held content that has since been deleted. ${remedy}`,
  )
}
