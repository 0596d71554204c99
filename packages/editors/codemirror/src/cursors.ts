// Shares this view's selection, and works out where the others' are in the text that it shows.

import type { ChangeDesc, Extension, SelectionRange } from '@codemirror/state'
import { type EditorView, logException, type PluginValue, ViewPlugin, type ViewUpdate } from '@codemirror/view'
import { equalValues, type Json, RejoinError, type Unsubscribe, type VersionId } from '@rejoin/core'
import { bindingOf } from './bind'
import type { TextDocument } from './binding'
import { drawing } from './drawing'
import { Mirror } from './mirror'
import { clipRanges, mapRanges, type Peer, peersField, setPeers } from './peers'
import { readSelection, type SharedSelection, writeSelection } from './shared-selection'
import { Trail } from './trail'

/** What is used of a link's presence. */
interface Presence {
  readonly peers: readonly { readonly id: string; readonly name: string; readonly state: Json }[]
  set(state: Json): void
  subscribe(listener: () => void): Unsubscribe
}

/** The others move a cursor along with its typing by themselves, so after an edit it is confirmed only this often. */
const CONFIRM_MS = 400
/** After replaying history to place a cursor, the next replay waits this many times as long as that took. */
const REST_FACTOR = 50

/** Shows the others' cursors, selections and names, and shares this editor's. It needs `bind`. Without a presence it does nothing. */
export function cursors(presence: Presence | undefined): Extension {
  if (presence === undefined) return []
  if (typeof presence?.set !== 'function' || typeof presence.subscribe !== 'function') {
    throw new RejoinError('invalid-argument', 'cursors() takes what `link.presence(collection, key)` gives.')
  }
  return [peersField, drawing, ViewPlugin.define((view) => new Cursors(view, presence))]
}

class Cursors implements PluginValue {
  private readonly trail = new Trail()
  /** The states that have been dealt with, by peer. Until its new state can be placed, a peer stays where it was. */
  private placed = new Map<string, Json>()
  private shared: Json | undefined
  /** Somebody who only reads has no cursor worth showing. */
  private hasCursor: boolean
  private isShareDue = true
  private isQueued = false
  private isDestroyed = false
  private nextReplay = 0
  private timer: ReturnType<typeof setTimeout> | undefined
  private readonly unsubscribe: Unsubscribe

  constructor(
    private readonly view: EditorView,
    private readonly presence: Presence,
  ) {
    this.hasCursor = view.hasFocus || view.state.selection.main.to > 0
    this.unsubscribe = presence.subscribe(() => this.refreshSoon())
    this.refreshSoon()
  }

  update({ view, changes, docChanged, selectionSet, focusChanged }: ViewUpdate): void {
    if (!docChanged && !selectionSet && !focusChanged) return
    this.hasCursor ||= selectionSet || view.hasFocus
    if (docChanged) {
      this.trail.add(changes.desc)
      this.refreshLater()
    }
    this.isShareDue ||= !docChanged || this.shared === undefined
    this.refreshSoon()
  }

  destroy(): void {
    this.isDestroyed = true
    clearTimeout(this.timer)
    this.unsubscribe()
    if (this.shared !== undefined) this.share(null)
  }

  /** By then the binding has settled, and the view takes transactions. */
  private refreshSoon(): void {
    if (this.isQueued) return
    this.isQueued = true
    queueMicrotask(() => {
      this.isQueued = false
      if (!this.isDestroyed) this.refresh()
    })
  }

  private refreshLater(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined
      this.isShareDue = true
      this.refresh()
    }, CONFIRM_MS)
  }

  private refresh(): void {
    const binding = bindingOf(this.view)
    if (!binding) return
    const { heads } = binding
    if (heads) this.trail.reach(heads)
    else this.refreshLater()
    if (heads && this.isShareDue && this.hasCursor) this.share(writeSelection(heads, this.view.state.selection))
    this.isShareDue = false
    this.placePeers(heads && binding.document)
  }

  private share(state: Json): void {
    if (equalValues(state, this.shared)) return
    this.shared = state
    try {
      this.presence.set(state)
    } catch (thrown) {
      // An application may well leave, or close its link, before it takes this extension out.
      if ((thrown as RejoinError).code !== 'closed') logException(this.view.state, thrown, 'Sharing the cursor')
    }
  }

  /** `document` is given if the view shows its current value. */
  private placePeers(document: TextDocument | undefined): void {
    const before = this.view.state.field(peersField)
    const placed = new Map<string, Json>()
    const peers = this.presence.peers.flatMap(({ id, name, state }): Peer[] => {
      const known = before.filter((peer) => peer.id === id)
      if (this.placed.get(id) === state) {
        placed.set(id, state)
        return known
      }
      const selection = readSelection(state)
      const ranges = selection ? this.locate(selection, document) : []
      if (!ranges) return known
      placed.set(id, state)
      return ranges.length > 0 ? [{ id, name, ranges }] : []
    })
    this.placed = placed
    if (peers.length === before.length && peers.every((peer, index) => peer === before[index])) return
    this.view.dispatch({ effects: setPeers.of(peers), filter: false })
  }

  private locate({ heads, ranges }: SharedSelection, document: TextDocument | undefined): SelectionRange[] | undefined {
    const edits = this.trail.since(heads) ?? (document && this.replay(document, heads))
    if (!edits) return undefined
    const clipped = clipRanges(ranges, edits[0]?.length ?? this.view.state.doc.length)
    return edits.reduce((moved, changes) => mapRanges(moved, changes, -1), clipped)
  }

  /** For a version that this view never showed, as when two people type at once. */
  private replay(document: TextDocument, heads: readonly VersionId[]): ChangeDesc[] | undefined {
    const start = performance.now()
    if (start < this.nextReplay) {
      this.refreshLater()
      return undefined
    }
    try {
      const changes = new Mirror(document.at(heads)).changesTo(document.value)
      this.nextReplay = start + REST_FACTOR * (performance.now() - start)
      return [changes]
    } catch {
      // The versions have not arrived yet, or never will. Their arrival need not change the text.
      this.refreshLater()
      return undefined
    }
  }
}
