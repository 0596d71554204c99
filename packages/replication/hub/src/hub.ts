import type { IncomingMessage, ServerResponse } from 'node:http'
import { type Authority, startAuthority } from '@rejoin/commit'
import { type Collections, hooksOf, openReplica, type Replica } from '@rejoin/core'
import { type Server, serve } from '@rejoin/sync'
import { Access, type User } from './access'
import { Door } from './door'
import { endsWithin } from './limits'
import { Metrics } from './metrics'
import { type HubOptions, type Settings, settingsFrom } from './options'
import { answer, Routes } from './routes'
import { Site } from './site'

export interface Hub<C extends Collections = Collections> {
  /** For `connect`. An attached hub has one once its server listens. */
  readonly url: string
  readonly replica: Replica<C>
  /** For `gossip`. */
  readonly server: Server
  /** For `submit` and `askAuthority` on the hub's own replica. There is none with `authority: false`. */
  readonly authority: Authority | undefined
  /** For an attached server: answers the health check and the metrics, and returns `false` for any other request. */
  handle(request: IncomingMessage, response: ServerResponse): boolean
  /** Call it after rights change. That user's clients, or all, reconnect, and the hooks are asked anew. */
  recheck(name?: string): void
  /**
   * Acknowledges what was received, and closes the connections and the replica. If the store fails, this rejects and
   * the replica stays open, so that nothing is lost: call it again.
   */
  close(): Promise<void>
}

/** Opens a replica and serves it over WebSockets. If this rejects, nothing stays open. */
export async function startHub<C extends Collections, U extends User = User>(
  options: HubOptions<C, U>,
): Promise<Hub<C>> {
  const settings = settingsFrom(options)
  const site = new Site(settings)
  const { name = 'hub', collections, store } = options
  const replica = await openReplica({ name, collections, store, limits: settings.limits.replica })
  try {
    return await serveAt(site, replica, options, settings)
  } catch (error) {
    await Promise.allSettled([site.close(), replica.close()])
    throw error
  }
}

async function serveAt<C extends Collections, U extends User>(
  site: Site,
  replica: Replica<C>,
  options: HubOptions<C, U>,
  settings: Settings,
): Promise<Hub<C>> {
  const { messageBytes, helloMs, stallMs, presenceBytes, presenceRooms, closeMs } = settings.limits
  const metrics = new Metrics(replica)
  const access = new Access(options, replica, () => metrics.dropped('unauthorized'))
  const server = serve(replica, {
    admit: access.admit,
    heartbeatMs: options.heartbeatMs,
    limits: { messageBytes, helloMs, stallMs, presenceBytes, presenceRooms },
    observer: metrics.observer,
  })
  const door = new Door(server, site, settings, metrics, (warning) => hooksOf(replica).warn(warning))
  const { handle } = new Routes({
    replica,
    settings,
    metrics,
    identify: (token) => access.identify(token),
    isServing: () => door.isOpen && site.mayServe,
  })
  const onRequest = (request: IncomingMessage, response: ServerResponse): void => {
    if (!handle(request, response)) answer(response, { status: 404, text: 'This is a Rejoin hub. Use connect().\n' })
  }
  // The port comes first, so that a hub which cannot have it writes nothing. Only an authority can tell a forgery.
  door.isOpen = false
  const authority = await site
    .open(onRequest, (warning) => hooksOf(replica).warn(warning))
    .then(() => settings.authority && startAuthority(replica, { ...settings.authority, onDecision: metrics.decided }))
    .catch(async (error) => {
      await door.close()
      throw error
    })
  door.isOpen = true

  async function shutDown(): Promise<void> {
    door.isOpen = false
    // A hook may hang. If it is the store that fails, closing the replica says so.
    await endsWithin(closeMs, server.close()).catch(() => {})
    await door.close()
    await site.close()
    // Only now, as it is the authority that keeps forgeries out.
    if (authority) await endsWithin(closeMs, authority.close())
    await replica.close()
  }

  let closing: Promise<void> | undefined
  return {
    get url() {
      return site.url
    },
    replica,
    server,
    authority,
    handle,
    recheck(name) {
      for (const session of name === undefined ? [undefined] : access.sessionsOf(name)) server.recheck(session)
    },
    close() {
      closing ??= shutDown().catch((error) => {
        closing = undefined
        throw error
      })
      return closing
    },
  }
}
