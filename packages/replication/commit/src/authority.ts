import {
  commitHooksOf,
  type Docket,
  type Hooks,
  hooksOf,
  type Members,
  memoryStore,
  type PruneCounts,
  RejoinError,
  type Replica,
  type Store,
  type Unsubscribe,
} from '@rejoin/core'
import { circleOf } from '@rejoin/sync'
import { Agenda } from './agenda'
import { authorities } from './authorities'
import type { CommitLog } from './commit-log'
import { Desk } from './desk'
import { follow, greet } from './follower'
import { KeyedNotary, keepKey, keptKey, keyFrom, keyIn } from './notary'
import { type AuthorityOptions, type AuthoritySettings, authoritySettings } from './options'
import { closed, Patience } from './patience'
import { prune } from './prune'
import { Scribe } from './scribe'
import { servicesOf } from './services'
import { storeLog } from './store-log'

/** Makes the versions of its replica final. */
export interface Authority {
  readonly replica: Replica
  /** Decides what has gathered, if the log can be reached, and stops. Closing the replica stops it too. */
  close(): Promise<void>
}

/** How long `close` lets decisions be tried. */
const CLOSING_MS = 1000
const DOCUMENTS_AT_ONCE = 64

/** `startHub` does this for its replica. Any number of authorities may share one commit log. */
export async function startAuthority(replica: Replica, options: AuthorityOptions = {}): Promise<Authority> {
  const hooks = hooksOf(replica)
  const settings = authoritySettings(options)
  const store: Store & { commitLog?: CommitLog } = hooks.store ?? memoryStore()
  const stored = store.commitLog ?? storeLog(store)
  const { log = stored, secret } = settings
  const kept = secret === undefined && log !== stored ? await keptKey(hooks) : undefined
  const letGo = async (thrown: unknown): Promise<never> => {
    if (log !== stored) await log.close?.().catch(() => {})
    throw thrown
  }
  const key = secret === undefined ? (kept ?? (await keyIn(log).catch(letGo))) : keyFrom(secret)
  const authority = new RunningAuthority(replica, settings, log, log === stored, new KeyedNotary(key))
  authority.start(secret === undefined && log !== stored ? key : undefined)
  return authority
}

export class RunningAuthority implements Authority {
  private readonly hooks: Hooks
  private readonly docket: Docket
  private readonly patience: Patience
  private readonly scribe: Scribe
  private readonly agenda: Agenda
  private readonly desk = new Desk()
  /** Reads of the log hold up no decision. */
  private readonly reads = new Desk()
  /** The documents that have been warned of, until they can be decided again. */
  private readonly stuck = new Set<string>()
  private readonly cleanups: Unsubscribe[]
  private resuming: Promise<void> | undefined
  private closing: Promise<void> | undefined

  constructor(
    readonly replica: Replica,
    readonly settings: AuthoritySettings,
    private readonly log: CommitLog,
    private readonly isInStore: boolean,
    private readonly notary: KeyedNotary,
  ) {
    const hooks = hooksOf(replica)
    this.hooks = hooks
    this.docket = commitHooksOf(replica).openDocket(notary)
    this.patience = new Patience(settings.clock, (warning) => hooks.warn(warning))
    this.scribe = new Scribe(replica, this.docket, log, isInStore, this.patience)
    this.agenda = new Agenda({
      ...settings,
      inTurn: (path, task) => this.desk.take(path, task),
      decide: (path, since) => this.decide(path, since),
      onFailure: (path, thrown) => {
        if (!this.stuck.has(path)) this.patience.report(thrown)
        this.stuck.add(path)
      },
    })
    this.docket.onNews = (path, isShared) => this.agenda.hear(path, isShared)
    authorities.set(replica, this)
    this.cleanups = [
      circleOf(replica).preside(servicesOf(this)),
      hooks.onClose(() => {
        this.patience.stop()
        void this.close()
      }),
    ]
  }

  /** With `key`, the log is asked whether that is still its key. */
  start(key: Uint8Array | undefined): void {
    const { patience, docket, hooks, log } = this
    const resume = async (): Promise<void> => {
      for (const path of await patience.insist(() => docket.paths('undecided'))) docket.onNews(path, false)
    }
    const checkKey = async (): Promise<void> => {
      if (!key) return
      keepKey(hooks, key)
      const agreed = await patience.insist(() => keyIn(log, key))
      this.notary.rekey(agreed)
      keepKey(hooks, agreed)
    }
    this.resuming = resume().catch(patience.report)
    if (!this.isInStore) {
      const refill = (): Promise<void> => this.eachDocument((path) => this.scribe.refill(path))
      const greeting = greet(log, hooks, patience, refill).catch(patience.report)
      checkKey().catch(patience.report)
      follow(log, hooks, patience, greeting, (path) => this.catchUp(path)).catch(patience.report)
    }
    if (this.settings.pruneEveryMs < Infinity) void this.pruneRegularly()
  }

  requireStrategy(collection: string): void {
    this.patience.requireRunning()
    if (this.docket.hasStrategy(collection)) return
    const what = `The authority has no strategy for "${collection.slice(0, 100)}", so it cannot decide.`
    throw new RejoinError('no-authority', `${what} Add it to the hub's \`collections\`.`)
  }

  /** Resolves once the replica has every decision that was made before the call, and all that it held is decided. */
  async settle(collection: string, key: string): Promise<void> {
    this.requireStrategy(collection)
    const path = this.docket.pathOf(collection, key)
    await this.catchUp(path)
    this.patience.requireRunning()
    await this.agenda.decided(path)
  }

  async fold(members: Members): Promise<PruneCounts> {
    const counts = { documents: 0, versions: 0, forgotten: 0 }
    const folder = this.docket.folder(members)
    await this.eachDocument(async (path) => {
      const dropped = await this.scribe.fold(path, folder)
      if (dropped !== undefined) counts.documents++
      counts.versions += dropped ?? 0
    })
    return counts
  }

  async decideAll(): Promise<void> {
    await this.resuming
    if (!this.agenda.hurry())
      throw new RejoinError('decision-blocked', 'The authority decides nothing during its `holdMs`. Prune after that.')
    await this.desk.settled()
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown()
    return this.closing
  }

  private async shutDown(): Promise<void> {
    const { patience, desk, docket } = this
    for (const cleanup of this.cleanups) cleanup()
    authorities.delete(this.replica)
    docket.onNews = () => {}
    this.agenda.stop(closed())
    await Promise.race([desk.settled(), patience.sleep(CLOSING_MS)])
    patience.stop()
    await Promise.all([desk.settled(), this.reads.settled()])
    docket.close()
    if (!this.isInStore) await this.log.close?.().catch(() => {})
  }

  /** A document that fails is warned of, and holds up no other. */
  private async eachDocument(task: (path: string) => Promise<void>): Promise<void> {
    const { patience, desk } = this
    const paths = await patience.onReplica(() => this.docket.paths('all'))
    for (let from = 0; from < paths.length; from += DOCUMENTS_AT_ONCE) {
      const some = paths.slice(from, from + DOCUMENTS_AT_ONCE)
      await Promise.all(some.map((path) => desk.take(path, () => task(path)).catch(patience.report)))
      patience.requireRunning()
    }
  }

  private catchUp(path: string): Promise<unknown> {
    return this.reads.share(path, () => this.scribe.catchUp(path))
  }

  private async decide(path: string, since: number): Promise<void> {
    const hasDecided = await this.scribe.decide(path)
    this.stuck.delete(path)
    try {
      if (hasDecided) this.settings.onDecision?.(this.settings.clock.now() - since)
    } catch (cause) {
      this.hooks.warn(new RejoinError('listener-failed', `\`onDecision\` threw: ${String(cause)}`, { cause }))
    }
  }

  private async pruneRegularly(): Promise<void> {
    const { pruneEveryMs, holdMs } = this.settings
    for (let ms = Math.max(pruneEveryMs, holdMs); ; ms = pruneEveryMs) {
      await this.patience.sleep(ms)
      if (this.closing) return
      await prune(this.replica).catch(this.patience.report)
    }
  }
}
