// Two editors in one page, each on a replica of its own, with live links to a third.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { EditorView, keymap } from '@codemirror/view'
import { bind, cursors } from '@rejoin/codemirror'
import { openReplica } from '@rejoin/core'
import { text } from '@rejoin/ot-text'
import { connect, serve } from '@rejoin/sync'

const collections = { pages: text() }

const channelOver = (port) => ({
  send: (message) => port.postMessage(message),
  close: () => port.postMessage(null),
  listen(onMessage, onClose) {
    port.onmessage = ({ data }) => (data ? onMessage(data) : onClose())
  },
})

window.start = async (initial, theirName = 'Bob') => {
  const server = serve(await openReplica({ name: 'office', collections }))
  const dial = () => {
    const { port1, port2 } = new MessageChannel()
    server.accept(channelOver(port1))
    return channelOver(port2)
  }
  const deviceOf = async (id, name) => {
    const replica = await openReplica({ name, collections })
    const page = await replica.open('pages', 'home', { initial })
    const link = connect(replica, dial)
    const view = new EditorView({
      parent: document.body,
      doc: page.value,
      extensions: [
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.editorAttributes.of({ id }),
        EditorView.exceptionSink.of(reportError),
        bind(page),
        cursors(link.presence('pages', 'home')),
      ],
    })
    return { page, link, view }
  }
  const [ann, bob] = [await deviceOf('ann', 'Ann'), await deviceOf('bob', theirName)]
  const rejoin = async () => {
    for (const { link } of [ann, bob, ann]) await link.synced()
    return [ann, bob].flatMap(({ page, view }) => [page.value, view.state.doc.toString()])
  }
  Object.assign(window, { ann, bob, rejoin })
  await rejoin()
}
