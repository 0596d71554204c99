// Reconciles a segment of concurrent requests.

import { type Base, droppedFinding, type Lineage, Stomps, type Submission } from '@rejoin/actions'
import type { Finding, Index } from '@rejoin/core'
import { detailsOf } from '../checking/failure'
import { Referee } from '../checking/referee'
import { type BreachNotice, type Drop, narrate } from '../narration'
import type { Setup } from '../options'
import { noteStomps } from '../stomping'
import { Task } from '../task'
import type { Segments } from './segments'
import { breachFinding, type Passage, type Standing, stillBroken } from './standing'
import { keysOf, requiresDropped } from './turn'

export interface Context {
  readonly setup: Setup
  readonly lineage: Lineage
  readonly segments: Segments
}

/** Sets the verdicts. `base` is given if the segment has seeds, which its requests may not have seen. */
export function passRejoin(context: Context, start: Standing, unsorted: readonly Submission[], base?: Base): Passage {
  const { setup, lineage } = context
  const { log } = lineage
  const entries = unsorted.toSorted((a, b) => lineage.compare(a.index, b.index))
  const indexOf = ({ rank }: Task): Index => entries[rank].index
  const rejoining = {
    tasks: tasksOf(context, entries),
    hasSeen: (later: Task, earlier: Task) =>
      later.rank >= earlier.rank && (later.line === earlier.line || lineage.hasSeen(indexOf(later), indexOf(earlier))),
    nameOf: (task: Task) => `a request by ${log.author(indexOf(task))}`,
  }
  const referee = new Referee(start.situation, setup.stepLimit, rejoining, setup.handlers)
  const stomps = new Stomps(referee.workspace, base, lineage)
  const keys = new Set<string>()
  let { situation, violations } = start
  const story = narrate(referee, setup.plan(referee), (task, step) => {
    noteStomps(stomps, referee.workspace, step, indexOf(task))
    situation = situation.after(step)
    for (const key of keysOf(step)) keys.add(key)
  })

  const findingOf = (kind: 'violation' | 'compensated', { task, breach, rivals }: BreachNotice): Finding<Index> =>
    breachFinding(log, kind, breach, { lost: [indexOf(task)], kept: rivals.map(indexOf) })
  for (const [instance, notice] of story.violations) {
    const open = story.healed.has(instance) ? undefined : violations.get(instance.id)
    const finding = notice && findingOf('violation', notice)
    const writers = finding ? [...finding.lost, ...finding.kept] : []
    violations = violations.with(instance.id, notice && open ? stillBroken(log, open, notice.breach, writers) : finding)
  }
  for (const { task, choice } of story.applied) entries[task.rank].verdict = choice
  for (const { task, reason } of story.drops) entries[task.rank].verdict = { applied: false, reason }
  const dropFinding = ({ task, reason, failure, rivals }: Drop): Finding<Index> => {
    const index = indexOf(task)
    const seeds = new Set(
      failure?.cells.flatMap(({ key, isHidden }) => (isHidden ? [] : (base?.sources.get(key) ?? []))),
    )
    const kept = [...[...seeds].filter((seed) => !lineage.hasSeen(index, seed)), ...rivals.map(indexOf)]
    const finding = droppedFinding(log, index, { reason, key: failure?.key, kept })
    return failure?.rule ? { ...finding, details: detailsOf(failure) } : finding
  }
  const findings = [
    ...story.drops.filter(({ task }) => task.weight > 0).map(dropFinding),
    ...story.strains.map((notice) => findingOf('violation', notice)),
    ...story.compensations.map((notice) => findingOf('compensated', notice)),
    ...stomps.findings(log),
  ]
  return { standing: { situation, violations }, findings, keys: [...keys] }
}

function tasksOf({ lineage: { log }, segments }: Context, entries: readonly Submission[]): Task[] {
  const tasks = new Map<Index, Task>()
  const ends = new Set<Task>()
  const within = (indexes: readonly Index[]): Task[] => indexes.flatMap((index) => tasks.get(index) ?? [])
  for (const [rank, { index, request, requires, withdraws }] of entries.entries()) {
    const parents = within(segments.parentsOf(index)).sort((a, b) => a.rank - b.rank)
    const previous = parents.find((parent) => ends.delete(parent))
    const task = new Task(request, previous?.line ?? rank)
    task.rank = rank
    task.follow(parents)
    // What is named in `after` has been seen, and so comes first anyway.
    task.link([], within(requires.map((needed) => needed.index)))
    const missing = requires.find((needed) => !tasks.has(needed.index) && typeof needed.verdict !== 'number')
    if (missing) task.veto = requiresDropped(log, missing)
    if (log.op(index) === undefined) task.weight = 0
    const withdrawn = withdraws && tasks.get(withdraws.index)
    if (withdrawn) withdrawn.veto = 'Its conflict was resolved, so it does not come back'
    tasks.set(index, task)
    ends.add(task)
  }
  return [...tasks.values()]
}
