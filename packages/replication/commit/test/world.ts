// The vocabulary of these tests: a served authority and its clients, on a virtual clock.

import { startAuthority, storeLog } from '@rejoin/commit'
import { memoryStore, openReplica, RejoinError } from '@rejoin/core'
import { icecube } from '@rejoin/icecube'
import { fields, lww } from '@rejoin/lww'
import { text } from '@rejoin/ot-text'
import { p4 } from '@rejoin/p4'
import { connect, serve } from '@rejoin/sync'
import { heard } from '../../../../testing/stories'
import { stage } from '../../sync/test/stage'

const actions = {
  book(tx, { slot, who }) {
    tx.require(!tx.has(slot), `${slot} is taken`)
    tx.set(slot, who)
  },
  take: (tx, { count }) => tx.add('stock', -count),
}
const constraints = { stocked: { level: 'critical', check: (view) => view.get('stock') >= 0 } }

export const collections = {
  notes: lww(),
  cards: fields(),
  pages: text(),
  rooms: icecube({ initial: {}, actions }),
  shop: p4({ initial: { stock: 1 }, actions, constraints }),
}

export const book = (who, slot = 'A', weight = 1) => ({ action: 'book', args: { slot, who }, weight })
export const take = (count) => ({ action: 'take', args: { count } })
export const codes = (warnings) => warnings.map(({ code }) => code)
export const everything = (store) => store.scan('', '\x7f')
export const bytesIn = async (store) =>
  (await everything(store)).reduce((sum, { key, value }) => sum + key.length + value.length, 0)

export async function copyOf(store) {
  const copy = memoryStore()
  await copy.write({ put: await everything(store), delete: [] })
  return copy
}

/** A log apart from any store. `fault` may throw before an append, or give `'lost'` to lose its reply. */
export function remoteLog() {
  const inner = storeLog(memoryStore())
  const appended = []
  const waiters = new Set()
  const log = {
    ...inner,
    fault: undefined,
    async append(document, number, bytes) {
      const fate = log.fault?.(document)
      const won = await inner.append(document, number, bytes)
      if (won) appended.push(document)
      for (const wake of waiters) wake()
      if (fate === 'lost') throw new RejoinError('store-failed', 'The reply was lost.')
      return won
    },
    changes: (cursor = '0', signal) =>
      new Promise((resolve, reject) => {
        const abort = () => reject(signal.reason)
        const wake = () => {
          if (appended.length === Number(cursor)) return
          waiters.delete(wake)
          signal.removeEventListener('abort', abort)
          resolve({ documents: appended.slice(Number(cursor)), cursor: String(appended.length) })
        }
        waiters.add(wake)
        signal.addEventListener('abort', abort)
        wake()
      }),
  }
  return log
}

export function noQuorum() {
  throw new RejoinError('store-failed', 'There is no quorum.')
}

export async function court({ store = memoryStore(), admit, ...deciding } = {}) {
  const world = await stage()
  const { clock } = world
  const replicaOf = (name, options = {}) =>
    openReplica({ name, collections, now: () => 1000 + clock.now(), ...options })

  /** Starts the hub, or another in its place. `authority: false` leaves it a mere server. */
  async function restart(hubStore, { authority = true, ...options } = {}) {
    world.cut()
    await world.hub.close()
    world.hub = await replicaOf('hub', { store: hubStore })
    world.warnings = heard(world.hub, 'warning')
    world.authority = authority && (await startAuthority(world.hub, { clock, ...deciding, ...options }))
    world.server = serve(world.hub, { clock, admit })
  }

  /** A client whose connection can be taken away. */
  async function join(name, options = {}) {
    const replica = await replicaOf(name, options)
    const client = { replica, warnings: heard(replica, 'warning'), open: (...place) => replica.open(...place) }
    client.comeBack = async () => {
      client.link = connect(replica, world.dial, { clock })
      await clock.until(client.link.synced())
    }
    client.goAway = () => clock.until(client.link.synced().then(() => client.link.close()))
    await client.comeBack()
    return client
  }

  await restart(store)
  return Object.assign(world, { store, replicaOf, restart, join, settle: () => clock.pass(500) })
}
