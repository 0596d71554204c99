import {
  type ActionOptions,
  type Actions,
  type Entry,
  entryAt,
  type Logs,
  nameOf,
  type Place,
  placeOf,
  type Result,
  readLogs,
  readSettings,
  Workspace,
} from '@rejoin/actions'
import { RejoinError } from '@rejoin/core'
import { type Knot, Planner } from './planner'
import { prove } from './proof'
import { readSteps } from './steps'
import { RELATION_KINDS, type Relation, relate } from './supplied'
import { type Option, type Step, Task } from './task'

export interface ScheduleOptions<A extends Actions = Actions> extends ActionOptions<A> {
  readonly logs: Logs<NoInfer<A>>
  /** What the caller knows beyond what the actions read and write. */
  readonly relations?: readonly Relation[]
  /** Bounds the search. Clusters share it by their size. */
  readonly steps?: number
}

export interface Schedule extends Result {
  /** Whether it is proven that no schedule has more weight, or as much with earlier choices. */
  optimal: boolean
  /** Whether it is proven that no schedule has more weight. */
  optimalWeight: boolean
}

const STEPS = 100_000_000
const STEPS_PER_REQUEST = 2000
/** Up to here the requests are searched as one, so that the result does not rest on knowing their keys. */
const LARGEST_WHOLE = 8

/** Orders the requests of all logs so that the most weight runs, and then so that the earliest alternatives do. */
export function schedule<A extends Actions>(options: ScheduleOptions<A>): Schedule {
  const { initial, actions, stepLimit } = readSettings(options, ['logs', 'relations', 'steps'])
  const logs = readLogs(actions, options.logs)
  const entries = logs.flat()
  const steps = readSteps(options.steps) ?? STEPS + STEPS_PER_REQUEST * entries.length
  const tasks = tasksOf(logs, entries, options.relations ?? [])
  const logOf = Int32Array.from(entries, ({ log }) => log)
  const isWhole = tasks.length <= LARGEST_WHOLE

  const workspace = new Workspace(initial, stepLimit)
  const planner = new Planner(workspace, tasks, {
    precedes: (earlier, later) => earlier.rank < later.rank && logOf[earlier.rank] === logOf[later.rank],
    hasPast: ({ rank }) => rank > 0 && logOf[rank - 1] === logOf[rank],
    nameOf: ({ rank }) => nameOf(entries[rank]),
    effortFor: (size) => ({ steps: Math.floor((steps * size) / tasks.length), wantsProof: size === tasks.length }),
    knots: isWhole ? 'whole' : 'clusters',
  })
  planner.settle()
  const optimal = prove(planner, steps)

  const applied = interleave(planner.knots, tasks.length).map(({ option, trace }) => {
    workspace.apply(trace)
    return placeOf(entries[option.task.rank], option.choice)
  })
  const dropped = planner.knots
    .flatMap(({ drops }) => drops)
    .sort((a, b) => a.task.rank - b.task.rank)
    .map(({ task: { rank }, reason }) => ({ log: entries[rank].log, index: entries[rank].index, reason }))
  return { state: workspace.toMap(), applied, dropped, optimal, optimalWeight: optimal || dropped.length === 0 }
}

function tasksOf(logs: readonly Entry[][], entries: readonly Entry[], relations: readonly Relation[]): Task[] {
  const tasks = entries.map(({ request }, rank) => new Task(rank, request))
  const starts = [0]
  for (const { length } of logs) starts.push(starts[starts.length - 1] + length)
  const taskOf = ({ log, index }: Entry): Task => tasks[starts[log] + index]
  for (const entry of entries) {
    if (entry.after.length + entry.requires.length > 0)
      taskOf(entry).follow(entry.after.map(taskOf), entry.requires.map(taskOf))
  }

  if (!Array.isArray(relations))
    throw new RejoinError('invalid-argument', '`relations` must be an array of { kind, from, to }.')
  const optionsAt = (entry: Entry, { choice }: Place): Option[] =>
    taskOf(entry).options.filter((option) => choice === undefined || option.choice === choice)
  for (const [i, relation] of relations.entries()) {
    if (!RELATION_KINDS.includes(relation?.kind)) {
      throw new RejoinError('invalid-argument', `relations[${i}].kind must be one of: ${RELATION_KINDS.join(', ')}.`)
    }
    const from = entryAt(logs, relation.from, `relations[${i}].from`)
    const to = entryAt(logs, relation.to, `relations[${i}].to`)
    if (from === to) throw new RejoinError('invalid-argument', `relations[${i}] must be between two requests.`)
    for (const source of optionsAt(from, relation.from)) {
      for (const target of optionsAt(to, relation.to)) relate(relation.kind, source, target, nameOf(from))
    }
  }
  return tasks
}

/** Knots commute with each other, so their steps can stay as close to first-come order as each knot allows. */
function interleave(knots: readonly Knot[], count: number): Step[] {
  const due = new Array<Step[] | undefined>(count).fill(undefined)
  for (const { steps } of knots) {
    let latest = -1
    for (const step of steps) {
      const { rank } = step.option.task
      if (rank > latest) due[rank] = [step]
      else due[latest]?.push(step)
      latest = Math.max(latest, rank)
    }
  }
  return due.flatMap((steps) => steps ?? [])
}
