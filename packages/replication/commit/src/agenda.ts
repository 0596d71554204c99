// When each document is decided: at the end of the window in which it gained something.

import type { Clock } from '@rejoin/sync'

/** What came through a shared store is its writer's to decide. A document is looked at once it has been quiet for so long. */
const QUIET_MS = 1000
/** One that stays busy is looked at after so many such spells, as its writer may be no authority. */
const MOST_SPELLS = 30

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
  private readonly shared = new Map<string, { spells: number; isQuiet: boolean }>()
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
      this.shared.set(path, { spells: this.shared.get(path)?.spells ?? 0, isQuiet: false })
      this.planTakeOver()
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
    for (const path of this.shared.keys()) this.hear(path, false)
    this.shared.clear()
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

  private planTakeOver(): void {
    const { clock, windowMs } = this.options
    this.cancelTakeOver ??= clock.after(QUIET_MS + windowMs, () => {
      this.cancelTakeOver = undefined
      for (const [path, watch] of this.shared) {
        if (watch.isQuiet || ++watch.spells >= MOST_SPELLS) {
          this.shared.delete(path)
          this.hear(path, false)
        }
        watch.isQuiet = true
      }
      if (this.shared.size > 0) this.planTakeOver()
    })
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
