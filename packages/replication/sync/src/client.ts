// The dialling side of one connection.

import { hooksOf, type RejoinError, type Replica } from '@rejoin/core'
import { type Card, readCard, writeCard } from './card'
import type { Dial } from './channel'
import type { Clock } from './clock'
import { violation } from './failures'
import type { Aside, Incoming, MessageOf } from './messages'
import { demand, requireText } from './options'
import { noSuchService } from './requests'
import { rosterOf } from './roster'
import { Session, STALL_MS } from './session'
import { blamePeer, Wire } from './wire'

/** A crash forgets the decisions of at most this long, and the server sends them again. */
const PUT_OFF_MS = 1000

/** A function is called before each attempt to connect. */
export type Token = string | (() => string | Promise<string>)

export interface ClientOptions {
  token: Token | undefined
  clock: Clock
  heartbeatMs: number
  stallMs?: number
  /** Whether it is to compare members with the server, as equals do. */
  isEqual?: boolean
  onOpen(session: Session, welcome: MessageOf<'welcome'>, card: Card | undefined): void
  onAside(message: Aside): void
  /** Never called before `call` has returned. */
  onEnd(error: RejoinError | undefined): void
}

export function requireToken(token: Token | undefined): void {
  if (token !== undefined && typeof token !== 'function') requireText(token, '`token`, unless it is a function,')
}

/** Dials and greets. The heartbeat runs from the start, so it also ends an attempt that hangs. */
export function call(replica: Replica, dial: Dial, options: ClientOptions): Wire {
  const { token, clock, heartbeatMs, stallMs = STALL_MS, isEqual = false, onOpen, onAside, onEnd } = options
  const hooks = hooksOf(replica)
  const { messageBytes } = hooks.limits
  const roster = rosterOf(replica)
  let session: Session | undefined
  let putOffSave: { save(): void; cancel(): void } | undefined
  const peer = hooks.openPeer({ onNews: () => session?.hearNews(), putOff: isEqual ? undefined : putOff })
  const wire = new Wire({
    clock,
    heartbeatMs,
    messageBytes,
    greet,
    onEnd(error) {
      session?.stop()
      peer.close()
      saveNow()
      onEnd(error)
    },
  })

  function putOff(save: () => void): void {
    if (wire.isEnded) save()
    else putOffSave ??= { save, cancel: clock.after(PUT_OFF_MS, saveNow) }
  }

  function saveNow(): void {
    putOffSave?.cancel()
    putOffSave?.save()
    putOffSave = undefined
  }

  async function hello(): Promise<void> {
    const text = await (typeof token === 'function' ? token() : (token ?? ''))
    requireText(text, 'What the `token` function gives')
    await roster.load()
    const knowledge = await peer.knowledge()
    // As a member it must claim nothing that a crash could take back.
    const card = await replica.flush().then(
      () => writeCard(roster.card(isEqual)),
      () => undefined,
    )
    if (wire.isEnded) return
    const channel = await dial()
    demand(typeof channel?.listen === 'function', 'A dial must give a channel: { send, close, listen }.')
    wire.attach(channel)
    wire.send({ type: 'hello', name: replica.name, token: text, messageBytes, knowledge, card })
  }

  async function greet(welcome: Incoming): Promise<void> {
    if (welcome.type !== 'welcome') throw violation('the first message is no welcome')
    const theirMessageBytes = welcome.messageBytes
    const shared = { replica, peer, wire, clock, stallMs, messageBytes, theirMessageBytes }
    const card = readCard(welcome.card)
    const onRequest = (service: string): Promise<Uint8Array> =>
      service === 'poll' ? roster.report() : Promise.reject(noSuchService(service))
    const opening = new Session({ ...shared, asideBytes: messageBytes, onAside, onRequest })
    // A server has clients of its own, of which only an equal is told.
    if (card && !isEqual) roster.witness(welcome.name, { ...card, leads: true }, undefined)
    // Batches follow the welcome at once. The peer takes calls in order, so they still come after the learning.
    const learning = peer.learn(welcome.knowledge, { ownOnly: welcome.ownOnly })
    wire.open(opening)
    session = opening
    await learning.catch((thrown) => Promise.reject(blamePeer(thrown)))
    if (wire.isEnded) return
    opening.outflow.wake()
    onOpen(opening, welcome, card)
  }

  hello().catch(wire.fail)
  return wire
}
