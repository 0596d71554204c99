// Carries out the hooks of one replica.

import type { Archive } from './archive'
import { RejoinError } from './errors'
import { type Dispatcher, Listeners, type Unsubscribe } from './events'
import { Frame } from './frame'
import type { Hooks, Peer, PeerOptions } from './hooks'
import { isCovered } from './knowledge'
import type { Limits } from './limits'
import { OpenPeer, type PeerHost } from './peer'
import type { Place } from './place'
import type { Replica } from './replica'

interface HookHost extends PeerHost {
  readonly archive: Archive | undefined
  readonly dispatcher: Dispatcher
}

const hooksByReplica = new WeakMap<object, Hooks>()

/** For packages that replicate. */
export function hooksOf(replica: Replica): Hooks {
  const hooks = hooksByReplica.get(replica)
  if (hooks) return hooks
  throw new RejoinError('invalid-argument', 'Expected a replica. Pass what `await openReplica(…)` gives.')
}

export class ReplicaHooks implements Hooks {
  readonly guards = new Listeners<[]>()
  readonly closeListeners = new Listeners<[]>()
  private readonly growthListeners = new Listeners<[]>()
  private readonly memos = new Map<string, Uint8Array>()
  private isGrowthQueued = false
  private isSiftQueued = false

  constructor(private readonly host: HookHost) {
    hooksByReplica.set(host, this)
    host.ledger.onGrowth = (place) => this.spread(place)
  }

  get limits(): Limits {
    return this.host.settings.limits
  }

  get written(): number {
    return this.host.ledger.written
  }

  openPeer(options: PeerOptions = {}): Peer {
    this.host.requireOpen()
    return new OpenPeer(this.host, this, options)
  }

  covers(knowledge: Uint8Array): boolean {
    return isCovered(new Frame(knowledge, 'knowledge', this.limits), this.host.ledger)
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
    this.memos.set(name, copy)
    this.host.archive?.keepMemo(name, copy)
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
    const { peers, dispatcher } = this.host
    if (peers.size > 0) for (const peer of peers) if (peer.hear(place) && !this.isSiftQueued) this.queueSift(peer)
    if (this.isGrowthQueued || !this.growthListeners.any) return
    this.isGrowthQueued = true
    queueMicrotask(() => {
      this.isGrowthQueued = false
      dispatcher.queue(this.growthListeners)
      dispatcher.deliver()
    })
  }
}
