// Runs a request that has seen all others, just as its author did.

import type { Draft, Submission } from '@rejoin/actions'
import { type Index, invalidFinding, type Log } from '@rejoin/core'
import { type Failure, reasonOfAll } from '../checking/failure'
import { Referee } from '../checking/referee'
import type { Step } from '../checking/step'
import { type Rejoining, Task } from '../task'
import { type Passage, type Standing, stillBroken } from './standing'

export const ALONE: Rejoining = { tasks: [], hasSeen: () => true, nameOf: () => 'a request' }

export function requiresDropped(log: Log<unknown>, { index }: { index: Index }): string {
  return `It requires a request by ${log.author(index)}, which was dropped`
}

/** The step of its first alternative that can run, or the failures of all. No handler runs. */
export function takeTurn(log: Log<unknown>, standing: Standing, stepLimit: number, draft: Draft): Step | Failure[] {
  const missing = draft.requires.find(({ verdict }) => typeof verdict !== 'number')
  if (missing) return [{ reason: requiresDropped(log, missing), cells: [] }]
  const referee = new Referee(standing.situation, stepLimit, ALONE)
  const task = new Task(draft.request, 0)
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

export function passTurn(log: Log<unknown>, standing: Standing, stepLimit: number, entry: Submission): Passage {
  const step = takeTurn(log, standing, stepLimit, entry)
  if (Array.isArray(step)) {
    const reason = reasonOfAll(step)
    entry.verdict = { applied: false, reason }
    return { standing, findings: [invalidFinding(log, entry.index, reason)], keys: [] }
  }
  entry.verdict = step.option
  let { violations } = standing
  for (const { instance, breach } of step.checks) {
    const open = violations.get(instance.id)
    if (open) violations = violations.with(instance.id, breach && stillBroken(log, open, breach))
  }
  return { standing: { situation: standing.situation.after(step), violations }, findings: [], keys: keysOf(step) }
}

export function keysOf({ writes }: Step): string[] {
  return [...writes.keys()].filter(({ isHidden }) => !isHidden).map(({ key }) => key)
}
