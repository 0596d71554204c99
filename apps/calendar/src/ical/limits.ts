import type { Limits } from './types'

export const DEFAULT_LIMITS: Limits = { bytes: 20_000_000, perSeries: 500, total: 5000, daysAhead: 366 }

/** A step is one day or time that a rule is tried on. */
export const STEPS = { perRule: 200_000, allRules: 5_000_000, allZones: 3_000_000 }

export class OutOfSteps extends Error {}

/** Bounds work by counting it, so that a file reads the same on a fast machine and a slow one. */
export class Budget {
  constructor(
    private left: number,
    private readonly whole?: Budget,
  ) {}

  get spent(): boolean {
    return this.left < 0
  }

  spend(steps: number): void {
    this.left -= steps
    if (this.left < 0) throw new OutOfSteps('its rules take too long to work out')
    this.whole?.spend(steps)
  }
}
