/** Runs tasks one at a time, in the order in which they were given. One that fails does not hold up the next. */
export class Turns {
  /** Resolves once all that was given so far has ended. */
  idle: Promise<void> = Promise.resolve()

  constructor(private readonly afterEach: () => void = () => {}) {}

  take<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.idle.then(task)
    this.idle = result.then(this.afterEach, this.afterEach)
    return result
  }
}
