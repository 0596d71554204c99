// Transactions are placed in an order that every replica derives. A late one undoes those after it.

import { Base, isSeed, type SortedMap, type Stage, type TentativeMerger, withValue } from '@rejoin/actions'
import {
  type Finding,
  firstWhere,
  type Index,
  invalidFinding,
  type Json,
  type Log,
  type Range,
  RejoinError,
} from '@rejoin/core'
import type { Abort } from './abort'
import { Database, type Placement } from './database'
import { decidedVersions } from './decided'
import { droppedFinding, stompFinding } from './findings'
import { comparePositions } from './lineup'
import { later, type Moment } from './moments'
import { enter } from './outcome'
import { place } from './placement'
import { type Entry, Register } from './register'
import { type Resolvers, readTransaction } from './transaction'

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
  /** Only if it had seen every turn before its own, and nothing is decided. */
  readonly invalid: Finding<Index> | undefined
}

const WITHDRAWN: Abort<Index> = { reason: 'It was withdrawn', key: undefined, rivals: [] }

function inOrder(a: Entry, b: Entry): number {
  return comparePositions(a.position, b.position)
}

export class MultiversionMerger implements TentativeMerger {
  value: SortedMap<Json>
  findings: readonly Finding<Index>[] = []
  private readonly register: Register
  private base: Base
  private database: Database<Index>
  private readonly turns: Turn[] = []
  private readonly turnOf = new Map<Entry, Turn>()
  private readonly aborts = new Map<Entry, Aborted>()
  private readonly stomps = new Map<Entry, Finding<Index>[]>()
  private haveFindingsChanged = false
  private readonly log: Log<unknown>

  constructor(
    private readonly stage: Stage,
    private readonly resolvers: Resolvers,
  ) {
    const { log, lineage, ground } = stage
    this.log = log
    this.register = new Register(stage, resolvers)
    this.base = new Base(ground.state, [], lineage)
    this.database = new Database(ground.state, undefined, (key) => decidedVersions(ground.chronicle, key))
    this.value = ground.state.copy()
  }

  get requests(): ReadonlyMap<Index, Entry> {
    return this.register.entries
  }

  checkForm(op: unknown): void {
    if (isSeed(op)) this.register.checkSeed()
    else readTransaction(op, this.resolvers)
  }

  check(op: unknown): void {
    const placed = place(this.database, readTransaction(op, this.resolvers), () => true)
    if (!('reason' in placed)) return
    const message = `The transaction cannot commit. ${placed.reason}.`
    throw new RejoinError(placed.fault ? 'action-failed' : 'cannot-run', message, placed.fault)
  }

  keysWrittenBy(op: unknown): string[] {
    return Object.keys(readTransaction(op, this.resolvers).writes)
  }

  take(ranges: readonly Range[]): void {
    const { register, turns } = this
    const { seeds, lineage, malformed } = register
    const malformedBefore = malformed.length
    const pending: Entry[] = []
    let unchanged = turns.length
    for (const { start, end } of ranges) {
      for (let index = start; index < end; index++) {
        const { entry, withdrawn } = register.read(index)
        if (entry) pending.push(entry)
        if (withdrawn) this.haveFindingsChanged = true
        const earliest = withdrawn && this.turnOf.get(withdrawn)?.hasCommitted ? withdrawn : entry
        if (earliest) unchanged = firstWhere(unchanged, (i) => inOrder(turns[i].entry, earliest) >= 0)
      }
    }

    const hasNewSeed = seeds.length > this.base.seeds.length
    while (turns.length > (hasNewSeed ? 0 : unchanged)) pending.push(this.takeBack())
    if (hasNewSeed) {
      this.base = new Base(this.stage.ground.state, [...seeds], lineage)
      this.database = new Database(this.base.state, this.base.sources)
      this.stage.journal?.restart(this.base)
    }
    for (const entry of pending.sort(inOrder)) this.takeTurn(entry)
    const keys = [
      ...(hasNewSeed ? this.base.sources.keys() : []),
      ...pending.flatMap(({ sets }) => Object.keys(sets.writes)),
    ]
    for (const key of new Set(keys)) this.value = withValue(this.value, key, this.database.item(key).latest.value)
    if (this.haveFindingsChanged || hasNewSeed || malformed.length > malformedBefore)
      this.findings = [...this.base.stomps, ...[...this.stomps.values()].flat(), ...this.abortFindings(), ...malformed]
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
    const found = this.placeOf(entry, hasSeen)
    const placed = register.withdrawers.has(entry) && !('reason' in found) ? WITHDRAWN : found
    entry.verdict = 'reason' in placed ? { applied: false, reason: placed.reason } : 0
    if (!('reason' in placed)) {
      this.stage.journal?.note(
        index,
        Object.entries(placed.writes).map(([key, after]) => ({ key, before: database.item(key).latest.value, after })),
      )
    }
    const { stomps, ...outcome } = enter(database, { writer: index, sets, hasSeen, floor }, placed)
    if ('reason' in placed) {
      const invalid =
        unseen.length === 0 && this.stage.ground.isBlank
          ? invalidFinding(this.log, index, `${placed.reason}.`)
          : undefined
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

  private placeOf({ sets }: Entry, hasSeen: (other: Index) => boolean): Placement | Abort<Index> {
    const { contested: key } = sets
    if (key === undefined) return place(this.database, sets, hasSeen)
    const { writer } = this.database.item(key).latest
    const reason = `It is initial content, and what is final has "${key}" otherwise`
    return { reason, key, rivals: writer === undefined ? [] : [writer] }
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
