/** Listeners to a revision that is polled while there are any. */
export class Watchers {
  private readonly listeners = new Set<() => void>()
  private timer: NodeJS.Timeout | undefined
  private seen: string | undefined

  constructor(
    private readonly revision: () => string,
    private readonly interval: number,
  ) {}

  add(listener: () => void): () => void {
    // Wrapped, so that one function may watch twice.
    const entry = (): void => listener()
    if (this.listeners.size === 0) {
      this.seen = this.read()
      this.timer = setInterval(() => this.poll(), this.interval).unref()
    }
    this.listeners.add(entry)
    return () => {
      this.listeners.delete(entry)
      if (this.listeners.size === 0) clearInterval(this.timer)
    }
  }

  /** The revision does not show a connection's own writes. A lone listener is taken to be their writer. */
  wrote(): void {
    if (this.listeners.size > 1) this.notify()
  }

  private poll(): void {
    const revision = this.read()
    if (revision === this.seen) return
    this.seen = revision
    this.notify()
  }

  /** A failure counts as a revision: the listeners then read the store, and meet the error where they can report it. */
  private read(): string | undefined {
    try {
      return this.revision()
    } catch {
      return undefined
    }
  }

  /** Each in a task of its own, so that one that throws affects neither the others nor a write. */
  private notify(): void {
    for (const listener of this.listeners) setImmediate(() => this.listeners.has(listener) && listener())
  }
}
