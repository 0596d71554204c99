// Carries what a document has gained to the merge, the store and the listeners.

import { Admission } from './admission'
import type { DocumentState, Extent } from './document-state'
import { RejoinError } from './errors'
import type { Dispatcher } from './events'
import type { Frontier } from './graph'
import type { PeerOptions, Receipt } from './hooks'
import type { Ledger } from './ledger'
import type { Limits } from './limits'
import { isNewcomer } from './newcomer'
import type { News } from './notices'
import type { Delivery } from './operations'
import type { Parcel } from './parcel'
import type { Place } from './place'
import type { Range } from './ranges'
import type { Shelf } from './shelf'
import type { Strategy } from './strategy'
import type { VersionLog } from './version-log'
import { Waiting } from './waiting'
import { versionId, type Writer, type WriterId } from './writer'

export const LOCAL = Object.freeze({ local: true })
export const REMOTE = Object.freeze({ local: false })

export type Admit = (state: DocumentState, delivery: Delivery, source?: 'news' | 'held') => void

interface Before {
  extent: Extent
  withdrawn: readonly Range[] | undefined
  forks: number
  chain: number
  versions: VersionLog
  heads: Frontier
}

export class Intake {
  readonly waiting = new Waiting()
  private readonly warnings: RejoinError[] = []
  private readonly writersAhead = new Set<WriterId>()

  constructor(
    private readonly ledger: Ledger,
    private readonly shelf: Shelf,
    private readonly dispatcher: Dispatcher,
    private readonly limits: Limits,
    private readonly now: () => number,
  ) {}

  /** Whether anybody would hear of conflicts in a document that is not open. */
  get watchesConflicts(): boolean {
    const { conflict, resolved } = this.dispatcher.events
    return conflict.any || resolved.any
  }

  /** Lets `deliver` admit versions into `states`, and then tells of them all at once, and counts them in `receipt`. */
  receive(
    states: readonly DocumentState[],
    deliver: (admit: Admit) => void,
    receipt?: Receipt,
    putOff?: PeerOptions['putOff'],
  ): void {
    // All that can fail comes before the first version is let in.
    const now = this.now()
    const befores = new Map<DocumentState, Before>()
    for (const state of states) {
      // Only a merge from before the import can tell what the import changed.
      if (state.sources && (this.watchesConflicts || state.handle?.subscribers.any)) state.merge()
      else state.unpack()
      befores.set(state, { extent: state.extent, withdrawn: state.withdrawn, ...standingOf(state) })
    }

    const { warnings } = this
    const admission = new Admission(this.ledger, this.waiting, (writer, time) => {
      if (time - now <= this.limits.clockAheadMs || this.writersAhead.has(writer.id)) return
      this.writersAhead.add(writer.id)
      warnings.push(clockAhead(writer, time - now))
    })
    deliver((state, delivery, source = 'news') => admission.admit(state, delivery, source))
    const dropped = this.waiting.trim(this.limits)
    if (dropped > 0) warnings.push(waitingDropped(dropped))

    for (const [state, before] of befores) {
      if (!state.exceeds(before.extent)) continue
      const { extent, withdrawn } = before
      const { forks, chain } = standingOf(state)
      const isFolded = state.extent.epoch > extent.epoch
      const gained = isFolded ? 0 : state.versions.length - extent.versions
      const hasChanged = isFolded
        ? namesOf(state.versions, state.versions.graph.heads) !== namesOf(before.versions, before.heads)
        : gained > 0
      if (hasChanged || (!isFolded && state.withdrawn !== withdrawn)) this.publish(state, REMOTE, true)
      else if (isFolded || chain !== before.chain || forks > before.forks)
        this.publishIfChanged(state, isFolded && isMerelyShorter(state.versions, before))
      else this.publish(state, REMOTE, false, state.versions.claims.length > extent.claims, putOff)
      if (state.handle?.watchers.any) this.dispatcher.queue(state.handle.watchers)
      if (forks > before.forks && !isFolded) warnings.push(decisionReused(state.place))
      if (isFolded) this.shelf.tidy()
      if (receipt) countGain(receipt, gained)
    }
    for (const warning of warnings.splice(0)) this.dispatcher.warn(warning)
    this.dispatcher.deliver()
  }

  /** Takes a document that is neither in memory nor in the store, if it is a newcomer. `receive` must follow. */
  receiveNewcomer(place: Place, deliveries: readonly Delivery[], strategy: Strategy | undefined): boolean {
    if (this.ledger.spenders.size > 0 && deliveries.some(({ parcel }) => this.mayBeSpent(parcel))) return false
    if (!this.waiting.isEmpty || !isNewcomer(deliveries, strategy, this.now() + this.limits.clockAheadMs)) return false
    const parcels = deliveries.map(({ parcel }) => parcel)
    this.shelf.stage(place, parcels)
    for (const { segments, statement } of parcels) {
      if (statement)
        this.ledger.hold(this.ledger.accountOf(statement.writer), statement.sequence, statement.sequence + 1, place)
      for (const { writer, sequence, length } of segments) {
        this.ledger.hold(this.ledger.accountOf(writer), sequence, sequence + length, place)
      }
    }
    this.tellOf(place, REMOTE)
    return true
  }

  /** For `deliver`, in which no listener may be called. */
  warnSoon(warning: RejoinError): void {
    if (!this.warnings.some(({ message }) => message === warning.message)) this.warnings.push(warning)
  }

  tellOf({ collection, key }: Place, origin: { local: boolean }): void {
    const { change } = this.dispatcher.events
    if (change.any) this.dispatcher.queue(change, { collection, key, ...origin })
  }

  /** Saves, merges, and queues the calls to listeners. A claim on known content is a change that alters no value. */
  publish(
    state: DocumentState,
    origin: { local: boolean },
    altersValue: boolean,
    isChange = altersValue,
    putOff?: PeerOptions['putOff'],
  ): void {
    const subscribers = altersValue && state.handle?.subscribers.any ? state.handle.subscribers : undefined
    this.shelf.touch(state, putOff)
    const update = state.update(subscribers !== undefined)
    if (subscribers) this.dispatcher.queue(subscribers, update.patch, origin)
    if (isChange) this.tellOf(state.place, origin)
    if (update.opened.length + update.closed.length > 0) this.announce(update)
  }

  /** For a ruling or a fold, which mostly leaves all as it was. */
  private publishIfChanged(state: DocumentState, isSurelySame: boolean): void {
    const { shown, isMerged, handle } = state
    this.shelf.touch(state)
    const update = state.update(handle?.subscribers.any === true)
    const hasChanged = isMerged && (state.shown !== shown || update.opened.length + update.closed.length > 0)
    if (hasChanged && handle?.subscribers.any) this.dispatcher.queue(handle.subscribers, update.patch, REMOTE)
    if (hasChanged || !(isMerged || isSurelySame)) this.tellOf(state.place, REMOTE)
    this.announce(update)
  }

  private mayBeSpent({ segments, statement }: Parcel): boolean {
    return (statement ? [statement] : segments).some(({ writer, sequence }) =>
      this.ledger.mayBeSpent(writer.id, sequence),
    )
  }

  private announce({ opened, closed }: News): void {
    const { dispatcher } = this
    const { conflict, resolved } = dispatcher.events
    if (resolved.any) for (const notice of closed) dispatcher.queue(resolved, notice.conflict)
    if (conflict.any) for (const notice of opened) dispatcher.queue(conflict, notice.conflict)
  }
}

/** Counts the versions that one document has gained. */
export function countGain(receipt: Receipt, versions: number): void {
  receipt.versions += versions
  if (versions > 0) receipt.repairs++
  if (versions > 1) receipt.skips++
}

function standingOf({ versions }: DocumentState): Pick<Before, 'forks' | 'chain' | 'versions' | 'heads'> {
  const { decisions, graph } = versions
  return { forks: decisions?.forks ?? 0, chain: decisions?.chain.length ?? 0, versions, heads: graph.heads }
}

/** A deleted document that is folded to nothing still goes by the heads that it had. */
function namesOf(versions: VersionLog, heads: Frontier): string {
  const cut = heads.length === 0 ? versions.pruned?.fold.cut : undefined
  return (cut?.map(({ writer, sequence }) => versionId(writer, sequence)).sort() ?? versions.ids(heads)).join()
}

/** Whether a fold has brought no outcome and found nothing late, so that it needs no merge to tell that all is the same. */
function isMerelyShorter({ pruned, decisions, refusals }: VersionLog, { chain, withdrawn }: Before): boolean {
  const hasRulings = chain > 0 || decisions?.chain.length || pruned?.fold.outcome.length
  return !hasRulings && !refusals && !withdrawn && pruned?.namedParents.size === 0
}

function decisionReused({ collection, key }: Place): RejoinError {
  const what = `Two decisions on "${key}" in "${collection}" were made without knowing of each other.`
  const cause = 'A hub was restored from a backup, or two authorities do not share a commit log.'
  return new RejoinError(
    'decision-reused',
    `${what} ${cause} Replicas converge, but a commit may be undone: check the document.`,
  )
}

function clockAhead({ name }: Writer, ms: number): RejoinError {
  const lead = `The clock of "${name}" is ${Math.round(ms / 1000)} s ahead of this one`
  return new RejoinError('clock-ahead', `${lead}, so its writes outrank concurrent ones. Check both clocks.`)
}

function waitingDropped(count: number): RejoinError {
  const what = `${count} versions whose parents are missing were dropped, to keep within the limits on waiting.`
  return new RejoinError('waiting-dropped', `${what} An export against this replica's knowledge brings them again.`)
}
