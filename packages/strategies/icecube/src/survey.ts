import type { Board } from './board'
import { Parking } from './parking'
import { findSamples } from './samples'
import type { Task } from './task'

const MOST_RETRIES = 3

/**
 * Gives every task its first footprint, and its step in first-come replay. Each option runs on the initial state, and
 * each task in its turn. One that fails hides the keys that it would use next, so it runs again if its reads change.
 */
export function survey(board: Board, tasks: readonly Task[]): void {
  for (const { options } of tasks) {
    for (const option of options) option.runsAtOnce = board.run(option).failure === undefined
  }
  const failed: Task[] = []
  for (const task of tasks) {
    task.firstCome = board.attemptAny(task)
    if (task.firstCome) board.push(task.firstCome)
    else failed.push(task)
  }

  const parking = new Parking()
  const parked = new Set<Task>()
  const retries = new Map<Task, number>()
  // The loop also visits what it appends.
  for (const task of failed) {
    const option = task.options.find((one) => board.run(one).failure === undefined)
    if (option) {
      const trace = board.run(option)
      board.push({ option, trace })
      parking.wake(trace, (woken) => parked.delete(woken) && failed.push(woken))
    } else if ((retries.get(task) ?? 0) < MOST_RETRIES) {
      retries.set(task, (retries.get(task) ?? 0) + 1)
      parking.park(task)
      parked.add(task)
    }
  }
  board.truncate(0)
  findSamples(board, tasks)
}
