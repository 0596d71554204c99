import { bind, cursors } from '@rejoin/codemirror'
import { openReplica } from '@rejoin/core'
import { indexeddb } from '@rejoin/indexeddb'
import { text } from '@rejoin/ot-text'
import { connect } from '@rejoin/sync'
import { fetchText, showEditor } from './editor'

const replica = await openReplica({ name: 'typist', collections: { pages: text() }, store: indexeddb('pages') })
const page = await replica.open('pages', 'long', { initial: await fetchText() })
const link = connect(replica, `${location.origin}/sync`)
showEditor(page.value, bind(page), cursors(link.presence('pages', 'long')))
