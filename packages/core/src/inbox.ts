// What one peer brings: each parcel is taken, refused, or owed until it can be.

import type { DocumentState } from './document-state'
import { RejoinError } from './errors'
import { Frame } from './frame'
import { harmless, impersonation, refusalOf, splitAtConfirmed } from './gate'
import type { PeerOptions, Receipt } from './hooks'
import { type Admit, countGain } from './intake'
import { type Delivery, unpack } from './operations'
import type { Outbox } from './outbox'
import { includeParcel, type Parcel, readParcels } from './parcel'
import type { PeerHost } from './peer'
import { type Place, placeOf } from './place'
import { sizeOf } from './ranges'
import type { Found } from './shelf'
import { includeSpent } from './spent'
import { isFold } from './statement'
import { isRestricted, revocation, vetStatement } from './statement-gate'
import type { StoredAccount } from './stored-ledger'
import type { WriterId } from './writer'

/** How many arrivals that were not taken are watched. Beyond that, the fault lasts as long as the connection. */
const MOST_DEBTS = 10_000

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

export class Inbox {
  /** The document that is gaining what the peer itself has just sent. */
  echoing: Place | undefined
  private debts: Debt[] = []
  private lastingFault: RejoinError | undefined

  constructor(
    private readonly host: PeerHost,
    private readonly options: PeerOptions,
    private readonly outbox: Outbox,
  ) {}

  async receive(batch: Uint8Array): Promise<Receipt> {
    const { limits } = this.host.settings
    const { mayWrite } = this.options
    const spent: StoredAccount[] = []
    const parcels = readParcels(new Frame(batch, 'an export', limits), limits, spent)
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
      const { collection, key, count, statement } = offer.parcel
      if (!mayWrite || (count === 0 && !statement)) continue
      const asked = mayWrite(collection, key)
      offer.verdict = typeof asked === 'boolean' ? asked : await asked
    }
    this.host.requireOpen()
    const places = offers.map(({ place }) => place)
    return this.host.shelf.withReadable(places, (found) => this.take(offers, found, spent))
  }

  fault(): RejoinError | undefined {
    this.debts = this.debts.filter(({ writer, sequence }) => !this.host.ledger.has(writer, sequence))
    return this.debts[0]?.error() ?? this.lastingFault
  }

  private unpack(parcel: Parcel): Delivery | RejoinError {
    const { strategies, limits } = this.host.settings
    try {
      return unpack(parcel, strategies.get(parcel.collection), limits)
    } catch (thrown) {
      if (!(thrown instanceof RejoinError)) throw thrown
      if (thrown.code === 'strategy-mismatch') return thrown
      // The sender may have passed it on unread, and would send it with every attempt.
      const what = `Changes to "${parcel.key}" in "${parcel.collection}" cannot be read.`
      return new RejoinError(thrown.code, `${what} ${thrown.message}`, { cause: thrown })
    }
  }

  private take(offers: readonly Offer[], found: readonly Found[], spent: readonly StoredAccount[]): Receipt {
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
      const versions = group.reduce((sum, { parcel }) => sum + parcel.count, 0)
      if (this.takeNewcomer(group)) countGain(receipt, versions)
      else for (const offer of group) due.push([offer, shelf.createEmpty(offer.place)])
    }
    const states = due.map(([, state]) => state)
    const deliver = (admit: Admit): void => {
      for (const [offer, state] of due) receipt.refused += this.judge(offer, state, admit)
      includeSpent(this.outbox.known, spent)
      if (!isRestricted(this.options)) this.host.ledger.adoptSpent(spent)
    }
    intake.receive(states, deliver, receipt, offers.every(isBareDecision) ? this.options.putOff : undefined)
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
      if (delivery.parcel.statement && (this.host.notary || isRestricted(this.options))) return false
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
    else if (parcel.statement) {
      if (!(delivery instanceof RejoinError)) delivery = vetStatement(this.host, this.options, state, delivery, verdict)
    } else if (verdict !== true) {
      // A refusal would undo everywhere what was once accepted. The claim gains a liar nothing, as nothing is taken.
      const [confirmed, rest] = splitAtConfirmed(parcel)
      if (confirmed) this.owe(confirmed, forgotten(parcel))
      delivery = refusalOf(state, rest, verdict, ledger)
      refused = sizeOf(delivery?.parcel.refusals?.blanks ?? [])
    } else if (author !== undefined && !(delivery instanceof RejoinError)) {
      delivery = harmless(author, state, delivery, ledger)
    }
    if (delivery === offer.delivery && this.host.notary && this.options.mayRevoke === false)
      delivery = revocation(state, parcel) ?? delivery
    if (delivery instanceof RejoinError) offer.error = delivery
    else if (delivery) {
      // Versions that waited, and refusals, are news to the peer too.
      this.echoing = !delivery.parcel.refusals && intake.waiting.isEmpty ? state.place : undefined
      admit(state, delivery)
      this.echoing = undefined
    }
    return refused
  }

  private owe({ collection, key, segments, refusals, statement }: Parcel, cause: RejoinError | undefined): void {
    const { ledger, shelf } = this.host
    const isForgotten = (): boolean =>
      shelf.held(placeOf(collection, key))?.isNew === true &&
      segments.some(({ parents }) => parents.some(({ writer, sequence }) => ledger.has(writer, sequence)))
    const error = (): RejoinError => cause ?? (isForgotten() ? outlived : orphaned)(collection, key)
    for (const { writer, sequence, length } of statement && cause ? [{ ...statement, length: 1 }] : segments) {
      const debt = { writer: writer.id, sequence: sequence + length - 1, error }
      if (!this.host.ledger.has(debt.writer, debt.sequence)) this.debts.push(debt)
    }
    // Nothing shows when a forgery, or a statement that was not taken, has been made good.
    if (cause && (refusals || cause.code === 'unauthorized')) this.lastingFault = cause
    if (this.debts.length <= MOST_DEBTS) return
    this.lastingFault ??= error()
    this.debts = []
  }
}

function isBareDecision({ parcel: { statement } }: Offer): boolean {
  return statement !== undefined && !isFold(statement) && !statement.ruling
}

function orphaned(collection: string, key: string): RejoinError {
  const what = `Changes to "${key}" in "${collection}" build on versions that the receiver lacks, and wait for them.`
  return new RejoinError(
    'sync-incomplete',
    `${what} Let their author or a trusted replica sync too, or import an export there.`,
  )
}

function outlived(collection: string, key: string): RejoinError {
  const what = `"${key}" in "${collection}" was deleted and forgotten by the receiver, and the sender missed that.`
  return new RejoinError('sync-incomplete', `${what} Copy what you need of it, and open the sender on a new store.`)
}

function forgotten({ collection, key }: Parcel): RejoinError {
  const what = `The server lacks changes to "${key}" in "${collection}" that were confirmed, and now forbids them.`
  return new RejoinError('sync-incomplete', `${what} Refill it from a trusted replica, or allow the write once more.`)
}
