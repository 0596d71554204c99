// Carries what a document has gained to the merge, the store and the listeners.

import { Admission } from './admission'
import type { DocumentState, Extent } from './document-state'
import { RejoinError } from './errors'
import type { Dispatcher } from './events'
import type { Receipt } from './hooks'
import type { Ledger } from './ledger'
import type { Limits } from './limits'
import { isNewcomer } from './newcomer'
import type { Delivery } from './operations'
import type { Place } from './place'
import type { Range } from './ranges'
import type { Shelf } from './shelf'
import type { Strategy } from './strategy'
import { Waiting } from './waiting'
import type { Writer, WriterId } from './writer'

export const LOCAL = Object.freeze({ local: true })
export const REMOTE = Object.freeze({ local: false })

export type Admit = (state: DocumentState, delivery: Delivery) => void

interface Before {
  extent: Extent
  withdrawn: readonly Range[] | undefined
}

export class Intake {
  readonly waiting = new Waiting()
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
  receive(states: readonly DocumentState[], deliver: (admit: Admit) => void, receipt?: Receipt): void {
    // All that can fail comes before the first version is let in.
    const now = this.now()
    const befores = new Map<DocumentState, Before>()
    for (const state of states) {
      // Only a merge from before the import can tell what the import changed.
      if (state.sources && (this.watchesConflicts || state.handle?.subscribers.any)) state.merge()
      else state.unpack()
      befores.set(state, { extent: state.extent, withdrawn: state.withdrawn })
    }

    const warnings: RejoinError[] = []
    const admission = new Admission(this.ledger, this.waiting, (writer, time) => {
      if (time - now <= this.limits.clockAheadMs || this.writersAhead.has(writer.id)) return
      this.writersAhead.add(writer.id)
      warnings.push(clockAhead(writer, time - now))
    })
    deliver((state, delivery) => admission.admit(state, delivery))
    const dropped = this.waiting.trim(this.limits)
    if (dropped > 0) warnings.push(waitingDropped(dropped))

    for (const [state, { extent, withdrawn }] of befores) {
      if (!state.exceeds(extent)) continue
      const gained = state.versions.length - extent.versions
      const hasChanged = gained > 0 || state.withdrawn !== withdrawn
      this.publish(state, REMOTE, hasChanged, hasChanged || state.versions.claims.length > extent.claims)
      if (receipt) countGain(receipt, gained)
    }
    for (const warning of warnings) this.dispatcher.warn(warning)
    this.dispatcher.deliver()
  }

  /** Takes a document that is neither in memory nor in the store, if it is a newcomer. `receive` must follow. */
  receiveNewcomer(place: Place, deliveries: readonly Delivery[], strategy: Strategy | undefined): boolean {
    if (!this.waiting.isEmpty || !isNewcomer(deliveries, strategy, this.now() + this.limits.clockAheadMs)) return false
    const parcels = deliveries.map(({ parcel }) => parcel)
    this.shelf.stage(place, parcels)
    for (const { segments } of parcels) {
      for (const { writer, sequence, length } of segments) {
        this.ledger.hold(this.ledger.accountOf(writer), sequence, sequence + length, place)
      }
    }
    this.tellOf(place, REMOTE)
    return true
  }

  tellOf({ collection, key }: Place, origin: { local: boolean }): void {
    const { change } = this.dispatcher.events
    if (change.any) this.dispatcher.queue(change, { collection, key, ...origin })
  }

  /** Saves, merges, and queues the calls to listeners. A claim on known content is a change that alters no value. */
  publish(state: DocumentState, origin: { local: boolean }, altersValue: boolean, isChange = altersValue): void {
    const { dispatcher } = this
    const { conflict, resolved } = dispatcher.events
    const subscribers = altersValue && state.handle?.subscribers.any ? state.handle.subscribers : undefined
    this.shelf.touch(state)
    const { patch, opened, closed } = state.update(subscribers !== undefined)
    if (subscribers) dispatcher.queue(subscribers, patch, origin)
    if (isChange) this.tellOf(state.place, origin)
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

function clockAhead({ name }: Writer, ms: number): RejoinError {
  const lead = `The clock of "${name}" is ${Math.round(ms / 1000)} s ahead of this one`
  return new RejoinError('clock-ahead', `${lead}, so its writes outrank concurrent ones. Check both clocks.`)
}

function waitingDropped(count: number): RejoinError {
  const what = `${count} versions whose parents are missing were dropped, to keep within the limits on waiting.`
  return new RejoinError('waiting-dropped', `${what} An export against this replica's knowledge brings them again.`)
}
