// What is left of many overwrites once a hub has pruned.

import { statSync } from 'node:fs'
import { prune } from '@rejoin/commit'
import { openReplica, type Store } from '@rejoin/core'
import { startHub } from '@rejoin/hub'
import { fields } from '@rejoin/lww'
import { sqlite } from '@rejoin/sqlite'
import { connect } from '@rejoin/sync'
import { timeOf } from '../measure'
import { seeded } from '../random'

export interface Overwrites {
  count: number
  documents: number
  valueBytes: number
}

export interface Sizes {
  /** The documents' keys, and their values as JSON. */
  live: number
  /** The store's keys and values, with the commit log. */
  storedBefore: number
  stored: number
  exported: number
  file: number
  pruneMs: number
}

/** So many writes share a barrier. */
const BURST = 1000

export async function runHistory({ count, documents, valueBytes }: Overwrites, path: string): Promise<Sizes> {
  const collections = { cards: fields<{ body: string }>() }
  const store = sqlite(path)
  const hub = await startHub({ collections, store })
  const client = await openReplica({ name: 'client', collections })
  const link = connect(client, hub.url)
  const cards = await Promise.all(Array.from({ length: documents }, (_, i) => client.open('cards', `card-${i}`)))
  const below = seeded(1)
  for (let made = 0; made < count; made++) {
    const body = String.fromCharCode(...Array.from({ length: valueBytes }, () => 97 + below(26)))
    cards[made % documents].change({ body })
    if (made % BURST === BURST - 1) await link.synced()
  }
  await Promise.all(cards.map((card) => card.settled(card.heads[0])))
  await hub.replica.flush()
  const storedBefore = await bytesIn(store)
  const pruneMs = await timeOf(() => prune(hub.replica))

  const whole = await hub.replica.export()
  const auditor = await openReplica({ name: 'auditor', collections })
  await auditor.import(whole)
  for (const { key, value } of cards)
    if ((await auditor.open('cards', key)).value.body !== value.body) throw new Error(`Pruning has changed ${key}.`)
  await client.close()
  await hub.close()
  const stored = await bytesIn(store)
  await store.close()
  const live = cards.reduce((sum, { key, value }) => sum + key.length + JSON.stringify(value).length, 0)
  return { live, storedBefore, stored, exported: whole.length, file: statSync(path).size, pruneMs }
}

async function bytesIn(store: Store): Promise<number> {
  return (await store.scan('', '~')).reduce((sum, { key, value }) => sum + key.length + value.length, 0)
}
