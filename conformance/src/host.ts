// One machine on the simulated network: all that a protocol needs is its bytes, its clock and its chance.

import { RejoinError, type Unsubscribe } from '@rejoin/core'
import type { Agenda } from './agenda'
import type { Chance } from './chance'
import { type Channel, dial, type Port } from './channel'

/** What a host needs of its network. */
export interface Wires {
  readonly agenda: Agenda
  chanceFor(name: string): Chance
  join(host: Host, port: Port): void
  portOf(name: string): Port
  carry(from: string, to: string, bytes: Uint8Array): void
  transmit(from: string, to: string, size: number, onArrival: () => void, onLoss: () => void): void
}

/** A host's time and chance, as `@rejoin/sync` takes them. */
export interface Clock {
  now(): number
  /** Time does not wait for a promise that `task` returns. */
  after(ms: number, task: () => void): () => void
  random(): number
}

/** If it returns a promise, time stands still until that settles. */
export type Listener = (bytes: Uint8Array, from: string) => unknown

export class Host {
  /** How many milliseconds its clock is ahead. Timers do not mind. */
  skew = 0
  /** As `Math.random`, but seeded. */
  readonly random: () => number
  /** Another after each stop. The one before sets no more timers, so code that outlives a crash comes to rest. */
  clock: Clock
  private readonly port: Port
  private readonly listeners = new Set<Listener>()
  private readonly timers = new Set<() => void>()

  constructor(
    readonly name: string,
    protected readonly wires: Wires,
  ) {
    this.random = wires.chanceFor(name).random
    this.clock = this.newClock()
    this.port = {
      name,
      agenda: wires.agenda,
      ends: new Set(),
      acceptor: undefined,
      transmit: (...rest) => wires.transmit(name, ...rest),
    }
    wires.join(this, this.port)
  }

  readonly now = (): number => this.wires.agenda.time + this.skew

  /** Returns a function that cancels. */
  after(ms: number, task: () => unknown): () => void {
    const cancel = this.wires.agenda.after(ms, () => {
      this.timers.delete(cancel)
      return task()
    })
    this.timers.add(cancel)
    return () => {
      this.timers.delete(cancel)
      cancel()
    }
  }

  send(to: string, bytes: Uint8Array): void {
    this.wires.carry(this.name, to, bytes)
  }

  listen(listener: Listener): Unsubscribe {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  /** Opens a channel, which takes messages at once and is connected after a round trip. */
  dial(to: string): Channel {
    return dial(this.port, this.wires.portOf(to))
  }

  /** Takes the channels that others dial. A host that does not accept refuses them. */
  accept(acceptor: (channel: Channel, from: string) => void): Unsubscribe {
    const { port } = this
    if (port.acceptor) throw new RejoinError('invalid-argument', `The host "${this.name}" accepts channels already.`)
    port.acceptor = acceptor
    return () => {
      if (port.acceptor === acceptor) port.acceptor = undefined
    }
  }

  /** Ends its timers, listeners and channels, as the end of a process does. Messages are lost until it listens again. */
  stop(): void {
    for (const cancel of this.timers) cancel()
    this.timers.clear()
    this.listeners.clear()
    for (const end of this.port.ends) end.kill()
    this.port.acceptor = undefined
    this.clock = this.newClock()
  }

  /** Hands it a message at once, and tells whether anyone listened. */
  async receive(bytes: Uint8Array, from: string): Promise<boolean> {
    const listeners = [...this.listeners]
    for (const listener of listeners) await listener(bytes, from)
    return listeners.length > 0
  }

  private newClock(): Clock {
    const clock: Clock = {
      now: this.now,
      random: this.random,
      after: (ms, task) => (clock === this.clock ? this.after(ms, () => void task()) : () => {}),
    }
    return clock
  }
}
