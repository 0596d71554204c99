import { memoryStore, openReplica, type Store } from '@rejoin/core'
import { startHub } from '@rejoin/hub'
import { text } from '@rejoin/ot-text'
import { sqlite } from '@rejoin/sqlite'
import { connect } from '@rejoin/sync'
import type { Contender, Member, Setup, Text } from './contender'

export const collections = { rooms: text() }

export const rejoin: Contender = {
  listen: async ({ authority = {}, etcd, ...setup } = {}) =>
    startHub({
      collections,
      store: await storeFor(setup),
      authority: authority && { ...authority, log: etcd && (await import('@rejoin/etcd')).etcd(etcd) },
      port: 0,
      authenticate: (token) => JSON.parse(token ?? '') as Member,
      // A client is sent all that it may read, so this does what a subscription does in ShareDB.
      mayRead: (member, _collection, key) => member.rooms.includes(key),
    }),

  async join(url, member) {
    // It has no store, as a ShareDB client has none.
    const replica = await openReplica({ name: member.name, collections })
    const documents = await Promise.all(member.rooms.map((room) => replica.open('rooms', room)))
    const link = connect(replica, url, { token: JSON.stringify(member) })
    await link.synced()
    const texts = documents.map(
      (document): Text => ({
        read: () => document.value,
        insert: (at, letter) => document.change(at > 0 ? [at, letter] : [letter]),
        acknowledged: () => link.synced(),
        onNews: (listener) => document.subscribe((_patch, { local }) => local || listener()),
      }),
    )
    return { texts, close: () => link.close().then(() => replica.close()) }
  },
}

async function storeFor({ path, postgres }: Setup): Promise<Store> {
  if (postgres !== undefined) return (await import('@rejoin/postgres')).postgres(postgres)
  return path === undefined ? memoryStore() : sqlite(path)
}

export async function storedTexts(path: string, rooms: readonly string[]): Promise<string[]> {
  const replica = await openReplica({ name: 'auditor', collections, store: sqlite(path) })
  const texts = await Promise.all(rooms.map(async (room) => (await replica.open('rooms', room)).value))
  await replica.close()
  return texts
}
