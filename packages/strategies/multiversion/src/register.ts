// Reads a document's versions into its initial content and its transactions.

import { append, isSeed, type Lineage, type Seed, type Stage, type Verdict } from '@rejoin/actions'
import { type Finding, type Index, invalidFinding, RejoinError } from '@rejoin/core'
import { Lineup, type Position } from './lineup'
import { type Resolvers, readTransaction, type Sets } from './transaction'

export interface Entry {
  readonly index: Index
  readonly sets: Sets & { readonly contested?: string }
  readonly position: Position
  /** The latest entries that its author had seen. */
  readonly parents: readonly Entry[]
  verdict: Verdict
}

export class Register {
  readonly lineage: Lineage
  readonly seeds: Index[] = []
  readonly malformed: Finding<Index>[] = []
  /** The versions that resolved each entry's abort, after which it must not come back. */
  readonly withdrawers = new Map<Entry, Index[]>()
  private readonly lineup = new Lineup((a, b) => this.lineage.compare(a, b))
  readonly entries = new Map<Index, Entry>()
  /** For each version that is no entry, the latest entries in its past. */
  private readonly behind = new Map<Index, readonly Entry[]>()

  constructor(
    private readonly stage: Stage,
    private readonly resolvers: Resolvers,
  ) {
    this.lineage = stage.lineage
  }

  /** Without an `index` it is a local change, which has seen everything. */
  checkSeed(index?: Index): void {
    const isSeen = (other: Index): boolean => index === undefined || this.lineage.hasSeen(index, other)
    if ([...this.seeds, ...this.entries.keys()].some(isSeen))
      throw new RejoinError('invalid-operation', 'Only a new document can be given `initial` content.')
  }

  /** Every version must be read, after its parents. Gives its entry, and the one that it withdraws. */
  read(index: Index): { entry?: Entry; withdrawn?: Entry } {
    const { log, lineage } = this.stage
    lineage.add(index)
    const nearest = log.graph
      .parentsOf(index)
      .flatMap((parent) => this.entries.get(parent) ?? this.behind.get(parent) ?? [])
    const parents = [...new Set(nearest)]
    const sets = this.setsOf(index)
    const entry = sets && {
      index,
      sets,
      parents,
      verdict: 0,
      position: this.lineup.add(
        index,
        parents.map(({ position }) => position),
      ),
    }
    if (entry) this.entries.set(index, entry)
    else this.behind.set(index, parents)
    const resolved = log.resolved(index)
    const isWithdrawal =
      resolved?.kind === 'dropped' && resolved.lost !== index && lineage.hasSeen(index, resolved.lost)
    const withdrawn = isWithdrawal ? this.entries.get(resolved.lost) : undefined
    if (withdrawn) append(this.withdrawers, withdrawn, index)
    return { entry, withdrawn }
  }

  private setsOf(index: Index): Entry['sets'] | undefined {
    const { log, ground, runsSubmitted } = this.stage
    const op = log.isSubmitted(index) && !runsSubmitted ? undefined : log.op(index)
    try {
      if (!isSeed(op)) return op === undefined ? undefined : readTransaction(op, this.resolvers)
      this.checkSeed(index)
      if (!ground.isBlank) return this.lateSeed(op)
      this.seeds.push(index)
    } catch (thrown) {
      this.malformed.push(invalidFinding(log, index, (thrown as Error).message))
    }
    return undefined
  }

  /** Nothing can come before the ground, so initial content that is not in it is placed as a transaction. */
  private lateSeed({ initial }: Seed): Entry['sets'] {
    const { ground } = this.stage
    const { fresh, contested } = ground.sift(initial)
    const reads = Object.fromEntries(fresh.map(([key]) => [key, ground.state.get(key)]))
    return { reads, writes: Object.fromEntries(fresh), resolver: undefined, contested: contested[0] }
  }
}
