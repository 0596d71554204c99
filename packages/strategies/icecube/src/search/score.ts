// What makes one schedule better than another.

import type { Step, Task } from '../task'

export interface Score {
  /** Of the tasks that run. More is better. */
  weight: number
  /** Then the sum of their choices. Less is better. */
  regret: number
  /** Then how early they came, summed. More is better. */
  seniority: number
}

/** Sums of fractions differ in their last digits with the order of addition. */
const ROUNDING = 1e-12

/** The sign of `a - b`. */
export function compareWeights(a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) return Math.sign(a - b)
  return Math.abs(a - b) <= ROUNDING * Math.max(a, b) ? 0 : Math.sign(a - b)
}

export function isBetter(a: Score, b: Score): boolean {
  return (compareWeights(a.weight, b.weight) || b.regret - a.regret || a.seniority - b.seniority) > 0
}

export function scoreOf(steps: readonly Step[], knotSize: number): Score {
  const score = { weight: 0, regret: 0, seniority: 0 }
  for (const { option } of steps) {
    score.weight += option.task.weight
    score.regret += option.choice
    score.seniority += knotSize - option.task.place
  }
  return score
}

/** The best schedule that has been found for a knot, whose tasks have their places. */
export class Best {
  score: Score
  private readonly wanted: number

  constructor(
    readonly tasks: readonly Task[],
    public steps: readonly Step[],
  ) {
    this.score = scoreOf(steps, tasks.length)
    this.wanted = tasks.reduce((count, { isWithdrawn }) => count + Number(!isWithdrawn), 0)
  }

  get dropsNothing(): boolean {
    return this.steps.length === this.wanted
  }

  get isPerfect(): boolean {
    return this.dropsNothing && this.score.regret === 0
  }

  offer(steps: readonly Step[]): void {
    const score = scoreOf(steps, this.tasks.length)
    if (isBetter(score, this.score)) {
      this.steps = [...steps]
      this.score = score
    }
  }
}
