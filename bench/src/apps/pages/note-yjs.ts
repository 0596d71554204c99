// The program of note-rejoin.ts, on Yjs.

import { IndexeddbPersistence } from 'y-indexeddb'
import { WebsocketProvider } from 'y-websocket'
import { Doc } from 'yjs'

const input = document.body.appendChild(document.createElement('input'))
const status = document.body.appendChild(document.createElement('output'))

const doc = new Doc()
await new IndexeddbPersistence('notes', doc).whenSynced
const notes = doc.getMap<string>('notes')
const show = (): void => {
  input.value = notes.get('shopping') ?? ''
}
show()
notes.observe(show)
input.addEventListener('input', () => notes.set('shopping', input.value))
new WebsocketProvider(`ws://${location.host}`, 'notes', doc).on('status', (event) => {
  status.value = event.status
})
