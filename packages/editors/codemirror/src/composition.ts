// A browser gives up a composition when the text around it is redrawn, and the input method then types it a second time.

import { ChangeSet, type ChangeSpec } from '@codemirror/state'
import type { EditorView } from '@codemirror/view'

/** `now` followed by `later` has the effect of the changes that were split. */
export interface Split {
  readonly now: ChangeSet
  readonly later?: ChangeSet
}

/** Puts off those changes that touch a line in which an input method is composing. */
export function aroundComposition(
  { composing, state }: Pick<EditorView, 'composing' | 'state'>,
  changes: ChangeSet,
): Split {
  if (!composing) return { now: changes }
  const { from: start } = state.doc.lineAt(state.selection.main.from)
  const { to: end } = state.doc.lineAt(state.selection.main.to)
  const near: ChangeSpec[] = []
  const far: ChangeSpec[] = []
  changes.iterChanges((from, to, _from, _to, insert) =>
    (to < start || from > end ? far : near).push({ from, to, insert }),
  )
  if (near.length === 0) return { now: changes }
  const now = ChangeSet.of(far, changes.length)
  return { now, later: ChangeSet.of(near, changes.length).map(now) }
}
