/** A token bucket that holds one second's worth. It may go into debt, so a cost above that still passes. */
export class Bucket {
  private tokens: number

  constructor(
    private readonly perSecond: number,
    private filledAt: number,
  ) {
    this.tokens = perSecond
  }

  spend(cost: number): void {
    this.tokens -= cost
  }

  /** How long until it is out of debt. */
  waitMs(now: number): number {
    if (this.perSecond === Infinity) return 0
    this.tokens = Math.min(this.perSecond, this.tokens + ((now - this.filledAt) * this.perSecond) / 1000)
    this.filledAt = now
    return Math.max(0, (-this.tokens * 1000) / this.perSecond)
  }
}
