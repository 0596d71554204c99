import { isPlainObject, type Log, RejoinError } from '@rejoin/core'
import type { Write } from './register'

export interface LwwOptions {
  /**
   * What makes one concurrent write later than another: its `'time'`, which is the default, or its `'depth'`, the
   * length of the longest chain of writes that it ends. Depth needs no clock.
   */
  order?: 'time' | 'depth'
  /** Replica names, strongest first, to break ties. Those not listed follow, the greater name first. */
  precedence?: readonly string[]
  /** Whether a decided write, and all that builds on it, outranks a concurrent one whatever the order says. */
  federated?: boolean
}

export interface Settings {
  readonly order: 'time' | 'depth'
  readonly federated: boolean
  rankingIn(log: Log<unknown>): Ranking
}

/** Orders concurrent writes, the winner last. */
export type Ranking = (a: Write, b: Write) => number

export function settingsFrom(options: LwwOptions): Settings {
  const given: unknown = options
  const { order = 'time', precedence = [], federated = false, ...rest } = isPlainObject(given) ? options : refuse()
  if (order !== 'time' && order !== 'depth') refuse()
  if (!Array.isArray(precedence) || precedence.some((name) => typeof name !== 'string')) refuse()
  if (typeof federated !== 'boolean' || Object.keys(rest).length > 0) refuse()
  const strengths = new Map(precedence.map((name, place) => [name, precedence.length - place]))

  const rankingIn = (log: Log<unknown>): Ranking => {
    const age = (write: Write): number => (order === 'time' ? log.time(write.index) : write.depth)
    const strength = ({ index }: Write): number => (log.isInitial(index) ? 0 : (strengths.get(log.author(index)) ?? 0))
    return (a, b) => age(a) - age(b) || strength(a) - strength(b) || log.compare(a.index, b.index)
  }
  return { order, federated, rankingIn }
}

function refuse(): never {
  throw new RejoinError(
    'invalid-argument',
    "The options are { order: 'time' | 'depth', precedence: [names], federated: true | false }.",
  )
}
