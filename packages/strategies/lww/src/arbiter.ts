// Ranks the tips of registers, by what has been decided and then by the clock.
//
// pinned  The write that won a register in the latest ruling. A tip that is it, or has seen it, outranks all others.
//         One such tip always exists, so earlier rulings no longer matter: this is the forte number, cut to one bit.
//
// An outcome lists `[place, version id]` for the registers that had several tips. Elsewhere the only tip has won.

import { equalValues, firstWhere, type Index, type Log, type Ruling } from '@rejoin/core'
import type { Ranking, Settings } from './ranking'
import { lookPast, type Register, type Write } from './register'

/** A register, by the name of its field. */
export interface Place {
  readonly name: string
  readonly register: Register
}

export class Arbiter {
  readonly ranking: Ranking
  private ruling: Ruling | undefined
  private winners = new Map<unknown, unknown>()

  constructor(
    private readonly log: Log<unknown>,
    private readonly settings: Settings,
  ) {
    this.ranking = settings.rankingIn(log)
  }

  /** Returns whether there is a new ruling. */
  catchUp(): boolean {
    const { rulings } = this.log
    if (rulings.length === 0 || rulings[rulings.length - 1] === this.ruling) return false
    this.ruling = rulings[rulings.length - 1]
    const { outcome } = this.ruling
    this.winners = new Map(Array.isArray(outcome) ? (outcome.filter(Array.isArray) as [unknown, unknown][]) : [])
    return true
  }

  /** The winner comes last. */
  rank(name: string, tips: readonly Write[]): Write[] {
    const ranked = tips.toSorted(this.ranking)
    const pinned = tips.length > 1 ? this.pinned(name, ranked) : undefined
    if (!pinned) return ranked
    const follows = ({ index }: Write): boolean => this.log.graph.contains([index], pinned.index)
    return [...ranked.filter((tip) => !follows(tip)), ...ranked.filter(follows)]
  }

  outcome(contested: readonly Place[]): [string, string][] {
    return contested.map(({ name, register }) => [name, this.log.id(this.winnerOf(name, register).index)])
  }

  /** A fold forgets what was decided, and how deep each write was. */
  outcomeToFold(contested: readonly Place[]): [string, string][] | undefined {
    return this.ruling || (this.settings.order === 'depth' && contested.length > 0)
      ? this.outcome(contested)
      : undefined
  }

  /** The undecided writes that neither have the winner's value nor were seen by a write that has. */
  outranked({ name, register }: Place): Index[] {
    const { graph } = this.log
    const value = register.valueAt(this.winnerOf(name, register))
    const lost = new Set(register.tips.filter((tip) => !equalValues(register.valueAt(tip), value)))
    const kept = register.tips.filter((tip) => !lost.has(tip)).map(({ index }) => index)
    const unseen = graph.since(graph.latest([...kept, ...(this.ruling?.heads ?? [])]), frontierOf([...lost]))
    const isUnseen = (index: Index): boolean =>
      unseen[firstWhere(unseen.length, (i) => unseen[i].end > index)]?.start <= index
    for (const write of lost) if (isUnseen(write.index)) for (const earlier of write.overwrites) lost.add(earlier)
    return Array.from(lost, ({ index }) => index).filter(isUnseen)
  }

  private winnerOf(name: string, { tips }: Register): Write {
    return this.rank(name, tips)[tips.length - 1]
  }

  private pinned(name: string, tips: readonly Write[]): Write | undefined {
    const { log, ruling } = this
    if (!ruling) return undefined
    const decided = lookPast(log.graph, tips, log.graph.since(ruling.heads, frontierOf(tips)))
    const winner = decided.find(({ index }) => log.id(index) === this.winners.get(name))
    return winner ?? decided.toSorted(this.ranking).at(-1)
  }
}

function frontierOf(tips: readonly Write[]): Index[] {
  return tips.map(({ index }) => index).sort((a, b) => a - b)
}
