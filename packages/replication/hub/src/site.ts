// Where the hub can be reached: on a server of its own, or on the application's.

import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import { Server as TlsServer } from 'node:tls'
import { RejoinError } from '@rejoin/core'
import { timerMs } from './limits'
import type { Settings, WebServer } from './options'
import { isLoopback } from './origins'

const REMEDIES: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop what holds it, or choose another `port`',
  EACCES: 'this user may not use the port. Choose a `port` from 1024 up',
  EADDRNOTAVAIL: 'this machine has no such address. Choose another `host`',
}

const LOOPBACK_FOR: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' }

export class Site {
  readonly web: WebServer
  /** Kept once the server stops, as its open connections live on. */
  private bound: ReturnType<WebServer['address']>
  private warn?: (error: RejoinError) => void

  /** Throws if the hub would be open to the network, before anything is opened. */
  constructor(private readonly settings: Settings) {
    this.web = settings.server ?? ownServer(timerMs(settings.limits.helloMs))
    this.bound = this.web.address()
    if (settings.mayBePublic) return
    if (!settings.server && !isLoopback(settings.host)) throw exposed(settings.host)
    if (this.isExposed) throw exposed(this.address)
  }

  /** A pipe or a socket file is as local as loopback. A server that is only handed its sockets may be anywhere. */
  get isLocal(): boolean {
    return typeof this.bound === 'string' || (this.bound !== null && isLoopback(this.bound.address))
  }

  get isExposed(): boolean {
    return this.bound !== null && !this.mayServe
  }

  get mayServe(): boolean {
    return this.settings.mayBePublic || this.isLocal
  }

  get url(): string {
    const { bound, settings } = this
    if (bound === null) throw new RejoinError('cannot-listen', 'The hub has no URL until its `server` listens.')
    if (typeof bound === 'string') return `ws+unix:${bound}:${settings.path || '/'}`
    const address = LOOPBACK_FOR[bound.address] ?? bound.address
    const host = address.includes(':') ? `[${address}]` : address
    return `${this.web instanceof TlsServer ? 'wss' : 'ws'}://${host}:${bound.port}${settings.path}`
  }

  /** `warn` is for what no call can report, such as an attached server that goes on to listen beyond loopback. */
  async open(onRequest: RequestListener, warn: (error: RejoinError) => void): Promise<void> {
    const { server, host, port } = this.settings
    if (!server) {
      this.web.on('request', onRequest)
      await once(this.web.listen(port, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
        const remedy = REMEDIES[cause.code ?? ''] ?? cause.message
        throw new RejoinError('cannot-listen', `The hub cannot listen on ${host}:${port}: ${remedy}.`, { cause })
      })
      // Such as running out of file descriptors, which costs one connection and not the process.
      this.web.on('error', (cause) =>
        warn(new RejoinError('cannot-listen', `The hub could not take a connection: ${cause.message}`, { cause })),
      )
    }
    this.bound = this.web.address()
    if (this.isExposed) throw exposed(this.address)
    this.warn = warn
    this.web.prependListener('listening', this.onListening)
  }

  async close(): Promise<void> {
    this.web.off('listening', this.onListening)
    if (this.settings.server || !this.web.listening) return
    const closed = once(this.web.close(), 'close')
    this.web.closeAllConnections()
    await closed
  }

  private get address(): string {
    return typeof this.bound === 'object' && this.bound ? this.bound.address : String(this.bound)
  }

  private readonly onListening = (): void => {
    this.bound = this.web.address()
    if (this.isExposed) this.warn?.(exposed(this.address))
  }
}

/** A client may also fall silent before its upgrade. */
function ownServer(helloMs: number): WebServer {
  const connectionsCheckingInterval = Math.min(helloMs, 1000)
  return createServer({ headersTimeout: helloMs, requestTimeout: helloMs, connectionsCheckingInterval })
}

function exposed(host: string): RejoinError {
  return new RejoinError(
    'cannot-listen',
    `The hub will not serve on ${host}, where anybody could read and write everything. ` +
      'Give `authenticate`, keep to loopback, or accept that with `allowAnonymous: true`.',
  )
}
