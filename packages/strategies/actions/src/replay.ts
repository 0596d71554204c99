import { RejoinError } from '@rejoin/core'
import type { Actions } from './action'
import {
  type Entry,
  entryAt,
  joinFailures,
  type Logs,
  nameOf,
  type Place,
  placeOf,
  type Result,
  readLogs,
} from './logs'
import { type ActionOptions, readSettings } from './settings'
import { Workspace } from './workspace'

export interface ReplayOptions<A extends Actions = Actions> extends ActionOptions<A> {
  readonly logs: Logs<NoInfer<A>>
  /** What to run, such as the `applied` of a schedule. By default it is first come: one log after the other. */
  readonly order?: readonly Place[]
}

/** Runs requests in a given order, each by its `choice` or else by its first alternative that can run. */
export function replay<A extends Actions>(options: ReplayOptions<A>): Result {
  const { initial, actions, stepLimit } = readSettings(options, ['logs', 'order'])
  const logs = readLogs(actions, options.logs)
  const entries = logs.flat()
  const order: readonly Place[] = options.order ?? entries
  if (!Array.isArray(order)) throw new RejoinError('invalid-argument', '`order` must be an array of { log, index }.')

  const workspace = new Workspace(initial, stepLimit)
  const applied: Place[] = []
  /** Why each request that had its turn was dropped, or `undefined` if it ran. */
  const verdicts = new Map<Entry, string | undefined>()
  const overtakers = new Map<Entry, Entry>()
  const run = (entry: Entry, only: number | undefined): string | undefined => {
    const missing = entry.requires.find((other) => !verdicts.has(other) || verdicts.get(other) !== undefined)
    if (missing) return `It requires ${nameOf(missing)}, which had not run`
    const overtaker = entry.after.includes(entry) ? entry : overtakers.get(entry)
    if (overtaker) return `It had to run before ${nameOf(overtaker)}`
    const failures: string[] = []
    for (const [choice, calls] of entry.request.alternatives.entries()) {
      if (only !== undefined && choice !== only) continue
      const trace = workspace.run(calls)
      if (trace.failure !== undefined) failures.push(trace.failure)
      else {
        workspace.apply(trace)
        applied.push(placeOf(entry, choice))
        for (const other of entry.after) overtakers.set(other, entry)
        return undefined
      }
    }
    return joinFailures(failures)
  }
  for (const [turn, place] of order.entries()) {
    const entry = options.order ? entryAt(logs, place, `order[${turn}]`) : entries[turn]
    if (verdicts.has(entry)) throw new RejoinError('invalid-argument', `\`order\` has ${nameOf(entry)} twice.`)
    verdicts.set(entry, run(entry, place.choice))
  }
  const dropped = entries.flatMap((entry) => {
    const reason = verdicts.has(entry) ? verdicts.get(entry) : 'It is not in the order'
    return reason === undefined ? [] : [{ log: entry.log, index: entry.index, reason }]
  })
  return { state: workspace.toMap(), applied, dropped }
}
