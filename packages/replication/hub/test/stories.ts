// The vocabulary of the hub's tests. Everything is on loopback, and is closed when its test ends.

import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { memoryStore, openReplica } from '@rejoin/core'
import { startHub } from '@rejoin/hub'
import { fields } from '@rejoin/lww'
import { connect } from '@rejoin/sync'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'

export const collections = { cards: fields({ plays: 'sum' }) }

/** A token is its user's name and ' token'. */
export function authenticate(token) {
  const name = /^(\w+) token$/.exec(token)?.[1]
  return name && { name, trusted: name === 'admin' }
}

export async function hubWith(options = {}) {
  const hub = await startHub({ collections, ...options })
  onTestFinished(() => hub.close())
  return hub
}

export async function replicaOf(name, options = {}) {
  const replica = await openReplica({ name, collections, ...options })
  onTestFinished(() => replica.close())
  return replica
}

export function linkTo(to, replica, token = `${replica.name} token`) {
  const link = connect(replica, to.url ?? to, { token, backoff: { firstMs: 5, mostMs: 20 } })
  onTestFinished(() => link.close())
  return link
}

export async function join(to, name, token?) {
  const replica = await replicaOf(name)
  return { replica, link: linkTo(to, replica, token) }
}

export const write = async (replica, key, op) => (await replica.open('cards', key)).change(op)
export const read = async (replica, key) => (await replica.open('cards', key)).value

export function heard(replica, event) {
  const events = []
  replica.on(event, (what) => events.push(what))
  return events
}

/** Waits on anything that has `subscribe`. */
export function until(source, holds) {
  return new Promise<void>((resolve) => {
    const check = () => holds() && resolve()
    source.subscribe(check)
    check()
  })
}

/** The application's own server. Hubs that come and go on it keep one address. */
export async function webServer(onRequest?) {
  const server = createServer(onRequest)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close().closeAllConnections()
  })
  return server
}

export async function get(hub, path, headers = {}, method = 'GET') {
  const [response] = await once(
    request(hub.url.replace('ws', 'http') + path, { headers, method, agent: false }).end(),
    'response',
  )
  return { status: response.statusCode, text: (await response.toArray()).join('') }
}

export async function metric(hub, name, headers?) {
  const { text } = await get(hub, '/metrics', headers)
  return Number(
    text
      .split('\n')
      .find((line) => line.startsWith(`rejoin_${name} `))
      ?.split(' ')[1],
  )
}

export const drops = (hub, reason, headers?) => metric(hub, `drops_total{reason="${reason}"}`, headers)

/** A bare WebSocket, with the status of its upgrade and the code with which it will close. */
export async function knock(url, options = {}) {
  const socket = new WebSocket(url, options)
  onTestFinished(() => socket.terminate())
  const closed = new Promise((resolve) => socket.on('close', resolve))
  const status = await new Promise((resolve, reject) => {
    socket.on('open', () => resolve(101))
    socket.on('unexpected-response', (_, response) => resolve(response.statusCode))
    socket.on('error', reject)
  })
  return { socket, status, closed }
}

/** A way to the hub for `connect` that shows its sockets and frames. `alter` may replace or swallow what is sent. */
export function wire(hub, alter = (message) => message) {
  const [sockets, sent, received] = [[], [], []]
  async function dial() {
    const socket = new WebSocket(hub.url).on('error', () => {})
    await once(socket, 'open')
    sockets.push(socket)
    return {
      send(message) {
        sent.push(message)
        const altered = alter(message)
        if (altered) socket.send(altered)
      },
      close: () => socket.terminate(),
      listen(onMessage, onClose) {
        socket.on('close', () => onClose())
        socket.on('message', (data) => {
          received.push(data)
          onMessage(new Uint8Array(data))
        })
      },
    }
  }
  return { dial, sockets, sent, received }
}

/** A store whose writes first go through `store.before`. */
export function touchyStore() {
  const inner = memoryStore()
  const store = {
    before: async () => {},
    closes: 0,
    scan: (from, to) => inner.scan(from, to),
    write: (batch) => store.before().then(() => inner.write(batch)),
    async close() {
      store.closes++
    },
  }
  return store
}

/** Holds up whoever calls `pass`, until `open`. */
export function gate() {
  let arrive: (value?: unknown) => void
  let open: (value?: unknown) => void
  const reached = new Promise((resolve) => {
    arrive = resolve
  })
  const opened = new Promise((resolve) => {
    open = resolve
  })
  const pass = () => {
    arrive()
    return opened
  }
  return { pass, reached, open }
}
