import type { PeerOptions, Receipt, RejoinError } from '@rejoin/core'
import type { Clock } from './clock'
import { clockFrom, demand, HEARTBEAT_MS, positive, requireOptions, requireText } from './options'
import { STALL_MS } from './session'

/** What a client may do. The empty grant trusts it with everything but decisions. */
export interface Grant {
  /** The one name under which it may write. */
  author?: string
  mayRead?: PeerOptions['mayRead']
  mayWrite?: PeerOptions['mayWrite']
  /** It may bring decisions that this server's authority has not made. */
  mayDecide?: boolean
}

/** `name` is only what the client claims. To give `undefined` denies it. */
export type Admit = (hello: {
  name: string
  token: string | undefined
}) => Grant | undefined | Promise<Grant | undefined>

export interface ServerLimits {
  /** Bytes in one message or batch from a client. */
  messageBytes: number
  /** Bytes in one presence state as JSON, with its collection and key. */
  presenceBytes: number
  /** Documents at which one client is present. */
  presenceRooms: number
  /** Time from connecting to being admitted. */
  helloMs: number
  /** Time for which a client may leave a full window unacknowledged. */
  stallMs: number
}

/** For metrics. `opened` and `closed` are called for admitted clients only. */
export interface Observer {
  opened?(name: string): void
  closed?(name: string, ms: number, error?: RejoinError): void
  sent?(bytes: number): void
  received?(bytes: number): void
  imported?(receipt: Receipt): void
}

export interface ServeOptions {
  admit?: Admit
  clock?: Clock
  heartbeatMs?: number
  limits?: Partial<ServerLimits>
  observer?: Observer
}

export interface ServerSettings extends Required<ServeOptions> {
  limits: ServerLimits
}

const LIMITS: ServerLimits = {
  messageBytes: 16 * 2 ** 20,
  presenceBytes: 4096,
  presenceRooms: 64,
  helloMs: 10_000,
  stallMs: STALL_MS,
}

export function serverSettings(options: ServeOptions): ServerSettings {
  requireOptions(options, 'serve', ['admit', 'clock', 'heartbeatMs', 'limits', 'observer'])
  const { admit = () => ({}), limits: chosen = {}, observer = {} } = options
  demand(typeof admit === 'function', '`admit` must be a function.')
  demand(typeof observer === 'object' && observer !== null, '`observer` must be an object.')
  const names = Object.keys(LIMITS) as (keyof ServerLimits)[]
  requireOptions(chosen, '`limits`', names)
  const limits = { ...LIMITS }
  for (const name of names) limits[name] = positive(chosen[name], `limits.${name}`, LIMITS[name])
  const heartbeatMs = positive(options.heartbeatMs, 'heartbeatMs', HEARTBEAT_MS)
  return { admit, clock: clockFrom(options.clock), heartbeatMs, limits, observer }
}

export function isUnrestricted({ author, mayRead, mayWrite }: Grant): boolean {
  return author === undefined && !mayRead && !mayWrite
}

/** A misspelt rule would grant what it was meant to forbid. */
export function requireGrant(grant: Grant): void {
  requireOptions(grant, 'The grant that `admit` gives', ['author', 'mayRead', 'mayWrite', 'mayDecide'])
  if (grant.author !== undefined) requireText(grant.author, "A grant's author")
  demand([undefined, true, false].includes(grant.mayDecide), "A grant's mayDecide must be true or false.")
  for (const rule of [grant.mayRead, grant.mayWrite]) {
    demand(rule === undefined || typeof rule === 'function', "A grant's mayRead and mayWrite must be functions.")
  }
}
