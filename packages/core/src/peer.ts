// One connection's view of a replica: what the other side lacks, and what it may bring.

import type { DocumentState } from './document-state'
import { RejoinError } from './errors'
import { Frame } from './frame'
import { harmless, impersonation, refusalOf } from './gate'
import type { Peer, PeerOptions, Receipt } from './hooks'
import { type Admit, countGain, type Intake } from './intake'
import { readKnowledge, writeKnowledgeFor } from './knowledge'
import type { Ledger } from './ledger'
import { type Delivery, unpack } from './operations'
import type { Settings } from './options'
import { Outbox } from './outbox'
import { includeParcel, type Parcel, readParcels } from './parcel'
import { type Place, placeOf } from './place'
import { sizeOf } from './ranges'
import type { Found, Shelf } from './shelf'
import { Turns } from './turns'
import type { WriterId } from './writer'

/** How many arrivals that were not taken are watched. Beyond that, the fault lasts as long as the connection. */
const MOST_DEBTS = 10_000

/** What a peer needs of its replica. */
export interface PeerHost {
  readonly settings: Settings
  readonly ledger: Ledger
  readonly shelf: Shelf
  readonly intake: Intake
  readonly peers: Set<OpenPeer>
  requireOpen(): void
}

/** A version that arrived and was not taken. It is no fault any more once it is here by any way. */
interface Debt {
  writer: WriterId
  sequence: number
  error: () => RejoinError
}

/** One parcel of a batch, on its way in. */
interface Offer {
  readonly parcel: Parcel
  readonly place: Place
  delivery: Delivery | RejoinError
  /** What `mayWrite` gave. */
  verdict: unknown
  /** Why it was not taken. */
  error?: RejoinError
}

export class OpenPeer implements Peer {
  private readonly outbox: Outbox
  private readonly turns = new Turns()
  private debts: Debt[] = []
  private lastingFault: RejoinError | undefined
  /** The document that is gaining what the peer itself has just sent. */
  private echoing: Place | undefined
  private isClosed = false

  constructor(
    private readonly host: PeerHost,
    private readonly options: PeerOptions,
  ) {
    this.outbox = new Outbox(host.shelf, host.ledger, options)
  }

  /** Notes that a document has gained something. Returns whether `sift` must follow. */
  hear(place: Place): boolean {
    return this.echoing !== place && this.outbox.hear(place)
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
    return this.inTurn(() => {
      const known = readKnowledge(new Frame(knowledge, 'knowledge', settings.limits), ledger)
      if (!this.isClosed) peers.add(this)
      return this.outbox.restart(known, ownOnly ? settings.name : undefined)
    })
  }

  next(bytes: number, mostBytes = Infinity): Promise<Uint8Array | undefined> {
    return this.inTurn(() => this.outbox.next(bytes, mostBytes))
  }

  receive(batch: Uint8Array): Promise<Receipt> {
    return this.inTurn(async () => {
      const { limits } = this.host.settings
      const { mayWrite } = this.options
      const parcels = readParcels(new Frame(batch, 'an export', limits), limits)
      const offers = parcels.map(
        (parcel): Offer => ({
          parcel,
          place: placeOf(parcel.collection, parcel.key),
          delivery: this.unpack(parcel),
          verdict: true,
        }),
      )
      // Asked before the documents are in hand, as the hook may itself use the replica.
      for (const offer of offers) {
        const { collection, key, count } = offer.parcel
        if (!mayWrite || count === 0) continue
        const asked = mayWrite(collection, key)
        offer.verdict = typeof asked === 'boolean' ? asked : await asked
      }
      this.host.requireOpen()
      const places = offers.map(({ place }) => place)
      return this.host.shelf.withReadable(places, (found) => this.take(offers, found))
    })
  }

  mark(): Promise<number> {
    const { shelf } = this.host
    if (this.turns.isIdle && shelf.isIdle) return Promise.resolve(this.outbox.mark())
    return this.inTurn(() => shelf.with([], () => this.outbox.mark()))
  }

  hasSent(mark: number): boolean {
    return this.outbox.hasSent(mark)
  }

  fault(): RejoinError | undefined {
    this.settleDebts()
    return this.outbox.faults.values().next().value ?? this.debts[0]?.error() ?? this.lastingFault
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

  private unpack(parcel: Parcel): Delivery | RejoinError {
    const { strategies, limits } = this.host.settings
    try {
      return unpack(parcel, strategies.get(parcel.collection), limits)
    } catch (thrown) {
      if (thrown instanceof RejoinError && thrown.code === 'strategy-mismatch') return thrown
      throw thrown
    }
  }

  private take(offers: readonly Offer[], found: readonly Found[]): Receipt {
    const { intake, shelf } = this.host
    const absent = new Map<string, Offer[]>()
    const due: [Offer, DocumentState][] = []
    for (let i = 0; i < offers.length; i++) {
      const offer = offers[i]
      const state = found[i]
      includeParcel(this.outbox.known, offer.parcel)
      if (state instanceof RejoinError) offer.error = state
      else if (state) due.push([offer, state])
      else if (!absent.get(offer.place.path)?.push(offer)) absent.set(offer.place.path, [offer])
    }

    const receipt = { versions: 0, repairs: 0, skips: 0, refused: 0 }
    for (const group of absent.values()) {
      if (this.takeNewcomer(group))
        countGain(
          receipt,
          group.reduce((sum, { parcel }) => sum + parcel.count, 0),
        )
      else for (const offer of group) due.push([offer, shelf.createEmpty(offer.place)])
    }
    const states = due.map(([, state]) => state)
    const deliver = (admit: Admit): void => {
      for (const [offer, state] of due) receipt.refused += this.judge(offer, state, admit)
    }
    intake.receive(states, deliver, receipt)
    for (const { parcel, error } of offers) if (error || !intake.waiting.isEmpty) this.owe(parcel, error)
    return receipt
  }

  /** Only from a peer whose versions need no judging. */
  private takeNewcomer(group: readonly Offer[]): boolean {
    const { intake, settings } = this.host
    const [{ place }] = group
    const deliveries: Delivery[] = []
    for (const { delivery, verdict } of group) {
      if (this.options.author !== undefined || verdict !== true || delivery instanceof RejoinError) return false
      deliveries.push(delivery)
    }
    this.echoing = place
    const isTaken = intake.receiveNewcomer(place, deliveries, settings.strategies.get(place.collection))
    this.echoing = undefined
    // Joining several logs uses them up.
    if (!isTaken && group.length > 1) for (const offer of group) offer.delivery = this.unpack(offer.parcel)
    return isTaken
  }

  /** Admits as much of an offer as the peer may bring, and returns how many versions it refused. */
  private judge(offer: Offer, state: DocumentState, admit: Admit): number {
    const { ledger, intake } = this.host
    const { author } = this.options
    const { parcel, verdict } = offer
    let delivery: Delivery | RejoinError | undefined = offer.delivery
    let refused = 0
    this.outbox.expectRefusals(state.place)
    const forgery = author === undefined ? undefined : impersonation(author, state, parcel, ledger)
    if (forgery) delivery = forgery
    else if (verdict !== true) {
      delivery = refusalOf(state, parcel, verdict, ledger)
      refused = sizeOf(delivery?.parcel.refusals?.blanks ?? [])
    } else if (author !== undefined && !(delivery instanceof RejoinError)) {
      delivery = harmless(author, state, delivery, ledger)
    }
    if (delivery instanceof RejoinError) offer.error = delivery
    else if (delivery) {
      // Versions that waited, and refusals, are news to the peer too.
      this.echoing = delivery.parcel.count > 0 && intake.waiting.isEmpty ? state.place : undefined
      admit(state, delivery)
      this.echoing = undefined
    }
    return refused
  }

  private owe({ collection, key, segments, refusals }: Parcel, cause: RejoinError | undefined): void {
    const error = (): RejoinError => cause ?? orphaned(collection, key)
    for (const { writer, sequence, length } of segments) {
      const debt = { writer: writer.id, sequence: sequence + length - 1, error }
      if (!this.host.ledger.has(debt.writer, debt.sequence)) this.debts.push(debt)
    }
    // Nothing shows when a forgery, or a statement that was not taken, has been made good.
    if (cause && (refusals || cause.code === 'unauthorized')) this.lastingFault = cause
    if (this.debts.length <= MOST_DEBTS) return
    this.lastingFault ??= error()
    this.debts = []
  }

  private settleDebts(): void {
    this.debts = this.debts.filter(({ writer, sequence }) => !this.host.ledger.has(writer, sequence))
  }
}

function orphaned(collection: string, key: string): RejoinError {
  const what = `Changes to "${key}" in "${collection}" build on versions that the receiver lacks, and wait for them.`
  return new RejoinError('sync-incomplete', `${what} Let their author, or a trusted replica, sync too.`)
}
