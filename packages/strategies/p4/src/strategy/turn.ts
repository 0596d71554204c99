// Runs a request that has seen all others, just as its author did, or one that was submitted.

import { type Draft, Stomps, type Submission } from '@rejoin/actions'
import { type Index, invalidFinding, type Log } from '@rejoin/core'
import { type Failure, reasonOfAll } from '../checking/failure'
import { Referee } from '../checking/referee'
import type { Step } from '../checking/step'
import { noteStomps } from '../stomping'
import { type Rejoining, Task } from '../task'
import { dropFinding, noteInJournal } from './grounded'
import { type Context, type Passage, type Standing, stillBroken } from './standing'

export const ALONE: Rejoining = { tasks: [], hasSeen: () => true, nameOf: () => 'a request' }

export function requiresDropped(log: Log<unknown>, { index }: { index: Index }): string {
  return `It requires a request by ${log.author(index)}, which was dropped`
}

/** The step of its first alternative that can run, or the failures of all. No handler runs. */
export function takeTurn(
  { log, setup, runsSubmitted }: Context,
  standing: Standing,
  draft: Draft,
  referee = new Referee(standing.situation, setup.stepLimit, ALONE),
): Step | Failure[] {
  const missing = draft.requires.find(({ verdict }) => typeof verdict !== 'number')
  if (missing) return [{ reason: requiresDropped(log, missing), cells: [] }]
  const task = new Task(draft.request, 0)
  task.isSubmitted = runsSubmitted
  const failures: Failure[] = []
  for (let option = 0; option < referee.optionsOf(task); option++) {
    const step = referee.attempt(task, option, 'record')
    // A relaxed constraint is broken only by a rejoin. While it is, its repair may take several changes.
    const fresh = step.checks.find(({ instance, breach }) => breach && !standing.violations.has(instance.id))
    const failure = step.failure ?? step.strains[0] ?? fresh?.breach
    if (!failure) return step
    failures.push(failure)
  }
  return failures
}

export function passTurn(context: Context, standing: Standing, entry: Submission): Passage {
  const { log, ground, setup } = context
  const referee = new Referee(standing.situation, setup.stepLimit, ALONE)
  const step = takeTurn(context, standing, entry, referee)
  if (Array.isArray(step)) {
    const reason = reasonOfAll(step)
    entry.verdict = { applied: false, reason }
    const failure = step.find(({ rule }) => rule) ?? step[0]
    // With a ground, its author may have seen every version, and yet not what was decided of them.
    const finding = ground.isBlank
      ? invalidFinding(log, entry.index, reason)
      : dropFinding(context, entry.index, { reason, failure, rivals: [] })
    return { standing, findings: [finding], keys: [] }
  }
  entry.verdict = step.option
  noteInJournal(context, entry.index, step)
  const stomps = context.runsSubmitted
    ? new Stomps(referee.workspace, undefined, context.lineage, ground.chronicle)
    : undefined
  if (stomps) noteStomps(stomps, referee.workspace, step, entry.index)
  let { violations } = standing
  for (const { instance, breach } of step.checks) {
    const open = violations.get(instance.id)
    if (open) violations = violations.with(instance.id, breach && stillBroken(log, open, breach))
  }
  return {
    standing: { situation: standing.situation.after(step), violations },
    findings: stomps?.findings(log) ?? [],
    keys: keysOf(step),
  }
}

export function keysOf({ writes }: Step): string[] {
  return [...writes.keys()].filter(({ isHidden }) => !isHidden).map(({ key }) => key)
}
