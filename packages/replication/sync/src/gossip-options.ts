import type { Dial } from './channel'
import type { Token } from './client'
import type { Clock } from './clock'
import { clockFrom, demand, requireOptions } from './options'
import { type PartnerPolicy, randomPartner } from './partners'
import { dialUrl } from './socket'

export interface GossipLimits {
  /** How long a partner may take to give its first answer. */
  answerMs: number
  /** How long a round may last. One that is cut keeps its progress. */
  roundMs: number
  /** The longest that a failing peer is left alone. */
  restMs: number
  /** How long a learned peer may keep failing before it is forgotten. */
  forgetMs: number
  /** How many learned peers are kept, besides the seeds. At 0 none is learned. */
  learnedPeers: number
  /** How many addresses are told, and how many taken, in one round. */
  tradedAddresses: number
  /** In UTF-16 units. A longer address is not learned. */
  addressLength: number
  /** What every member has is traded once in this many rounds. That takes bytes by the square of their number. */
  memberRounds: number
}

export interface GossipOptions {
  /** Where peers reach this server. Without it, it calls on others and nobody learns of it. */
  address?: string
  /** The seeds: addresses to start from, which are never forgotten. Its own may be among them. */
  peers?: readonly string[]
  /** `randomPartner()` by default. */
  choose?: PartnerPolicy
  /** By default an address is a WebSocket URL. */
  dial?: (address: string) => Dial
  /** Shown to every partner, learned ones too. */
  token?: Token
  /** The average pause between rounds. 1,000 by default. */
  intervalMs?: number
  limits?: Partial<GossipLimits>
  clock?: Clock
}

export interface GossipSettings extends Required<Omit<GossipOptions, 'address' | 'token' | 'limits'>> {
  address: GossipOptions['address']
  token: GossipOptions['token']
  limits: GossipLimits
}

const LIMITS: GossipLimits = {
  answerMs: 5000,
  roundMs: 60_000,
  restMs: 60_000,
  forgetMs: 3_600_000,
  learnedPeers: 1000,
  tradedAddresses: 16,
  addressLength: 256,
  memberRounds: 30,
}
const OPTIONS = ['address', 'peers', 'choose', 'dial', 'token', 'intervalMs', 'limits', 'clock']

export function gossipSettings(options: GossipOptions): GossipSettings {
  requireOptions(options, 'gossip', OPTIONS)
  const { address, peers = [], choose = randomPartner(), dial = dialUrl, token } = options
  const { intervalMs = 1000 } = options
  const clock = clockFrom(options.clock)
  const limits = limitsFrom(options.limits)
  const isAddress = (text: unknown): boolean => typeof text === 'string' && text !== '' && text.isWellFormed()
  demand(
    address === undefined || (isAddress(address) && address.length <= limits.addressLength),
    `\`address\` must be a string of 1 to ${limits.addressLength} characters.`,
  )
  demand(Array.isArray(peers) && peers.every(isAddress), '`peers` must be an array of addresses.')
  demand(typeof choose?.pick === 'function', '`choose` must be a policy. Call the function, as in oldestFirst().')
  demand(typeof dial === 'function', '`dial` must be a function from an address to a Dial.')
  demand(['undefined', 'string', 'function'].includes(typeof token), '`token` must be a string, or a function for one.')
  const timers = { intervalMs, 'limits.answerMs': limits.answerMs, 'limits.roundMs': limits.roundMs }
  for (const [name, ms] of Object.entries(timers)) {
    demand(Number.isFinite(ms) && ms > 0, `${name} must be a finite number above 0.`)
  }
  // It refuses what is no WebSocket URL, and opens nothing yet.
  if (dial === dialUrl) for (const url of address === undefined ? peers : [address, ...peers]) dialUrl(url)
  return { address, peers, choose, dial, token, intervalMs, limits, clock }
}

function limitsFrom(chosen: Partial<GossipLimits> = {}): GossipLimits {
  requireOptions(chosen, "gossip's `limits`", Object.keys(LIMITS))
  const given = Object.entries(chosen).filter(([, value]) => value !== undefined)
  for (const [name, value] of given) {
    demand(typeof value === 'number' && value >= 0, `limits.${name} must be a number from 0 up.`)
  }
  return { ...LIMITS, ...Object.fromEntries(given) }
}
