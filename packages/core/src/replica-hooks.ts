// Carries out the hooks of one replica.

import type { Archive } from './archive'
import type { Notary } from './docket'
import { RejoinError } from './errors'
import { type Dispatcher, Listeners, type Unsubscribe } from './events'
import { Frame } from './frame'
import type { Hooks, Peer, PeerOptions } from './hooks'
import { isCovered, readKnowledge, writeKnowledge, writeKnowledgeBy } from './knowledge'
import type { Limits } from './limits'
import { OpenPeer, type PeerHost } from './peer'
import type { Place } from './place'
import type { Replica } from './replica'
import type { Sharing } from './sharing'
import type { Store } from './store'
import { AUTHORITY } from './writer'

export interface HookHost extends PeerHost {
  readonly archive: Archive | undefined
  readonly dispatcher: Dispatcher
  readonly sharing: Sharing | undefined
  notary: Notary | undefined
  now(): number
}

const hooksByReplica = new WeakMap<object, ReplicaHooks>()

/** For packages that replicate. */
export const hooksOf: (replica: Replica) => Hooks = innerHooksOf

export function innerHooksOf(replica: Replica): ReplicaHooks {
  const hooks = hooksByReplica.get(replica)
  if (hooks) return hooks
  throw new RejoinError('invalid-argument', 'Expected a replica. Pass what `await openReplica(…)` gives.')
}

export class ReplicaHooks implements Hooks {
  readonly guards = new Listeners<[]>()
  readonly closeListeners = new Listeners<[]>()
  docket: { hear(place: Place): void } | undefined
  private readonly growthListeners = new Listeners<[]>()
  private readonly memos = new Map<string, Uint8Array>()
  private isGrowthQueued = false
  private isSiftQueued = false

  constructor(readonly host: HookHost) {
    hooksByReplica.set(host, this)
    host.ledger.onGrowth = (place) => this.spread(place)
    host.ledger.onSpent = () => {
      host.shelf.startSaving()
      for (const { options } of host.peers) if (!options.mayRead) options.onNews?.()
      this.queueGrowth()
    }
  }

  get limits(): Limits {
    return this.host.settings.limits
  }

  get written(): number {
    return this.host.ledger.written
  }

  get store(): Store | undefined {
    return this.host.settings.store
  }

  now(): number {
    return this.host.now()
  }

  openPeer(options: PeerOptions = {}): Peer {
    this.host.requireOpen()
    return new OpenPeer(this.host, this, options)
  }

  covers(knowledge: Uint8Array): boolean {
    return isCovered(new Frame(knowledge, 'knowledge', this.limits), this.host.ledger)
  }

  isKnownTo(knowledge: Uint8Array): boolean {
    const { ledger } = this.host
    const tips = ledger.tips()
    const known = readKnowledge(new Frame(knowledge, 'knowledge', this.limits), ledger)
    return tips.every((account) => account.firstNewTo(known.get(account.writer.id)) === Infinity)
  }

  guard(check: () => void): Unsubscribe {
    return this.guards.add(check)
  }

  async recall(name: string): Promise<Uint8Array | undefined> {
    this.host.requireOpen()
    return this.memos.get(name) ?? this.host.shelf.alone(async () => this.host.archive?.recallMemo(name))
  }

  remember(name: string, value: Uint8Array): void {
    const copy = new Uint8Array(value)
    if (copy.length > 0) this.memos.set(name, copy)
    else this.memos.delete(name)
    this.host.archive?.keepMemo(name, copy)
  }

  async recallAll(start: string): Promise<Map<string, Uint8Array>> {
    this.host.requireOpen()
    const stored = await this.host.shelf.alone(async () => this.host.archive?.recallMemos(start))
    return stored ?? new Map([...this.memos].filter(([name]) => name.startsWith(start)))
  }

  knowledge(of: 'versions' | 'all' | 'none'): Uint8Array {
    const { ledger } = this.host
    if (of !== 'versions') return writeKnowledgeBy(ledger, of === 'all' ? undefined : [])
    return writeKnowledge(
      ledger,
      ledger.tips().filter(({ writer }) => writer.name !== AUTHORITY),
    )
  }

  async refresh(): Promise<void> {
    await this.host.sharing?.catchUpNow()
  }

  onGrowth(listener: () => void): Unsubscribe {
    return this.growthListeners.add(listener)
  }

  onClose(listener: () => void): Unsubscribe {
    this.host.requireOpen()
    return this.closeListeners.add(listener)
  }

  warn(warning: RejoinError): void {
    this.host.dispatcher.warn(warning)
  }

  /** Once for all peers, and late enough for listeners to have drawn rights from the change. */
  private queueSift({ options }: OpenPeer): void {
    this.isSiftQueued = true
    options.soon?.(() => {
      this.isSiftQueued = false
      for (const peer of this.host.peers) peer.sift()
    })
  }

  private spread(place: Place): void {
    const { peers } = this.host
    this.docket?.hear(place)
    if (peers.size > 0) for (const peer of peers) if (peer.hear(place) && !this.isSiftQueued) this.queueSift(peer)
    this.queueGrowth()
  }

  private queueGrowth(): void {
    const { dispatcher } = this.host
    if (this.isGrowthQueued || !this.growthListeners.any) return
    this.isGrowthQueued = true
    queueMicrotask(() => {
      this.isGrowthQueued = false
      dispatcher.queue(this.growthListeners)
      dispatcher.deliver()
    })
  }
}
