import { type Json, RejoinError } from '@rejoin/core'
import { Database } from './database'
import type { Moment } from './moments'
import { type MultiversionOptions, readOptions } from './options'
import { enter } from './outcome'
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
  /** Writes that were replaced by a transaction of another log, `kept`, which happened to have read the same value. */
  stomped: (Place & { key: string; kept: Place })[]
}

/** Places the transactions, log after log, each on the cheapest snapshot that keeps snapshot isolation. */
export function reconcile(options: ReconcileOptions): Reconciliation {
  const { initial, resolvers } = readOptions(options, ['logs'])
  const database = new Database<Place>(initial)
  const commits = new Map<Moment, Place & { snapshot: Moment; writes: Values }>()
  const dropped: Reconciliation['dropped'] = []
  const stomped: Reconciliation['stomped'] = []
  for (const [log, transactions] of readLogs(options.logs, resolvers).entries()) {
    const hasSeen = (other: Place): boolean => other.log === log
    let floor = database.origin
    for (const [index, sets] of transactions.entries()) {
      const writer = { log, index }
      const placed = place(database, sets, hasSeen)
      const outcome = enter(database, { writer, sets, hasSeen, floor }, placed)
      floor = outcome.floor
      if ('reason' in placed) dropped.push({ ...writer, reason: placed.reason, kept: [...placed.rivals] })
      else commits.set(floor, { ...writer, snapshot: placed.snapshot, writes: placed.writes })
      for (const { key, lost } of outcome.stomps) stomped.push({ ...lost, key, kept: writer })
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
  return { state, applied, dropped, stomped }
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
