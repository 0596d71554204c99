// One client as a member of the replica that serves it, and its requests.

import { hooksOf, RejoinError, type Replica, type Unsubscribe } from '@rejoin/core'
import { type Card, readReport } from './card'
import { type OpenCircle, openCircleOf } from './circle'
import type { Clock } from './clock'
import { incomplete, messageOf } from './failures'
import { keyOf } from './member-record'
import { isTold, NO_BODY, noSuchService, type Requests } from './requests'
import { type Roster, rosterOf } from './roster'
import { type Grant, isUnrestricted } from './server-options'
import { takeOffer, writeOffer } from './trade'

/** So often a client is asked what it has, for the sake of those that prune elsewhere. */
const POLL_MS = 300_000

export class Reception {
  private readonly roster: Roster
  private readonly circle: OpenCircle
  /** The client's last word, while some of what it had is still on its way. */
  private pending: ReturnType<typeof readReport> | undefined
  private cancelPoll: (() => void) | undefined
  private leaveCircle: Unsubscribe | undefined

  constructor(
    private readonly replica: Replica,
    private readonly clock: Clock,
    private readonly name: string,
    private readonly grant: Grant,
  ) {
    this.roster = rosterOf(replica)
    this.circle = openCircleOf(replica)
  }

  open(requests: Requests, card: Card, knowledge: Uint8Array): void {
    this.pending = { card, knowledge }
    this.reconsider(false)
    // A client that cannot report holds pruning back, and that is all.
    const poll = (): Promise<void> =>
      requests
        .make('poll')
        .then((report) => this.hear(report, true))
        .catch(() => {})
    const pollLater = (): void => {
      this.cancelPoll = this.clock.after(POLL_MS, () => {
        pollLater()
        void poll()
          .then(() => this.replica.flush())
          .catch(() => {})
      })
    }
    pollLater()
    this.leaveCircle = this.circle.addClient(keyOf({ name: this.name, id: card.id }), poll)
  }

  /** `isInOrder` is whether the client has sent all that it could since it spoke. */
  reconsider(isInOrder: boolean): void {
    if (!this.pending) return
    const { card, knowledge } = this.pending
    const leads = card.leads && isUnrestricted(this.grant)
    const { author, mayRead } = this.grant
    // What such a client has of other authors cannot come by way of it.
    const standing = {
      isBound: author !== undefined,
      isPartial: mayRead !== undefined,
      hasGivenAll: isInOrder && author !== undefined,
    }
    if (this.roster.witness(this.name, { ...card, leads }, knowledge, standing)) this.pending = undefined
  }

  async serve(service: string, body: Uint8Array): Promise<Uint8Array> {
    const { grant, roster } = this
    const isTrusted = isUnrestricted(grant)
    if (service === 'report' || service === 'leave') {
      this.hear(body, service === 'report')
      await this.replica.flush()
      return NO_BODY
    }
    if (service === 'members' && isTrusted) return writeOffer(roster, takeOffer(roster, body))
    const offered = this.circle.services.get(service)
    if (!offered) throw noSuchService(service)
    const mayRead = async (collection: string, key: string): Promise<boolean> =>
      !grant.mayRead || (await grant.mayRead(collection, key)) === true
    return offered(body, { isTrusted, mayRead }).catch((thrown) => {
      const error = thrown instanceof RejoinError ? thrown : incomplete(messageOf(thrown), { cause: thrown })
      // Damage that a service meets is in this side's store or log.
      if (isTold(thrown) && thrown.code !== 'damaged-data') throw thrown
      if (error.code !== 'closed') hooksOf(this.replica).warn(error)
      throw incomplete(error.message)
    })
  }

  close(): void {
    this.cancelPoll?.()
    this.leaveCircle?.()
  }

  private hear(report: Uint8Array, isInOrder: boolean): void {
    const { pending } = this
    this.pending = readReport(report)
    try {
      this.reconsider(isInOrder)
    } catch (thrown) {
      this.pending = pending
      throw thrown
    }
  }
}
