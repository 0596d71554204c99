// Transactions are placed in first-come order, which every replica derives. A late one undoes those after it.

import { Base, isSeed, type SortedMap, withValue } from '@rejoin/actions'
import {
  type Finding,
  type Frontier,
  firstWhere,
  type Index,
  invalidFinding,
  type Json,
  type Log,
  type Merger,
  RejoinError,
} from '@rejoin/core'
import { type Commit, Database } from './database'
import { later, type Moment } from './moments'
import type { Setup } from './options'
import { type Abort, place } from './placement'
import { type Entry, Register } from './register'
import { readTransaction } from './transaction'

interface Turn {
  readonly entry: Entry
  readonly commit: Commit | undefined
  /** What its successors must commit after. */
  readonly floor: Moment
  /** Whoever has seen these knew all that the database rests on at this point. */
  readonly tips: readonly Index[]
}

const WITHDRAWN: Abort<Index> = {
  reason: 'Its conflict was resolved, so it does not come back',
  key: undefined,
  rivals: [],
}

export class MultiversionMerger implements Merger<unknown, SortedMap<Json>, undefined> {
  value: SortedMap<Json>
  conflicts: readonly Finding<Index>[] = []
  private readonly register: Register
  private base: Base
  private database: Database<Index>
  private readonly turns: Turn[] = []
  private readonly turnOf = new Map<Entry, Turn>()
  private readonly aborts = new Map<Entry, Finding<Index>>()
  private haveFindingsChanged = false
  private heads: Frontier = []

  constructor(
    private readonly log: Log<unknown>,
    private readonly setup: Setup,
  ) {
    this.register = new Register(log, setup.resolvers)
    this.base = new Base(setup.initial, [], this.register.lineage)
    this.database = new Database(setup.initial)
    this.value = setup.initial.copy()
  }

  check(op: unknown): void {
    if (isSeed(op)) {
      this.register.checkSeed()
      return
    }
    const placed = place(this.database, readTransaction(op, this.setup.resolvers))
    if (!('reason' in placed)) return
    const message = `The transaction cannot commit. ${placed.reason}.`
    throw new RejoinError(placed.fault ? 'action-failed' : 'cannot-run', message, placed.fault)
  }

  settles(op: unknown): Finding<Index>[] | undefined {
    const { stomps } = this.base
    if (stomps.length === 0 || isSeed(op)) return undefined
    const { writes } = readTransaction(op, this.setup.resolvers)
    return stomps.filter(({ path = [] }) => Object.hasOwn(writes, path[0]))
  }

  advance(heads: Frontier): undefined {
    const { register, turns } = this
    const { seeds, lineage, malformed } = register
    const malformedBefore = malformed.length
    const pending: Entry[] = []
    let unchanged = turns.length
    for (const { start, end } of this.log.graph.since(this.heads, heads)) {
      for (let index = start; index < end; index++) {
        const { entry, withdrawn } = register.read(index)
        if (entry) pending.push(entry)
        const earliest = withdrawn ?? entry
        if (earliest)
          unchanged = firstWhere(unchanged, (i) => lineage.compare(turns[i].entry.index, earliest.index) >= 0)
      }
    }
    this.heads = heads

    const hasNewSeed = seeds.length > this.base.seeds.length
    while (turns.length > (hasNewSeed ? 0 : unchanged)) pending.push(this.takeBack())
    if (hasNewSeed) {
      this.base = new Base(this.setup.initial, [...seeds], lineage)
      this.database = new Database(this.base.state)
    }
    for (const entry of pending.sort((a, b) => lineage.compare(a.index, b.index))) this.takeTurn(entry)
    const keys = [
      ...(hasNewSeed ? this.base.sources.keys() : []),
      ...pending.flatMap(({ sets }) => Object.keys(sets.writes)),
    ]
    for (const key of new Set(keys)) this.value = withValue(this.value, key, this.database.latest(key).value)
    if (this.haveFindingsChanged || hasNewSeed || malformed.length > malformedBefore)
      this.conflicts = [...this.base.stomps, ...this.aborts.values(), ...malformed]
    this.haveFindingsChanged = false
  }

  private takeBack(): Entry {
    const { entry, commit } = this.turns.pop() as Turn
    commit?.undo()
    if (this.aborts.delete(entry)) this.haveFindingsChanged = true
    return entry
  }

  private takeTurn(entry: Entry): void {
    const { database, register } = this
    const { index, sets, parents } = entry
    const withdrawers = register.withdrawers.get(entry) ?? []
    const unseen = (this.turns.at(-1)?.tips ?? register.seeds).filter((tip) => !register.lineage.hasSeen(index, tip))
    const floor = parents.reduce(
      (last, parent) => later(last, (this.turnOf.get(parent) as Turn).floor),
      database.origin,
    )
    const placed = withdrawers.length > 0 ? WITHDRAWN : place(database, sets)
    const commit = 'reason' in placed ? undefined : database.commit(index, sets.reads, placed, floor)
    if ('reason' in placed) {
      // Then its author had this very database, and `change` would have refused it.
      const isForged = unseen.length + withdrawers.length === 0
      this.aborts.set(entry, isForged ? invalidFinding(this.log, index, placed.reason) : this.findingOf(index, placed))
      this.haveFindingsChanged = true
    }
    const turn = { entry, commit, floor: commit?.moment ?? floor, tips: [...unseen, index, ...withdrawers] }
    this.turns.push(turn)
    this.turnOf.set(entry, turn)
  }

  private findingOf(index: Index, { reason, key, rivals }: Abort<Index>): Finding<Index> {
    return {
      kind: 'dropped',
      label: 'transaction',
      path: key === undefined ? [] : [key],
      reason: `A transaction by ${this.log.author(index)} was aborted: ${reason}.`,
      kept: rivals.filter((rival) => !this.register.lineage.hasSeen(index, rival)),
      lost: [index],
    }
  }
}
