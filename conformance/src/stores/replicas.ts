// The rules for replicas on a store. Some know the keys and the frame header that docs/formats.md gives.

import { type Document, openReplica, type Replica, type Store, type Strategy } from '@rejoin/core'
import {
  everything,
  expectEntries,
  expectEqual,
  expectRefusal,
  expectThat,
  put,
  type Rule,
  type Site,
  times,
} from './rule'

const FORMAT_KEY = 'replica/format'
const FORMAT_BYTE = 2

/** Every item that was added, so that a lost version shows. */
const list: Strategy<string, string[]> = { merge: ({ changes }) => ({ value: changes.map(({ op }) => op).sort() }) }
const collections = { lists: list }

async function replicaOn(site: Site, store?: Store): Promise<Replica<typeof collections>> {
  const replica = await openReplica({ name: 'device', collections, store: store ?? (await site.open()) })
  site.defer(() => replica.close())
  return replica
}

async function listOn(site: Site, store?: Store): Promise<[Replica<typeof collections>, Document<string, string[]>]> {
  const replica = await replicaOn(site, store)
  return [replica, await replica.open('lists', 'todo')]
}

async function saveEach(site: Site, items: readonly string[]): Promise<void> {
  const [replica, todo] = await listOn(site)
  for (const item of items) {
    todo.change(item)
    await replica.flush()
  }
  await replica.close()
}

async function expectStored(site: Site, items: readonly string[]): Promise<void> {
  const [replica, todo] = await listOn(site)
  expectEqual('The reopened list', todo.value, [...items].sort())
  await replica.close()
}

export const replicaRules: readonly Rule[] = [
  {
    name: 'a replica reopens with its documents, whatever their keys, and can pass them on',
    async check(site) {
      const keys = ['', 'a', 'a/b', 'a\0b', '%', '_', '😎', '\uffff'].sort()
      const before = await replicaOn(site)
      for (const key of keys) (await before.open('lists', key)).change(`in ${key}`)
      await before.close()
      const after = await replicaOn(site)
      expectEqual('The keys', await after.keys('lists'), keys)
      const peer = await openReplica({ name: 'peer', collections })
      await peer.import(await after.export({ since: await peer.knowledge() }))
      for (const key of keys) expectEqual('A list', (await peer.open('lists', key)).value, [`in ${key}`])
    },
  },
  {
    name: 'an item added after a delete and a restart exists',
    async check(site) {
      const [replica, todo] = await listOn(site)
      todo.change('old')
      todo.delete()
      await replica.close()
      await saveEach(site, ['new'])
      await expectStored(site, ['new'])
    },
  },
  {
    name: 'compaction keeps every version in fewer records',
    async check(site) {
      const items = times(120, (i) => `item ${i}`)
      await saveEach(site, items)
      const { length } = await everything(await site.open())
      expectThat(length < items.length / 2, `${items.length} saves have left ${length} records.`)
      await expectStored(site, items)
    },
  },
  {
    name: 'a failed write rejects flush, loses nothing acknowledged, and is made up for',
    async check(site) {
      await saveEach(site, ['acknowledged'])
      const store = await site.open()
      let isFull = true
      const [replica, todo] = await listOn(site, {
        scan: (from, to) => store.scan(from, to),
        write: (batch) => (isFull ? Promise.reject(new Error('the disk is full')) : store.write(batch)),
      })
      // Without a listener, the failure of the save in the background would be printed.
      replica.on('warning', () => {})
      todo.change('delayed')
      await expectRefusal('flush', () => replica.flush(), 'store-failed')
      await expectStored(site, ['acknowledged'])
      isFull = false
      await replica.flush()
      await expectStored(site, ['acknowledged', 'delayed'])
    },
  },
  {
    name: 'a damaged record is reported, never skipped',
    async check(site) {
      await saveEach(site, ['first', 'second', 'third'])
      const store = await site.open()
      const records = (await everything(store)).filter(({ value }) => value.length > 0)
      expectThat(records.length > 0, 'The replica has left no records.')
      for (const { key, value } of records) {
        const flipped = value.map((byte, i) => (i === value.length - 1 ? byte ^ 1 : byte))
        for (const damaged of [flipped, value.subarray(0, -1), new Uint8Array(0)]) {
          await put(store, { key, value: damaged })
          const readAll = async (): Promise<void> => {
            const replica = await replicaOn(site)
            try {
              await replica.keys('lists')
              await replica.open('lists', 'todo')
            } finally {
              await replica.close()
            }
          }
          await expectRefusal(`reading with "${key}" damaged`, readAll, 'damaged-data')
        }
        await put(store, { key, value })
      }
      await expectStored(site, ['first', 'second', 'third'])
    },
  },
  {
    name: 'a newer format is refused untouched',
    async check(site) {
      await saveEach(site, ['item'])
      const store = await site.open()
      const format = (await everything(store)).find(({ key }) => key === FORMAT_KEY)
      expectThat(format, `The record "${FORMAT_KEY}" is missing.`)
      await put(store, { key: FORMAT_KEY, value: format.value.map((byte, i) => (i === FORMAT_BYTE ? 255 : byte)) })
      const before = await everything(store)
      await expectRefusal('openReplica', () => replicaOn(site), 'format-too-new')
      expectEntries('The content', await everything(store), before)
    },
  },
  {
    name: 'two replicas that write in turn lose nothing',
    async check(site) {
      const users = [await listOn(site), await listOn(site)]
      const items = times(80, (i) => `item ${i}`)
      for (const [i, item] of items.entries()) {
        const [replica, todo] = users[i % 2]
        todo.change(item)
        await replica.flush()
      }
      for (const [replica] of users) await replica.close()
      await expectStored(site, items)
    },
  },
  {
    name: "two replicas see each other's changes",
    needsWatch: true,
    async check(site) {
      const users = [await listOn(site), await listOn(site)]
      const items = times(4, (i) => `item ${i}`)
      for (const [i, item] of items.entries()) {
        const [[writer, here], [, there]] = i % 2 === 0 ? users : [users[1], users[0]]
        here.change(item)
        await writer.flush()
        const subscribe = (listener: () => void): (() => void) => there.subscribe(listener)
        await site.until(`"${item}" on the other replica`, subscribe, () => there.value.includes(item))
      }
      for (const [, todo] of users) expectEqual('The list', todo.value, items)
    },
  },
]
