import { type Limits, RejoinError } from '@rejoin/core'

/** Bounds on what clients may cost. `Infinity` turns one off. */
export interface HubLimits {
  /** Bytes in one message. */
  messageBytes: number
  /** Messages from one connection. A faster one is slowed down, and loses nothing. */
  messagesPerSecond: number
  /** Bytes from one connection. A faster one is slowed down, and loses nothing. */
  bytesPerSecond: number
  /** Open WebSockets, admitted or not. */
  connections: number
  /** Bytes that may wait for one client to read them, before it is dropped. */
  bufferedBytes: number
  /** How long a connection may take to say who it is. */
  helloMs: number
  /** How long a client may take to see a close through. */
  closeMs: number
  /** How long the health check waits for the store. */
  healthMs: number
  /** How long a client may leave what it was sent unacknowledged, as for `serve`. */
  stallMs?: number
  /** As for `serve`. */
  presenceBytes?: number
  /** As for `serve`. */
  presenceRooms?: number
  /** The limits of the hub's replica. */
  replica?: Partial<Limits>
}

const MIB = 2 ** 20
const LONGEST_TIMER_MS = 2 ** 31 - 1

const DEFAULTS: HubLimits = {
  messageBytes: 16 * MIB,
  messagesPerSecond: 10_000,
  bytesPerSecond: 64 * MIB,
  connections: 10_000,
  bufferedBytes: 64 * MIB,
  helloMs: 10_000,
  closeMs: 5_000,
  healthMs: 5_000,
  stallMs: undefined,
  presenceBytes: undefined,
  presenceRooms: undefined,
  replica: undefined,
}

export function limitsFrom(chosen: Partial<HubLimits> = {}): HubLimits {
  if (typeof chosen !== 'object' || chosen === null) throw invalid('`limits` must be an object.')
  const given = Object.entries(chosen).filter(([, value]) => value !== undefined)
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULTS, name))
      throw invalid(`There is no limit "${name}". Use one of: ${Object.keys(DEFAULTS).join(', ')}.`)
    if (name === 'replica') {
      if (typeof value !== 'object' || value === null) throw invalid('limits.replica must be an object.')
    } else if (typeof value !== 'number' || !(value >= 1)) throw invalid(`limits.${name} must be a number from 1 up.`)
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) }
}

/** Node takes a longer delay for no delay at all. */
export function timerMs(ms: number): number {
  return Math.min(Math.ceil(ms), LONGEST_TIMER_MS)
}

/** Whether `work` ends in time. If it fails in time, so does this. */
export function endsWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, timerMs(ms), false)
    work.then(() => resolve(true), reject).finally(() => clearTimeout(timer))
  })
}

export function invalid(message: string): RejoinError {
  return new RejoinError('invalid-argument', message)
}
