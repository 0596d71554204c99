// Wires a replica together, and carries out its calls.

import { Archive } from './archive'
import type { Conflict } from './conflict'
import type { Notary } from './docket'
import type { Document } from './document'
import type { DocumentState } from './document-state'
import { RejoinError, requireText } from './errors'
import { Dispatcher, type Unsubscribe } from './events'
import { Frame, FrameWriter } from './frame'
import { Handle, type Host } from './handle'
import { Intake, LOCAL } from './intake'
import { readKnowledge, writeKnowledge } from './knowledge'
import { Ledger } from './ledger'
import type { Limits } from './limits'
import { initialOperation, unpack } from './operations'
import { requireOptions, type Settings, settingsFrom } from './options'
import { includeParcel, ParcelWriter, readParcels } from './parcel'
import type { OpenPeer } from './peer'
import { placeOf } from './place'
import { PLAIN } from './plain-codec'
import type { Collections, Replica, ReplicaEvents, ReplicaOptions } from './replica'
import { ReplicaHooks } from './replica-hooks'
import { Sharing } from './sharing'
import { Shelf } from './shelf'
import { spentIn, unsentOf, writeSpent } from './spent'
import { Summary } from './stored-document'
import type { StoredAccount } from './stored-ledger'
import type { Strategy } from './strategy'
import { compareText, LATEST_TIME } from './version-log'
import { randomId } from './writer'

export async function openReplica<C extends Collections>(options: ReplicaOptions<C>): Promise<Replica<C>> {
  const replica = new OpenReplica(settingsFrom(options))
  await replica.start()
  return replica as Replica as unknown as Replica<C>
}

class OpenReplica implements Replica, Host {
  readonly name: string
  readonly limits: Limits
  readonly random: () => number
  readonly ledger: Ledger
  readonly archive: Archive | undefined
  readonly shelf: Shelf
  readonly intake: Intake
  readonly dispatcher = new Dispatcher()
  readonly peers = new Set<OpenPeer>()
  private readonly hooks: ReplicaHooks
  sharing: Sharing | undefined
  notary: Notary | undefined
  private stopSharing: (() => void) | undefined
  private closing: Promise<void> | undefined
  private readonly warn = (warning: RejoinError): void => this.dispatcher.warn(warning)

  constructor(readonly settings: Settings) {
    const { name, limits, store, strategies, random } = settings
    this.name = name
    this.limits = limits
    this.random = random
    this.ledger = new Ledger(name, random)
    this.archive = store && new Archive(randomId(random), store, this.ledger, this.warn)
    this.shelf = new Shelf(name, strategies, this.ledger, this.archive, this.warn)
    this.intake = new Intake(this.ledger, this.shelf, this.dispatcher, limits, () => this.now())
    this.hooks = new ReplicaHooks(this)
  }

  async start(): Promise<void> {
    const { archive, shelf } = this
    if (!archive) return
    const sharing = new Sharing(archive, this.ledger, shelf, this.intake, this.warn)
    this.sharing = sharing
    // Watching starts before the first read, so that no write falls between the two.
    const unwatch = this.settings.store?.watch?.(() => sharing.notice())
    this.stopSharing = () => {
      sharing.end()
      unwatch?.()
    }
    await shelf.alone(() =>
      archive.open().catch((thrown) => {
        this.stopSharing?.()
        throw thrown
      }),
    )
  }

  async open(collection: string, key: string, options: { initial?: unknown } = {}): Promise<Document> {
    const strategy = this.strategyOf(collection)
    requireText(key, "A document's key")
    requireOptions(options, 'open', ['initial'])
    const initial = options.initial === undefined ? undefined : initialOperation(strategy, options.initial, this.limits)
    return this.shelf.with([placeOf(collection, key)], ([state]) => {
      state.handle ??= new Handle(state, this)
      const { handle } = state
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
      const { spenders } = this.ledger
      const parcels = new ParcelWriter(frame, spenders.size > 0 ? [] : undefined)
      for (let i = 0; i < states.length; i++) states[i].write(parcels, selections[i])
      for (const manifest of parcels.written ?? []) includeParcel(known, manifest)
      if (spenders.size > 0)
        writeSpent(
          frame,
          spentIn(spenders, (account) => unsentOf(account, known)),
        )
      return frame.deflate().finish()
    })
  }

  async import(bytes: Uint8Array): Promise<void> {
    this.requireOpen()
    const { limits, strategies } = this.settings
    const spent: StoredAccount[] = []
    const parcels = readParcels(new Frame(bytes, 'an export', limits), limits, spent)
    // Plain operations are not copied as they are read, and the caller may reuse its bytes.
    for (const parcel of parcels) if (parcel.codec === PLAIN) parcel.ops = new Uint8Array(parcel.ops)
    const deliveries = parcels.map((parcel) => unpack(parcel, strategies.get(parcel.collection), limits))
    const places = parcels.map(({ collection, key }) => placeOf(collection, key))
    return this.shelf.with(places, (states) => {
      this.intake.receive(states, (admit) => {
        for (const [i, state] of states.entries()) admit(state, deliveries[i])
        this.ledger.adoptSpent(spent)
      })
    })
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
    this.closing ??= this.shelf
      .close(() => this.stopSharing?.())
      .then(
        () => {
          this.dispatcher.queue(this.hooks.closeListeners)
          this.dispatcher.deliver()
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

  requireWritable(): void {
    for (const { listener: check } of this.hooks.guards.all) check()
  }

  onClose(listener: (error: RejoinError) => void): Unsubscribe {
    return this.hooks.onClose(() => listener(closed()))
  }

  pin(state: DocumentState): Unsubscribe {
    return this.shelf.pin(state)
  }

  now(): number {
    const time = this.settings.now()
    if (typeof time === 'number' && time <= LATEST_TIME) return time > 0 ? Math.floor(time) : 0
    throw new RejoinError('invalid-argument', `\`now\` must return milliseconds, but it returned ${String(time)}.`)
  }

  announce(state: DocumentState, isChange: boolean): void {
    this.intake.publish(state, LOCAL, isChange)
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
}

function closed(): RejoinError {
  return new RejoinError('closed', 'The replica is closed. Open it again with openReplica.')
}
