// @vitest-environment jsdom

import { redo, undo, undoDepth } from '@codemirror/commands'
import { Compartment, EditorState, Transaction } from '@codemirror/state'
import { EditorView, ViewPlugin } from '@codemirror/view'
import { bind } from '@rejoin/codemirror'
import { openReplica } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { text } from '@rejoin/ot-text'
import { connect, serve, sync } from '@rejoin/sync'
import { describe, expect, onTestFinished, test } from 'vitest'
import { apart } from '../../../../testing/stories'
import { devicesWith, editorOf, faults, shown, type } from './editors'

const lastOp = (document) => document.history().at(-1).op

test('anything but a text document is refused', async () => {
  const { laptop, replicas } = await apart(lww())
  for (const wrong of [undefined, 'text', laptop, replicas.laptop.open('docs', 'one')])
    expect(() => bind(wrong)).toThrow(expect.objectContaining({ code: 'invalid-argument' }))
})

test.each(['', 'Something else', 'A \ud83d cat'])(
  'an editor that starts with %j comes to show the document',
  async (doc) => {
    const { laptop } = await devicesWith('A 😎 cat')
    const view = editorOf(laptop, [], doc)
    await null
    expect([shown(view), laptop.history().length, undoDepth(view.state)]).toEqual(['A 😎 cat', 1, 0])
  },
)

describe('offsets', () => {
  test('count code points in the document, and UTF-16 units in the editor', async () => {
    const { laptop, phone, rejoin } = await devicesWith('😀😀a👩‍👩‍👧b')
    const [here, there] = [editorOf(laptop), editorOf(phone)]
    type(here, 5, '🎉', 13)
    expect(lastOp(laptop)).toEqual([3, { d: 5 }, '🎉'])
    await rejoin()
    expect(shown(there)).toBe('😀😀a🎉b')
  })

  test('an edit at several cursors is one version', async () => {
    const { laptop } = await devicesWith('😀\n😀\n')
    editorOf(laptop).dispatch({ changes: [2, 5].map((from) => ({ from, insert: '!' })) })
    expect(lastOp(laptop)).toEqual([1, '!', 2, '!'])
  })

  test.each([
    ['deleting half of an emoji deletes it', { from: 2, to: 3 }, 'ab'],
    ['typing inside an emoji types after it', { from: 2, insert: 'x' }, 'a😀xb'],
    ['replacing its second half makes another', { from: 2, to: 3, insert: '\ude0e' }, 'a😎b'],
    ['a stray half becomes U+FFFD', { from: 0, insert: '\ude0e' }, '\ufffda😀b'],
  ])('%s', async (_, changes, result) => {
    for (const filter of [true, false]) {
      const { laptop } = await devicesWith('a😀b')
      const view = editorOf(laptop)
      view.dispatch({ changes, filter })
      expect([shown(view), laptop.value]).toEqual([result, result])
    }
  })

  test('the halves of an emoji that are typed apart make the emoji', async () => {
    const { laptop } = await devicesWith('ab')
    const view = editorOf(laptop)
    type(view, 1, '\ud83d')
    type(view, 2, '\ude0e')
    expect([shown(view), laptop.value, view.state.selection.main.head]).toEqual(['a😎b', 'a😎b', 3])
  })

  test('a document keeps its \\r, and what follows keeps its place', async () => {
    const { laptop } = await devicesWith('one\r\ntwo\rthree\r\n')
    const view = editorOf(laptop)
    type(view, 9, '3 ')
    laptop.change([5, 'and\r\n'])
    expect([shown(view), laptop.value]).toEqual(Array(2).fill('one\r\nand\r\ntwo\r3 three\r\n'))
  })

  test('a text that was read with other line ends is put right', async () => {
    const { laptop } = await devicesWith('one\r\ntwo')
    const view = editorOf(laptop, [], EditorState.create({ doc: laptop.value }).doc)
    await null
    expect([shown(view), laptop.history().length]).toEqual(['one\r\ntwo', 1])
  })
})

describe('a change from outside', () => {
  test('moves the selection along, is marked as remote, and is not sent back', async () => {
    const { laptop, phone, rejoin } = await devicesWith('cat')
    const remote = []
    const view = editorOf(
      laptop,
      EditorView.updateListener.of(({ docChanged, transactions: [first] }) => {
        if (docChanged) remote.push(first.annotation(Transaction.remote))
      }),
    )
    view.dispatch({ selection: { anchor: 1, head: 3 } })
    phone.change(['😎 '])
    await rejoin()
    expect(view.state.selection.main).toMatchObject({ anchor: 4, head: 6 })
    expect([remote, laptop.history().length]).toEqual([[true], 2])
  })

  test('passes filters, and reaches an editor that is read-only', async () => {
    const { laptop } = await devicesWith('cat')
    const filters = [EditorState.changeFilter.of(() => false), EditorState.transactionFilter.of(() => [])]
    const view = editorOf(laptop, [EditorState.readOnly.of(true), filters])
    laptop.change([3, 's'])
    expect(shown(view)).toBe('cats')
  })

  test('may come from a second editor of the same document', async () => {
    const { laptop } = await devicesWith('cat')
    const [left, right] = [editorOf(laptop), editorOf(laptop)]
    type(left, 0, 'A ')
    type(right, 5, '.')
    undo(left)
    expect([shown(left), shown(right), laptop.value]).toEqual(Array(3).fill('cat.'))
  })

  test('may delete the document, which typing then starts afresh', async () => {
    const { laptop } = await devicesWith('cat')
    const view = editorOf(laptop)
    laptop.delete()
    expect(shown(view)).toBe('')
    type(view, 0, 'dog')
    expect([laptop.value, laptop.deleted]).toEqual(['dog', false])
  })

  test('may resolve a conflict, with a correction or without', async () => {
    for (const [correction, result] of [
      [undefined, 'dogfox'],
      [[{ d: 3 }], 'fox'],
    ]) {
      const { laptop, phone, rejoin } = await devicesWith('cat')
      const view = editorOf(laptop)
      type(view, 0, 'dog', 3)
      phone.change([{ d: 3 }, 'fox'])
      await rejoin()
      laptop.resolve(laptop.conflicts[0].id, correction)
      type(view, result.length, '!')
      expect([shown(view), laptop.value]).toEqual(Array(2).fill(`${result}!`))
    }
  })

  test('may be made while the view is updating', async () => {
    const { laptop } = await devicesWith('cat')
    const signing = ViewPlugin.define(() => ({
      update: ({ transactions }) => transactions.some((one) => one.isUserEvent('input')) && laptop.change(['> ']),
    }))
    const view = editorOf(laptop, signing)
    type(view, 3, 's')
    expect([shown(view), laptop.value]).toEqual(['> cats', '> cats'])
  })

  test('may still be on its way when a listener edits the view', async () => {
    const { laptop } = await devicesWith('cat')
    const stop = laptop.subscribe(() => {
      stop()
      type(view, 3, 's')
    })
    const view = editorOf(laptop)
    laptop.change(['😎 '])
    expect([shown(view), laptop.value]).toEqual(['😎 cats', '😎 cats'])
  })

  test('no longer reaches an editor that has been unbound', async () => {
    const { laptop } = await devicesWith('cat')
    const binding = new Compartment()
    const view = new EditorView({ doc: laptop.value, extensions: binding.of(bind(laptop)) })
    onTestFinished(() => view.destroy())
    view.dispatch({ effects: binding.reconfigure([]) })
    laptop.change([3, 's'])
    type(view, 0, 'A ')
    expect([shown(view), laptop.value]).toEqual(['A cat', 'cats'])
  })
})

describe('a refused edit', () => {
  test('is taken back with the selection, and reported', async () => {
    const { laptop, replicas } = await devicesWith('A cat')
    const view = editorOf(laptop)
    view.dispatch({ selection: { anchor: 2, head: 5 } })
    await replicas.laptop.close()
    type(view, 2, 'd', 5)
    expect([shown(view), laptop.value]).toEqual(['A cat', 'A cat'])
    expect(view.state.selection.main).toMatchObject({ anchor: 2, head: 5 })
    expect(faults.splice(0)).toMatchObject([{ code: 'closed' }])
  })

  test('leaves an editor that goes on working, and undoing, once writes are allowed again', async () => {
    const { laptop, replicas } = await devicesWith('A cat')
    const view = editorOf(laptop)
    type(view, 5, 's')
    const link = connect(replicas.laptop, () => new Promise(() => {}), { maxUnsynced: 0 })
    type(view, 0, '', 2)
    expect([shown(view), faults.splice(0).length]).toEqual(['A cats', 1])
    await link.close()
    type(view, 6, '!')
    expect(laptop.value).toBe('A cats!')
    while (undo(view));
    expect([shown(view), laptop.value]).toEqual(['A cat', 'A cat'])
  })

  test('leaves the editor when a server refuses it later', async () => {
    const { laptop, replicas } = await devicesWith('')
    const office = await openReplica({ name: 'office', collections: { docs: text() } })
    const server = serve(office, { admit: () => ({ mayWrite: () => 'Read only.' }) })
    onTestFinished(() => server.close())
    const channelOver = (port) => ({
      send: (message) => port.postMessage(message),
      close: () => port.close(),
      listen: (onMessage, onClose) =>
        port.on('message', (bytes) => onMessage(new Uint8Array(bytes))).on('close', () => onClose()),
    })
    const view = editorOf(laptop)
    type(view, 0, 'Mine')
    await sync(replicas.laptop, () => {
      const { port1, port2 } = new MessageChannel()
      server.accept(channelOver(port1))
      return channelOver(port2)
    })
    expect([shown(view), laptop.conflicts[0].kind]).toEqual(['', 'refused'])
  })
})

describe('undo', () => {
  test("leaves what others wrote, even inside one's own words", async () => {
    const { laptop, phone, rejoin } = await devicesWith('.')
    const [here, there] = [editorOf(laptop), editorOf(phone)]
    type(here, 0, 'A cat')
    await rejoin()
    type(there, 2, '😎 ')
    await rejoin()
    undo(here)
    await rejoin()
    expect([shown(here), shown(there), undo(here)]).toEqual(['😎 .', '😎 .', false])
    redo(here)
    expect(laptop.value).toBe('A 😎 cat.')
  })

  test('does not bring back what others deleted', async () => {
    const { laptop, phone, rejoin } = await devicesWith('A cat.')
    const view = editorOf(laptop)
    type(view, 0, '', 2)
    phone.change([5, { d: 1 }])
    await rejoin()
    while (undo(view));
    expect(laptop.value).toBe('A cat')
  })
})
