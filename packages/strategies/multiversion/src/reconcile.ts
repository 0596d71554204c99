import { type Json, RejoinError } from '@rejoin/core'
import { Database } from './database'
import type { Moment } from './moments'
import { type MultiversionOptions, readOptions } from './options'
import { place } from './placement'
import { type Resolvers, readTransaction, type Sets, type Transaction, type Values } from './transaction'

export interface ReconcileOptions extends MultiversionOptions {
  /** One per replica. An earlier log has the right of way. */
  readonly logs: readonly (readonly Transaction[])[]
}

interface Place {
  log: number
  index: number
}

export interface Reconciliation {
  state: ReadonlyMap<string, Json>
  /** In order of commit. Each read the state after the first `snapshot` of these, and wrote `writes`. */
  applied: (Place & { snapshot: number; writes: Values })[]
  /** In the order of the logs. `kept` are those that it lost to. */
  dropped: (Place & { reason: string; kept: Place[] })[]
}

/** Places the transactions, log after log, each on the cheapest snapshot that keeps snapshot isolation. */
export function reconcile(options: ReconcileOptions): Reconciliation {
  const { initial, resolvers } = readOptions(options, ['logs'])
  const database = new Database<Place>(initial)
  const commits = new Map<Moment, Place & { snapshot: Moment; writes: Values }>()
  const dropped: Reconciliation['dropped'] = []
  for (const [log, transactions] of readLogs(options.logs, resolvers).entries()) {
    let floor = database.origin
    for (const [index, sets] of transactions.entries()) {
      const placed = place(database, sets)
      if ('reason' in placed) {
        dropped.push({ log, index, reason: placed.reason, kept: [...placed.rivals] })
        database.abandon(sets.writes, placed.rivals)
      } else {
        floor = database.commit({ log, index }, sets.reads, placed, floor).moment
        commits.set(floor, { log, index, snapshot: placed.snapshot, writes: placed.writes })
      }
    }
  }

  const inOrder = [...commits].sort(([a], [b]) => a.label - b.label)
  const counts = new Map(inOrder.map(([moment], i) => [moment, i + 1]))
  const applied = inOrder.map(([, commit]) => ({ ...commit, snapshot: counts.get(commit.snapshot) ?? 0 }))
  const state = new Map(initial)
  for (const [key, value] of applied.flatMap(({ writes }) => Object.entries(writes))) {
    if (value === undefined) state.delete(key)
    else state.set(key, value)
  }
  return { state, applied, dropped }
}

function readLogs(logs: unknown, resolvers: Resolvers): Sets[][] {
  if (!Array.isArray(logs) || ![...logs].every(Array.isArray))
    throw new RejoinError('invalid-argument', '`logs` must be an array of logs, each an array of transactions.')
  return logs.map((transactions: unknown[], log) =>
    Array.from(transactions, (given, index) => {
      try {
        return readTransaction(given, resolvers)
      } catch (cause) {
        if (!(cause instanceof RejoinError)) throw cause
        throw new RejoinError(cause.code, `logs[${log}][${index}]: ${cause.message}`, { cause })
      }
    }),
  )
}
