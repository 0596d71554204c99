// Wires a replica together, and carries out its calls.

import { Admission } from './admission'
import { Archive } from './archive'
import type { Conflict } from './conflict'
import type { Document } from './document'
import type { DocumentState } from './document-state'
import { RejoinError, requireText } from './errors'
import { Dispatcher, type Unsubscribe } from './events'
import { Frame, FrameWriter } from './frame'
import { Handle, type Host } from './handle'
import { readKnowledge, writeKnowledge } from './knowledge'
import { Ledger } from './ledger'
import type { Limits } from './limits'
import { type Delivery, initialOperation, unpack } from './operations'
import { requireOptions, type Settings, settingsFrom } from './options'
import { ParcelWriter, readParcels } from './parcel'
import { placeOf } from './place'
import type { Collections, Replica, ReplicaEvents, ReplicaOptions } from './replica'
import { Shelf } from './shelf'
import { Summary } from './stored-document'
import type { Strategy } from './strategy'
import { compareText, LATEST_TIME } from './version-log'
import { Waiting } from './waiting'
import { randomId, type Writer, type WriterId } from './writer'

export async function openReplica<C extends Collections>(options: ReplicaOptions<C>): Promise<Replica<C>> {
  const replica = new OpenReplica(settingsFrom(options))
  await replica.archive?.open()
  return replica as Replica as unknown as Replica<C>
}

const LOCAL = Object.freeze({ local: true })
const REMOTE = Object.freeze({ local: false })

class OpenReplica implements Replica, Host {
  readonly name: string
  readonly limits: Limits
  readonly random: () => number
  readonly ledger: Ledger
  readonly archive: Archive | undefined
  private readonly shelf: Shelf
  readonly dispatcher = new Dispatcher()
  private readonly handles = new Map<DocumentState, Handle>()
  private readonly waiting = new Waiting()
  private readonly writersAhead = new Set<WriterId>()
  private readonly onClose: (() => void)[] = []
  private closing: Promise<void> | undefined

  constructor(private readonly settings: Settings) {
    const { name, limits, store, strategies, random } = settings
    const warn = (warning: RejoinError): void => this.dispatcher.warn(warning)
    this.name = name
    this.limits = limits
    this.random = random
    this.ledger = new Ledger(name, random)
    this.archive = store && new Archive(randomId(random), store, this.ledger, warn)
    this.shelf = new Shelf(name, strategies, this.ledger, this.archive, warn)
  }

  async open(collection: string, key: string, options: { initial?: unknown } = {}): Promise<Document> {
    const strategy = this.strategyOf(collection)
    requireText(key, "A document's key")
    requireOptions(options, 'open', ['initial'])
    const initial = options.initial === undefined ? undefined : initialOperation(strategy, options.initial, this.limits)
    return this.shelf.with([placeOf(collection, key)], ([state]) => {
      const handle = this.handles.get(state) ?? new Handle(state, this)
      this.handles.set(state, handle)
      this.shelf.pin(state)
      if (initial !== undefined) handle.seed(initial)
      return handle
    })
  }

  async keys(collection: string): Promise<string[]> {
    this.strategyOf(collection)
    const keys = await this.shelf.survey(
      collection,
      (summary, { key }) => (summary & Summary.unknown ? undefined : summary & Summary.deleted ? [] : [key]),
      (state) => (state.isNew || state.isDeleted ? [] : [state.place.key]),
    )
    return keys.sort()
  }

  async conflicts(): Promise<Conflict[]> {
    this.requireOpen()
    const conflicts = await this.shelf.survey(
      undefined,
      (summary) => (summary & (Summary.unknown | Summary.hasConflicts) ? undefined : []),
      (state) => [...state.conflicts],
    )
    return conflicts.sort((a, b) => compareText(a.collection, b.collection) || compareText(a.key, b.key))
  }

  async knowledge(): Promise<Uint8Array<ArrayBuffer>> {
    this.requireOpen()
    return this.shelf.with([], () => writeKnowledge(this.ledger))
  }

  async export(options: { since?: Uint8Array } = {}): Promise<Uint8Array<ArrayBuffer>> {
    this.requireOpen()
    requireOptions(options, 'export', ['since'])
    const { since } = options
    const known =
      since === undefined ? new Map() : readKnowledge(new Frame(since, 'knowledge', this.limits), this.ledger)
    return this.shelf.withNews(known, (states) => {
      const selections = states.map((state) => state.unknownTo(known))
      const frame = new FrameWriter('an export')
      const parcels = new ParcelWriter(frame)
      for (let i = 0; i < states.length; i++) states[i].write(parcels, selections[i])
      return frame.deflate().finish()
    })
  }

  async import(bytes: Uint8Array): Promise<void> {
    this.requireOpen()
    const { limits, strategies } = this.settings
    const parcels = readParcels(new Frame(bytes, 'an export', limits), limits)
    const deliveries = parcels.map((parcel) => unpack(parcel, strategies.get(parcel.collection), limits))
    const places = parcels.map(({ collection, key }) => placeOf(collection, key))
    return this.shelf.with(places, (states) => this.receive(states, deliveries))
  }

  on<Name extends keyof ReplicaEvents>(event: Name, listener: (event: ReplicaEvents[Name]) => void): Unsubscribe {
    const { events } = this.dispatcher
    if (Object.hasOwn(events, event)) return events[event].add(listener)
    const known = Object.keys(events).join(', ')
    throw new RejoinError('invalid-argument', `There is no event "${String(event)}". Use one of: ${known}.`)
  }

  flush(): Promise<void> {
    return this.closing ?? this.shelf.flush()
  }

  close(): Promise<void> {
    this.closing ??= this.shelf.close().then(
      () => {
        for (const notify of this.onClose.splice(0)) notify()
      },
      (thrown) => {
        this.closing = undefined
        throw thrown
      },
    )
    return this.closing
  }

  requireOpen(): void {
    if (this.closing) throw closed()
  }

  whenClosed(): Promise<never> {
    this.requireOpen()
    return new Promise((_, reject) => this.onClose.push(() => reject(closed())))
  }

  now(): number {
    const time = this.settings.now()
    if (typeof time === 'number' && time <= LATEST_TIME) return time > 0 ? Math.floor(time) : 0
    throw new RejoinError('invalid-argument', `\`now\` must return milliseconds, but it returned ${String(time)}.`)
  }

  announce(state: DocumentState, handle: Handle): void {
    this.publish(state, handle, LOCAL)
  }

  private strategyOf(collection: string): Strategy {
    this.requireOpen()
    const { strategies } = this.settings
    const strategy = strategies.get(collection)
    if (strategy) return strategy
    const known = [...strategies.keys()].join(', ') || 'none'
    const message = `There is no collection "${String(collection)}". Add it to \`collections\`, which has: ${known}.`
    throw new RejoinError('unknown-collection', message)
  }

  private receive(states: readonly DocumentState[], deliveries: readonly Delivery[]): void {
    const { dispatcher } = this
    const { conflict, resolved } = dispatcher.events
    // All that can fail comes before the first version is let in.
    const now = this.now()
    for (const state of states) {
      // Only a merge from before the import can tell what the import changed.
      if (state.sources && (conflict.any || resolved.any || this.handles.get(state)?.subscribers.any)) state.merge()
      else state.unpack()
    }

    const warnings: RejoinError[] = []
    const admission = new Admission(this.ledger, this.waiting, (writer, time) => {
      if (time - now <= this.limits.clockAheadMs || this.writersAhead.has(writer.id)) return
      this.writersAhead.add(writer.id)
      warnings.push(clockAhead(writer, time - now))
    })
    const grown = new Map<DocumentState, boolean>()
    for (let i = 0; i < states.length; i++) {
      const { length, claims } = states[i].versions
      const claimCount = claims.length
      admission.admit(states[i], deliveries[i])
      if (states[i].versions.length > length) grown.set(states[i], true)
      else if (claims.length > claimCount && !grown.has(states[i])) grown.set(states[i], false)
    }
    const dropped = this.waiting.trim(this.limits)
    if (dropped > 0) warnings.push(waitingDropped(dropped))

    for (const [state, hasNewVersions] of grown) {
      this.publish(state, hasNewVersions ? this.handles.get(state) : undefined, REMOTE)
    }
    for (const warning of warnings) dispatcher.warn(warning)
    dispatcher.deliver()
  }

  private publish(state: DocumentState, handle: Handle | undefined, origin: { local: boolean }): void {
    const { dispatcher } = this
    const { change, conflict, resolved } = dispatcher.events
    const subscribers = handle?.subscribers.any ? handle.subscribers : undefined
    this.shelf.touch(state)
    const { patch, opened, closed } = state.update(subscribers !== undefined)
    if (subscribers) dispatcher.queue(subscribers, patch, origin)
    if (change.any) dispatcher.queue(change, { collection: state.place.collection, key: state.place.key, ...origin })
    if (resolved.any) for (const notice of closed) dispatcher.queue(resolved, notice.conflict)
    if (conflict.any) for (const notice of opened) dispatcher.queue(conflict, notice.conflict)
  }
}

function closed(): RejoinError {
  return new RejoinError('closed', 'The replica is closed. Open it again with openReplica.')
}

function clockAhead({ name }: Writer, ms: number): RejoinError {
  const lead = `The clock of "${name}" is ${Math.round(ms / 1000)} s ahead of this one`
  return new RejoinError('clock-ahead', `${lead}, so its writes outrank concurrent ones. Check both clocks.`)
}

function waitingDropped(count: number): RejoinError {
  const what = `${count} versions whose parents are missing were dropped, to keep within the limits on waiting.`
  return new RejoinError('waiting-dropped', `${what} An export against this replica's knowledge brings them again.`)
}
