// format-1.db, and format-1.rejoin which is its export, must always open. Never make them again: a new format gets
// files of its own. They hold every strategy, snapshots, seeds, deletes, resolutions and refusals.

import { copyFileSync, readFileSync } from 'node:fs'
import { checkStore, hooksOf, openReplica } from '@rejoin/core'
import { icecube } from '@rejoin/icecube'
import { fields, lww } from '@rejoin/lww'
import { multiversion } from '@rejoin/multiversion'
import { json } from '@rejoin/ot-json'
import { text } from '@rejoin/ot-text'
import { p4 } from '@rejoin/p4'
import { sqlite } from '@rejoin/sqlite'
import { yjs } from '@rejoin/yjs'
import { expect, test } from 'vitest'
import { heard, send } from '../../../../testing/stories'
import { newPath } from './helpers'

const actions = { take: (tx, { count }) => tx.add('stock', -count) }
const checked = {
  take(tx, { count }) {
    tx.require(tx.get('stock') >= count, 'Too little is left')
    tx.add('stock', -count)
  },
}
const constraints = { stocked: { check: (view) => view.get('stock') >= 0 } }
const initial = { stock: 3 }
const collections = {
  theme: lww(),
  cards: fields({ plays: 'sum' }),
  pages: text(),
  boards: json(),
  notes: yjs(),
  orders: icecube({ initial, actions: checked }),
  shop: p4({ initial, actions, constraints }),
  ledger: multiversion({ initial }),
}

const digits = (count) => '0123456789'.repeat(count / 10)
const VALUES = {
  theme: {
    contested: 'edited',
    resolved: 'agreed',
    values: { n: -1.5, big: 2 ** 53 - 1, none: null, yes: true, bytes: Uint8Array.of(0, 255), list: ['é'] },
  },
  cards: { card: { title: 'Budget' }, counter: { plays: 6 } },
  pages: { 'home/😎': digits(100), long: 'All work and no play. '.repeat(100), seeded: 'Hello!' },
  boards: { plan: { todo: ['b', 'a', 'c'] } },
  notes: { rich: digits(70) },
  orders: { main: new Map([['stock', 0]]) },
  shop: { main: new Map([['stock', 0]]) },
  ledger: { main: new Map([['stock', 1]]) },
}
const CONFLICTS = [
  ['cards/card', 'stomp', 'laptop', { title: 'Plan' }],
  ['ledger/main', 'dropped', 'phone', { reads: { stock: 3 }, writes: { stock: 0 } }],
  ['orders/main', 'dropped', 'laptop', { action: 'take', args: { count: 2 } }],
  ['pages/seeded', 'overlap', 'laptop', [5, { d: 6 }]],
  ['shop/main', 'dropped', 'laptop', { action: 'take', args: { count: 2 } }],
  ['theme/contested', 'delete-edit', 'laptop', undefined],
]
const REFUSAL = ['theme/barred', 'refused', 'laptop', 'no']

function fixture() {
  const path = newPath()
  copyFileSync(new URL('format-1.db', import.meta.url), path)
  return sqlite(path)
}

async function valuesOf(replica) {
  const values = {}
  for (const collection of Object.keys(collections)) {
    values[collection] = {}
    for (const key of await replica.keys(collection)) {
      const { value } = await replica.open(collection, key)
      values[collection][key] = value.entries ? new Map(value) : (value.getText?.('body').toString() ?? value)
    }
  }
  return values
}

const conflictsOf = async (replica) =>
  (await replica.conflicts()).map(({ collection, key, kind, lost: [{ author, op }] }) => [
    `${collection}/${key}`,
    kind,
    author,
    op,
  ])

test('a store of format 1 opens whole', async () => {
  expect(await checkStore(fixture(), { collections })).toMatchObject({ documents: 17, versions: 202, problems: [] })
  const replica = await openReplica({ name: 'laptop', collections, store: fixture() })
  const warnings = heard(replica, 'warning')
  expect(await conflictsOf(replica)).toEqual(CONFLICTS.toSpliced(-1, 0, REFUSAL))
  expect(await valuesOf(replica)).toEqual(VALUES)
  expect((await replica.open('theme', 'gone')).deleted).toBe(true)
  expect(await hooksOf(replica).recall('memo')).toEqual(Uint8Array.of(7))
  await replica.close()
  expect(warnings).toEqual([])
})

test('it takes changes, and passes its history on', async () => {
  const replica = await openReplica({ name: 'laptop', collections, store: fixture() })
  ;(await replica.open('pages', 'home/😎')).change([100, '!'])
  const peer = await openReplica({ name: 'peer', collections: { ...collections, carried: lww() } })
  await send(replica, peer)
  await replica.close()
  expect(await valuesOf(peer)).toEqual({ ...VALUES, pages: { ...VALUES.pages, 'home/😎': `${digits(100)}!` } })
  expect((await peer.open('carried', 'parcel')).value).toBe('unread')
})

test('an export of format 1 imports whole', async () => {
  const replica = await openReplica({ name: 'peer', collections })
  await replica.import(readFileSync(new URL('format-1.rejoin', import.meta.url)))
  expect([await valuesOf(replica), await conflictsOf(replica)]).toEqual([VALUES, CONFLICTS])
})
