import { once } from 'node:events'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { Duplex } from 'node:stream'
import { WebSocket, WebSocketServer } from 'ws'
import type { Contender, Text } from './contender'

type Done = (error?: { code?: string }) => void

interface Doc {
  type: unknown
  data: string
  subscribe(done: Done): void
  create(data: string, type: string, done: Done): void
  submitOp(op: (number | string)[]): void
  hasWritePending(): boolean
  once(event: 'no write pending', listener: () => void): void
  on(event: 'op', listener: (op: unknown, local: boolean) => void): void
}

interface Connection {
  get(collection: string, id: string): Doc
  close(): void
}

const require = createRequire(import.meta.url)
const Backend = require('sharedb') as {
  new (): { listen(stream: Duplex): void }
  types: { register(type: unknown): void }
}
const { Connection } = require('sharedb/lib/client') as { Connection: new (socket: WebSocket) => Connection }
const { type } = require('ot-text-unicode') as { type: { uri: string } }
Backend.types.register(type)

/** With its defaults: the memory database and pub/sub, no limit on retries, and waiting edits composed into one. */
export const sharedb: Contender = {
  async listen() {
    const backend = new Backend()
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 })
    server.on('connection', (socket) => backend.listen(jsonStream(socket)))
    await once(server, 'listening')
    return {
      url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`,
      close: () => new Promise((closed) => server.close(() => closed())),
    }
  },

  async join(url, { rooms }) {
    const connection = new Connection(new WebSocket(url))
    const texts = await Promise.all(rooms.map((room) => follow(connection.get('rooms', room))))
    return { texts, close: async () => connection.close() }
  },
}

/** Creates the text if it is new, so members must join one at a time. */
async function follow(doc: Doc): Promise<Text> {
  await called((done) => doc.subscribe(done))
  if (!doc.type) await called((done) => doc.create('', type.uri, done))
  return {
    read: () => doc.data,
    insert: (at, letter) => doc.submitOp(at > 0 ? [at, letter] : [letter]),
    acknowledged: () => new Promise((done) => (doc.hasWritePending() ? doc.once('no write pending', done) : done())),
    onNews: (listener) => doc.on('op', (_op, local) => local || listener()),
  }
}

function called(start: (done: Done) => void): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())))
}

function jsonStream(socket: WebSocket): Duplex {
  const stream = new Duplex({
    objectMode: true,
    read() {},
    write(message, _encoding, written) {
      socket.send(JSON.stringify(message))
      written()
    },
  })
  socket.on('message', (data) => stream.push(JSON.parse(String(data))))
  socket.on('close', () => stream.push(null))
  return stream
}
