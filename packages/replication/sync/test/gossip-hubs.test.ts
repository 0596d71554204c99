import { startHub } from '@rejoin/hub'
import { lww } from '@rejoin/lww'
import { gossip } from '@rejoin/sync'
import { expect, onTestFinished, test } from 'vitest'

async function joined(name, peers) {
  const authenticate = (token) => (token === 'secret' ? { name: 'hubs', trusted: true } : undefined)
  const hub = await startHub({ name, collections: { notes: lww() }, port: 0, authenticate })
  const own = gossip(hub.server, { address: hub.url, peers, token: 'secret', intervalMs: 20 })
  const close = () => own.close().then(() => hub.close())
  onTestFinished(close)
  return { hub, own, close, note: await hub.replica.open('notes', 'today') }
}

test('real hubs find each other through a seed, and outlive it', async () => {
  const seed = await joined('seed', [])
  const [east, west] = [await joined('east', [seed.hub.url]), await joined('west', [seed.hub.url])]
  await expect.poll(() => east.own.peers.map(({ address }) => address), { timeout: 30_000 }).toContain(west.hub.url)
  await seed.close()
  const arrived = new Promise((resolve) => west.note.subscribe(resolve))
  east.note.change('Buy milk')
  await arrived
  expect(west.note.value).toBe('Buy milk')
})
