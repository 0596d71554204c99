// A session in which devices fold their history, with an authority if the story has a decision.

import { commitHooksOf, hooksOf, type Members } from '@rejoin/core'
import { DecidedSession, listed, type Passage, type Reading } from './decided-session'
import type { Player } from './session'
import type { Write } from './stage'
import type { Step } from './story'

/** What all had when they met, after so many of `updates`. */
export interface Meeting {
  readonly reading: Reading
  readonly updates: number
}

export class PrunedSession extends DecidedSession {
  /** At the replica that folded, and at those that had just what it had. */
  readonly folds: Passage[] = []
  /** Since the first fold. */
  readonly meetings: Meeting[] = []
  /** Whether the strategy has made a snapshot. Core folds a deleted document without its help. */
  hasSnapshot = false
  /** How many of `readings` came before a fold that evicted a member, left nothing, or stood in for a decision. */
  private faithfulReadings = Infinity
  private firstFolded: Write[] | undefined

  protected override get hasAuthority(): boolean {
    return this.script.steps.some(({ kind }) => kind === 'decide')
  }

  /** What each device has now. */
  get ends(): Reading[] {
    return this.players.map(({ actor }) => this.read(actor))
  }

  /**
   * The readings that must be as if nothing had been pruned. A fresh start after a delete has no parents, so nothing
   * orders it against a snapshot as it would have been against the versions themselves.
   */
  get faithful(): Reading[] {
    const restarts = this.writes.filter(
      (write) => write.before.deleted && write.op !== undefined && !this.firstFolded?.includes(write),
    )
    const readings = this.readings.slice(0, this.faithfulReadings)
    const end = readings.findIndex(({ statuses }) => restarts.some(({ id }) => statuses.has(id)))
    return end < 0 ? readings : readings.slice(0, end)
  }

  override async play(): Promise<void> {
    await super.play()
    this.noteMeeting()
    if (this.folds.length > 0) await this.reopen(this.players[this.players.length - 1], 'restart')
  }

  protected override async act(player: Player, step: Step): Promise<void> {
    if (step.kind !== 'fold') return super.act(player, step)
    // As with `prune`, one member leads, so that no two evict each other.
    const isLed = this.hasAuthority || this.script.steps.some((one) => one.kind === 'fold' && one.evicted > 0)
    const folder = isLed ? this.players[0] : player
    const among = (set: number): Player[] => this.besides(folder, set)
    await this.fold(folder, among(~step.evicted), among(step.evicted), among(step.audience & ~step.evicted))
  }

  protected override async meet(absent: number): Promise<void> {
    await super.meet(absent)
    if (absent === 0) this.noteMeeting()
  }

  private noteMeeting(): void {
    if (this.folds.length === 0) return
    this.meetings.push({ reading: this.read(this.lead), updates: this.updates.length })
  }

  private async fold(folder: Player, present: Player[], evicted: Player[], audience: Player[]): Promise<void> {
    const { actor } = folder
    // A member's word counts only once the replica that folds has all that the member had then.
    for (const member of present) await this.hand(member, folder)
    const informed: Reading[] = []
    for (const member of audience) informed.push(await this.hand(folder, member))
    const before = this.read(actor)
    const knowledgeOf = (member: Player): Uint8Array => hooksOf(member.actor.replica).knowledge('all')
    const members: Members = {
      present: present.map((member) => ({ knowledge: knowledgeOf(member), isPartial: false })),
      evicted: evicted.map(knowledgeOf),
    }
    const dropped = this.hasAuthority
      ? await this.authority.fold(actor.replica, members)
      : (await commitHooksOf(actor.replica).fold(members)).versions
    actor.observe()

    const deeds = [
      present.length > 0 && `gets all from ${listed(present)}`,
      audience.length > 0 && `keeps ${listed(audience)} up to date`,
      dropped > 0 && `prunes ${dropped} versions${evicted.length > 0 ? ` without waiting for ${listed(evicted)}` : ''}`,
    ].filter(Boolean)
    if (deeds.length > 0) this.tell(() => `${actor.name} ${deeds.join(', ')}, and has ${this.showState(before)}`)
    if (dropped === 0) return

    const history = actor.doc.history()
    const hasSnapshot = history.some(({ kind }) => kind === 'snapshot')
    this.hasSnapshot ||= hasSnapshot
    const isLeft = ({ id }: Write): boolean => history.some((one) => one.id === id && one.kind !== 'snapshot')
    this.firstFolded ??= this.pastOf(before.heads).filter((write) => !isLeft(write))
    const isFixed = this.subject.pruningFixes && !this.hasAuthority
    if (evicted.length > 0 || !hasSnapshot || isFixed)
      this.faithfulReadings = Math.min(this.faithfulReadings, this.readings.length)
    this.folds.push({ before, after: this.read(actor) })
    for (const [i, member] of audience.entries())
      this.folds.push({ before: informed[i], after: await this.hand(folder, member) })
  }
}
