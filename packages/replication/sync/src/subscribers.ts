import { RejoinError, type Unsubscribe } from '@rejoin/core'
import { messageOf } from './failures'
import { demand } from './options'

/** Listeners whose failures become warnings, so that none of them can break a connection. */
export class Subscribers<Subject> {
  private readonly entries = new Set<{ listener: (subject: Subject) => unknown }>()

  constructor(private readonly warn: (warning: RejoinError) => void) {}

  add(listener: (subject: Subject) => unknown): Unsubscribe {
    demand(typeof listener === 'function', 'A listener must be a function.')
    const entry = { listener }
    this.entries.add(entry)
    return () => void this.entries.delete(entry)
  }

  tell(subject: Subject): void {
    for (const entry of [...this.entries]) {
      try {
        const result = this.entries.has(entry) && entry.listener(subject)
        if (result instanceof Promise) result.catch(this.report)
      } catch (thrown) {
        this.report(thrown)
      }
    }
  }

  private readonly report = (cause: unknown): void => {
    this.warn(new RejoinError('listener-failed', `A listener threw: ${messageOf(cause)}`, { cause }))
  }
}
