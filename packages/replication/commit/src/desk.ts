// Runs the tasks of each document one after another, and those of a bounded number of documents at once.

/** Enough for appends to share their writes, and few enough for the documents to stay in memory. */
const MOST_AT_ONCE = 256

export class Desk {
  private readonly tails = new Map<string, Promise<unknown>>()
  private readonly waiting = new Set<() => void>()
  private readonly shared = new Map<string, Promise<unknown>>()
  private running = 0

  take<T>(path: string, task: () => Promise<T>): Promise<T> {
    const earlier = this.tails.get(path)
    const result = earlier ? earlier.then(() => this.run(task)) : this.run(task)
    const release = (): void => void (this.tails.get(path) === tail && this.tails.delete(path))
    const tail = result.then(release, release)
    this.tails.set(path, tail)
    return result
  }

  /** As `take`, for tasks that are all alike: one that has yet to begin stands for those that come after it. */
  share(path: string, task: () => Promise<unknown>): Promise<unknown> {
    const waiting = this.shared.get(path)
    if (waiting) return waiting
    const result = this.take(path, async () => {
      // It may have its turn at once, before it is noted.
      await undefined
      this.shared.delete(path)
      return task()
    })
    this.shared.set(path, result)
    return result
  }

  /** Resolves once all that was given so far has ended. */
  async settled(): Promise<void> {
    await Promise.all(this.tails.values())
  }

  private async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.running < MOST_AT_ONCE) this.running++
    else await new Promise<void>((resume) => this.waiting.add(resume))
    try {
      return await task()
    } finally {
      const [next] = this.waiting
      if (this.waiting.delete(next)) next()
      else this.running--
    }
  }
}
