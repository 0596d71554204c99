// How far a replica has got with one server, kept in the replica's store so that it survives a restart.

import { ByteReader, ByteWriter, type Hooks, hooksOf, RejoinError, type Replica } from '@rejoin/core'
import type { Clock } from './clock'
import { messageOf } from './failures'

/** A crash forgets at most this much, which only makes `unsynced` too high until the next barrier. */
const SAVE_MS = 1000

export class Standing {
  readonly recalled: Promise<void>
  private readonly hooks: Hooks
  private confirmed = 0
  private syncedAt: number
  private isConfirmed = false
  private isRecalled = false
  private saving = Promise.resolve()
  private cancelSave: (() => void) | undefined
  private readonly writtenAtStart: number

  constructor(
    private readonly replica: Replica,
    private readonly clock: Clock,
    private readonly name: string,
  ) {
    this.hooks = hooksOf(replica)
    this.writtenAtStart = this.hooks.written
    this.syncedAt = clock.now()
    this.recalled = this.recall().catch((thrown) => this.report(thrown))
  }

  /** Never too low: until the store has been read, nothing counts as confirmed. */
  get unsynced(): number {
    return Math.max(0, this.hooks.written - this.confirmed)
  }

  /** For bounds, which must not refuse a write only because the store has not been read yet. */
  get surelyUnsynced(): number {
    return this.isRecalled ? this.unsynced : Math.min(this.unsynced, this.hooks.written - this.writtenAtStart)
  }

  /** Since the last completed barrier began or, if none is known of, since the link was made. */
  get staleMs(): number {
    return this.clock.now() - this.syncedAt
  }

  confirm(written: number, time: number): void {
    this.confirmed = written
    this.syncedAt = time
    this.isConfirmed = true
    const out = new ByteWriter()
    out.uint(written)
    out.float(time)
    this.hooks.remember(this.name, out.copy())
    this.cancelSave ??= this.clock.after(SAVE_MS, () => void this.save())
  }

  /** Stores what is not stored yet. */
  save(): Promise<void> {
    if (!this.cancelSave) return this.saving
    this.cancelSave()
    this.cancelSave = undefined
    this.saving = this.replica.flush().catch(this.report)
    return this.saving
  }

  private async recall(): Promise<void> {
    try {
      const bytes = await this.hooks.recall(this.name)
      if (!bytes || this.isConfirmed) return
      const input = new ByteReader(bytes)
      this.confirmed = Math.min(input.uint(), this.hooks.written)
      this.syncedAt = input.float()
    } finally {
      this.isRecalled = true
    }
  }

  private readonly report = (cause: unknown): void => {
    if (cause instanceof RejoinError && cause.code === 'closed') return
    const message = `A link could not keep its count of unsynced writes in the store: ${messageOf(cause)}`
    this.hooks.warn(new RejoinError('store-failed', message, { cause }))
  }
}
