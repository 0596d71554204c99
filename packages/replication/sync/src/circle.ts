// What sync offers to the package that commits and prunes. Applications have no need of it.

import type { Replica, Unsubscribe } from '@rejoin/core'
import type { Link } from './link'
import { keyOf, type MemberRecord } from './member-record'
import { type Roster, rosterOf } from './roster'

/** A link's present connection. */
export interface Line {
  /** The server's. */
  readonly name: string
  readonly decides: boolean
  /** The request follows all that is here now, and the reply all that is there then. */
  request(service: string, body?: Uint8Array): Promise<Uint8Array>
}

/** What `connect` gives. */
export interface OpenLink extends Link {
  readonly replica: Replica
  /** Only while it is connected. */
  readonly line: Line | undefined
}

export interface Listed extends MemberRecord {
  readonly lastSeen: number
  /** It is a client of this replica just now. */
  readonly isConnected: boolean
}

export interface Caller {
  /** Its grant has no restriction. */
  readonly isTrusted: boolean
  mayRead(collection: string, key: string): Promise<boolean>
}

export type Service = (body: Uint8Array, caller: Caller) => Promise<Uint8Array>

/** The replicas that one replica deals with. */
export interface Circle {
  readonly links: ReadonlySet<OpenLink>
  members(): Promise<Listed[]>
  /** Takes the place of the record with this name and id. */
  record(member: MemberRecord): void
  /** Asks the connected clients what they have. It resolves once each has replied, or gone. */
  poll(): Promise<void>
  /** Has this replica say that it has retired, until it writes again. The servers that it is connected to hear at once. */
  retire(): Promise<void>
  /** Answers the requests of clients, and tells them that this replica is an authority's. */
  preside(services: Readonly<Record<string, Service>>): Unsubscribe
}

const circles = new WeakMap<Replica, OpenCircle>()

export function circleOf(replica: Replica): Circle {
  return openCircleOf(replica)
}

export function openCircleOf(replica: Replica): OpenCircle {
  const circle = circles.get(replica) ?? new OpenCircle(rosterOf(replica))
  circles.set(replica, circle)
  return circle
}

export class OpenCircle implements Circle {
  readonly links = new Set<OpenLink>()
  services: ReadonlyMap<string, Service> = new Map()
  private readonly clients = new Map<() => Promise<void>, string>()

  constructor(private readonly roster: Roster) {}

  addLink(link: OpenLink): Unsubscribe {
    this.links.add(link)
    return () => void this.links.delete(link)
  }

  addClient(key: string, poll: () => Promise<void>): Unsubscribe {
    this.clients.set(poll, key)
    return () => void this.clients.delete(poll)
  }

  async members(): Promise<Listed[]> {
    const { roster } = this
    await roster.load()
    await roster.reload()
    const connected = new Set(this.clients.values())
    return roster.all().map((member) => ({
      ...roster.checked(member),
      lastSeen: roster.lastSeen(member),
      isConnected: connected.has(keyOf(member)),
    }))
  }

  record(member: MemberRecord): void {
    this.roster.put(member)
  }

  async poll(): Promise<void> {
    await Promise.all(Array.from(this.clients.keys(), (poll) => poll()))
  }

  async retire(): Promise<void> {
    await this.roster.load()
    this.roster.retire()
    const report = await this.roster.report()
    await Promise.all(Array.from(this.links, ({ line }) => line?.request('report', report)))
  }

  preside(services: Readonly<Record<string, Service>>): Unsubscribe {
    this.services = new Map(Object.entries(services))
    this.roster.decides = true
    return () => {
      this.services = new Map()
      this.roster.decides = false
    }
  }
}
