// The peers that a gossiping replica knows of.
//
// A replica vouches only for itself and for peers that it has lately reached. Hearsay is never passed on, so the
// address of a dead peer dies out instead of going round for ever.

import type { GossipSettings } from './gossip-options'
import type { Partner } from './partners'

type Entry = { -readonly [Name in keyof Partner]: Partner[Name] }

/** A run of failures. */
interface Outage {
  readonly since: number
  readonly restsUntil: number
}

/** The weight of the latest measurement in `latencyMs`. */
const SMOOTHING = 0.25

export class PeerTable {
  private readonly entries = new Map<string, Entry>()
  private readonly outages = new Map<Entry, Outage>()
  private readonly seeds: number

  constructor(private readonly settings: GossipSettings) {
    for (const address of settings.peers) if (address !== settings.address) this.add(address, true)
    this.seeds = this.entries.size
  }

  all(): Partner[] {
    return [...this.entries.values()]
  }

  /** Those that are not being left alone after a failure. */
  available(): Partner[] {
    const now = this.settings.clock.now()
    return this.all().filter((entry) => entry.failures === 0 || (this.outages.get(entry) as Outage).restsUntil <= now)
  }

  /** The addresses to tell a partner: this replica's own, and a sample of those that it vouches for. */
  tell(): string[] {
    const { address, clock, limits } = this.settings
    const recently = clock.now() - limits.forgetMs
    const told = address === undefined || limits.tradedAddresses < 1 ? [] : [address]
    const alive = this.all().filter(
      ({ failures, syncedAt }) => failures === 0 && syncedAt !== undefined && syncedAt >= recently,
    )
    while (told.length + 1 <= limits.tradedAddresses && alive.length > 0) {
      told.push(alive.splice(Math.floor(clock.random() * alive.length), 1)[0].address)
    }
    return told
  }

  hear(addresses: readonly string[]): void {
    const { address: own, limits } = this.settings
    for (const address of addresses.slice(0, limits.tradedAddresses)) {
      if (address === '' || address.length > limits.addressLength || address === own) continue
      if (!this.entries.has(address) && this.makeRoom()) this.add(address, false)
    }
  }

  began(entry: Entry): void {
    entry.triedAt = this.settings.clock.now()
  }

  succeeded(entry: Entry, latencyMs: number): void {
    const before = entry.latencyMs ?? latencyMs
    entry.latencyMs = before + SMOOTHING * (latencyMs - before)
    entry.syncedAt = this.settings.clock.now()
    entry.failures = 0
    entry.error = undefined
    this.outages.delete(entry)
  }

  failed(entry: Entry, error: Error): void {
    const { clock, intervalMs, limits } = this.settings
    // It may have lost its place during the round.
    if (this.entries.get(entry.address) !== entry) return
    const now = clock.now()
    const since = this.outages.get(entry)?.since ?? now
    entry.failures++
    entry.error = error
    // A failure may have cost `answerMs`, so a shorter rest would leave the living little time.
    const restMs = Math.min(Math.max(intervalMs, limits.answerMs) * 2 ** entry.failures, limits.restMs)
    this.outages.set(entry, { since, restsUntil: now + restMs })
    if (!entry.isSeed && now - since >= limits.forgetMs) this.forget(entry)
  }

  /** In a full table, only a failing peer gives up its place: the one that has failed for longest. */
  private makeRoom(): boolean {
    if (this.entries.size - this.seeds + 1 <= this.settings.limits.learnedPeers) return true
    const failing = [...this.outages.keys()].find((entry) => !entry.isSeed)
    if (failing) this.forget(failing)
    return failing !== undefined
  }

  private add(address: string, isSeed: boolean): void {
    this.entries.set(address, {
      address,
      isSeed,
      triedAt: undefined,
      syncedAt: undefined,
      failures: 0,
      error: undefined,
      latencyMs: undefined,
    })
  }

  private forget(entry: Entry): void {
    this.entries.delete(entry.address)
    this.outages.delete(entry)
  }
}
