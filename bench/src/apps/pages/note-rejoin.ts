// A note that is kept in the browser and in step with a server.

import { openReplica } from '@rejoin/core'
import { indexeddb } from '@rejoin/indexeddb'
import { lww } from '@rejoin/lww'
import { connect } from '@rejoin/sync'

const input = document.body.appendChild(document.createElement('input'))
const status = document.body.appendChild(document.createElement('output'))

const replica = await openReplica({ name: 'browser', collections: { notes: lww<string>() }, store: indexeddb('notes') })
const note = await replica.open('notes', 'shopping')
const show = (): void => {
  input.value = note.value ?? ''
}
show()
note.subscribe(show)
input.addEventListener('input', () => note.change(input.value))
connect(replica, `ws://${location.host}`).subscribe((link) => {
  status.value = link.status
})
