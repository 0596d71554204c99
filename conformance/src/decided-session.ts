// A session whose first device is also an authority, and in which every replica is asked what is final.

import { documentHooksOf, type Status, type VersionId } from '@rejoin/core'
import type { Actor, State } from './actor'
import { Authority } from './authority'
import { type Player, Session } from './session'
import type { Step } from './story'

export interface Reading extends State {
  readonly actor: string
  /** Of the heads and all that they have seen, ordered by id. */
  readonly statuses: ReadonlyMap<VersionId, Status>
  readonly committedValue: unknown
}

/** What one replica had before and after it got a decision or a fold, and nothing else. */
export interface Passage {
  readonly before: Reading
  readonly after: Reading
}

export class DecidedSession extends Session {
  /** In the order of the story. */
  readonly readings: Reading[] = []
  /** At the authority. */
  readonly decisions: Passage[] = []
  /** At other replicas that had just what a decision covers. */
  readonly echoes: Passage[] = []
  /** Exports of each write and each decision, in the order of the story. */
  readonly updates: Uint8Array[] = []
  protected readonly authority = new Authority()

  protected get hasAuthority(): boolean {
    return true
  }

  /** It ends with a decision on everything. */
  override async play(): Promise<void> {
    await super.play()
    if (this.hasAuthority) await this.decide(this.players.slice(1))
  }

  read(actor: Actor): Reading {
    const { doc, now, name } = actor
    const { value, deleted, heads, conflicts } = now
    const ids = [...new Set([...heads, ...this.pastOf(heads).flatMap(({ before }) => before.heads)])].sort()
    const statuses = new Map(ids.map((id) => [id, doc.status(id)]))
    const committedValue = actor.view(documentHooksOf(doc).committedValue)
    const reading = { actor: name, value, deleted, heads, conflicts, statuses, committedValue }
    this.readings.push(reading)
    return reading
  }

  protected override heed(actor: Actor): void {
    this.read(actor)
  }

  protected override async act(player: Player, step: Step): Promise<void> {
    if (step.kind === 'meet') return this.meet(step.absent)
    if (step.kind === 'decide') return this.ask(player, step.waits)
    const written = this.writes.length
    await super.act(player, step)
    if (this.writes.length === written) return
    this.updates.push(this.writes[written].update)
    this.read(player.actor)
  }

  /** The devices in a set, apart from `one`. */
  protected besides(one: Player, set: number): Player[] {
    return this.players.filter((other, i) => other !== one && set & (1 << i))
  }

  protected async meet(absent: number): Promise<void> {
    const [first] = this.players
    const others = this.besides(first, ~absent)
    if (others.length === 0) return
    for (const other of others) await this.hand(other, first)
    for (const other of others) await this.hand(first, other)
    const { now } = first.actor
    this.tell(() => `${now.actor} syncs with ${listed(others)}, and has ${this.showState(now)}`)
  }

  /** All that `to` lacks, whatever the network does. */
  protected async hand({ actor: from }: Player, { actor: to }: Player): Promise<Reading> {
    if (from !== to) await to.receive(await from.replica.export({ since: await to.replica.knowledge() }))
    return this.read(to)
  }

  private async ask(player: Player, waits: boolean): Promise<void> {
    const [first] = this.players
    if (player === first) return this.decide([])
    const { heads } = first.actor.now
    const reading = await this.hand(player, first)
    const { name } = player.actor
    if (waits || reading.heads.join() !== heads.join())
      this.tell(() => `${name} ${waits ? 'syncs with' : 'sends all to'} A, which has ${this.showState(reading)}`)
    await this.decide(waits ? [player] : [])
  }

  private async decide(audience: readonly Player[]): Promise<void> {
    const [first] = this.players
    const { actor } = first
    const informed: Reading[] = []
    for (const player of audience) informed.push(await this.hand(first, player))
    const before = this.read(actor)
    const since = await actor.replica.knowledge()
    const isNews = await this.authority.decide(actor.replica)
    actor.observe()
    const after = this.read(actor)
    this.decisions.push({ before, after })
    if (!isNews) return
    this.updates.push(await actor.replica.export({ since }))
    const told = informed.length > 0 ? `, and tells ${listed(audience)}` : ''
    this.tell(() => `${actor.name} ${this.showVerdicts(before, after)}${told}`)
    for (const [i, player] of audience.entries())
      this.echoes.push({ before: informed[i], after: await this.hand(first, player) })
  }

  private showVerdicts(before: Reading, after: Reading): string {
    const [committed, rejected] = (['committed', 'rejected'] as const).map((status) =>
      idsWith(after, status).filter((id) => before.statuses.get(id) === 'tentative'),
    )
    return `commits ${this.namesOf(committed)}${rejected.length > 0 ? `, rejects ${this.namesOf(rejected)}` : ''}`
  }
}

export function listed(players: readonly Player[]): string {
  return players.map(({ actor }) => actor.name).join(', ')
}

export function idsWith({ statuses }: Reading, wanted: Status): VersionId[] {
  return [...statuses].flatMap(([id, status]) => (status === wanted ? [id] : []))
}

/** Groups the readings that have the same versions and the same decisions. */
export function byStatuses(readings: readonly Reading[]): Reading[][] {
  const groups = new Map<string, Reading[]>()
  for (const reading of readings) {
    const key = [...reading.statuses].join()
    groups.set(key, [...(groups.get(key) ?? []), reading])
  }
  return [...groups.values()]
}
