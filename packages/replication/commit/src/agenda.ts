// When each document is decided: at the end of the window in which it gained something.

import type { Clock } from '@rejoin/sync'

/** What came through a shared store is its writer's to decide. If that takes this long, the writer may be gone. */
const TAKE_OVER_MS = 2000

interface Item {
  readonly since: number
  waiter?: { promise: Promise<void>; resolve(work: Promise<void>): void }
}

export interface AgendaOptions {
  clock: Clock
  windowMs: number
  holdMs: number
  /** Runs `task` in the document's turn. */
  inTurn(path: string, task: () => Promise<void>): Promise<void>
  decide(path: string, since: number): Promise<void>
  onFailure(path: string, thrown: unknown): void
}

export class Agenda {
  /** From a document's news until its turn begins. */
  private readonly items = new Map<string, Item>()
  private gathering: string[] = []
  private readonly shared = new Set<string>()
  private cancelWindow: (() => void) | undefined
  private cancelTakeOver: (() => void) | undefined
  private cancelHold: (() => void) | undefined

  constructor(private readonly options: AgendaOptions) {
    if (options.holdMs === 0) return
    this.cancelHold = options.clock.after(options.holdMs, () => {
      this.cancelHold = undefined
      this.closeWindow()
    })
  }

  hear(path: string, isShared: boolean): void {
    if (this.items.has(path)) return
    const { clock, windowMs } = this.options
    if (isShared) {
      this.shared.add(path)
      this.cancelTakeOver ??= clock.after(TAKE_OVER_MS + windowMs, () => this.takeOver())
      return
    }
    this.items.set(path, { since: clock.now() })
    this.gathering.push(path)
    if (!this.cancelHold) this.cancelWindow ??= clock.after(windowMs, () => this.closeWindow())
  }

  /** Resolves once all that the document holds now has been decided. With nothing new, it waits for no window. */
  decided(path: string): Promise<void> {
    if (this.cancelHold) this.hear(path, false)
    const item = this.items.get(path)
    if (!item) return this.options.inTurn(path, () => this.options.decide(path, this.options.clock.now()))
    if (!item.waiter) {
      let resolve: (work: Promise<void>) => void = () => {}
      const promise = new Promise<void>((settle) => {
        resolve = settle
      })
      item.waiter = { promise, resolve }
    }
    return item.waiter.promise
  }

  /** Gives all that waits its turn at once. Returns `false` while the hold lasts. */
  hurry(): boolean {
    if (this.cancelHold) return false
    this.cancelTakeOver?.()
    this.takeOver()
    this.closeWindow()
    return true
  }

  /** What has gathered gets its turn at once, unless the hold lasts: then `decided` rejects with `reason`. */
  stop(reason: Error): void {
    this.cancelTakeOver?.()
    if (!this.cancelHold) this.closeWindow()
    else {
      this.cancelHold()
      for (const { waiter } of this.items.values()) waiter?.resolve(Promise.reject(reason))
    }
  }

  private takeOver(): void {
    this.cancelTakeOver = undefined
    for (const path of this.shared) this.hear(path, false)
    this.shared.clear()
  }

  private closeWindow(): void {
    const { inTurn, decide, onFailure } = this.options
    this.cancelWindow?.()
    this.cancelWindow = undefined
    const paths = this.gathering
    this.gathering = []
    for (const path of paths) {
      const item = this.items.get(path) as Item
      const work = inTurn(path, () => {
        this.items.delete(path)
        const deciding = decide(path, item.since)
        item.waiter?.resolve(deciding)
        return deciding
      })
      work.catch((thrown) => onFailure(path, thrown))
    }
  }
}
