// An open document: what an application holds, and the only way in for local writes.

import { Admission } from './admission'
import type { Conflict } from './conflict'
import type { Document, Status, Subscriber, Version } from './document'
import type { DocumentState } from './document-state'
import { RejoinError, requireText } from './errors'
import { type Dispatcher, Listeners, type Unsubscribe } from './events'
import { ascending, type Frontier, type Index } from './graph'
import type { Ledger } from './ledger'
import type { Limits } from './limits'
import type { Sources } from './merge'
import { commonBase, writtenOp } from './notices'
import { include, type Numbers } from './numbers'
import { parseOperation } from './operations'
import { refusalParcel } from './parcel'
import { statusOf } from './status'
import type { Recorder } from './strategy'
import { type Mark, unknownVersion } from './version-log'
import { Waiting } from './waiting'
import { seedId, type VersionId, versionId } from './writer'

/** What a handle needs of its replica. */
export interface Host {
  readonly ledger: Ledger
  readonly limits: Limits
  readonly dispatcher: Dispatcher
  requireOpen(): void
  /** Throws if a hook forbids local writes just now. */
  requireWritable(): void
  now(): number
  random(): number
  /** Merges and saves what a document has gained by a local write, and queues the notices of it. */
  announce(state: DocumentState, isChange: boolean): void
  pin(state: DocumentState): Unsubscribe
  /** Calls `listener` with the error once the replica has closed. */
  onClose(listener: (error: RejoinError) => void): Unsubscribe
}

/** What a document offers to the package that commits. */
export interface DocumentHooks {
  /** Keeps its identity until it changes. */
  readonly committedValue: unknown
  submit(op: unknown): VersionId
  belongsTo(replica: object): boolean
}

export function documentHooksOf(document: object): DocumentHooks {
  if (document instanceof Handle) return document
  throw new RejoinError('invalid-argument', 'Expected a document. Pass what `await replica.open(…)` gives.')
}

export class Handle implements Document, DocumentHooks {
  readonly collection: string
  readonly key: string
  readonly subscribers = new Listeners<Parameters<Subscriber<unknown>>>()
  /** Called when a status may have changed. */
  readonly watchers = new Listeners<[]>()
  private listedHeads: { indexes: Frontier; ids: readonly VersionId[] } | undefined

  constructor(
    private readonly state: DocumentState,
    private readonly host: Host,
  ) {
    this.collection = state.place.collection
    this.key = state.place.key
    if (!this.sources.strategy.inPlace) return
    state.merge().outcome.attach(this.recorder())
    // An application may keep only the value, with its own listeners on it.
    host.pin(state)
  }

  /** Also tells Vue and its like that this is no plain data to wrap in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Document'
  }

  /** What Node's console shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    const { collection, key, value, deleted, heads, conflicts } = this
    return { collection, key, value, deleted, heads, conflicts }
  }

  private get sources(): Sources {
    return this.state.sources as Sources
  }

  get committedValue(): unknown {
    return this.state.merge().outcome.committedValue
  }

  get value(): unknown {
    const { preview } = this.state
    return preview ? preview.snapshot.value : this.state.merge().outcome.value
  }

  get deleted(): boolean {
    return this.state.isDeleted
  }

  get heads(): readonly VersionId[] {
    const { preview } = this.state
    if (preview) return preview.heads
    const { versions } = this.state
    const indexes = versions.graph.heads
    if (this.listedHeads?.indexes !== indexes) this.listedHeads = { indexes, ids: Object.freeze(versions.ids(indexes)) }
    return this.listedHeads.ids
  }

  get conflicts(): readonly Conflict[] {
    return this.state.conflicts
  }

  change(op: unknown): VersionId {
    this.host.requireOpen()
    return this.delivered(this.write(op, undefined))
  }

  /** As `change`, for a caller who will wait for the decision. */
  submit(op: unknown): VersionId {
    this.host.requireOpen()
    return this.delivered(this.write(op, { isSubmitted: true }))
  }

  belongsTo(replica: object): boolean {
    return this.host === replica
  }

  delete(): VersionId {
    this.host.requireOpen()
    return this.delivered(this.record(undefined, { deletes: true, withoutOp: true }))
  }

  resolve(conflictId: string, op?: unknown): VersionId {
    this.host.requireOpen()
    requireText(conflictId, "A conflict's id")
    const notice = this.state.merge().notices.find(conflictId)
    if (!notice) {
      const message = `"${this.key}" has no open conflict "${conflictId}". It may have been resolved already.`
      throw new RejoinError('unknown-conflict', message)
    }
    const { lost } = notice.finding
    if (this.state.versions.isWithdrawn(lost[0])) {
      const correction = op === undefined ? undefined : this.write(op, undefined)
      const dismissal = this.dismiss(lost)
      return this.delivered(correction ?? dismissal)
    }
    const mark = { resolves: notice.origin, withoutOp: op === undefined }
    return this.delivered(mark.withoutOp ? this.record(op, mark) : this.write(op, mark))
  }

  history(): Version[] {
    const versions = this.state.unpack()
    const { graph } = versions
    const indexes = Array.from({ length: versions.length }, (_, index) => index).filter(
      (index) => !versions.isWithdrawn(index),
    )
    return versions
      .inCausalOrder(indexes, (index) => graph.parentsOf(index))
      .map((index) => ({
        id: versions.id(index),
        parents: versions.ids(graph.parentsOf(index)),
        author: versions.author(index),
        time: versions.time(index),
        kind: index < (versions.pruned?.regionEnd ?? 0) ? 'snapshot' : kindOf(versions.marks.get(index)),
        op: writtenOp(this.sources, index),
      }))
  }

  at(heads: readonly VersionId[]): unknown {
    if (!Array.isArray(heads)) throw new RejoinError('invalid-argument', 'at() takes an array of version ids.')
    const versions = this.state.unpack()
    const indexes = heads.map((id) => versions.indexOf(id)).sort(ascending)
    const { graph, pruned } = versions
    const inside = indexes.findIndex((index) => index < (pruned?.regionEnd ?? 0))
    if (pruned && inside >= 0 && graph.since(indexes, pruned.cut).length > 0)
      throw unknownVersion(versions.id(indexes[inside]))
    return this.state.merge().outcome.valueAt(graph.latest(indexes))
  }

  base(): VersionId[] {
    const versions = this.state.unpack()
    return versions.ids(commonBase(versions.graph, versions.graph.heads))
  }

  subscribe(listener: Subscriber<unknown>): Unsubscribe {
    const unsubscribe = this.subscribers.add(listener)
    const unpin = this.host.pin(this.state)
    return () => {
      unsubscribe()
      unpin()
    }
  }

  status(id: VersionId): Status {
    return statusOf(this.state.unpack(), id)
  }

  async settled(id: VersionId): Promise<Status> {
    if (this.status(id) !== 'tentative') return this.status(id)
    const stops: Unsubscribe[] = []
    return new Promise<Status>((resolve, reject) => {
      const check = (): void => {
        try {
          if (this.status(id) !== 'tentative') resolve(this.status(id))
        } catch (thrown) {
          reject(thrown)
        }
      }
      stops.push(this.host.onClose(reject), this.watchers.add(check), this.host.pin(this.state))
    }).finally(() => {
      for (const stop of stops) stop()
    })
  }

  /** Creates the document with an operation from `initialOperation`, unless it already has a version. */
  seed(op: unknown): void {
    if (!this.state.isNew || this.state.versions.length > 0 || this.state.versions.pruned) return
    const { versions, ops } = this.sources
    this.state.check(op)
    const { ledger } = this.host
    const { own } = ledger
    versions.claim(own.writer, own.end, seedId(this.collection, this.key, op))
    ops.push(op)
    ledger.hold(own, own.end, own.end + 1, this.state.place)
    this.host.announce(this.state, true)
    this.host.dispatcher.deliver()
  }

  private recorder(): Recorder<unknown> {
    const { host } = this
    return {
      record: (op) => {
        host.requireOpen()
        return this.record(op, undefined)
      },
      defer: (task) => host.dispatcher.defer(task),
      deliver: () => host.dispatcher.deliver(),
      random: () => host.random(),
    }
  }

  private write(given: unknown, mark: Mark | undefined): VersionId {
    const { strategy } = this.sources
    const edited = strategy.inPlace && this.state.merge().outcome.edit(given, (op) => this.record(op, mark))
    if (edited) return edited
    const op = parseOperation(strategy, given, this.host.limits)
    this.state.check(op, mark?.isSubmitted)
    return this.record(op, mark)
  }

  /** Closes a refusal with a note, as a version might well be refused in its turn. */
  private dismiss(lost: readonly Index[]): VersionId {
    const { state, host } = this
    const targets: Numbers = new Map()
    for (const index of lost) {
      const { writer, sequence } = state.versions.runAt(index)
      include(targets, writer.id, sequence, sequence + 1)
    }
    const { writer, end: sequence } = host.ledger.own
    const parcel = refusalParcel(this, { notes: [{ writer, sequence, reason: undefined, targets }], blanks: [] })
    new Admission(host.ledger, new Waiting()).admit(state, { parcel, ops: undefined })
    host.announce(state, false)
    return versionId(writer.id, sequence)
  }

  private delivered(id: VersionId): VersionId {
    this.host.dispatcher.deliver()
    return id
  }

  private record(op: unknown, mark: Mark | undefined): VersionId {
    const { state, host } = this
    host.requireWritable()
    const { notices } = state.merge()
    const { versions, ops } = this.sources
    const settles = op === undefined || mark?.isSubmitted ? undefined : notices.settledBy(op)
    const time = host.now()
    const { own } = host.ledger
    const sequence = own.end
    ops.push(op)
    versions.append(own.writer, sequence, 1, versions.graph.heads, time)
    if (mark || settles) versions.mark(versions.length - 1, { ...mark, settles })
    host.ledger.hold(own, sequence, sequence + 1, state.place)
    host.announce(state, true)
    return versionId(own.writer.id, sequence)
  }
}

function kindOf(mark: Mark | undefined): Version['kind'] {
  if (mark?.deletes) return 'delete'
  return mark?.resolves === undefined ? 'change' : 'resolve'
}
