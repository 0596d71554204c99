// Real editors in jsdom, which has no layout and no input. What needs those is in browser.test.ts.

import { history } from '@codemirror/commands'
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { bind } from '@rejoin/codemirror'
import { text } from '@rejoin/ot-text'
import { afterEach, expect } from 'vitest'
import { apart } from '../../../../testing/stories'

Range.prototype.getClientRects = () => []

const views = []
/** What the editors have reported. A test takes out those that it expects. */
export const faults = []

afterEach(() => {
  for (const view of views.splice(0)) view.destroy()
  expect(faults.splice(0)).toEqual([])
})

export function editorOf(document, extensions = [], doc = document.value) {
  const view = new EditorView({
    doc,
    extensions: [
      extensions,
      history(),
      EditorState.allowMultipleSelections.of(true),
      EditorView.exceptionSink.of((fault) => faults.push(fault)),
      bind(document),
    ],
  })
  views.push(view)
  return view
}

export function devicesWith(content) {
  return apart(text(), content ? [content] : undefined)
}

export function type(view, from, insert, to = from) {
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: 'input.type' })
}

export function shown(view) {
  return view.state.doc.toString()
}
