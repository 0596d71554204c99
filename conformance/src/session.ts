// Plays a story on real replicas over the simulated network, and ends it by letting all of them sync.

import type { Collections } from '@rejoin/core'
import { Actor, COLLECTION, type Moment } from './actor'
import type { Device, DeviceOptions } from './device'
import { type Faults, type Network, simulateNetwork } from './network'
import { Stage } from './stage'
import type { Step, Story } from './story'
import type { Subject } from './subject'
import { same, show } from './values'

const NAMES = [...'ABCDEF']
const BAD_LINKS: Partial<Faults> = { delay: [0, 300], loss: 0.2, duplication: 0.2 }
const GOOD_LINKS: Partial<Faults> = { delay: [0, 0], loss: 0, duplication: 0 }

export interface Player {
  readonly device: Device
  actor: Actor
  unposted: Uint8Array[]
}

export class Session extends Stage {
  /** What a device had before it stopped or was copied, and what was then opened. */
  readonly reopenings: { before: Moment; after: Moment }[] = []
  /** An export of all versions. */
  everything: Uint8Array = new Uint8Array(0)
  private readonly network: Network
  protected readonly players: Player[] = []
  private readonly actors: Actor[] = []
  private isEnding = false

  constructor(
    subject: Subject,
    protected readonly script: Story,
  ) {
    super(subject, script.seed, 'session')
    this.network = simulateNetwork({ seed: script.seed })
  }

  get moments(): Moment[] {
    return this.actors.flatMap(({ moments }) => moments)
  }

  /** The first device. When the story has ended, it has everything. */
  get lead(): Actor {
    return this.players[0].actor
  }

  async play(): Promise<void> {
    const { script, network, subject } = this
    const initial = script.hasInitial ? subject.initial : undefined
    const options: DeviceOptions<Collections> = {
      collections: { [COLLECTION]: subject.strategy },
      limits: { clockAheadMs: Infinity },
    }
    for (const name of NAMES.slice(0, script.devices)) await this.join(await network.device(name, options), initial)
    if (initial !== undefined) await this.shareInitial()
    for (const step of script.steps) {
      await network.run(step.pause)
      await this.act(this.players[step.device % this.players.length], step)
    }

    network.heal()
    await network.run()
    this.isEnding = true
    const [first, ...others] = this.players
    for (const other of others) await this.send(other, first)
    for (const other of others) await this.send(first, other)
    const ends = this.players.map(({ actor }) => actor.now)
    const agree = ends.every((end) => same(end.value, ends[0].value) && same(end.conflicts, ends[0].conflicts))
    const haves = (): string[] => ends.map((end) => `${end.actor} has ${this.showState(end)}`)
    if (this.writes.length > 0)
      this.tell(() => `They sync: ${agree ? `all have ${this.showState(ends[0])}` : haves().join(', ')}`)
    this.everything = await first.device.replica.export()
    this.time = network.now
  }

  /** Called when an actor has opened the document, or has been sent something. */
  protected heed(_actor: Actor): void {}

  /** Replicas name the same author of initial content only once they know of each other's creating it. */
  private async shareInitial(): Promise<void> {
    this.openings = await Promise.all(this.players.map(({ device }) => device.replica.export()))
    for (const { actor } of this.players) await actor.receive(...this.openings)
    const { value } = this.lead.now
    this.tell(() => `All start from ${show(value)}`)
  }

  private async join(device: Device, initial?: unknown): Promise<Player> {
    const player = { device, actor: await this.open(device, initial), unposted: [] }
    this.players.push(player)
    return player
  }

  private async open(device: Device, initial?: unknown): Promise<Actor> {
    const actor = await Actor.open(this, device.name, device.replica, initial)
    this.actors.push(actor)
    this.heed(actor)
    device.listen(async (bytes, from) => {
      const { heads } = actor.now
      const after = await actor.receive(bytes)
      this.heed(actor)
      if (this.isEnding || same(heads, after.heads)) return
      this.tell(() => {
        const old = this.pastOf(heads)
        const news = this.pastOf(after.heads).flatMap((write) => (old.includes(write) ? [] : [write.id]))
        return `${device.name} gets ${this.namesOf(news)} from ${from}, and has ${this.showState(after)}`
      })
    })
    return actor
  }

  protected async act(player: Player, step: Step): Promise<void> {
    const { network, players } = this
    const { device, actor } = player
    const { name } = device
    const others = players.filter((other) => other !== player)
    const { conflicts } = actor.now
    const written = this.writes.length
    switch (step.kind) {
      case 'write':
        await actor.improvise(step.draw)
        break
      case 'delete':
        await actor.delete()
        break
      case 'resolve':
        if (conflicts.length > 0) await actor.resolve(conflicts[step.pick % conflicts.length], step.draw)
        break
      case 'send':
      case 'sync':
        await this.send(player, others[step.peer % others.length])
        if (step.kind === 'sync') await this.send(others[step.peer % others.length], player)
        break
      case 'post':
        network.setFaults(BAD_LINKS)
        for (const update of player.unposted.splice(0))
          for (const other of others) device.send(other.device.name, update)
        break
      case 'skew':
        device.skew = step.ms
        this.tell(() => `${name}'s clock is set ${Math.abs(step.ms)} ms ${step.ms > 0 ? 'ahead' : 'behind'}`)
        break
      case 'partition':
        network.partition([name])
        this.tell(() => `${name} is cut off`)
        break
      case 'heal':
        network.heal()
        this.tell(() => 'The network heals')
        break
      case 'restart':
      case 'crash':
      case 'copy':
        await this.reopen(player, step.kind)
    }
    for (const { update } of this.writes.slice(written)) player.unposted.push(update)
  }

  protected async reopen(player: Player, how: 'restart' | 'crash' | 'copy'): Promise<void> {
    const { device } = player
    const before = player.actor.now
    const copy = NAMES.at(this.players.length)
    let reopened = player
    if (how !== 'copy') {
      this.tell(() => `${device.name} ${how === 'crash' ? 'crashes and ' : ''}restarts`)
      await device.replica.flush()
      await device.restart({ crash: how === 'crash' })
      player.actor = await this.open(device)
    } else if (copy) {
      this.tell(() => `${copy} starts on a copy of ${device.name}'s store`)
      reopened = await this.join(await device.copy(copy))
    }
    this.reopenings.push({ before, after: reopened.actor.now })
  }

  /** All that `to` lacks, at once, unless a partition is in the way. */
  private async send({ device: from }: Player, { device: to }: Player): Promise<void> {
    this.network.setFaults(GOOD_LINKS)
    from.send(to.name, await from.replica.export({ since: await to.replica.knowledge() }))
    await this.network.run(0)
  }
}
