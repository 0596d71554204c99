// What tests can reach in a page, as `rejoin`.

import { storeSuite } from '@rejoin/conformance'
import { openReplica } from '@rejoin/core'
import { indexeddb } from '@rejoin/indexeddb'
import { fields } from '@rejoin/lww'
import { deleteDB, openDB } from 'idb'

const rules = new Map()
storeSuite({ test: (name, body) => rules.set(name, body), factory: indexeddb })

async function openCard() {
  const replica = await openReplica({ name: 'tab', collections: { cards: fields() }, store: indexeddb('notes') })
  return { replica, card: await replica.open('cards', 'card') }
}

/** An error loses its code on the way out of a page. */
const outcome = (promise) =>
  promise.then(
    () => 'done',
    ({ code, message }) => `${code}: ${message}`,
  )

Object.assign(globalThis, { rejoin: { rules, indexeddb, openCard, outcome, openDB, deleteDB } })
