import {
  type Actions,
  append,
  type Entry,
  Heap,
  type Logs,
  nameOf,
  type Place,
  placeOf,
  type Result,
  readLogs,
  Stomps,
} from '@rejoin/actions'
import { RejoinError } from '@rejoin/core'
import { type Details, detailsOf, type Failure, reasonOf } from './checking/failure'
import { Referee } from './checking/referee'
import { type BreachNotice, type Notice, narrate } from './narration'
import { type P4Options, readOptions } from './options'
import { noteStomps } from './stomping'
import { Task } from './task'

export interface ReconcileOptions<A extends Actions = Actions> extends P4Options<A> {
  /** One per partition, each from the `initial` state. */
  readonly logs: Logs<NoInfer<A>>
}

/** A request that was dropped, or broke a relaxed constraint, or needed compensation, or was overwritten. */
export interface LogConflict {
  kind: 'dropped' | 'violation' | 'compensated' | 'stomp'
  log: number
  index: number
  reason: string
  /** The requests that it lost to. */
  kept: Place[]
  /** The key at fault. */
  key: string | undefined
  details?: Details
}

export interface Reconciliation extends Result {
  conflicts: LogConflict[]
}

/** Puts the logs in one order that keeps each log's own, and in which every state keeps the constraints. */
export function reconcile<A extends Actions>(options: ReconcileOptions<A>): Reconciliation {
  const setup = readOptions(options, ['logs'])
  const entries = inFirstComeOrder(readLogs(setup.actions, options.logs))
  const referee = new Referee(
    setup.situation,
    setup.stepLimit,
    {
      tasks: tasksOf(entries),
      hasSeen: (later, earlier) => later.line === earlier.line && later.rank >= earlier.rank,
      nameOf: ({ rank }) => nameOf(entries[rank]),
    },
    setup.handlers,
  )
  const stomps = new Stomps(referee.workspace, undefined, { hasSeen: (a, b) => entries[a].log === entries[b].log })
  const story = narrate(referee, setup.plan(referee), ({ rank }, step) =>
    noteStomps(stomps, referee.workspace, step, rank),
  )
  const placeAt = (rank: number): Place => ({ log: entries[rank].log, index: entries[rank].index })

  const conflictOf = (kind: LogConflict['kind'], notice: Notice, reason: string, failure?: Failure): LogConflict => {
    const entry = entries[notice.task.rank]
    if (failure?.rule && failure.mistake)
      throw new RejoinError('check-failed', `${nameOf(entry)}: ${reason}`, failure.fault)
    const kept = notice.rivals.map(({ rank }) => placeAt(rank))
    const details = failure?.rule && { details: detailsOf(failure) }
    return { kind, log: entry.log, index: entry.index, reason, kept, key: failure?.key, ...details }
  }
  const conflictsOf = (kind: LogConflict['kind'], notices: readonly (BreachNotice | undefined)[]): LogConflict[] =>
    notices.flatMap((notice) => (notice ? conflictOf(kind, notice, reasonOf(notice.breach), notice.breach) : []))
  const drops = story.drops.map((drop) => conflictOf('dropped', drop, drop.reason, drop.failure))
  drops.sort((a, b) => a.log - b.log || a.index - b.index)
  return {
    state: referee.workspace.toMap(),
    applied: story.applied.map(({ task, choice }) => placeOf(entries[task.rank], choice)),
    dropped: drops.map(({ log, index, reason }) => ({ log, index, reason })),
    conflicts: [
      ...drops,
      ...conflictsOf('violation', [...story.strains, ...story.violations.values()]),
      ...conflictsOf('compensated', story.compensations),
      ...Array.from(stomps.found.values(), ({ key, winner, loser, verb }): LogConflict => {
        const reason = `${nameOf(entries[winner])} ${verb} its change to "${key}" without having seen it`
        return { kind: 'stomp', ...placeAt(loser), reason, kept: [placeAt(winner)], key }
      }),
    ],
  }
}

function tasksOf(entries: readonly Entry[]): Task[] {
  const tasks = new Map(entries.map((entry) => [entry, new Task(entry.request, entry.log)]))
  const taskOf = (entry: Entry): Task => tasks.get(entry) as Task
  const latest: Task[] = []
  for (const [rank, entry] of entries.entries()) {
    const task = taskOf(entry)
    task.rank = rank
    if (entry.index > 0) task.follow([latest[entry.log]])
    latest[entry.log] = task
    if (entry.after.length + entry.requires.length > 0) task.link(entry.after.map(taskOf), entry.requires.map(taskOf))
  }
  return [...tasks.values()]
}

/** Log after log, except that a log waits for what its next request names. In a cycle, the first log goes on. */
function inFirstComeOrder(logs: readonly (readonly Entry[])[]): Entry[] {
  const order: Entry[] = []
  const cursors = logs.map(() => 0)
  const open = new Heap()
  const waiters = new Map<Entry, number[]>()
  const take = (entry: Entry): void => {
    order.push(entry)
    cursors[entry.log]++
    for (const log of [entry.log, ...(waiters.get(entry) ?? [])]) open.push(log)
  }
  for (let log = 0; log < logs.length; log++) open.push(log)
  for (let first = 0; first < logs.length; ) {
    const log = open.pop()
    const entry = logs[log ?? first][cursors[log ?? first]]
    if (!entry) {
      if (log === undefined) first++
      continue
    }
    const awaited = [...entry.after, ...entry.requires].find((named) => named.index >= cursors[named.log])
    if (awaited && log !== undefined) append(waiters, awaited, log)
    else take(entry)
  }
  return order
}
