// Keeps one view and one document equal. Either may change while the other cannot be told, as both call listeners that
// may edit. So there are two backlogs, `unsent` and `unshown`, and they lead to the same text. Mostly both are empty.

import { Annotation, type ChangeSet, type EditorSelection, Transaction } from '@codemirror/state'
import { type EditorView, logException, type PluginValue, type ViewUpdate } from '@codemirror/view'
import { type Document, equalValues, type Unsubscribe, type VersionId } from '@rejoin/core'
import type { TextOp } from '@rejoin/ot-text'
import { aroundComposition, type Split } from './composition'
import { Mirror, textOf } from './mirror'
import { mending } from './surrogates'

export type TextDocument = Document<TextOp, string, TextOp>

/** The end of a composition is polled for, as not every browser has an event for it. */
const COMPOSITION_POLL_MS = 50

/** Marks a binding's own transactions, and says what the view lacks after them. */
const shown = Annotation.define<{ by: Binding; later: ChangeSet | undefined }>()

export class Binding implements PluginValue {
  /** The document's text, as far as its patches have come. */
  private mirror: Mirror
  /** Edits of the view that the document lacks. They apply to the mirror. */
  private unsent: ChangeSet | undefined
  /** Changes of the document that the view lacks. They apply to the view. */
  private unshown: ChangeSet | undefined
  /** Heads at which the mirror is known to be the value. Patches wait in a queue while other listeners run. */
  private mirrored: readonly VersionId[] | undefined
  /** How many of the next patches are this view's own edits coming back. */
  private echoes = 0
  /** Where the cursors were before the unsent edits. */
  private selectionBefore: EditorSelection | undefined
  /** Whether `unshown` amends an edit of this view, and so belongs with it in the undo history. */
  private isAmending = false
  private isSettling = false
  private isDestroyed = false
  private poll: ReturnType<typeof setTimeout> | undefined
  private unsubscribe: Unsubscribe

  constructor(
    private readonly view: EditorView,
    readonly document: TextDocument,
  ) {
    const text = view.state.doc.toString()
    this.mirror = new Mirror(text.toWellFormed())
    this.unsubscribe = this.subscribe()
    // U+FFFD stands for a stray half in the mirror, so the view has to be told of that too.
    this.unshown = mending(
      { length: 0, sliceString: () => '' },
      view.state.changes({ from: 0, to: text.length, insert: view.state.doc }),
    )
    this.catchUp()
    queueMicrotask(() => this.settle())
  }

  /** The version that the view shows, unless it is between versions. Not for the document's listeners, as patches may be queued. */
  get heads(): readonly VersionId[] | undefined {
    return this.unsent || this.unshown ? undefined : this.document.heads
  }

  update({ transactions }: ViewUpdate): void {
    for (const transaction of transactions) {
      const mark = transaction.annotation(shown)
      if (mark?.by === this) {
        this.unshown = mark.later
        this.isAmending = false
      } else if (transaction.docChanged) this.takeEdit(transaction)
    }
  }

  destroy(): void {
    this.isDestroyed = true
    clearTimeout(this.poll)
    this.unsubscribe()
  }

  /** Empties both backlogs, as far as a composition allows. A call from within one of its own steps leaves the work to the loop. */
  settle(): void {
    if (this.isSettling) return
    this.isSettling = true
    try {
      while (!this.isDestroyed) {
        if (this.unsent) this.send()
        else if (!this.unshown || !this.showDue(this.unshown)) break
      }
    } finally {
      this.isSettling = false
    }
  }

  private subscribe(): Unsubscribe {
    return this.document.subscribe((patch) => {
      if (this.echoes > 0) {
        this.echoes--
        return
      }
      this.mirrored = undefined
      this.takePatch(this.mirror.toChanges(patch))
      // By then the queue is empty, and a view that was in the middle of an update is free.
      queueMicrotask(() => {
        this.mirrored = this.document.heads
        this.settle()
      })
      this.settle()
    })
  }

  /** Reads the value in place of the patches that may be on their way. A new subscription does not get those. */
  private catchUp(): void {
    const { value, heads } = this.document
    this.unsubscribe()
    this.unsubscribe = this.subscribe()
    this.echoes = 0
    this.mirrored = heads
    if (value !== this.mirror.toString()) this.takePatch(this.mirror.changesTo(value))
  }

  private takeEdit({ changes, startState }: Transaction): void {
    const { unshown } = this
    if (!this.unsent) this.selectionBefore = unshown ? undefined : startState.selection
    this.unsent = followedBy(this.unsent, unshown ? changes.map(unshown) : changes)
    this.unshown = unshown?.map(changes, true)
  }

  private takePatch(changes: ChangeSet): void {
    if (changes.empty) return
    const { unsent } = this
    this.mirror.apply(changes)
    this.unshown = followedBy(this.unshown, unsent ? changes.map(unsent, true) : changes)
    this.unsent = unsent?.map(changes)
    this.isAmending = false
  }

  private send(): void {
    if (!equalValues(this.document.heads, this.mirrored)) this.catchUp()
    let changes = this.unsent as ChangeSet
    this.unsent = undefined
    // Only an edit that went round the filters still needs this.
    const correction = mending(this.mirror, changes)
    if (correction) {
      changes = changes.compose(correction)
      this.amend(correction)
    }
    const op = this.mirror.toOperation(changes)
    if (op.length === 0) return
    this.mirror.apply(changes)
    this.echoes++
    try {
      this.mirrored = [this.document.change(op)]
    } catch (refusal) {
      const { value } = this.document
      this.echoes--
      this.mirror = new Mirror(value)
      this.amend(changes.invert(textOf(value)))
      this.show({ now: this.unshown as ChangeSet }, correction || !this.isAmending ? undefined : this.selectionBefore)
      logException(this.view.state, refusal, 'The document refused an edit')
    }
  }

  private amend(changes: ChangeSet): void {
    this.isAmending ||= !this.unshown
    this.unshown = followedBy(this.unshown, changes)
  }

  /** False if nothing can be shown just now. */
  private showDue(changes: ChangeSet): boolean {
    const split = this.isAmending ? { now: changes } : aroundComposition(this.view, changes)
    if (!split.later || !split.now.empty) return this.show(split)
    clearTimeout(this.poll)
    this.poll = setTimeout(() => this.settle(), COMPOSITION_POLL_MS)
    return false
  }

  /** False if the view is in the middle of an update, when it takes no other. */
  private show({ now, later }: Split, selection?: EditorSelection): boolean {
    const { view } = this
    const { state } = view
    const origin = this.isAmending ? [] : [Transaction.remote.of(true), Transaction.addToHistory.of(false)]
    const annotations = [shown.of({ by: this, later }), ...origin]
    const transaction = state.update({ changes: now, selection, annotations, filter: false })
    try {
      view.dispatch(transaction)
    } catch (thrown) {
      if (!/update is in progress/.test(String(thrown))) throw thrown
    }
    return view.state !== state
  }
}

function followedBy(first: ChangeSet | undefined, second: ChangeSet): ChangeSet {
  return first ? first.compose(second) : second
}
