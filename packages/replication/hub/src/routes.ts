// The health check and the metrics.

import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import type { Replica } from '@rejoin/core'
import type { User } from './access'
import { pathOf } from './door'
import { endsWithin } from './limits'
import type { Metrics } from './metrics'
import type { Settings } from './options'
import { allowsHost } from './origins'

interface Reply {
  status: number
  text: string
  headers?: OutgoingHttpHeaders
}

interface Parts {
  replica: Replica
  settings: Settings
  metrics: Metrics
  identify(token: string | undefined): Promise<User | undefined>
  isServing(): boolean
}

const NOT_SERVING: Reply = { status: 503, text: 'not serving\n' }

export class Routes {
  /** Shared by the checks that overlap, so that they do not pile up behind a store that hangs. */
  private flushing?: Promise<void>

  constructor(private readonly parts: Parts) {}

  /** Whether the request is the hub's, and so will be answered. */
  readonly handle = (request: IncomingMessage, response: ServerResponse): boolean => {
    const path = pathOf(request)
    const isHealth = path === `${this.parts.settings.path}/healthz`
    if (!isHealth && path !== `${this.parts.settings.path}/metrics`) return false
    if (request.method === 'GET' || request.method === 'HEAD') {
      const reply = isHealth ? this.health() : this.metrics(request)
      reply.catch(() => NOT_SERVING).then((ready) => answer(response, ready))
    } else answer(response, { status: 405, text: 'Use GET.\n', headers: { allow: 'GET, HEAD' } })
    return true
  }

  private async health(): Promise<Reply> {
    const { replica, settings, isServing } = this.parts
    if (!isServing()) return NOT_SERVING
    this.flushing ??= replica.flush().finally(() => {
      this.flushing = undefined
    })
    const isSaved = await endsWithin(settings.limits.healthMs, this.flushing).catch(() => false)
    return isSaved ? { status: 200, text: 'ok\n' } : { status: 503, text: 'the store is failing\n' }
  }

  private async metrics({ headers }: IncomingMessage): Promise<Reply> {
    const { settings, metrics, identify, isServing } = this.parts
    if (!isServing()) return NOT_SERVING
    if (settings.authenticates) {
      const user = await identify(/^Bearer +(\S.*)$/i.exec(headers.authorization ?? '')?.[1])
      const text = 'The metrics need the bearer token of a trusted user.\n'
      if (!user) return { status: 401, text, headers: { 'www-authenticate': 'Bearer' } }
      if (user.trusted !== true) return { status: 403, text }
    } else if (!allowsHost(headers, settings)) {
      return { status: 403, text: "Ask by address, or add this host to the hub's `origins`.\n" }
    }
    const { registry } = metrics
    return { status: 200, text: await registry.metrics(), headers: { 'content-type': registry.contentType } }
  }
}

export function answer(response: ServerResponse, { status, text, headers }: Reply): void {
  if (response.headersSent) return
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store', ...headers })
  response.end(text)
}
