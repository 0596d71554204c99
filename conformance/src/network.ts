// A network in one process, on virtual time. What happens on it follows from its seed and the calls made.

import { type Collections, RejoinError } from '@rejoin/core'
import { Agenda } from './agenda'
import { Chance } from './chance'
import type { Port } from './channel'
import { Device, type DeviceOptions } from './device'
import { Host, type Wires } from './host'

export interface Faults {
  /** The least and the most milliseconds on the way. */
  delay: readonly [number, number]
  /** The share of messages that are lost, from 0 to 1. */
  loss: number
  /** The share of messages that arrive twice. */
  duplication: number
  /** Whether a message may overtake an earlier one on its link. */
  reordering: boolean
}

export interface NetworkOptions extends Partial<Faults> {
  seed?: number
  /** The time to start at, in milliseconds. */
  start?: number
}

export interface Traffic {
  sent: number
  /** Of the messages sent. */
  bytes: number
  delivered: number
  /** By chance, at a partition, or because nobody listened. */
  lost: number
}

interface Link {
  readonly chance: Chance
  faults: Partial<Faults>
  isCut: boolean
  lastArrival: number
}

const FLAWLESS: Faults = { delay: [0, 0], loss: 0, duplication: 0, reordering: true }
export const START = Date.UTC(2024, 0, 1)

export function simulateNetwork(options: NetworkOptions = {}): Network {
  return new Network(options)
}

export class Network {
  readonly traffic: Traffic = { sent: 0, bytes: 0, delivered: 0, lost: 0 }
  private readonly seed: number
  private readonly agenda: Agenda
  private readonly hosts = new Map<string, Host>()
  private readonly ports = new Map<Host, Port>()
  private readonly links = new Map<string, Link>()
  private faults: Faults
  private groups: readonly (readonly string[])[] = []
  private readonly wires: Wires

  constructor({ seed = 1, start = START, ...faults }: NetworkOptions) {
    demand(Number.isInteger(seed) && Number.isFinite(start), '`seed` and `start` must be whole numbers.')
    this.seed = seed
    this.agenda = new Agenda(start)
    this.faults = { ...FLAWLESS, ...checked(faults) }
    this.wires = {
      agenda: this.agenda,
      chanceFor: (name) => new Chance(seed, `host ${name}`),
      join: (host, port) => {
        demand(typeof host.name === 'string' && !this.hosts.has(host.name), `"${host.name}" is taken, or no name.`)
        this.hosts.set(host.name, host)
        this.ports.set(host, port)
      },
      portOf: (name) => this.ports.get(this.hostNamed(name)) as Port,
      carry: (from, to, bytes) => this.carry(from, to, bytes),
      transmit: (...all) => this.transmit(...all),
    }
  }

  /** The true time. A host's own clock may be skewed. */
  get now(): number {
    return this.agenda.time
  }

  host(name: string): Host {
    return new Host(name, this.wires)
  }

  /** A host with a real replica, on a store that outlives its restarts. */
  device<C extends Collections>(name: string, options: DeviceOptions<C>): Promise<Device<C>> {
    return Device.open(name, options, this.wires, [])
  }

  /** For messages sent from now on: everywhere, or from one host to another. */
  setFaults(faults: Partial<Faults>, link?: { from: string; to: string }): void {
    if (link) Object.assign(this.link(link.from, link.to).faults, checked(faults))
    else this.faults = { ...this.faults, ...checked(faults) }
  }

  /** Hosts reach only their own group, and those in none only each other. It replaces the partition before. */
  partition(...groups: (readonly string[])[]): void {
    demand(groups.every(Array.isArray), "Give each group as an array, as in partition(['a'], ['b', 'c']).")
    for (const name of groups.flat()) this.hostNamed(name)
    this.groups = groups.map((group) => [...group])
  }

  /** Breaks one direction of a link. */
  cut(from: string, to: string): void {
    this.link(from, to).isCut = true
  }

  /** Ends the partition and all cuts. What they stopped stays lost, except on channels. */
  heal(): void {
    this.groups = []
    for (const link of this.links.values()) link.isCut = false
  }

  reaches(from: string, to: string): boolean {
    const groupOf = (name: string): number => this.groups.findIndex((group) => group.includes(name))
    return !this.link(from, to).isCut && groupOf(from) === groupOf(to)
  }

  /** Lets `ms` pass, or else runs while a message or timer is pending. Rejects with what a listener throws. */
  async run(ms?: number): Promise<void> {
    demand(ms === undefined || (Number.isFinite(ms) && ms >= 0), 'run() takes milliseconds from 0 up, or nothing.')
    await this.agenda.run(ms)
  }

  private carry(from: string, to: string, bytes: Uint8Array): void {
    demand(bytes instanceof Uint8Array, 'A message is a Uint8Array.')
    const { traffic } = this
    const link = this.link(from, to)
    const { delay, loss, duplication, reordering } = { ...this.faults, ...link.faults }
    traffic.sent++
    traffic.bytes += bytes.length
    if (link.chance.happens(loss) || !this.reaches(from, to)) {
      traffic.lost++
      return
    }
    for (let copies = link.chance.happens(duplication) ? 2 : 1; copies > 0; copies--) {
      const arrival = Math.max(this.now + link.chance.between(...delay), reordering ? 0 : link.lastArrival)
      link.lastArrival = Math.max(link.lastArrival, arrival)
      const copy = new Uint8Array(bytes)
      this.agenda.after(arrival - this.now, async () => {
        const isHeard = this.reaches(from, to) && (await this.hostNamed(to).receive(copy, from))
        traffic[isHeard ? 'delivered' : 'lost']++
      })
    }
  }

  /** One try at a segment of a channel. Its receiver would drop a duplicate, so none is made. */
  private transmit(from: string, to: string, size: number, onArrival: () => void, onLoss: () => void): void {
    const { traffic } = this
    const { chance, faults } = this.link(from, to)
    const { delay = this.faults.delay, loss = this.faults.loss } = faults
    const end = (hasArrived: boolean): void => {
      traffic[hasArrived ? 'delivered' : 'lost']++
      if (hasArrived) onArrival()
      else onLoss()
    }
    traffic.sent++
    traffic.bytes += size
    if (chance.happens(loss) || !this.reaches(from, to)) end(false)
    else this.agenda.after(chance.between(...delay), () => end(this.reaches(from, to)))
  }

  /** Each has its own chance, so that traffic on one does not alter the fate of messages on another. */
  private link(from: string, to: string): Link {
    const name = JSON.stringify([this.hostNamed(from).name, this.hostNamed(to).name])
    const link = this.links.get(name) ?? {
      chance: new Chance(this.seed, name),
      faults: {},
      isCut: false,
      lastArrival: 0,
    }
    this.links.set(name, link)
    return link
  }

  private hostNamed(name: string): Host {
    const host = this.hosts.get(name)
    if (host) return host
    const names = [...this.hosts.keys()].join(', ')
    throw new RejoinError('invalid-argument', `There is no host "${name}". The network has: ${names}.`)
  }
}

function checked(faults: Partial<Faults>): Partial<Faults> {
  const given = Object.fromEntries(Object.entries(faults).filter(([, value]) => value !== undefined))
  const { delay, loss, duplication, reordering, ...rest } = { ...FLAWLESS, ...given }
  const isRange = Array.isArray(delay) && delay.every(Number.isInteger) && 0 <= delay[0] && delay[0] <= delay[1]
  const areShares = [loss, duplication].every((share) => typeof share === 'number' && share >= 0 && share <= 1)
  demand(
    isRange && areShares && typeof reordering === 'boolean' && Object.keys(rest).length === 0,
    'Faults are { delay: [least, most] in whole milliseconds, loss: 0 to 1, duplication: 0 to 1, reordering: a boolean }.',
  )
  return given
}

function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new RejoinError('invalid-argument', message)
}
