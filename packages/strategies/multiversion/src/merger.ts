// Transactions are placed in an order that every replica derives. A late one undoes those after it.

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
import type { Abort } from './abort'
import { Database } from './database'
import { droppedFinding, stompFinding } from './findings'
import { comparePositions } from './lineup'
import { later, type Moment } from './moments'
import type { Setup } from './options'
import { enter } from './outcome'
import { place } from './placement'
import { type Entry, Register } from './register'
import { readTransaction } from './transaction'

interface Turn {
  readonly entry: Entry
  readonly hasCommitted: boolean
  readonly undo: () => void
  /** What its successors must commit after. */
  readonly floor: Moment
  /** Whoever has seen these has seen all turns so far. */
  readonly tips: readonly Index[]
}

interface Aborted {
  readonly dropped: Finding<Index>
  /** Only if it had seen every turn before its own. */
  readonly invalid: Finding<Index> | undefined
}

const WITHDRAWN: Abort<Index> = { reason: 'It was withdrawn', key: undefined, rivals: [] }

function inOrder(a: Entry, b: Entry): number {
  return comparePositions(a.position, b.position)
}

export class MultiversionMerger implements Merger<unknown, SortedMap<Json>, undefined> {
  value: SortedMap<Json>
  conflicts: readonly Finding<Index>[] = []
  private readonly register: Register
  private base: Base
  private database: Database<Index>
  private readonly turns: Turn[] = []
  private readonly turnOf = new Map<Entry, Turn>()
  private readonly aborts = new Map<Entry, Aborted>()
  private readonly stomps = new Map<Entry, Finding<Index>[]>()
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
    const placed = place(this.database, readTransaction(op, this.setup.resolvers), () => true)
    if (!('reason' in placed)) return
    const message = `The transaction cannot commit. ${placed.reason}.`
    throw new RejoinError(placed.fault ? 'action-failed' : 'cannot-run', message, placed.fault)
  }

  settles(op: unknown): Finding<Index>[] | undefined {
    const stomps = this.stompFindings()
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
        if (withdrawn) this.haveFindingsChanged = true
        const earliest = withdrawn && this.turnOf.get(withdrawn)?.hasCommitted ? withdrawn : entry
        if (earliest) unchanged = firstWhere(unchanged, (i) => inOrder(turns[i].entry, earliest) >= 0)
      }
    }
    this.heads = heads

    const hasNewSeed = seeds.length > this.base.seeds.length
    while (turns.length > (hasNewSeed ? 0 : unchanged)) pending.push(this.takeBack())
    if (hasNewSeed) {
      this.base = new Base(this.setup.initial, [...seeds], lineage)
      this.database = new Database(this.base.state, this.base.sources)
    }
    for (const entry of pending.sort(inOrder)) this.takeTurn(entry)
    const keys = [
      ...(hasNewSeed ? this.base.sources.keys() : []),
      ...pending.flatMap(({ sets }) => Object.keys(sets.writes)),
    ]
    for (const key of new Set(keys)) this.value = withValue(this.value, key, this.database.item(key).latest.value)
    if (this.haveFindingsChanged || hasNewSeed || malformed.length > malformedBefore)
      this.conflicts = [...this.stompFindings(), ...this.abortFindings(), ...malformed]
    this.haveFindingsChanged = false
  }

  private takeBack(): Entry {
    const { entry, undo } = this.turns.pop() as Turn
    undo()
    if (this.aborts.delete(entry) || this.stomps.delete(entry)) this.haveFindingsChanged = true
    return entry
  }

  private takeTurn(entry: Entry): void {
    const { database, register } = this
    const { index, sets, parents } = entry
    const hasSeen = (other: Index): boolean => register.lineage.hasSeen(index, other)
    const unseen = (this.turns.at(-1)?.tips ?? register.seeds).filter((tip) => !hasSeen(tip))
    const floor = parents.reduce(
      (last, parent) => later(last, (this.turnOf.get(parent) as Turn).floor),
      database.origin,
    )
    const found = place(database, sets, hasSeen)
    const placed = register.withdrawers.has(entry) && !('reason' in found) ? WITHDRAWN : found
    const { stomps, ...outcome } = enter(database, { writer: index, sets, hasSeen, floor }, placed)
    if ('reason' in placed) {
      const invalid = unseen.length === 0 ? invalidFinding(this.log, index, `${placed.reason}.`) : undefined
      this.aborts.set(entry, { dropped: droppedFinding(this.log, index, placed, hasSeen), invalid })
      this.haveFindingsChanged = true
    } else if (stomps.length > 0) {
      this.stomps.set(
        entry,
        stomps.map((stomp) => stompFinding(this.log, index, stomp)),
      )
      this.haveFindingsChanged = true
    }
    const turn = { ...outcome, entry, hasCommitted: !('reason' in placed), tips: [...unseen, index] }
    this.turns.push(turn)
    this.turnOf.set(entry, turn)
  }

  private stompFindings(): Finding<Index>[] {
    return [this.base.stomps, ...this.stomps.values()].flat()
  }

  /** An author who had this very database was refused by `change`. Only a withdrawal that it missed sets them apart. */
  private abortFindings(): Finding<Index>[] {
    const { withdrawers, lineage } = this.register
    const missedWithdrawal = (entry: Entry): boolean =>
      [...withdrawers].some(
        ([withdrawn, resolves]) =>
          inOrder(withdrawn, entry) < 0 && !resolves.some((resolve) => lineage.hasSeen(entry.index, resolve)),
      )
    return [...this.aborts].flatMap(([entry, { dropped, invalid }]) =>
      withdrawers.has(entry) ? [] : invalid && !missedWithdrawal(entry) ? invalid : dropped,
    )
  }
}
