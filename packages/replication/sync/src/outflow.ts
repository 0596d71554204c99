// The sending half of a session. It keeps within a window of unacknowledged bytes, so that what a slow reader
// has not taken stays in the replica and not in a buffer.

import { type Peer, RejoinError, type Replica } from '@rejoin/core'
import type { Clock } from './clock'
import { violation } from './failures'
import type { Aside, Errand } from './messages'
import type { Wire } from './wire'

export const BATCH_BYTES = 128 * 1024
export const WINDOW_BYTES = 4 * BATCH_BYTES
/** More than a batch's message adds to it. */
const ENVELOPE_BYTES = 32

export interface OutflowOptions {
  replica: Replica
  peer: Peer
  wire: Wire
  clock: Clock
  /** The largest message that the other side takes. */
  theirMessageBytes: number
  stallMs: number
}

export class Outflow {
  private unacknowledged = 0
  private piecesUnheard = 0
  private readonly asides = new Map<string, Aside | Errand>()
  private readonly unmarked = new Map<string, () => void>()
  private readonly marked: { mark: number; tasks: (() => void)[] }[] = []
  private hasWork = false
  private isStopped = false
  private pumping: Promise<void> | undefined
  private cancelPump: (() => void) | undefined
  private cancelGathering: (() => void) | undefined
  private cancelStall: (() => void) | undefined

  constructor(private readonly options: OutflowOptions) {}

  private get isFull(): boolean {
    return this.unacknowledged >= WINDOW_BYTES
  }

  private get isOver(): boolean {
    return this.isStopped || this.options.wire.isEnded
  }

  /** All that happens before the next turn of the event loop goes out together. */
  wake(): void {
    this.cancelGathering?.()
    this.cancelGathering = undefined
    this.hasWork = true
    if (this.cancelPump || this.pumping || this.isFull || this.isOver) return
    this.cancelPump = this.options.clock.after(0, () => void this.pump())
  }

  /** Wakes after `ms`, unless something else does first. */
  wakeWithin(ms: number): void {
    this.cancelGathering ??= this.options.clock.after(ms, () => this.wake())
  }

  /** Replaces any message on the same `subject` that has not left yet. */
  post(subject: string, message: Aside | Errand): void {
    this.asides.set(subject, message)
    this.wake()
  }

  /**
   * Runs `task` once all that is here now has been sent; what comes later cannot hold it up for ever. A later task on
   * the same `subject` may run in its place.
   */
  afterSent(subject: string, task: () => void): void {
    this.unmarked.set(subject, task)
    this.wake()
  }

  acknowledge(bytes: number): void {
    if (bytes > this.unacknowledged) throw violation('more was acknowledged than had been sent')
    this.unacknowledged -= bytes
    if (bytes > 0) this.progress()
    if (this.hasWork) this.wake()
  }

  /** Each piece of a long batch is answered with a pong, which shows that the reader is reading. */
  hearPong(): void {
    if (this.piecesUnheard === 0) return
    this.piecesUnheard--
    this.progress()
  }

  /** Sends at once what the window has room for. */
  async drain(): Promise<void> {
    await this.pumping
    await this.pump()
  }

  stop(): void {
    this.isStopped = true
    this.cancelPump?.()
    this.cancelGathering?.()
    this.cancelStall?.()
  }

  private pump(): Promise<void> {
    this.cancelPump?.()
    this.cancelPump = undefined
    this.pumping ??= this.sendAll()
      .catch(this.options.wire.fail)
      .then(() => {
        this.pumping = undefined
        if (this.hasWork) this.wake()
      })
    return this.pumping
  }

  private async sendAll(): Promise<void> {
    const { replica, peer, wire, theirMessageBytes } = this.options
    const mostBytes = Math.max(1, theirMessageBytes - ENVELOPE_BYTES)
    const batchBytes = Math.min(BATCH_BYTES, Math.ceil(mostBytes / 2))
    while (!this.isFull && !this.isOver) {
      this.hasWork = false
      const tasks = [...this.unmarked.values()]
      this.unmarked.clear()
      for (const aside of this.asides.values()) this.charge(wire.send(aside))
      this.asides.clear()
      if (tasks.length > 0) this.marked.push({ tasks, mark: await peer.mark() })
      const batch = await peer.next(batchBytes, mostBytes)
      if (this.isStopped) return
      if (batch) {
        // A version that left before it was durable could come back to a replica that has forgotten writing it.
        await replica.flush()
        this.sendBatch(batch)
      }
      // Only here is all that `next` has given also on the wire.
      while (this.marked.length > 0 && !wire.isEnded && peer.hasSent(this.marked[0].mark)) {
        for (const task of this.marked.shift()?.tasks ?? []) task()
      }
      if (!batch || (!this.hasWork && peer.hasSent(Number.MAX_SAFE_INTEGER))) return
      this.hasWork = true
    }
  }

  /** A long batch goes in pieces, since a message shows no sign of life until all of it has come. */
  private sendBatch(batch: Uint8Array): void {
    const { wire } = this.options
    let bytes = batch
    for (; bytes.length > 1.5 * BATCH_BYTES; bytes = bytes.subarray(BATCH_BYTES)) {
      this.piecesUnheard++
      this.charge(wire.send({ type: 'batch', more: true, bytes: bytes.subarray(0, BATCH_BYTES) }))
    }
    this.charge(wire.send({ type: 'batch', more: false, bytes }))
  }

  private charge(size: number): void {
    this.unacknowledged += costOf(size)
    if (!this.cancelStall) this.progress()
  }

  private progress(): void {
    const { clock, stallMs, wire } = this.options
    this.cancelStall?.()
    this.cancelStall = undefined
    if (!this.isFull || wire.isEnded) return
    this.cancelStall = clock.after(stallMs, () => {
      const what = `A slow reader acknowledged nothing for ${stallMs} ms.`
      wire.fail(new RejoinError('timed-out', `${what} Check its network and its store, or raise limits.stallMs.`))
    })
  }
}

/** What a message takes of the window. The floor bounds the number of messages under way, as well as their bytes. */
export function costOf(size: number): number {
  return Math.max(size, 128)
}
