// One connection's view of a replica: what the other side lacks, and what it may bring.

import type { Notary } from './docket'
import { isUnreadable, type RejoinError } from './errors'
import { Frame } from './frame'
import type { Hooks, Peer, PeerOptions, Receipt } from './hooks'
import { Inbox } from './inbox'
import type { Intake } from './intake'
import { readKnowledge, writeKnowledgeBy, writeKnowledgeFor } from './knowledge'
import type { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { includeAll, type Numbers } from './numbers'
import type { Settings } from './options'
import { Outbox } from './outbox'
import type { Place } from './place'
import type { Shelf } from './shelf'
import { Turns } from './turns'

/** The memo with the knowledge of this store's own versions that a server has judged and stored. */
const CONFIRMED = 'confirmed'

/** What a peer needs of its replica. */
export interface PeerHost {
  readonly settings: Settings
  readonly ledger: Ledger
  readonly shelf: Shelf
  readonly intake: Intake
  readonly peers: Set<OpenPeer>
  /** Only an authority's replica has one. */
  readonly notary: Notary | undefined
  requireOpen(): void
}

export class OpenPeer implements Peer {
  private readonly outbox: Outbox
  private readonly inbox: Inbox
  private readonly turns = new Turns()
  private isOwnOnly = false
  private isClosed = false

  constructor(
    private readonly host: PeerHost,
    private readonly hooks: Hooks,
    readonly options: PeerOptions,
  ) {
    this.outbox = new Outbox(host.shelf, host.ledger, options)
    this.inbox = new Inbox(host, options, this.outbox)
  }

  /** Notes that a document has gained something. Returns whether `sift` must follow. */
  hear(place: Place): boolean {
    return this.inbox.echoing !== place && this.outbox.hear(place)
  }

  sift(): void {
    this.outbox.sift()
  }

  knowledge(): Promise<Uint8Array> {
    const { author, mayRead } = this.options
    const { shelf, ledger } = this.host
    return this.inTurn(() => shelf.with([], () => writeKnowledgeFor(ledger, author, mayRead && this.outbox.known)))
  }

  learn(knowledge: Uint8Array, { ownOnly = false } = {}): Promise<void> {
    const { settings, ledger, peers } = this.host
    return this.inTurn(async () => {
      const known = readKnowledge(new Frame(knowledge, 'knowledge', settings.limits), ledger)
      const confirmed = ownOnly ? await this.recallConfirmed() : undefined
      // Such a peer tells nothing of other names, and would not take what is theirs if it had lost it.
      const isForeign = ([id]: [string, unknown]): boolean => ledger.accounts.get(id)?.writer.name !== settings.name
      if (confirmed) includeAll(known, new Map([...confirmed].filter(isForeign)))
      this.isOwnOnly = ownOnly
      if (!this.isClosed) peers.add(this)
      return this.outbox.restart(known, confirmed && { name: settings.name, confirmed })
    })
  }

  next(bytes: number, mostBytes = Infinity): Promise<Uint8Array | undefined> {
    return this.inTurn(() => this.outbox.next(bytes, mostBytes))
  }

  receive(batch: Uint8Array): Promise<Receipt> {
    return this.inTurn(() => this.inbox.receive(batch))
  }

  mark(): Promise<number> {
    const { shelf } = this.host
    if (this.turns.isIdle && shelf.isIdle) return Promise.resolve(this.outbox.mark())
    return this.inTurn(() => shelf.with([], () => this.outbox.mark()))
  }

  hasSent(mark: number): boolean {
    return this.outbox.hasSent(mark)
  }

  beginConfirming(): () => void {
    if (!this.isOwnOnly) return () => {}
    const { ledger } = this.host
    const knowledge = writeKnowledgeBy(ledger, ledger.localNames)
    return () => this.hooks.remember(CONFIRMED, knowledge)
  }

  fault(): RejoinError | undefined {
    return this.outbox.faults.values().next().value ?? this.inbox.fault()
  }

  close(): void {
    this.isClosed = true
    this.host.peers.delete(this)
  }

  private inTurn<T>(task: () => T | Promise<T>): Promise<T> {
    return this.turns.take(() => {
      this.host.requireOpen()
      return task()
    })
  }

  private async recallConfirmed(): Promise<Numbers> {
    try {
      const bytes = await this.hooks.recall(CONFIRMED)
      if (bytes) return readKnowledge(new Frame(bytes, 'knowledge', UNLIMITED), this.host.ledger)
    } catch (thrown) {
      if (!isUnreadable(thrown)) throw thrown
      this.hooks.warn(thrown)
    }
    return new Map()
  }
}
