/** Runs tasks one at a time, in the order in which they were given. One that fails does not hold up the next. */
export class Turns {
  /** Resolves once all that was given so far has ended. */
  idle: Promise<void> = Promise.resolve()
  private open = 0
  private readonly end: () => void

  constructor(afterEach?: () => void) {
    this.end = () => {
      this.open--
      afterEach?.()
    }
  }

  get isIdle(): boolean {
    return this.open === 0
  }

  take<T>(task: () => T | Promise<T>): Promise<T> {
    this.open++
    const result = this.idle.then(task)
    this.idle = result.then(this.end, this.end)
    return result
  }
}
