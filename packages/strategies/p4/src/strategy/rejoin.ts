// Reconciles a segment of concurrent requests.

import { type Base, Stomps, type Submission } from '@rejoin/actions'
import type { Finding, Index } from '@rejoin/core'
import { Referee } from '../checking/referee'
import { type BreachNotice, type Drop, narrate } from '../narration'
import { noteStomps } from '../stomping'
import { Task } from '../task'
import { dropFinding, noteInJournal, withDecided } from './grounded'
import type { Segments } from './segments'
import { breachFinding, type Context, type Passage, type Standing, stillBroken } from './standing'
import { keysOf, requiresDropped } from './turn'

interface SegmentContext extends Context {
  readonly segments: Segments
}

/** Sets the verdicts. `base` is given if the segment has seeds, which its requests may not have seen. */
export function passRejoin(
  context: SegmentContext,
  start: Standing,
  unsorted: readonly Submission[],
  base?: Base,
): Passage {
  const { setup, lineage, log, ground } = context
  const chronicle = ground.isBlank ? undefined : ground.chronicle
  const entries = unsorted.toSorted((a, b) => lineage.compare(a.index, b.index))
  const indexOf = ({ rank }: Task): Index => entries[rank].index
  const rejoining = {
    tasks: tasksOf(context, entries),
    hasSeen: (later: Task, earlier: Task) =>
      later.rank >= earlier.rank && (later.line === earlier.line || lineage.hasSeen(indexOf(later), indexOf(earlier))),
    nameOf: (task: Task) => `a request by ${log.author(indexOf(task))}`,
    lastSeen: (task: Task, key: string) => chronicle?.lastSeen(indexOf(task), key),
  }
  const referee = new Referee(start.situation, setup.stepLimit, rejoining, setup.handlers)
  const stomps = new Stomps(referee.workspace, base, lineage, chronicle)
  const keys = new Set<string>()
  let { situation, violations } = start
  const story = narrate(referee, setup.plan(referee), (task, step) => {
    noteStomps(stomps, referee.workspace, step, indexOf(task))
    noteInJournal(context, indexOf(task), step)
    situation = situation.after(step)
    for (const key of keysOf(step)) keys.add(key)
  })

  const findingOf = (kind: 'violation' | 'compensated', { task, breach, rivals }: BreachNotice): Finding<Index> =>
    breachFinding(log, kind, breach, {
      lost: [indexOf(task)],
      kept: withDecided(context, indexOf(task), breach, rivals.map(indexOf)),
    })
  for (const [instance, notice] of story.violations) {
    const open = story.healed.has(instance) ? undefined : violations.get(instance.id)
    const finding = notice && findingOf('violation', notice)
    const writers = finding ? [...finding.lost, ...finding.kept] : []
    // One that was resolved before a fold has no versions left, and opens afresh.
    violations = violations.with(
      instance.id,
      notice && open?.lost.length ? stillBroken(log, open, notice.breach, writers) : finding,
    )
  }
  for (const { task, choice } of story.applied) entries[task.rank].verdict = choice
  for (const { task, reason } of story.drops) entries[task.rank].verdict = { applied: false, reason }
  const findingOfDrop = ({ task, reason, failure, rivals }: Drop): Finding<Index> => {
    const index = indexOf(task)
    const seeds = new Set(
      failure?.cells.flatMap(({ key, isHidden }) => (isHidden ? [] : (base?.sources.get(key) ?? []))),
    )
    const kept = [...[...seeds].filter((seed) => !lineage.hasSeen(index, seed)), ...rivals.map(indexOf)]
    return dropFinding(context, index, { reason, failure, rivals: kept })
  }
  const findings = [
    ...story.drops.filter(({ task }) => task.weight > 0).map(findingOfDrop),
    ...story.strains.map((notice) => findingOf('violation', notice)),
    ...story.compensations.map((notice) => findingOf('compensated', notice)),
    ...stomps.findings(log),
  ]
  return { standing: { situation, violations }, findings, keys: [...keys] }
}

function tasksOf({ log, segments }: SegmentContext, entries: readonly Submission[]): Task[] {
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
