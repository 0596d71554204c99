// The dialling side of one connection.

import { hooksOf, type RejoinError, type Replica } from '@rejoin/core'
import type { Dial } from './channel'
import type { Clock } from './clock'
import { violation } from './failures'
import type { Aside, Incoming, MessageOf } from './messages'
import { demand, requireText } from './options'
import { Session, STALL_MS } from './session'
import { blamePeer, Wire } from './wire'

/** A function is called before each attempt to connect. */
export type Token = string | (() => string | Promise<string>)

export interface ClientOptions {
  token: Token | undefined
  clock: Clock
  heartbeatMs: number
  stallMs?: number
  onOpen(session: Session, welcome: MessageOf<'welcome'>): void
  onAside(message: Aside): void
  /** Never called before `call` has returned. */
  onEnd(error: RejoinError | undefined): void
}

export function requireToken(token: Token | undefined): void {
  if (token !== undefined && typeof token !== 'function') requireText(token, '`token`, unless it is a function,')
}

/** Dials and greets. The heartbeat runs from the start, so it also ends an attempt that hangs. */
export function call(replica: Replica, dial: Dial, options: ClientOptions): Wire {
  const { token, clock, heartbeatMs, stallMs = STALL_MS, onOpen, onAside, onEnd } = options
  const hooks = hooksOf(replica)
  const { messageBytes } = hooks.limits
  let session: Session | undefined
  const peer = hooks.openPeer({ onNews: () => session?.hearNews() })
  const wire = new Wire({
    clock,
    heartbeatMs,
    messageBytes,
    greet,
    onEnd(error) {
      session?.outflow.stop()
      peer.close()
      onEnd(error)
    },
  })

  async function hello(): Promise<void> {
    const text = await (typeof token === 'function' ? token() : (token ?? ''))
    requireText(text, 'What the `token` function gives')
    const knowledge = await peer.knowledge()
    if (wire.isEnded) return
    const channel = await dial()
    demand(typeof channel?.listen === 'function', 'A dial must give a channel: { send, close, listen }.')
    wire.attach(channel)
    wire.send({ type: 'hello', name: replica.name, token: text, messageBytes, knowledge })
  }

  async function greet(welcome: Incoming): Promise<void> {
    if (welcome.type !== 'welcome') throw violation('the first message is no welcome')
    const theirMessageBytes = welcome.messageBytes
    const shared = { replica, peer, wire, clock, stallMs, messageBytes, theirMessageBytes }
    const opening = new Session({ ...shared, asideBytes: messageBytes, onAside })
    // Batches follow the welcome at once. The peer takes calls in order, so they still come after the learning.
    const learning = peer.learn(welcome.knowledge, { ownOnly: welcome.ownOnly })
    wire.open(opening)
    session = opening
    await learning.catch((thrown) => Promise.reject(blamePeer(thrown)))
    if (wire.isEnded) return
    opening.outflow.wake()
    onOpen(opening, welcome)
  }

  hello().catch(wire.fail)
  return wire
}
