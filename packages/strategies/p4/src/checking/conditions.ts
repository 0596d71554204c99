import type { BoundCall, Workspace } from '@rejoin/actions'
import type { Task } from '../task'
import type { Examiner } from './examiner'
import { type Breach, touchOf } from './failure'
import type { Rule, Rules } from './rules'
import type { Step } from './step'

/**
 * Checks the pre- and postconditions of a step's calls, in a run of their own: what they read must not count as read by
 * the action. Gives the first that stops the step, and leaves the failure of a call to the run that follows.
 */
export function checkConditions(
  step: Step,
  task: Task,
  { pre, post }: Rules,
  workspace: Workspace,
  examiner: Examiner,
): Breach | undefined {
  if (!step.calls.some(({ name }) => pre.has(name) || post.has(name))) return undefined
  const mark = workspace.mark()
  let breach: Breach | undefined
  for (const call of step.calls) {
    breach = firstBroken(step, task, examiner, call, pre.get(call.name))
    const trace = breach ? undefined : workspace.run([call])
    if (!trace || trace.failure !== undefined) break
    for (const { cell } of trace.accesses) step.uses.add(cell)
    workspace.apply(trace)
    breach = firstBroken(step, task, examiner, call, post.get(call.name))
    if (breach) break
  }
  workspace.undo(mark)
  return breach
}

/** Handlers run after the last call, and must not undo what that has ensured. */
export function recheckPostconditions(step: Step, task: Task, { post }: Rules, examiner: Examiner): Breach | undefined {
  const call = step.calls.at(-1)
  const unbroken = call && post.get(call.name)?.filter((rule) => !step.strains.some((strain) => strain.rule === rule))
  return call && firstBroken(step, task, examiner, call, unbroken)
}

function firstBroken(
  step: Step,
  { isSubmitted }: Task,
  examiner: Examiner,
  { args }: BoundCall,
  rules: readonly Rule[] = [],
): Breach | undefined {
  for (const rule of rules) {
    if (rule.level === 'critical' && !isSubmitted) return touchOf(rule, undefined)
    const verdict = examiner.examine(rule, (view) => rule.check(view, args))
    for (const { cell } of verdict.reads) step.uses.add(cell)
    if (verdict.holds) continue
    const breach = examiner.breachOf(rule, verdict)
    if (rule.level !== 'relaxed') return breach
    step.strains = [...step.strains, breach]
  }
  return undefined
}
