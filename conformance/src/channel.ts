// Connections on the simulated network, in the manner of TCP.
//
// Each end numbers its segments, and sends one again until it gets through; the other end puts them in order. So loss
// shows as delay, and a partition as silence. Acknowledgements are not simulated: a sender knows what was lost.

import { RejoinError } from '@rejoin/core'
import type { Agenda } from './agenda'

/** One end of a connection, as `@rejoin/sync` takes it. */
export interface Channel {
  /** Does nothing once the channel has closed. */
  send(message: Uint8Array): void
  /** Closes both ends, after what was sent. */
  close(): void
  /** Called once. Nothing is delivered before it, and nothing after `onClose`. */
  listen(onMessage: (message: Uint8Array) => void, onClose: (cause?: unknown) => void): void
}

/** What an end needs of its host. */
export interface Port {
  readonly name: string
  readonly agenda: Agenda
  /** The ends that are open, or still have something to send. */
  readonly ends: Set<End>
  acceptor: ((channel: Channel, from: string) => void) | undefined
  /** One try to get `size` bytes to another host. Exactly one of the two functions is called. */
  transmit(to: string, size: number, onArrival: () => void, onLoss: () => void): void
}

type Segment = Uint8Array | 'open' | 'close'

const RETRY = { firstMs: 200, mostMs: 6400, giveUpMs: 15 * 60_000 }

export function dial(from: Port, to: Port): Channel {
  return new End(from, to).channel
}

export class End {
  readonly channel: Channel = {
    send: (message) => {
      if (!(message instanceof Uint8Array)) throw new RejoinError('invalid-argument', 'A message is a Uint8Array.')
      if (this.isOpen) this.post(new Uint8Array(message))
    },
    close: () => {
      if (!this.isOpen) return
      this.post('close')
      this.finish()
    },
    listen: (onMessage, onClose) => {
      if (this.listener) throw new RejoinError('invalid-argument', 'A channel takes one listener.')
      this.listener = { onMessage, onClose }
      if (this.arrived.size > 0) this.port.agenda.after(0, () => this.deliver())
      if (this.ending) this.port.agenda.after(0, () => this.tellClosed())
    },
  }
  private listener: { onMessage(message: Uint8Array): void; onClose(cause?: unknown): void } | undefined
  private isOpen = true
  /** Its host has stopped: it neither sends nor tells its listener anything. */
  private isDead = false
  /** Why it closed, until the listener has been told. */
  private ending: { cause: RejoinError | undefined } | undefined
  /** What the dialling end holds back until it is answered. */
  private unsent: Segment[] | undefined
  private readonly arrived = new Map<number, Segment>()
  private posted = 0
  private underWay = 0
  private delivered = 0

  /** Without `other`, it dials. */
  constructor(
    private readonly port: Port,
    private readonly remote: Port,
    private other?: End,
  ) {
    this.post('open')
    if (!other) this.unsent = []
    port.ends.add(this)
  }

  kill(): void {
    this.isDead = true
    this.isOpen = false
    this.port.ends.delete(this)
  }

  private post(segment: Segment): void {
    if (this.unsent) {
      this.unsent.push(segment)
      return
    }
    const number = this.posted++
    const size = typeof segment === 'string' ? 0 : segment.length
    this.transmit(size, () => this.land(number, segment))
  }

  private transmit(size: number, onArrival: () => void): void {
    const { port, remote } = this
    const deadline = port.agenda.time + RETRY.giveUpMs
    const settle = (then: () => void): void => {
      this.underWay--
      then()
      this.leaveIfDone()
    }
    const attempt = (waitMs: number): void => {
      const retry = (): void => {
        if (this.isDead) return
        if (port.agenda.time < deadline) attempt(Math.min(2 * waitMs, RETRY.mostMs))
        else settle(() => this.fail('does not answer'))
      }
      port.transmit(
        remote.name,
        size,
        () => settle(onArrival),
        () => port.agenda.after(waitMs, retry),
      )
    }
    this.underWay++
    attempt(RETRY.firstMs)
  }

  /** A segment of this end's has reached the other host. */
  private land(number: number, segment: Segment): void {
    const { port, remote, other } = this
    if (other && !other.isDead) other.take(number, segment)
    else if (!other && remote.acceptor) {
      this.other = new End(remote, port, this)
      this.other.delivered = 1
      remote.acceptor(this.other.channel, port.name)
    } else {
      const reset = (): void => this.fail(other ? 'has dropped the connection' : 'accepts no connections')
      // If the reset is lost, this end would try again and draw another.
      const again = (): void => {
        if (this.isOpen) this.transmit(0, () => this.land(number, segment))
      }
      remote.transmit(port.name, 0, reset, () => port.agenda.after(RETRY.firstMs, again))
    }
  }

  private take(number: number, segment: Segment): void {
    if (this.isOpen) this.arrived.set(number, segment)
    if (segment === 'open') {
      const unsent = this.unsent ?? []
      this.unsent = undefined
      for (const held of unsent) this.post(held)
    }
    this.deliver()
  }

  private deliver(): void {
    const { listener, arrived } = this
    if (!listener) return
    while (this.isOpen && arrived.has(this.delivered)) {
      const segment = arrived.get(this.delivered) as Segment
      arrived.delete(this.delivered++)
      if (segment === 'close') this.finish()
      else if (segment !== 'open') listener.onMessage(segment)
    }
  }

  private fail(what: string): void {
    this.unsent = undefined
    if (this.isOpen) this.finish(new RejoinError('disconnected', `The host "${this.remote.name}" ${what}.`))
  }

  private finish(cause?: RejoinError): void {
    this.isOpen = false
    this.ending = { cause }
    this.arrived.clear()
    this.port.agenda.after(0, () => this.tellClosed())
  }

  private tellClosed(): void {
    const { listener, ending } = this
    if (!listener || !ending || this.isDead) return
    this.ending = undefined
    this.leaveIfDone()
    listener.onClose(ending.cause)
  }

  private leaveIfDone(): void {
    if (!this.isOpen && !this.ending && !this.unsent && this.underWay === 0) this.port.ends.delete(this)
  }
}
