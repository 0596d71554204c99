// Anti-entropy among many servers: each calls on one partner at a time, for a round in both directions.

import { type Hooks, hooksOf, RejoinError, type Unsubscribe } from '@rejoin/core'
import { type Call, startCall } from './gossip-call'
import { type GossipOptions, type GossipSettings, gossipSettings } from './gossip-options'
import { PeerTable } from './gossip-peers'
import { demand } from './options'
import { type Partner, type RoundOutcome, randomPartner } from './partners'
import { type Server, tradeAddresses } from './server'

export interface Gossip {
  /** The seeds and the learned peers, with how each is doing. */
  readonly peers: readonly Partner[]
  /** Cuts the round under way and starts no more. The server stays open. Closing the replica does the same. */
  close(): Promise<void>
}

/** Keeps the replica of `server` in step with those of its peers, which must trust each other. */
export function gossip(server: Server, options: GossipOptions): Gossip {
  demand(typeof server?.accept === 'function', 'gossip takes a server: the result of serve(), or hub.server.')
  return new Gossiper(server, gossipSettings(options))
}

class Gossiper implements Gossip {
  private readonly table: PeerTable
  private readonly hooks: Hooks
  private readonly subscriptions: Unsubscribe[]
  private cancelPause: () => void
  private current: Call | undefined
  private turn: Promise<void> | undefined
  private rounds = 0
  private isClosed = false

  constructor(
    private readonly server: Server,
    private readonly settings: GossipSettings,
  ) {
    this.table = new PeerTable(settings)
    this.hooks = hooksOf(server.replica)
    this.subscriptions = [
      tradeAddresses(server, (theirs) => {
        this.table.hear(theirs)
        return this.table.tell()
      }),
      this.hooks.onClose(() => void this.close()),
    ]
    this.cancelPause = this.pause(0)
  }

  get peers(): readonly Partner[] {
    return this.table.all()
  }

  async close(): Promise<void> {
    this.isClosed = true
    this.cancelPause()
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe()
    this.current?.hangUp(new RejoinError('closed', 'Gossip was closed.'))
    await this.turn
  }

  /** From `least` intervals to one more, so that replicas that started together fall out of step. */
  private pause(least: number): () => void {
    const { clock, intervalMs } = this.settings
    return clock.after((least + clock.random()) * intervalMs, () => {
      this.turn = this.takeTurn()
    })
  }

  private async takeTurn(): Promise<void> {
    const partners = this.table.available()
    if (partners.length > 0) {
      const partner = this.pick(partners)
      const outcome = await this.callOn(partner)
      if (!this.isClosed) this.consult(() => this.settings.choose.learn?.(partner, outcome))
    }
    if (!this.isClosed) this.cancelPause = this.pause(0.5)
  }

  private pick(partners: readonly Partner[]): Partner {
    const { choose, clock } = this.settings
    const random = (): number => clock.random()
    const picked = this.consult(() => {
      const partner = choose.pick(partners, random)
      demand(partners.includes(partner), '`pick` must return one of the partners that it is given.')
      return partner
    })
    return picked ?? randomPartner().pick(partners, random)
  }

  private async callOn(partner: Partner): Promise<RoundOutcome | undefined> {
    const { table, server, settings } = this
    if (this.isClosed) return undefined
    table.began(partner)
    try {
      const isTradeDue = ++this.rounds % settings.limits.memberRounds === 0
      this.current = startCall(server.replica, partner.address, { addresses: table.tell(), isTradeDue }, settings)
      const { outcome, addresses, latencyMs } = await this.current.answer
      table.succeeded(partner, latencyMs)
      table.hear(addresses)
      return outcome
    } catch (thrown) {
      if (!this.isClosed) this.noteFailure(partner, thrown instanceof Error ? thrown : new Error(String(thrown)))
      return undefined
    } finally {
      this.current = undefined
    }
  }

  /** Peers come and go. Any other failure will not mend by itself, and is a warning when it begins. */
  private noteFailure(partner: Partner, error: Error): void {
    const code = error instanceof RejoinError ? error.code : 'disconnected'
    const isNew = !(partner.error instanceof RejoinError && partner.error.code === code)
    this.table.failed(partner, error)
    if (!isNew || code === 'disconnected' || code === 'timed-out' || code === 'closed') return
    const message = `Gossip with "${partner.address}" failed: ${error.message}`
    this.hooks.warn(new RejoinError(code, message, { cause: error }))
  }

  /** A faulty policy must not stop replication. */
  private consult<Result>(ask: () => Result): Result | undefined {
    try {
      return ask()
    } catch (cause) {
      const message = `The partner policy failed, and gossip goes on at random: ${String(cause)}`
      this.hooks.warn(new RejoinError('listener-failed', message, { cause }))
      return undefined
    }
  }
}
