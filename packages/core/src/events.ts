import { messageOf, RejoinError } from './errors'
import type { ReplicaEvents } from './replica'

export type Unsubscribe = () => void

export class Listeners<Args extends unknown[]> {
  /** Replaced rather than altered, so that a notice goes to those who listened when it arose. */
  all: readonly { listener: (...args: Args) => unknown; isActive: boolean }[] = []

  get any(): boolean {
    return this.all.length > 0
  }

  add(listener: (...args: Args) => unknown): Unsubscribe {
    if (typeof listener !== 'function') throw new RejoinError('invalid-argument', 'A listener must be a function.')
    const entry = { listener, isActive: true }
    this.all = [...this.all, entry]
    return () => {
      entry.isActive = false
      this.all = this.all.filter((other) => other !== entry)
    }
  }
}

/** Calls listeners in the order of events, even if one of them makes a change, and only between changes. */
export class Dispatcher {
  readonly events: { [Name in keyof ReplicaEvents]: Listeners<[ReplicaEvents[Name]]> } = {
    conflict: new Listeners(),
    resolved: new Listeners(),
    change: new Listeners(),
    warning: new Listeners(),
  }
  private readonly calls: (() => void)[] = []
  private isDelivering = false
  private readonly report = (cause: unknown): void => {
    this.warn(new RejoinError('listener-failed', `A listener threw: ${messageOf(cause)}`, { cause }))
  }

  queue<Args extends unknown[]>(listeners: Listeners<Args>, ...args: Args): void {
    // A warning about a listener for warnings would never end.
    const report = (listeners as unknown) === this.events.warning ? () => {} : this.report
    for (const entry of listeners.all) this.defer(() => (entry.isActive ? entry.listener(...args) : undefined), report)
  }

  defer(task: () => unknown, report = this.report): void {
    this.calls.push(() => {
      try {
        const result = task()
        if (result instanceof Promise) result.catch(report)
      } catch (thrown) {
        report(thrown)
      }
    })
  }

  deliver(): void {
    if (this.isDelivering || this.calls.length === 0) return
    this.isDelivering = true
    for (const call of this.calls) call()
    this.calls.length = 0
    this.isDelivering = false
  }

  /** A warning that nobody listens for goes to the console, as it must not pass in silence. */
  warn(warning: RejoinError): void {
    if (this.events.warning.any) this.queue(this.events.warning, warning)
    else console.warn(`Rejoin (${warning.code}): ${warning.message}`)
    this.deliver()
  }
}
