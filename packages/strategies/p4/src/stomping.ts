import type { Stomps, Workspace } from '@rejoin/actions'
import type { Step } from './checking/step'

/** Must precede the applying of the step. What its handlers write counts as its own, except where they were called in. */
export function noteStomps(stomps: Stomps, workspace: Workspace, step: Step, index: number): void {
  const mark = workspace.mark()
  stomps.note(step, index, step.merged)
  for (const [i, run] of step.handled.entries()) {
    workspace.apply((step.handled[i - 1] ?? step).trace)
    stomps.note(run, index, run.reconciles)
  }
  workspace.undo(mark)
}
