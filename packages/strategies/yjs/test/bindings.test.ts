// @vitest-environment jsdom

import { EditorView as CodeMirror } from '@codemirror/view'
import { yjs } from '@rejoin/yjs'
import { schema } from 'prosemirror-schema-basic'
import { EditorState } from 'prosemirror-state'
import { EditorView as ProseMirror } from 'prosemirror-view'
import { expect, onTestFinished, test } from 'vitest'
import { yCollab } from 'y-codemirror.next'
import { undo, ySyncPlugin, yUndoPlugin } from 'y-prosemirror'
import { apart } from '../../../../testing/stories'

async function editors(create) {
  const { laptop, phone, rejoin } = await apart(yjs())
  const views = [create(laptop.value), create(phone.value)]
  onTestFinished(() => views.map((view) => view.destroy()))
  return { views, rejoin, laptop }
}

test('CodeMirror works through y-codemirror.next', async () => {
  const { views, rejoin } = await editors((ydoc) => new CodeMirror({ extensions: yCollab(ydoc.getText('body'), null) }))
  views[0].dispatch({ changes: { from: 0, insert: 'Hello' } })
  await rejoin()
  views[0].dispatch({ changes: { from: 5, insert: ' 😎' } })
  views[1].dispatch({ changes: { from: 0, to: 1, insert: 'J' } })
  await rejoin()
  expect(views.map((view) => view.state.doc.toString())).toEqual(['Jello 😎', 'Jello 😎'])
})

test('ProseMirror works through y-prosemirror, with marks and undo', async () => {
  const { views, rejoin, laptop } = await editors((ydoc) => {
    const plugins = [ySyncPlugin(ydoc.getXmlFragment('page')), yUndoPlugin()]
    return new ProseMirror(null, { state: EditorState.create({ schema, plugins }) })
  })
  const shown = () => views.map((view) => view.state.doc.toString())
  views[0].dispatch(views[0].state.tr.insertText('Hello'))
  await rejoin()
  views[0].dispatch(views[0].state.tr.addMark(1, 3, schema.marks.strong.create()))
  views[1].dispatch(views[1].state.tr.insertText('!', 6))
  await rejoin()
  expect(shown()).toEqual(Array(2).fill('doc(paragraph(strong("He"), "llo!"))'))
  undo(views[1].state)
  await rejoin()
  expect([shown(), laptop.conflicts]).toEqual([Array(2).fill('doc(paragraph(strong("He"), "llo"))'), []])
})
