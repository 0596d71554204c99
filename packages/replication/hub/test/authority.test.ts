import { startAuthority, submit } from '@rejoin/commit'
import { sqlite } from '@rejoin/sqlite'
import { sync } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { failureOf } from '../../../../testing/stories'
import { collections, hubWith, join, metric, replicaOf } from './stories'

test('a hub commits by default, with the log in its store, and counts its decisions', async () => {
  const store = sqlite(':memory:')
  const hub = await hubWith({ store })
  const { replica } = await join(hub, 'ann')
  const card = await replica.open('cards', 'song')
  expect(await card.settled(card.change({ plays: 1 }))).toBe('committed')
  const own = await submit(hub.authority, await hub.replica.open('cards', 'song'), { plays: 2 })
  expect([own.status, await store.commitLog.end('cards/song')]).toEqual(['committed', 2])
  expect(await metric(hub, 'commit_seconds_count')).toBe(2)
})

test('with authority: false it commits nothing', async () => {
  const hub = await hubWith({ authority: false })
  const { replica, link } = await join(hub, 'ann')
  const card = await replica.open('cards', 'song')
  expect([hub.authority, await failureOf(() => submit(link, card, { plays: 1 }))]).toEqual([undefined, 'no-authority'])
})

test.each([
  [{ trusted: true }, 'tentative'],
  [{ mayDecide: true }, 'tentative'],
  [{ trusted: true, mayDecide: true }, 'committed'],
])("with the rights %j, a client's own decision leaves its write %s at the hub", async (rights, status) => {
  const hub = await hubWith({ authenticate: (name) => ({ name, ...rights }), authority: { holdMs: 3_600_000 } })
  const eve = await replicaOf('eve')
  const { id } = await submit(await startAuthority(eve), await eve.open('cards', 'song'), { plays: 1 })
  await sync(eve, hub.url, { token: 'eve' })
  expect((await hub.replica.open('cards', 'song')).status(id)).toBe(status)
})

test.each([null, 'yes', { window: 5 }, { log: 'etcd' }])('the authority %j is refused', async (authority) => {
  expect(await failureOf(() => hubWith({ collections, authority }))).toBe('invalid-argument')
})
