// Takes the upgrades at the hub's path, and keeps the connections that come of them.

import { type IncomingMessage, STATUS_CODES } from 'node:http'
import type { Duplex } from 'node:stream'
import { RejoinError } from '@rejoin/core'
import type { Server } from '@rejoin/sync'
import { WebSocketServer } from 'ws'
import { Connection } from './connection'
import type { DropReason, Metrics } from './metrics'
import type { Settings } from './options'
import { allowsOrigin } from './origins'
import type { Site } from './site'

/** The path of each hub's listener, so that hubs on one server can tell when nobody will answer. */
const PATHS = new WeakMap<object, string>()
/** ws keeps its bound in 32 bits. */
const LARGEST_PAYLOAD = 2 ** 31 - 1
const MOST_ORIGIN_WARNINGS = 10

export class Door {
  isOpen = true
  private readonly connections = new Set<Connection>()
  private readonly strangeOrigins = new Set<string>()
  private readonly sockets: WebSocketServer

  constructor(
    private readonly server: Server,
    private readonly site: Site,
    private readonly settings: Settings,
    private readonly metrics: Metrics,
    private readonly warn: (warning: RejoinError) => void,
  ) {
    if (site.web.listeners('upgrade').some((listener) => PATHS.get(listener) === settings.path))
      throw new RejoinError(
        'cannot-listen',
        `The server has a hub at "${settings.path || '/'}". Choose another \`path\`.`,
      )
    this.sockets = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: Math.min(settings.limits.messageBytes, LARGEST_PAYLOAD),
      // A small deflated message could cost much memory.
      perMessageDeflate: false,
      // Pongs are to count towards the limit on buffering.
      autoPong: false,
    })
    PATHS.set(this.onUpgrade, settings.path)
    site.web.on('upgrade', this.onUpgrade)
  }

  /** Each client has `limits.closeMs` to see the close through. */
  async close(): Promise<void> {
    for (const connection of this.connections) connection.close()
    await Promise.all([...this.connections].map(({ gone }) => gone))
    this.site.web.off('upgrade', this.onUpgrade)
  }

  private readonly onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    const path = pathOf(request)
    if (path !== this.settings.path) {
      const listeners = this.site.web.listeners('upgrade')
      const isUnwanted = listeners.every((listener) => PATHS.has(listener) && PATHS.get(listener) !== path)
      if (isUnwanted && listeners[0] === this.onUpgrade) turnAway(socket, 404, 'There is no hub at this path.')
      return
    }
    const objection = this.objectionTo(request)
    if (objection) {
      this.metrics.dropped(objection.reason)
      if (objection.reason === 'origin') this.warnOfOrigin(request.headers.origin)
      turnAway(socket, objection.status, objection.text)
      return
    }
    this.sockets.handleUpgrade(request, socket, head, (webSocket) => {
      const connection = new Connection(webSocket, socket, this.settings.limits, this.metrics)
      this.metrics.connections.set(this.connections.add(connection).size)
      connection.gone.then(() => {
        this.connections.delete(connection)
        this.metrics.connections.set(this.connections.size)
      })
      this.server.accept(connection)
    })
  }

  /** A browser hides the reason from its page. Only the first few are told, so that strangers cannot flood the log. */
  private warnOfOrigin(origin = ''): void {
    const { strangeOrigins } = this
    const shown = JSON.stringify(origin.slice(0, 200))
    if (strangeOrigins.has(shown) || strangeOrigins.size >= MOST_ORIGIN_WARNINGS) return
    strangeOrigins.add(shown)
    this.warn(
      new RejoinError('unauthorized', `A page at ${shown} was turned away. If it is yours, add it to \`origins\`.`),
    )
  }

  private objectionTo(request: IncomingMessage): { reason: DropReason; status: number; text: string } | undefined {
    if (!this.isOpen || !this.site.mayServe)
      return { reason: 'unavailable', status: 503, text: 'The hub is not serving.' }
    if (!allowsOrigin(request.headers, this.settings, this.site.isLocal))
      return { reason: 'origin', status: 403, text: "The page's origin is not among the hub's `origins`." }
    if (this.connections.size >= this.settings.limits.connections)
      return { reason: 'connections', status: 503, text: 'The hub is at its `limits.connections`.' }
    return undefined
  }
}

/** Without its query, or a slash at its end. */
export function pathOf(request: IncomingMessage): string {
  return (request.url ?? '').split('?', 1)[0].replace(/\/$/, '')
}

function turnAway(socket: Duplex, status: number, text: string): void {
  const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${Buffer.byteLength(text)}`
  socket.on('error', () => socket.destroy())
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${text}`, () => socket.destroy())
}
