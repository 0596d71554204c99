// Turns what is done to a Y.Doc into versions. A transaction is recorded before its observers run, or is rolled back.

import { type Recorder, RejoinError, type VersionId } from '@rejoin/core'
import type * as Y from 'yjs'
import { type Rigour, secureContents } from './contents'
import { rollBack } from './rollback'
import { incomplete } from './updates'
import { additionsSince, hasDeletedSince, type Mark, markOf, UpdateWriter } from './work'

/** The origin of the transactions that bring in versions. Y.UndoManager tracks only the origins that it is told. */
export const FROM_HISTORY = Symbol('rejoin')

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

  constructor(
    private readonly ydoc: Y.Doc,
    private readonly recorder: Recorder<Uint8Array>,
  ) {}

  beforeTransaction(transaction: Y.Transaction): void {
    // An observer's transaction ends long before its own observers run.
    if (this.open) this.close(transaction)
    this.open = transaction.origin === FROM_HISTORY ? undefined : transaction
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

  /** Makes one version of all that `edit` does. If it throws, the Y.Doc is as before. */
  change(edit: (ydoc: Y.Doc) => void, record: Record): VersionId {
    const { ydoc } = this
    const isNested = ydoc._transaction !== null
    return ydoc.transact((transaction) => {
      if (isNested) this.save(transaction, 'lenient', undefined)
      const { pendingStructs, pendingDs } = ydoc.store
      try {
        edit(ydoc)
        if (ydoc.store.pendingStructs !== pendingStructs || (ydoc.store.pendingDs && !pendingDs)) throw incomplete()
      } catch (thrown) {
        rollBack(transaction, this.markIn(transaction))
        Object.assign(ydoc.store, { pendingStructs, pendingDs })
        throw thrown
      }
      const id = this.save(transaction, 'strict', record, isNested) as VersionId
      if (!isNested) this.open = undefined
      return id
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
      this.failure ??= thrown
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
      for (const ofClient of additions)
        if (ofClient.client === this.ydoc.clientID) secureContents(ofClient, transaction.deleteSet, rigour)
      const update = writer.write(additions, transaction.deleteSet)
      this.isRecording = true
      const id = record ? record(update) : this.recorder.record(update)
      if (goesOn) this.mark = markOf(transaction)
      return id
    } catch (thrown) {
      rollBack(transaction, mark)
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
