import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { openReplica } from '@rejoin/core'
import { fields } from '@rejoin/lww'
import { postgres } from '@rejoin/postgres'
import pg from 'pg'
import { expect, onTestFinished } from 'vitest'

/** With this, only a notice or a new connection wakes a watcher. */
export const NO_POLL = { pollInterval: 2 ** 30 }

export const bytes = (...values) => Uint8Array.from(values)
export const entry = (key, ...values) => ({ key, value: bytes(...values) })
export const put = (store, ...entries) => store.write({ put: entries, delete: [] })
export const keysIn = async (store) => (await store.scan('', '\uffff')).map(({ key }) => key)
export const times = (length, make) => Array.from({ length }, (_, i) => make(i))
export const never = new AbortController().signal

/** For the state of the server, which sends no events. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 })

export async function errorOf(call) {
  try {
    await call()
  } catch (thrown) {
    return thrown
  }
  throw new Error('The call should have failed.')
}

export function storeAt(url, options?) {
  const store = postgres(url, options)
  onTestFinished(() => store.close())
  return store
}

export async function replicaOn(store, name = 'hub') {
  const replica = await openReplica({ name, collections: { cards: fields({ plays: 'sum' }) }, store })
  onTestFinished(() => replica.close())
  return replica
}

export function until(document, holds) {
  return new Promise((resolve) => {
    const look = () => holds(document.value) && resolve(document.value)
    document.subscribe(look)
    look()
  })
}

/** Resolves once the store listens. `next` resolves at the watcher's next call. */
export async function watching(store) {
  let wake = () => {}
  const watcher = { calls: 0, next: () => new Promise((resolve) => (wake = resolve)) }
  const stop = store.watch(() => {
    watcher.calls++
    wake()
  })
  onTestFinished(stop)
  await watcher.next()
  return Object.assign(watcher, { stop })
}

/** A connection of another program's, which can hold a transaction open. */
export async function outsider(url) {
  const client = await new pg.Client(url).connect()
  client.on('error', () => {})
  onTestFinished(() => client.end())
  await client.query('SET search_path = rejoin')
  return client
}

export async function connectionsTo(server, url, condition = 'true') {
  const ours = `datname = current_database() AND application_name = 'rejoin' AND ${condition}`
  return Number(await server.sql(`SELECT count(*) FROM pg_stat_activity WHERE ${ours}`, url))
}

export const waitsForLock = (server, url) =>
  eventually(() => connectionsTo(server, url, "wait_event_type = 'Lock'")).toBeGreaterThan(0)

/** A way to the test's server. After `mute`, the connections that are open pass on no answer, and never end. */
export async function relayTo(url) {
  const target = new URL(url)
  const pairs = []
  const relay = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(Number(target.port), target.hostname)
    for (const socket of [near, far]) socket.on('error', () => {})
    near.pipe(far).pipe(near)
    pairs.push([near, far])
  })
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    for (const socket of pairs.flat()) socket.destroy()
    relay.close()
  })
  return {
    url: url.replace(`:${target.port}/`, `:${relay.address().port}/`),
    mute() {
      for (const [near, far] of pairs) far.unpipe(near)
    },
  }
}
