import { RejoinError } from '@rejoin/core'
import { type Clock, clockFrom, requireOptions } from '@rejoin/sync'
import type { CommitLog } from './commit-log'

export interface AuthorityOptions {
  /** Default: the log in the replica's store. */
  log?: CommitLog
  /** How long tentative versions gather before they are decided together. Default: 50. */
  windowMs?: number
  /** How long to decide nothing after the start, so that replicas can bring back what a backup lacks. Default: 0. */
  holdMs?: number
  /** Seals decisions: 16 characters or more, the same for all authorities of a log. Default: one kept in the log. */
  secret?: string
  /** Prunes this often. Default: never. */
  pruneEveryMs?: number
  /** The defaults of `prune` on this replica. */
  evictAfterMs?: number
  keepDeleted?: boolean
  /** Hears of each decision, with the time since the first version that it covers was here. */
  onDecision?: (ms: number) => void
  clock?: Clock
}

export interface AuthoritySettings extends AuthorityOptions {
  windowMs: number
  holdMs: number
  pruneEveryMs: number
  evictAfterMs: number
  clock: Clock
}

export const EVICT_AFTER_MS = 30 * 24 * 3_600_000
const OPTIONS = [
  'log',
  'windowMs',
  'holdMs',
  'secret',
  'pruneEveryMs',
  'evictAfterMs',
  'keepDeleted',
  'onDecision',
  'clock',
]
const SHORTEST_SECRET = 16

export function authoritySettings(options: AuthorityOptions): AuthoritySettings {
  requireOptions(options, 'An authority', OPTIONS)
  const { log, secret, onDecision } = options
  const calls = [log?.append, log?.end, log?.read, log?.trim]
  if (log !== undefined && !calls.every((call) => typeof call === 'function'))
    throw invalid('`log` must be a CommitLog, such as etcd(endpoints).')
  if (secret !== undefined && !(typeof secret === 'string' && secret.length >= SHORTEST_SECRET))
    throw invalid(`\`secret\` must be a string of ${SHORTEST_SECRET} characters or more.`)
  if (onDecision !== undefined && typeof onDecision !== 'function') throw invalid('`onDecision` must be a function.')
  requireFlag(options.keepDeleted, 'keepDeleted')
  const pruneEveryMs = duration(options.pruneEveryMs, 'pruneEveryMs', Infinity)
  if (pruneEveryMs === 0) throw invalid('pruneEveryMs must be above 0.')
  return {
    ...options,
    windowMs: finite(options.windowMs, 'windowMs', 50),
    holdMs: finite(options.holdMs, 'holdMs', 0),
    pruneEveryMs,
    evictAfterMs: duration(options.evictAfterMs, 'evictAfterMs', EVICT_AFTER_MS),
    clock: clockFrom(options.clock),
  }
}

export function duration(ms: number | undefined, name: string, otherwise: number): number {
  if (ms === undefined) return otherwise
  if (typeof ms === 'number' && ms >= 0) return ms
  throw invalid(`${name} must be a number of milliseconds from 0 up.`)
}

export function requireFlag(flag: boolean | undefined, name: string): void {
  if (flag !== undefined && typeof flag !== 'boolean') throw invalid(`${name} must be true or false.`)
}

export function invalid(message: string): RejoinError {
  return new RejoinError('invalid-argument', message)
}

function finite(ms: number | undefined, name: string, otherwise: number): number {
  if (ms === Infinity) throw invalid(`${name} must be finite.`)
  return duration(ms, name, otherwise)
}
