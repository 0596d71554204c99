// With whom to gossip next. docs/gossip.md compares the policies and credits their sources.

import { demand, requireOptions } from './options'

/** What a replica knows of a peer. It stays the same object for as long as the peer is known. */
export interface Partner {
  readonly address: string
  /** Whether it was given in `peers`, and not learned. */
  readonly isSeed: boolean
  /** When this replica last began a round with it. */
  readonly triedAt: number | undefined
  /** When such a round last succeeded. */
  readonly syncedAt: number | undefined
  /** Rounds that have failed since, and why the last one did. */
  readonly failures: number
  readonly error: Error | undefined
  /** A moving average of the milliseconds from dialling to its first answer. */
  readonly latencyMs: number | undefined
}

/** What a round that succeeded has moved. */
export interface RoundOutcome {
  /** Versions that were new to this replica. */
  readonly pulled: number
  /** Versions that were new to the partner. */
  readonly pushed: number
  /** In both directions. */
  readonly bytes: number
  readonly ms: number
}

export interface PartnerPolicy {
  /** One of `partners`, of which there is at least one. Use `random` for chance, so that simulations replay. */
  pick(partners: readonly Partner[], random: () => number): Partner
  /** Called after each round; without an outcome if it failed. */
  learn?(partner: Partner, outcome: RoundOutcome | undefined): void
}

/** Each with the same chance. */
export function randomPartner(): PartnerPolicy {
  return { pick: anyOf }
}

/** The one that was tried longest ago, or never. Ties fall by chance, or else all replicas would call on the same. */
export function oldestFirst(): PartnerPolicy {
  const timeOf = ({ triedAt }: Partner): number => triedAt ?? -Infinity
  return {
    pick(partners, random) {
      const oldest = partners.reduce((least, partner) => Math.min(least, timeOf(partner)), Infinity)
      const tied = partners.filter((partner) => timeOf(partner) === oldest)
      return anyOf(tied, random)
    },
  }
}

export interface DistanceOptions {
  /** From 0 up, in any unit. By default the measured `latencyMs`. */
  distance?: (address: string) => number
  /** The share of rounds that ignore distance, so that far clusters stay joined. 0.1 by default. */
  explore?: number
}

/** Chance in inverse proportion to distance. A partner that has not been measured gets the average chance. */
export function distanceBiased(options: DistanceOptions = {}): PartnerPolicy {
  requireOptions(options, 'distanceBiased', ['distance', 'explore'])
  const { distance, explore = 0.1 } = options
  demand(distance === undefined || typeof distance === 'function', '`distance` must be a function of an address.')
  requireShare(explore, '`explore`')
  const weightOf = ({ address, latencyMs }: Partner): number | undefined => {
    // A clock that counts whole milliseconds reads 0 for a near peer.
    if (!distance) return latencyMs === undefined ? undefined : 1 / Math.max(latencyMs, 1)
    const given = distance(address)
    demand(typeof given === 'number' && given >= 0, `The distance to "${address}" must be a number from 0 up.`)
    return 1 / Math.max(given, Number.EPSILON)
  }
  return {
    pick(partners, random) {
      const weights = partners.map(weightOf)
      const measured = weights.filter((weight) => weight !== undefined)
      if (sum(measured) === 0 || random() < explore) return anyOf(partners, random)
      const average = sum(measured) / measured.length
      const filled = weights.map((weight) => weight ?? average)
      return partners[drawn(filled, random)]
    },
  }
}

export interface BanditOptions {
  /** What a round was worth, from 0 to 1. By default a half for each direction in which versions moved. */
  reward?: (outcome: RoundOutcome, partner: Partner) => number
  /** The least share of rounds that ignore what was learned. 0.2 by default. */
  explore?: number
}

/** The weight of the latest reward in an estimate. Who pays changes, so old rewards must fade. */
const LEARNING_RATE = 0.3

/**
 * Chance in proportion to a partner's recent rewards. As the estimates fade it explores more, so that a quiet network
 * does not freeze into the pairs that paid last.
 */
export function bandit(options: BanditOptions = {}): PartnerPolicy {
  requireOptions(options, 'bandit', ['reward', 'explore'])
  const { reward = ({ pulled, pushed }) => (Math.sign(pulled) + Math.sign(pushed)) / 2, explore = 0.2 } = options
  demand(typeof reward === 'function', '`reward` must be a function of the outcome of a round.')
  requireShare(explore, '`explore`')
  const estimates = new WeakMap<Partner, number>()
  return {
    pick(partners, random) {
      const weights = partners.map((partner) => estimates.get(partner) ?? 0)
      const exploits = random() < Math.min(1 - explore, sum(weights) / LEARNING_RATE)
      return exploits ? partners[drawn(weights, random)] : anyOf(partners, random)
    },
    learn(partner, outcome) {
      const earned = outcome ? reward(outcome, partner) : 0
      requireShare(earned, 'A reward')
      const before = estimates.get(partner) ?? 0
      estimates.set(partner, before + LEARNING_RATE * (earned - before))
    },
  }
}

function anyOf(partners: readonly Partner[], random: () => number): Partner {
  return partners[Math.floor(random() * partners.length)]
}

/** An index, with chance in proportion to its weight. */
function drawn(weights: readonly number[], random: () => number): number {
  let rest = random() * sum(weights)
  for (const [index, weight] of weights.entries()) {
    rest -= weight
    if (rest < 0) return index
  }
  return weights.length - 1
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}

function requireShare(share: number, what: string): void {
  demand(typeof share === 'number' && share >= 0 && share <= 1, `${what} must be a number from 0 to 1.`)
}
