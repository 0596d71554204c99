// A hub and six clients on slow and failing disks, with shared stores, restricted clients, cuts, restarts and crashes.

import { memoryStore, openReplica, RejoinError } from '@rejoin/core'
import { fields, lww } from '@rejoin/lww'
import { text } from '@rejoin/ot-text'
import { serve } from '@rejoin/sync'
import { seeded, stage } from './stage'

export const collections = { notes: lww(), counters: fields({ n: 'sum' }), pages: text() }
export const KEYS = [...Array.from({ length: 8 }, (_, i) => `open${i}`), 'secret0', 'secret1', 'locked0', 'locked1']
export const guestMayRead = (key) => !key.startsWith('secret')
const guestMayWrite = (key) => key.startsWith('open')
const EXPECTED_ERRORS = ['store-failed', 'closed', 'sync-incomplete', 'disconnected']

export class Storm {
  /** Writes that a barrier or a closing has acknowledged. */
  promised = []
  /** For each barrier, its writes and what the hub's disk held when it resolved. */
  audits = []
  surprises = []
  hub = { name: 'hub', disk: memoryStore() }
  clients = []

  static async begin(seed) {
    const storm = new Storm(seeded(Math.imul(seed, 0x9e3779b1)), await stage())
    const shared = memoryStore()
    await storm.start(storm.hub)
    for (const name of ['guest', 'owner', 'solo']) await storm.add(name, memoryStore())
    for (const name of ['tab', 'tab']) await storm.add(name, shared)
    await storm.add('bare', undefined)
    return storm
  }

  constructor(random, world) {
    Object.assign(this, { random, world, clock: world.clock })
    this.slowness = this.pick([0, 3, 30])
    this.failureRate = this.pick([0, 0.05, 0.2])
    this.hasAsyncHooks = random() < 0.3
    this.hubCollections = random() < 0.6 ? collections : {}
  }

  below = (count) => Math.floor(this.random() * count)
  pick = (list) => list[this.below(list.length)]
  sleep = (ms) => new Promise((resolve) => this.clock.after(ms, resolve))
  note = (thrown) => {
    const isExpected = thrown instanceof RejoinError && EXPECTED_ERRORS.includes(thrown.code)
    if (!isExpected || thrown.cause instanceof TypeError) this.surprises.push(thrown)
  }

  async add(name, disk) {
    const client = { name, disk }
    this.clients.push(client)
    await this.start(client)
    return client
  }

  async step(number) {
    const client = this.pick(this.clients)
    const roll = this.random()
    if (roll < 0.62) this.write(client, number).catch(this.note)
    else if (roll < 0.74) this.barrier(client).catch(this.note)
    else if (roll < 0.8) this.setOnline(client, !client.link)
    else if (roll < 0.83) this.world.cut()
    else if (roll < 0.87) client.replica.keys('notes').catch(this.note)
    else if (roll < 0.93 && client.disk) await this.restart(client)
    else if (roll < 0.96) await this.restart(this.hub)
    await this.clock.pass(this.pick([0, 0, 2, 10, 60, 400]))
  }

  /** The disks mend, and everybody syncs. */
  async calm() {
    this.failureRate = 0
    await this.clock.pass(2000)
    for (const client of this.clients) this.setOnline(client, true)
    for (const onError of [this.note, this.note, undefined]) {
      for (const { link } of this.clients) await this.clock.until(link.synced().catch(onError))
      await this.clock.pass(1000)
    }
    for (const { wrote } of this.clients) this.promised.push(...wrote)
  }

  async write({ name, replica, wrote }, number) {
    const [collection, key] = [this.pick(Object.keys(collections)), this.pick(KEYS)]
    const initial = collection === 'pages' && this.random() < 0.3 ? 'start' : undefined
    const doc = await replica.open(collection, key, { initial })
    for (let left = this.below(3); left >= 0; left--) {
      const op = { pages: ['x'], notes: number, counters: { n: 4 * number + left } }[collection]
      const id = this.random() < 0.08 ? doc.delete() : doc.change(op)
      if (name !== 'guest' || guestMayWrite(key)) wrote.push({ collection, key, id })
    }
  }

  async barrier({ link, wrote }) {
    if (!link) return
    const writes = [...wrote]
    await link.synced()
    this.promised.push(...writes)
    this.audits.push({ writes, entries: await this.hub.disk.scan('', '~') })
  }

  setOnline(client, isOnline) {
    if (!isOnline) client.link?.close()
    else if (client.link) return
    client.link = isOnline ? this.world.link(client.replica) : undefined
    client.link?.subscribe(({ error }) => error && this.note(error))
  }

  async restart(node) {
    if (node === this.hub) {
      this.world.cut()
      this.world.server.close().catch(this.note)
    }
    if (this.random() < 0.5) node.store.hasCrashed = true
    else {
      await this.insist(() => node.replica.close())
      this.promised.push(...node.wrote)
    }
    this.setOnline(node, false)
    await this.start(node)
  }

  async start(node) {
    const { clock, random } = this
    const own = node === this.hub ? this.hubCollections : collections
    node.store = node.disk && this.storeOn(node.disk)
    node.wrote = []
    const options = { name: node.name, collections: own, store: node.store, now: clock.now, random }
    node.replica = await this.insist(() => openReplica(options))
    node.replica.on('warning', this.note)
    // With a listener, documents are merged as they arrive.
    if (random() < 0.4) node.replica.on('conflict', () => {})
    if (node === this.hub) this.world.server = serve(node.replica, { clock, admit: this.admit })
    else this.setOnline(node, random() < 0.7)
  }

  admit = ({ name }) => {
    const hook = (rule) => (_, key) =>
      this.hasAsyncHooks ? this.sleep(this.below(3)).then(() => rule(key)) : rule(key)
    if (name === 'guest') return { author: name, mayRead: hook(guestMayRead), mayWrite: hook(guestMayWrite) }
    return name === 'owner' ? { author: name } : {}
  }

  async insist(call) {
    for (;;) {
      try {
        return await this.clock.until(call())
      } catch (thrown) {
        if (thrown.code !== 'store-failed') throw thrown
      }
    }
  }

  /** A call may fail before or after it has taken effect. After a crash it does nothing, and never ends. */
  storeOn(disk) {
    const hazard = async (rate) => {
      if (this.slowness > 0 && this.random() < 0.7) await this.sleep(this.below(this.slowness))
      if (store.hasCrashed) await new Promise(() => {})
      if (this.random() < rate * this.failureRate) throw new Error('The disk has failed.')
    }
    const risky =
      (call, before, after) =>
      async (...args) => {
        await hazard(before)
        const result = await call(...args)
        await hazard(after)
        return result
      }
    const store = {
      hasCrashed: false,
      scan: risky((from, to) => disk.scan(from, to), 0.125, 0),
      write: risky((batch) => disk.write(batch), 1, 0.5),
      watch: (listener) => disk.watch(() => store.hasCrashed || listener()),
    }
    return store
  }
}
