// The serving side of one connection.

import { type Hooks, type Peer, RejoinError, type Replica } from '@rejoin/core'
import { readCard, writeCard } from './card'
import type { Channel } from './channel'
import { messageOf, violation } from './failures'
import type { Aside, Incoming } from './messages'
import { Reception } from './reception'
import type { Rooms, Visitor } from './rooms'
import { rosterOf } from './roster'
import { type Grant, isUnrestricted, type Observer, requireGrant, type ServerSettings } from './server-options'
import { Session } from './session'
import { blamePeer, Wire } from './wire'

/** What the guests of one server share. */
export interface House extends ServerSettings {
  replica: Replica
  hooks: Hooks
  rooms: Rooms
  guests: Set<Guest>
  trade: ((theirs: string[]) => string[]) | undefined
}

export class Guest {
  /** The admitted name. */
  name: string | undefined
  readonly wire: Wire
  private peer: Peer | undefined
  private session: Session | undefined
  private reception: Reception | undefined
  private visitor: Visitor | undefined
  private openedAt = 0
  private readonly cancelDeadline: () => void
  private onGone: (() => void) | undefined

  constructor(
    private readonly house: House,
    channel: Channel,
  ) {
    const { clock, heartbeatMs, limits, hooks } = house
    this.wire = new Wire({
      clock,
      heartbeatMs,
      messageBytes: limits.messageBytes,
      greet: (message) => this.greet(message),
      onEnd: (error) => this.depart(error),
      onMishap: (error) => hooks.warn(error),
      onSent: (bytes) => this.observe((observer) => observer.sent?.(bytes)),
      onReceived: (bytes) => this.observe((observer) => observer.received?.(bytes)),
    })
    this.cancelDeadline = clock.after(limits.helloMs, () => {
      const what = `The greeting took more than ${limits.helloMs} ms.`
      this.wire.fail(new RejoinError('timed-out', `${what} Check the network, or raise limits.helloMs.`))
    })
    house.guests.add(this)
    this.wire.attach(channel)
  }

  /** Answers what has come, and closes. If a hook never returns, the heartbeat ends the wait. */
  async dismiss(): Promise<void> {
    const gone = new Promise<void>((resolve) => {
      this.onGone = resolve
    })
    if (this.session) await Promise.race([this.session.drain(), gone])
    this.wire.close()
  }

  private async greet(hello: Incoming): Promise<void> {
    if (hello.type !== 'hello') throw violation('the first message is no hello')
    const { wire, house } = this
    const { replica, hooks, clock, limits } = house
    const grant = await house.admit({ name: hello.name, token: hello.token === '' ? undefined : hello.token })
    if (!grant)
      throw new RejoinError('unauthorized', 'The server does not admit this client. Check its token and name.')
    requireGrant(grant)
    if (wire.isEnded) return

    const name = grant.author ?? hello.name
    const peer = hooks.openPeer({
      ...grant,
      mayRevoke: grant.mayDecide === true,
      onNews: () => this.session?.outflow.wake(),
      soon: (task) => clock.after(0, task),
    })
    this.name = name
    this.peer = peer
    await peer.learn(hello.knowledge).catch((thrown) => Promise.reject(blamePeer(thrown)))
    const roster = rosterOf(replica)
    await roster.load()
    const knowledge = await peer.knowledge()
    if (wire.isEnded) return

    const { messageBytes, presenceBytes, presenceRooms, stallMs } = limits
    const theirCard = readCard(hello.card)
    const reception = new Reception(replica, clock, name, grant)
    this.reception = reception
    const session = new Session({
      ...{ replica, peer, wire, clock, stallMs, messageBytes },
      theirMessageBytes: hello.messageBytes,
      asideBytes: Math.min(messageBytes, 2 * presenceRooms * presenceBytes),
      onAside: (message) => this.takeAside(message, grant),
      onRequest: (service, body) => reception.serve(service, body),
      onAsk: () => reception.reconsider(true),
      onImport: (receipt) => this.observe((observer) => observer.imported?.(receipt)),
    })
    this.session = session
    if (theirCard) reception.open(session.requests, theirCard, hello.knowledge)
    this.visitor = house.rooms.visitor(name, grant.mayRead, session.outflow)
    this.openedAt = clock.now()
    this.cancelDeadline()
    this.observe((observer) => observer.opened?.(name))
    wire.open(session)
    const ownOnly = grant.author !== undefined
    const card = writeCard(roster.card(Boolean(theirCard?.digest) && isUnrestricted(grant)))
    const bounds = { messageBytes, presenceBytes, presenceRooms }
    wire.send({ type: 'welcome', name: replica.name, ownOnly, ...bounds, knowledge, card })
    session.outflow.wake()
  }

  private async takeAside(message: Aside, grant: Grant): Promise<void> {
    const { trade } = this.house
    if (message.type === 'enter') await this.visitor?.enter(message)
    else if (message.type === 'leave') this.visitor?.leave(message.room)
    else if (message.type === 'presence') throw violation('a client spoke for another')
    else if (trade && isUnrestricted(grant)) {
      this.session?.outflow.post('addresses', { type: 'addresses', addresses: trade([...message.addresses]) })
    }
  }

  private depart(error: RejoinError | undefined): void {
    const { name, session, house } = this
    this.cancelDeadline()
    house.guests.delete(this)
    session?.stop()
    this.reception?.close()
    this.visitor?.depart()
    this.peer?.close()
    if (session && name !== undefined) {
      this.observe((observer) => observer.closed?.(name, house.clock.now() - this.openedAt, error))
    }
    this.onGone?.()
  }

  private observe(tell: (observer: Observer) => void): void {
    try {
      tell(this.house.observer)
    } catch (cause) {
      this.house.hooks.warn(new RejoinError('listener-failed', `An observer threw: ${messageOf(cause)}`, { cause }))
    }
  }
}
