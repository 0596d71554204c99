// Which web pages may use the hub. Any page can open a WebSocket to any address, loopback included, and the browser
// only tells whose page it is. By DNS rebinding a page can also make the hub's address its own host.

import type { IncomingHttpHeaders } from 'node:http'
import { BlockList, isIP } from 'node:net'

export interface OriginRules {
  readonly origins: ReadonlySet<string>
  readonly authenticates: boolean
}

const LOOPBACK = new BlockList()
LOOPBACK.addSubnet('127.0.0.0', 8, 'ipv4')
LOOPBACK.addAddress('::1', 'ipv6')

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1')

export function isLoopback(host: string): boolean {
  const address = withoutBrackets(host)
  const family = isIP(address)
  return family ? LOOPBACK.check(address, family === 4 ? 'ipv4' : 'ipv6') : address.toLowerCase() === 'localhost'
}

/** `text` as a URL, if it is a scheme and a host and no more. */
export function webOrigin(text: string): URL | undefined {
  if (!URL.canParse(text)) return undefined
  const url = new URL(text)
  return url.host && url.href.replace(/\/$/, '') === `${url.protocol}//${url.host}` ? url : undefined
}

export function allowsOrigin({ origin, host }: IncomingHttpHeaders, rules: OriginRules, isLocal: boolean): boolean {
  if (origin === undefined) return true
  const page = webOrigin(origin)
  if (!page) return false
  if (rules.origins.has(`${page.protocol}//${page.host}`)) return true
  if (isLocal && isLoopback(page.hostname)) return true
  // A rebound page has the same host too, but it has no token.
  return rules.authenticates && host !== undefined && webOrigin(`${page.protocol}//${host}`)?.host === page.host
}

/** A page sends no Origin to its own host, so only the Host shows a rebound name. An address cannot be rebound. */
export function allowsHost({ host }: IncomingHttpHeaders, rules: OriginRules): boolean {
  if (host === undefined) return true
  const name = webOrigin(`http://${host}`)?.hostname
  if (name === undefined) return false
  if (isLoopback(name) || isIP(withoutBrackets(name))) return true
  return [...rules.origins].some((origin) => new URL(origin).hostname === name)
}
