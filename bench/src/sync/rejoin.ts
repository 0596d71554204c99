import { memoryStore } from '@rejoin/core'
import { connect, type Link, type Server, serve, sync } from '@rejoin/sync'
import type { Contender } from './contender'
import { fill, openDevice, readCard, writeCard } from './replicas'
import { wireTo } from './wire'

/** Both replicas have a store, as PouchDB's memory adapter is one too. */
export const rejoin: Contender = async (cards) => {
  const sourceStore = memoryStore()
  const filler = await openDevice('source', sourceStore)
  await fill(filler, cards)
  await filler.close()
  // Opened anew, so that the cards come from the store, as PouchDB's do.
  const source = await openDevice('source', sourceStore)
  const target = await openDevice('target', memoryStore())
  let server: Server | undefined
  let link: Link | undefined
  return {
    async round() {
      await sync(source, target)
      await target.flush()
    },
    async goLive() {
      server = serve(target)
      link = connect(source, wireTo(server).dial)
      await link.synced()
    },
    async update(key, card) {
      await writeCard(source, key, card)
      await source.flush()
      await link?.synced()
    },
    read: (key) => readCard(target, key),
    async close() {
      await link?.close()
      await server?.close()
      await Promise.all([source.close(), target.close()])
    },
  }
}
