// The hub's options for committing and pruning.

import type { AuthorityOptions } from '@rejoin/commit'
import { isPlainObject } from '@rejoin/core'
import type { Call, Options } from './call'
import { usage } from './failure'

export const AUTHORITY_OPTIONS: Options = {
  window: { takes: '<time>', about: 'How long writes gather before they are decided. Default: 50ms' },
  hold: { takes: '<time>', about: 'Decides nothing for so long after the start, such as 10m after a restore' },
  etcd: { takes: '<host:port,…>', about: "Keeps the commit log on etcd. Default: in the hub's store" },
  'prune-every': { takes: '<time>', about: 'Drops the history that every member has, such as 1h. Default: never' },
  'evict-after': { takes: '<time>', about: 'Pruning waits so long for a silent member, or `never`. Default: 30d' },
  'keep-deleted': { about: 'Pruning keeps the markers of deleted documents' },
  'no-authority': { about: 'Makes nothing final' },
}

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 }

/** The call outranks what the config gave. `startHub` checks the result. */
export async function authorityFor(call: Call, configured: unknown): Promise<unknown> {
  const given = Object.keys(AUTHORITY_OPTIONS).filter((name) => name !== 'no-authority' && call.has(name))
  if (call.has('no-authority') && given.length > 0) throw usage(`--${given[0]} makes no sense with --no-authority.`)
  if (call.has('no-authority')) return false
  const base = configured === undefined || configured === true ? {} : configured
  if (!isPlainObject(base) && (base !== false || given.length === 0)) return base

  const endpoints = call.text('etcd')
  const secret = call.env.REJOIN_SECRET?.trim()
  if (secret !== undefined && secret.length < 16) throw usage('REJOIN_SECRET must have 16 characters or more.')
  if (timeIn(call, 'prune-every') === 0) throw usage('--prune-every must be above 0. Leave it out for never.')
  const chosen: AuthorityOptions = {
    windowMs: timeIn(call, 'window'),
    holdMs: timeIn(call, 'hold'),
    pruneEveryMs: timeIn(call, 'prune-every'),
    evictAfterMs: timeIn(call, 'evict-after'),
    keepDeleted: call.has('keep-deleted') || undefined,
    secret,
    // Loaded on demand, as gRPC would slow the start of every command.
    log: endpoints === undefined ? undefined : (await import('@rejoin/etcd')).etcd(endpoints),
  }
  return { ...(base || {}), ...Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined)) }
}

function timeIn(call: Call, name: string): number | undefined {
  const text = call.text(name)
  if (text === undefined) return undefined
  if (text === '0') return 0
  if (text === 'never' && ['evict-after', 'prune-every'].includes(name)) return Infinity
  const [, count, unit] = /^(\d+(?:\.\d+)?)(ms|s|m|h|d)$/.exec(text) ?? []
  if (unit === undefined) throw usage(`--${name} takes a time such as 50ms, 30s, 10m, 1h or 30d, not "${text}".`)
  return Number(count) * UNITS[unit]
}
