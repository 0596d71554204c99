import {
  type ActionOptions,
  type Actions,
  type Entry,
  type Logs,
  nameOf,
  placeOf,
  type Result,
  readLogs,
  readSettings,
  readSteps,
  Workspace,
} from '@rejoin/actions'
import { type Knot, Planner } from './planner'
import { prove } from './proof'
import { type Relation, supply } from './supplied'
import { type Step, Task } from './task'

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
const STEPS_PER_REQUEST = 1000
/** Up to here the requests are searched as one, so that the result does not rest on knowing their keys. */
const LARGEST_WHOLE = 8

/** Orders the requests of all logs so that the most weight runs, and then so that the earliest alternatives do. */
export function schedule<A extends Actions>(options: ScheduleOptions<A>): Schedule {
  const { initial, actions, stepLimit } = readSettings(options, ['logs', 'relations', 'steps'])
  const logs = readLogs(actions, options.logs)
  const entries = logs.flat()
  const steps = readSteps(options.steps) ?? STEPS + STEPS_PER_REQUEST * entries.length
  const workspace = new Workspace(initial, stepLimit)
  const tasks = entries.map(({ request }, rank) => new Task(rank, request))
  const starts = [0]
  for (const { length } of logs) starts.push(starts[starts.length - 1] + length)
  const taskOf = ({ log, index }: Entry): Task => tasks[starts[log] + index]
  for (const [rank, { after, requires }] of entries.entries()) {
    if (after.length + requires.length > 0) tasks[rank].follow(after.map(taskOf), requires.map(taskOf))
  }
  supply(options.relations ?? [], logs, taskOf, workspace)

  const logOf = Int32Array.from(entries, ({ log }) => log)
  const planner = new Planner(workspace, tasks, {
    precedes: (earlier, later) => earlier.rank < later.rank && logOf[earlier.rank] === logOf[later.rank],
    lineOf: ({ rank }) => logOf[rank],
    hasPast: ({ rank }) => rank > 0 && logOf[rank - 1] === logOf[rank],
    isLate: () => false,
    nameOf: ({ rank }) => nameOf(entries[rank]),
    effortFor: (size) => ({ steps: Math.floor((steps * size) / tasks.length), wantsProof: size === tasks.length }),
    knots: tasks.length <= LARGEST_WHOLE ? 'whole' : 'clusters',
  })
  planner.settle()
  const optimal = prove(planner, steps)

  for (const knot of planner.knots) for (const { trace } of knot.steps) workspace.apply(trace)
  const applied = interleave(planner.knots, tasks.length).map(({ option }) =>
    placeOf(entries[option.task.rank], option.choice),
  )
  const dropped = planner.knots
    .flatMap(({ drops }) => drops)
    .sort((a, b) => a.task.rank - b.task.rank)
    .map(({ task: { rank }, reason }) => ({ log: entries[rank].log, index: entries[rank].index, reason }))
  return { state: workspace.toMap(), applied, dropped, optimal, optimalWeight: optimal || dropped.length === 0 }
}

/** Knots commute with each other, so their steps can stay as close to first-come order as each knot allows. */
function interleave(knots: readonly Knot[], count: number): Step[] {
  /** A step is due at the highest rank that its knot has reached. */
  const eachDue = (visit: (step: Step, due: number) => void): void => {
    for (const { steps } of knots) {
      let due = 0
      for (const step of steps) {
        due = Math.max(due, step.option.task.rank)
        visit(step, due)
      }
    }
  }
  const starts = new Int32Array(count + 1)
  eachDue((_, due) => starts[due + 1]++)
  for (let rank = 0; rank < count; rank++) starts[rank + 1] += starts[rank]
  const steps = new Array<Step>(starts[count])
  eachDue((step, due) => {
    steps[starts[due]++] = step
  })
  return steps
}
