import { type Hooks, hooksOf, RejoinError, type Replica, type Unsubscribe } from '@rejoin/core'
import { enforceBounds } from './bounds'
import type { Card } from './card'
import type { Dial } from './channel'
import { type Line, type OpenLink, openCircleOf } from './circle'
import type { ConnectOptions, Link, LinkStatus } from './link'
import type { MessageOf } from './messages'
import { demand, requireOptions } from './options'
import { Attendance, type Presence } from './presence'
import { Redial } from './redial'
import { rosterOf } from './roster'
import type { Session } from './session'
import { dialFrom, placeOf } from './socket'
import { Standing } from './standing'
import { Subscribers } from './subscribers'

/** Keeps `replica` in step with a server until the link or the replica is closed. */
export function connect(replica: Replica, to: string | Dial, options: ConnectOptions = {}): Link {
  const known = ['token', 'clock', 'heartbeatMs', 'stallMs', 'backoff', 'maxUnsynced', 'maxStaleMs']
  requireOptions(options, 'connect', known)
  return new LiveLink(replica, to, options)
}

class LiveLink implements OpenLink {
  line: Line | undefined
  error: RejoinError | undefined
  /** `'synced'` here means that this connection's last barrier was good. Writes since then are not counted in. */
  private phase: LinkStatus = 'connecting'
  private session: Session | undefined
  private readonly hooks: Hooks
  private readonly redial: Redial
  private readonly standing: Standing
  private readonly attendance: Attendance
  private readonly subscribers: Subscribers<Link>
  private readonly cleanups: Unsubscribe[]
  private readonly maxStaleMs: number | undefined
  /** Each waits for a barrier with a number above `after`. */
  private waiters: { after: number; resolve(): void; reject(error: RejoinError): void }[] = []
  private begun = 0
  private answered = 0
  private faults = 0
  /** How many own versions the latest barrier covers. */
  private covered = 0
  private freshAt = -Infinity
  private shown: Pick<Link, 'status' | 'error' | 'unsynced'>
  private cancelReview: (() => void) | undefined
  private cancelRest: (() => void) | undefined
  private cancelNext: (() => void) | undefined
  private closing: Promise<void> | undefined

  constructor(
    readonly replica: Replica,
    to: string | Dial,
    options: ConnectOptions,
  ) {
    const hooks = hooksOf(replica)
    const { maxUnsynced, maxStaleMs } = options
    this.hooks = hooks
    this.maxStaleMs = maxStaleMs
    this.subscribers = new Subscribers((warning) => hooks.warn(warning))
    this.attendance = new Attendance((warning) => hooks.warn(warning))
    this.redial = new Redial(replica, dialFrom(to), options, {
      onDial: () => this.enter('connecting'),
      onOpen: (session, welcome, card) => this.opened(session, welcome, card),
      onAside: (message) => (message.type === 'presence' ? this.attendance.hear(message) : undefined),
      onEnd: (error) => this.ended(error),
    })
    const standing = new Standing(replica, this.redial.clock, `link ${typeof to === 'string' ? placeOf(to) : ''}`)
    this.standing = standing
    const gauges = { unsynced: () => standing.surelyUnsynced, staleMs: () => standing.staleMs }
    this.cleanups = [
      enforceBounds(replica, { maxUnsynced, maxStaleMs }, gauges),
      hooks.onClose(() => {
        rosterOf(replica).hasEnded = true
        void this.close()
      }),
      openCircleOf(replica).addLink(this),
      hooks.onGrowth(() => this.grown()),
    ]
    this.shown = { status: this.status, error: undefined, unsynced: this.unsynced }
    void standing.recalled.then(() => this.show())
    this.redial.start()
  }

  get status(): LinkStatus {
    return this.phase === 'synced' && this.unsynced > 0 ? 'syncing' : this.phase
  }

  get unsynced(): number {
    return this.standing.unsynced
  }

  subscribe(listener: (link: Link) => void): Unsubscribe {
    return this.subscribers.add(listener)
  }

  synced(): Promise<void> {
    if (this.redial.isOver) return Promise.reject(this.phase === 'denied' ? this.error : closed())
    return new Promise((resolve, reject) => {
      this.waiters.push({ after: this.begun, resolve, reject })
      this.barrier()
    })
  }

  async fresh(ms: number): Promise<void> {
    demand(typeof ms === 'number' && ms >= 0, 'fresh takes a number of milliseconds from 0 up.')
    const age = this.redial.clock.now() - this.freshAt
    // A clock that was set back must not make old news fresh.
    if (this.phase === 'closed' || !(age >= 0 && age <= ms && age < Infinity)) await this.synced()
  }

  presence(collection: string, key: string): Presence {
    if (this.phase === 'closed') throw closed()
    return this.attendance.at(collection, key)
  }

  close(): Promise<void> {
    if (this.closing) return this.closing
    // A replica warns of its own store.
    const leaving = this.session?.leave(rosterOf(this.replica).report()).catch(() => {})
    this.closing = this.standing.save().then(() => leaving)
    this.redial.stop(leaving)
    this.cancelReview?.()
    for (const cleanup of this.cleanups) cleanup()
    this.release(Infinity, closed())
    this.disconnect('closed')
    return this.closing
  }

  private opened(session: Session, welcome: MessageOf<'welcome'>, card: Card | undefined): void {
    this.session = session
    const { requests } = session
    this.line = { name: welcome.name, decides: card?.leads === true, request: (...what) => requests.make(...what) }
    this.barrier()
    this.phase = 'syncing'
    this.attendance.connect(session.outflow, welcome)
    this.show()
  }

  private ended(error: RejoinError): void {
    const isDenied = error.code === 'unauthorized'
    this.error = error
    if (isDenied) this.release(Infinity, error)
    this.disconnect(isDenied ? 'denied' : 'offline')
  }

  private disconnect(phase: LinkStatus): void {
    this.session = undefined
    this.line = undefined
    this.cancelNext?.()
    this.cancelRest?.()
    this.phase = phase
    this.attendance.disconnect()
    this.show()
  }

  private barrier(): void {
    this.cancelRest?.()
    this.cancelRest = undefined
    if (!this.session) return
    const number = ++this.begun
    const { written } = this.hooks
    const time = this.redial.clock.now()
    this.covered = written
    this.session.barrier((fault) => {
      if (!this.session) return
      this.answered = number
      if (fault?.message !== this.error?.message) this.error = fault
      this.phase = fault ? 'syncing' : 'synced'
      this.redial.provedGood()
      if (!fault) {
        this.freshAt = time
        this.standing.confirm(written, time)
      }
      this.release(number, fault)
      this.planNext(fault)
      this.review()
    })
  }

  private release(number: number, error: RejoinError | undefined): void {
    const due = this.waiters.findLastIndex(({ after }) => after < number) + 1
    for (const { resolve, reject } of this.waiters.splice(0, due)) error ? reject(error) : resolve()
  }

  /** A fault may be mended by others, and a link that is merely idle must not run into its bound on staleness. */
  private planNext(fault: RejoinError | undefined): void {
    const { redial, maxStaleMs = Infinity } = this
    this.faults = fault ? this.faults + 1 : 0
    const ms = fault ? redial.backoffMs(this.faults - 1) : maxStaleMs / 3
    this.cancelNext?.()
    if (ms < Infinity) this.cancelNext = redial.clock.after(ms, () => this.barrier())
  }

  /** Writes of one turn of the event loop share a barrier, and a notice. */
  private grown(): void {
    if (this.cancelReview || this.unsynced === this.shown.unsynced) return
    this.cancelReview = this.redial.clock.after(0, () => {
      this.cancelReview = undefined
      this.review()
    })
  }

  /** Has new writes confirmed, by one barrier at a time. */
  private review(): void {
    if (this.session && !this.cancelRest && this.answered === this.begun && this.hooks.written > this.covered) {
      const { restMs } = this.session
      if (restMs === 0) this.barrier()
      else this.cancelRest = this.redial.clock.after(restMs, () => this.barrier())
    }
    this.show()
  }

  private enter(phase: LinkStatus): void {
    this.phase = phase
    this.show()
  }

  private show(): void {
    const { status, error, unsynced, shown } = this
    if (status === shown.status && error === shown.error && unsynced === shown.unsynced) return
    this.shown = { status, error, unsynced }
    this.subscribers.tell(this)
  }
}

function closed(): RejoinError {
  return new RejoinError('closed', 'The link is closed. Make another with connect.')
}
