// One machine on the simulated network: all that a protocol needs is its bytes, its clock and its chance.

import type { Unsubscribe } from '@rejoin/core'
import type { Agenda } from './agenda'
import type { Chance } from './chance'

/** What a host needs of its network. */
export interface Wires {
  readonly agenda: Agenda
  chanceFor(name: string): Chance
  join(host: Host): void
  carry(from: string, to: string, bytes: Uint8Array): void
}

/** If it returns a promise, time stands still until that settles. */
export type Listener = (bytes: Uint8Array, from: string) => unknown

export class Host {
  /** How many milliseconds its clock is ahead. Timers do not mind. */
  skew = 0
  /** As `Math.random`, but seeded. */
  readonly random: () => number
  private readonly listeners = new Set<Listener>()
  private readonly timers = new Set<() => void>()

  constructor(
    readonly name: string,
    protected readonly wires: Wires,
  ) {
    this.random = wires.chanceFor(name).random
    wires.join(this)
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

  /** Ends its timers and listeners, as the end of a process does. Messages are lost until it listens again. */
  stop(): void {
    for (const cancel of this.timers) cancel()
    this.timers.clear()
    this.listeners.clear()
  }

  /** Hands it a message at once, and tells whether anyone listened. */
  async receive(bytes: Uint8Array, from: string): Promise<boolean> {
    const listeners = [...this.listeners]
    for (const listener of listeners) await listener(bytes, from)
    return listeners.length > 0
  }
}
