import type { Board } from './board'
import type { Task } from './task'

/** Gives every task its first footprint: each option runs on the initial state, and each task in first-come replay. */
export function survey(board: Board, tasks: readonly Task[]): void {
  for (const { options } of tasks) {
    for (const option of options) option.runsAtOnce = board.run(option).failure === undefined
  }
  for (const task of tasks) {
    task.firstCome = board.attemptAny(task)
    if (task.firstCome) board.push(task.firstCome)
  }
  board.truncate(0)
}
