// Keeps a connection up: dials, and dials again after a wait that grows while attempts fail.

import type { RejoinError, Replica } from '@rejoin/core'
import type { Dial } from './channel'
import { type ClientOptions, call, requireToken } from './client'
import type { Clock } from './clock'
import { lost } from './failures'
import type { ConnectOptions } from './link'
import { clockFrom, HEARTBEAT_MS, positive, requireOptions } from './options'
import { STALL_MS } from './session'
import type { Wire } from './wire'

export interface RedialEvents extends Pick<ClientOptions, 'onOpen' | 'onAside'> {
  onDial(): void
  onEnd(error: RejoinError): void
}

export class Redial {
  readonly clock: Clock
  /** No further attempt will be made. */
  isOver = false
  private readonly settings: Pick<ClientOptions, 'token' | 'clock' | 'heartbeatMs' | 'stallMs'>
  private readonly firstMs: number
  private readonly mostMs: number
  private failures = 0
  private wire: Wire | undefined
  private cancelWait: (() => void) | undefined

  constructor(
    private readonly replica: Replica,
    private readonly dial: Dial,
    { token, clock, heartbeatMs, stallMs, backoff = {} }: ConnectOptions,
    private readonly events: RedialEvents,
  ) {
    requireToken(token)
    requireOptions(backoff, '`backoff`', ['firstMs', 'mostMs'])
    this.clock = clockFrom(clock)
    this.firstMs = positive(backoff.firstMs, 'backoff.firstMs', 250)
    this.mostMs = positive(backoff.mostMs, 'backoff.mostMs', Math.max(30_000, this.firstMs))
    this.settings = {
      token,
      clock: this.clock,
      heartbeatMs: positive(heartbeatMs, 'heartbeatMs', HEARTBEAT_MS),
      stallMs: positive(stallMs, 'stallMs', STALL_MS),
    }
  }

  start(): void {
    const { onOpen, onAside, onDial } = this.events
    try {
      this.wire = call(this.replica, this.dial, { ...this.settings, onOpen, onAside, onEnd: this.ended })
      onDial()
    } catch (thrown) {
      // The replica is closing. If its last flush fails, it stays open after all.
      this.ended(lost(thrown))
    }
  }

  /** A server that admits and then fails is no reason to hurry, so only a completed barrier resets the wait. */
  provedGood(): void {
    this.failures = 0
  }

  /** The wait after this many earlier failures in a row. */
  backoffMs(failures: number): number {
    return Math.min(this.mostMs, this.firstMs * 2 ** failures) * (1 - this.clock.random() / 2)
  }

  /** The connection ends once `leaving` has. */
  stop(leaving: Promise<unknown> | undefined): void {
    this.isOver = true
    this.cancelWait?.()
    if (leaving) void leaving.then(() => this.wire?.close())
    else this.wire?.close()
  }

  private readonly ended = (cause: RejoinError | undefined): void => {
    if (this.isOver) return
    const error = lost(cause)
    this.isOver = error.code === 'unauthorized' && typeof this.settings.token !== 'function'
    if (!this.isOver) this.cancelWait = this.clock.after(this.backoffMs(this.failures++), () => this.start())
    this.events.onEnd(error)
  }
}
