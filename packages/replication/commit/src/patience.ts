// Goes on trying while a log or a store is out of reach, and warns once for each outage.

import { RejoinError } from '@rejoin/core'
import type { Clock } from '@rejoin/sync'

const FIRST_MS = 50
const MOST_MS = 2000

export class Patience {
  private readonly stopper = new AbortController()
  private readonly sleepers = new Set<() => void>()
  private failing = 0

  constructor(
    private readonly clock: Clock,
    private readonly warn: (warning: RejoinError) => void,
  ) {}

  get signal(): AbortSignal {
    return this.stopper.signal
  }

  /** Rejects only with `closed`, or with an error that no further try would mend. */
  async insist<T>(attempt: () => Promise<T>): Promise<T> {
    let failures = 0
    try {
      for (;;) {
        this.requireRunning()
        try {
          return await this.untilStopped(attempt())
        } catch (thrown) {
          this.requireRunning()
          if (thrown instanceof RejoinError && thrown.code !== 'store-failed') throw thrown
          if (failures++ === 0 && this.failing++ === 0) this.warn(outage(thrown))
        }
        await this.sleep(Math.min(MOST_MS, FIRST_MS * 2 ** (failures - 1)) * (1 - this.clock.random() / 2))
      }
    } finally {
      if (failures > 0) this.failing--
    }
  }

  /** As `insist`, for the replica's own work. Anything but its store would fail the same way again. */
  onReplica<T>(attempt: () => Promise<T>): Promise<T> {
    return this.insist(() =>
      attempt().catch((cause) => {
        if (cause instanceof RejoinError) throw cause
        throw new RejoinError('decision-blocked', `A strategy failed while deciding: ${String(cause)}`, { cause })
      }),
    )
  }

  /** Ends early at `stop`. */
  sleep(ms: number): Promise<void> {
    if (this.signal.aborted) return Promise.resolve()
    return new Promise((resolve) => {
      const wake = (): void => {
        cancel()
        this.sleepers.delete(wake)
        resolve()
      }
      const cancel = this.clock.after(ms, wake)
      this.sleepers.add(wake)
    })
  }

  requireRunning(): void {
    if (this.signal.aborted) throw closed()
  }

  stop(): void {
    this.stopper.abort()
    for (const wake of this.sleepers) wake()
  }

  /** For work that nobody awaits. */
  readonly report = (thrown: unknown): void => {
    if (this.signal.aborted || (thrown instanceof RejoinError && thrown.code === 'closed')) return
    this.warn(thrown instanceof RejoinError ? thrown : outage(thrown))
  }

  private untilStopped<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const wake = (): void => reject(closed())
      this.sleepers.add(wake)
      work.then(resolve, reject).finally(() => this.sleepers.delete(wake))
    })
  }
}

export function closed(): RejoinError {
  return new RejoinError('closed', 'The authority is closed. Start another.')
}

function outage(cause: unknown): RejoinError {
  const detail = cause instanceof Error ? cause.message : String(cause)
  return new RejoinError('store-failed', `Nothing can be committed for now, so writes stay tentative. ${detail}`, {
    cause,
  })
}
