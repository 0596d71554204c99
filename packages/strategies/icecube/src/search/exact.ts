// Tries every schedule of a small knot, but each state only once.

import { type Cell, spell, WRITES } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Board } from '../board'
import type { Option, Task } from '../task'
import { type Best, compareWeights } from './score'

export const LARGEST_EXACT = 12
const STEPS_PER_STATE = 60

/**
 * Tells whether it got through before the board had spent `until` steps, which proves `best` optimal for the knot.
 * With `'improving'` it skips what cannot beat `best`. With `'all'` it also shows every key that the tasks can reach.
 */
export function searchExactly(board: Board, best: Best, until: number, scope: 'improving' | 'all'): boolean {
  // An option that fails without reading anything always fails.
  const canRun = ({ lastFailure, task }: Option): boolean => !task.isWithdrawn && lastFailure?.accesses.length !== 0
  const tasks = best.tasks.filter(({ options }) => options.some(canRun))
  const states = new States(board, tasks)
  const mayImprove = (weight: number, regret: number): boolean =>
    scope === 'all' || (compareWeights(weight, best.score.weight) || best.score.regret - regret) > 0

  const extend = (regret: number): boolean => {
    if (board.spent > until) return false
    best.offer(board.steps)
    const open = tasks.filter((task) => !task.step && !task.followers?.some(({ step }) => step))
    let bound = 0
    for (const task of tasks) if (task.step || open.includes(task)) bound += task.weight
    const { length } = board.steps
    for (const { options } of open) {
      for (const option of options) {
        if (!mayImprove(bound, regret + option.choice)) break
        const step = board.attempt(option)
        if (!step) continue
        board.push(step)
        const isThrough = !states.isNew(regret + option.choice) || extend(regret + option.choice)
        board.truncate(length)
        if (!isThrough) return false
      }
    }
    return true
  }
  return extend(0)
}

/** Two boards have the same future if they have the same tasks and values, and bar the same runs of the other tasks. */
class States {
  private readonly leastRegret = new Map<string, number>()
  private readonly numbers = new Map<Cell | string, number>()
  private readonly objects = new WeakMap<object, number>()
  /** By place, a bit for each task that precedes it. */
  private readonly pasts: number[] = []

  constructor(
    private readonly board: Board,
    tasks: readonly Task[],
  ) {
    for (const task of tasks) {
      this.pasts[task.place] = tasks.reduce(
        (bits, one) => bits | (Number(board.origins.precedes(one, task)) << one.place),
        0,
      )
    }
  }

  isNew(regret: number): boolean {
    const { steps } = this.board
    const done = steps.reduce((bits, { option }) => bits | (1 << option.task.place), 0)
    const facts = new Set<string>()
    for (const { option, trace } of steps) {
      const isAhead = (this.pasts[option.task.place] & ~done) !== 0
      const user = `${option.task.place}.${option.hints ? option.choice : ''}`
      this.board.spent += STEPS_PER_STATE * trace.accesses.length
      for (const { cell, modes } of trace.accesses) {
        if (modes & WRITES) facts.add(`${this.numberOf(cell)}=${this.numberOfValue(cell.value)}`)
        if (isAhead) facts.add(`${this.numberOf(cell)}:${modes}:${user}`)
      }
    }
    const state = `${done} ${[...facts].sort().join()}`
    if (regret >= (this.leastRegret.get(state) ?? Infinity)) return false
    this.leastRegret.set(state, regret)
    return true
  }

  private numberOfValue(value: Json | undefined): number {
    if (typeof value !== 'object' || value === null) return this.numberOf(spell(value))
    const number = this.objects.get(value) ?? this.numberOf(spell(value))
    this.objects.set(value, number)
    return number
  }

  private numberOf(thing: Cell | string): number {
    const number = this.numbers.get(thing) ?? this.numbers.size
    this.numbers.set(thing, number)
    return number
  }
}
