// The vocabulary of the protocol's tests: a virtual clock, and channels in memory that a test can meddle with.

import { memoryStore, openReplica } from '@rejoin/core'
import { fields, lww } from '@rejoin/lww'
import { connect, serve } from '@rejoin/sync'
import { heard } from '../../../../testing/stories'
import { decode, encode } from '../src/messages'

export const collections = { notes: lww(), counters: fields({ n: 'sum' }) }

export const replicaOf = (name, options = {}) => openReplica({ name, collections, ...options })
export const write = async (replica, key, value) => (await replica.open('notes', key)).change(value)
export const read = async (replica, key) => (await replica.open('notes', key)).value
export const keysOf = (replica) => replica.keys('notes')

export function seeded(seed) {
  let state = seed
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
}

const chance = seeded(7)
/** Bytes that do not compress. */
export const noise = (length) => Uint8Array.from({ length }, () => chance() * 256)

/** Writes `count` documents of 16 KiB. */
export async function fill(replica, count, prefix = 'doc') {
  for (let i = 0; i < count; i++) await write(replica, `${prefix}${i}`, noise(16 * 1024))
}

/** A store whose writes can be made to fail or to wait. */
export function moodyStore(inner = memoryStore()) {
  const store = {
    inner,
    before: undefined,
    scan: (from, to) => inner.scan(from, to),
    async write(batch) {
      await store.before?.()
      await inner.write(batch)
    },
  }
  return store
}

/** A promise's state, to be looked at without waiting. */
export function watch(promise) {
  const seen = { state: 'pending' }
  promise.then(
    () => Object.assign(seen, { state: 'resolved' }),
    (error) => Object.assign(seen, { state: error.code ?? error }),
  )
  return seen
}

export function virtualClock() {
  let now = 0
  const timers = []
  const promisesSettle = () => new Promise(setImmediate)
  async function step(limit) {
    await promisesSettle()
    if (!(timers[0]?.at <= limit)) return false
    const { at, task } = timers.shift()
    now = at
    task()
    return true
  }
  return {
    timers,
    now: () => now,
    random: seeded(1),
    after(ms, task) {
      const timer = { at: now + ms, task }
      timers.splice(timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer)
      return () => void (timers.includes(timer) && timers.splice(timers.indexOf(timer), 1))
    },
    async pass(ms) {
      const end = now + ms
      while (await step(end));
      now = end
    },
    /** Lets time pass until the promise settles, for an hour at most. */
    async until(promise) {
      const seen = watch(promise)
      const end = now + 3_600_000
      while (seen.state === 'pending') if (!(await step(end)) && seen.state === 'pending') throw new Error('It hangs.')
      return promise
    },
  }
}

/** A server and a way to reach it. Messages take 5 ms, and more if `bytesPerMs` is set. */
export async function stage({ store, ...serving } = {}) {
  const clock = virtualClock()
  const world = {
    clock,
    pass: clock.pass,
    until: clock.until,
    /** Every message that was sent: `{ way: 'up' | 'down', size, bytes, type, … }`. */
    log: [],
    /** When each attempt to connect was made. */
    dials: [],
    connections: [],
    isReachable: true,
    bytesPerMs: Infinity,
    /** Gets each entry of the log, and gives `false` to lose it, or the messages to deliver in its place. */
    meddle: undefined,

    async start(hubStore) {
      world.hub = await replicaOf('hub', hubStore ? { store: hubStore } : {})
      world.warnings = heard(world.hub, 'warning')
      world.server = serve(world.hub, { clock, ...serving })
    },
    dial() {
      world.dials.push(clock.now())
      if (!world.isReachable) throw new Error('No route.')
      const { near, far, cut } = pipe(world)
      world.connections.push({ cut })
      world.server.accept(far)
      return near
    },
    cut() {
      for (const connection of world.connections.splice(0)) connection.cut()
    },
    link: (replica, options = {}) => connect(replica, world.dial, { clock, ...options }),
    async join(name, options = {}) {
      const replica = await replicaOf(name)
      const link = world.link(replica, options)
      await clock.until(link.synced())
      return { replica, link }
    },
    bytes: (way, type?) =>
      world.log.reduce((sum, one) => sum + (one.way === way && (type ?? one.type) === one.type ? one.size : 0), 0),
    /** A client that says what the test tells it to. */
    puppet() {
      const channel = world.dial()
      const puppet = {
        heard: [],
        isClosed: false,
        say: (message) => channel.send(message instanceof Uint8Array ? message : encode(message)),
        async greet(name = 'puppet') {
          const knowledge = await (await replicaOf(name)).knowledge()
          puppet.say({ type: 'hello', name, token: '', messageBytes: 2 ** 27, knowledge })
          await clock.pass(20)
        },
        verdict: () => puppet.heard.find(({ type }) => type === 'error')?.code,
      }
      channel.listen(
        (bytes) => puppet.heard.push(decode(bytes)),
        () => Object.assign(puppet, { isClosed: true }),
      )
      return puppet
    },
  }
  await world.start(store)
  return world
}

function pipe(world) {
  const { clock } = world
  const [near, far] = [{ freeAt: 0 }, { freeAt: 0 }]
  const shut = (end, cause?) => {
    if (end.isClosed) return
    end.isClosed = true
    end.onClose?.(cause)
  }
  const channel = (from, to, way) => {
    const travel = (size, arrive) => {
      from.freeAt = Math.max(from.freeAt, clock.now()) + Math.floor(size / world.bytesPerMs)
      clock.after(from.freeAt + 5 - clock.now(), arrive)
    }
    return {
      send(bytes) {
        if (from.isClosed) return
        const entry = { ...described(bytes), way, size: bytes.length, bytes }
        world.log.push(entry)
        for (const one of (world.meddle?.(entry) ?? [bytes]) || []) {
          travel(one.length, () => to.isClosed || to.onMessage(one))
        }
      },
      close() {
        travel(0, () => shut(to))
        shut(from)
      },
      listen: (onMessage, onClose) => Object.assign(from, { onMessage, onClose }),
    }
  }
  const cut = () => {
    for (const end of [near, far]) shut(end, new Error('The line was cut.'))
  }
  return { near: channel(near, far, 'up'), far: channel(far, near, 'down'), cut }
}

function described(bytes) {
  try {
    return decode(bytes)
  } catch {
    return { type: 'garbage' }
  }
}
