// Checks what `startHub` is given, for callers whom no compiler checks.

import type { Server as HttpServer } from 'node:http'
import type { Server as HttpsServer } from 'node:https'
import { Server as NetServer } from 'node:net'
import type { AuthorityOptions } from '@rejoin/commit'
import type { Collections, Store } from '@rejoin/core'
import type { AccessHooks, User } from './access'
import { type HubLimits, invalid, limitsFrom } from './limits'
import { webOrigin } from './origins'

export type WebServer = HttpServer | HttpsServer

export interface HubOptions<C extends Collections = Collections, U extends User = User> extends AccessHooks<U> {
  /** The hub stores and forwards other collections too, but sees no values or conflicts in them. */
  collections: C
  /** Without one, the data lasts as long as the hub does. */
  store?: Store
  /** The name of the hub's replica. Default: `'hub'`. */
  name?: string
  /** Default: 0, for any free port. */
  port?: number
  /** Default: `'127.0.0.1'`. Anything but loopback needs `authenticate` or `allowAnonymous`. */
  host?: string
  /** A server of yours to attach to, in place of `port` and `host`. */
  server?: WebServer
  /** Where clients connect. Default: `'/'`. */
  path?: string
  /** Lets everybody who can reach the hub read and write everything, under any name. */
  allowAnonymous?: boolean
  /** Further web origins whose pages may connect, such as `'https://app.example'`. */
  origins?: readonly string[]
  /** As for `startAuthority`, or `false` for a hub that makes nothing final. */
  authority?: boolean | Omit<AuthorityOptions, 'onDecision'>
  /** As for `serve`. */
  heartbeatMs?: number
  limits?: Partial<HubLimits>
}

export interface Settings {
  port: number
  host: string
  server: WebServer | undefined
  /** With no slash at its end, so the root is empty. */
  path: string
  authenticates: boolean
  mayBePublic: boolean
  origins: ReadonlySet<string>
  limits: HubLimits
  authority: AuthorityOptions | undefined
}

const HOOKS = ['authenticate', 'mayRead', 'mayWrite'] as const
const OPTIONS = [
  ...['collections', 'store', 'name', 'port', 'host', 'server', 'path'],
  ...[...HOOKS, 'allowAnonymous', 'origins', 'authority', 'heartbeatMs', 'limits'],
]

export function settingsFrom<U extends User>(options: HubOptions<Collections, U>): Settings {
  const usage = `startHub takes options as { ${OPTIONS.join(', ')} }.`
  demand(typeof options === 'object' && options !== null, usage)
  // A misspelt hook would otherwise leave the hub open.
  for (const name of Object.keys(options)) demand(OPTIONS.includes(name), `${usage} It has no option "${name}".`)
  for (const name of HOOKS)
    demand(options[name] === undefined || typeof options[name] === 'function', `\`${name}\` must be a function.`)

  const { port = 0, host = '127.0.0.1', server, path = '/', allowAnonymous = false, origins = [] } = options
  const authenticates = options.authenticate !== undefined
  demand(
    authenticates || !(options.mayRead || options.mayWrite),
    '`mayRead` and `mayWrite` need `authenticate`, which tells who is asking.',
  )
  demand(typeof allowAnonymous === 'boolean', '`allowAnonymous` must be true or false.')
  demand(!(authenticates && allowAnonymous), 'Give `authenticate` or `allowAnonymous`, not both.')
  demand(Number.isInteger(port) && port >= 0 && port <= 65_535, '`port` must be a whole number from 0 to 65535.')
  demand(typeof host === 'string' && host !== '', "`host` must be an address or a name, such as '127.0.0.1'.")
  demand(server === undefined || server instanceof NetServer, '`server` must be a server of node:http or node:https.')
  demand(
    !server || (options.port === undefined && options.host === undefined),
    'An attached hub listens where its `server` does: leave out `port` and `host`.',
  )
  demand(
    typeof path === 'string' && /^\/[\w./~@:+-]*$/.test(path) && !/\/\/|\/\.\.?(\/|$)/.test(path),
    "`path` must be a plain URL path, such as '/sync'.",
  )
  const { authority = true } = options
  demand(
    typeof authority === 'boolean' || (typeof authority === 'object' && authority !== null),
    '`authority` must be false, or options such as { windowMs: 100 }.',
  )
  demand(Array.isArray(origins), "`origins` must be a list, such as ['https://app.example'].")
  return {
    port,
    host,
    server,
    path: path.replace(/\/$/, ''),
    authenticates,
    mayBePublic: authenticates || allowAnonymous,
    origins: new Set(origins.map(listedOrigin)),
    limits: limitsFrom(options.limits),
    authority: authority === true ? {} : authority || undefined,
  }
}

function listedOrigin(text: unknown): string {
  const url = typeof text === 'string' && !text.includes('*') ? webOrigin(text) : undefined
  if (url) return `${url.protocol}//${url.host}`
  throw invalid(`"${String(text)}" is not an origin. Give a scheme and a host, such as 'https://app.example'.`)
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw invalid(message)
}
