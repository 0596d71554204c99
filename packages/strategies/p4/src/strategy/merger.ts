import { isAlike, isSeed, Ledger, ledgers, OpenStomps, type SortedMap } from '@rejoin/actions'
import type { Finding, Frontier, Index, Json, Log, Merger } from '@rejoin/core'
import { changeError, type Failure } from '../checking/failure'
import type { Step } from '../checking/step'
import type { Setup } from '../options'
import { passRejoin } from './rejoin'
import { blankStanding, sow, vetSeed } from './seeding'
import { type Segment, Segments } from './segments'
import type { Passage, Standing } from './standing'
import { passTurn, takeTurn } from './turn'

/** What is remembered of a segment. */
interface Passed {
  readonly keys: readonly string[]
  /** Of its end, if it is a checkpoint. */
  readonly standing: Standing | undefined
}

/** A late version makes the merger go back to a checkpoint. Every rejoin ends in one, so that none is searched twice. */
const CHECKPOINT_EVERY = 32

function isTurn({ seeds, entries }: Segment): boolean {
  return seeds.length === 0 && entries.length === 1
}

export class P4Merger implements Merger<unknown, SortedMap<Json>, undefined> {
  value: SortedMap<Json>
  conflicts: readonly Finding<Index>[] = []
  private readonly ledger: Ledger
  private readonly segments: Segments
  private readonly passed: Passed[] = []
  /** The segments that have findings, in order. It is a new array whenever they change. */
  private troubled: readonly { number: number; findings: Passage['findings'] }[] = []
  private standing: Standing
  private stomps = new OpenStomps([])
  private heads: Frontier = []

  constructor(
    private readonly log: Log<unknown>,
    private readonly setup: Setup,
  ) {
    this.ledger = new Ledger(log, setup.actions, (seed) => vetSeed(setup, seed))
    this.segments = new Segments(this.ledger.lineage)
    this.standing = blankStanding(setup)
    this.value = setup.initial.copy()
    ledgers.set(this.value, this.ledger)
  }

  check(op: unknown): void {
    if (isSeed(op)) {
      this.ledger.checkSeed(op)
      return
    }
    const step = this.tryOut(op)
    if (Array.isArray(step)) throw changeError(step)
  }

  settles(op: unknown): Finding<Index>[] | undefined {
    if (isSeed(op)) return undefined
    return this.stomps.settledBy(() => {
      const step = this.tryOut(op)
      return Array.isArray(step) ? [] : step.trace.accesses
    })
  }

  advance(heads: Frontier): undefined {
    const { ledger, segments, passed } = this
    const before = this.findingsStamp()
    let unchanged = passed.length
    for (const { start, end } of this.log.graph.since(this.heads, heads)) {
      for (let index = start; index < end; index++)
        unchanged = Math.min(unchanged, segments.add(index, ledger.read(index)))
    }
    this.heads = heads

    const isOneMore = unchanged === passed.length && segments.list.length === unchanged + 1
    const { state } = this.standing.situation
    const touched = new Set(unchanged < passed.length ? this.goBack(unchanged) : [])
    while (passed.length < segments.list.length) for (const key of this.passNext()) touched.add(key)
    // A single turn has kept the identity of all that it did not change.
    if (isOneMore && isTurn(segments.list[unchanged]) && this.standing.situation.state !== state)
      this.show(this.standing.situation.state)
    else this.show(this.valueAfter(touched))
    if (this.findingsStamp().every((part, i) => part === before[i])) return
    const settled = this.troubled.flatMap(({ findings }) => findings)
    this.conflicts = [...settled, ...this.standing.violations.values(), ...ledger.malformed]
    this.stomps = new OpenStomps(settled)
  }

  private tryOut(op: unknown): Step | Failure[] {
    return takeTurn(this.log, this.standing, this.setup.stepLimit, this.ledger.draft(op))
  }

  private findingsStamp(): unknown[] {
    return [this.troubled, this.standing.violations, this.ledger.malformed.length]
  }

  /** To the latest checkpoint within the first `count` segments. Gives the keys that were written since. */
  private goBack(count: number): string[] {
    const { passed } = this
    let kept = count
    while (kept > 0 && !passed[kept - 1].standing) kept--
    this.standing = passed[kept - 1]?.standing ?? blankStanding(this.setup)
    this.troubled = this.troubled.filter(({ number }) => number < kept)
    return passed.splice(kept).flatMap(({ keys }) => keys)
  }

  private passNext(): readonly string[] {
    const number = this.passed.length
    const segment = this.segments.list[number]
    const { standing, findings, keys } = isTurn(segment)
      ? passTurn(this.log, this.standing, this.setup.stepLimit, segment.entries[0])
      : this.reconcile(segment)
    this.standing = standing
    this.passed.push({ keys, standing: isTurn(segment) && number % CHECKPOINT_EVERY > 0 ? undefined : standing })
    if (findings.length > 0) this.troubled = [...this.troubled, { number, findings }]
    return keys
  }

  private reconcile({ seeds, entries }: Segment): Passage {
    const { setup, segments } = this
    const context = { setup, segments, lineage: this.ledger.lineage }
    if (seeds.length === 0) return passRejoin(context, this.standing, entries)
    const sown = sow(setup, seeds, context.lineage)
    const { standing, findings, keys } = passRejoin(context, sown.standing, entries, sown.base)
    return { standing, findings: [...sown.findings, ...findings], keys: [...sown.keys, ...keys] }
  }

  /** The value, and each part of it, keeps its identity unless it has changed. */
  private valueAfter(keys: Iterable<string>): SortedMap<Json> {
    const { state } = this.standing.situation
    let { value } = this
    for (const key of keys) if (!isAlike(state.get(key), value.get(key))) value = value.with(key, state.get(key))
    this.standing = { ...this.standing, situation: this.standing.situation.withState(value) }
    return value
  }

  private show(value: SortedMap<Json>): void {
    if (value !== this.value) ledgers.set(value, this.ledger)
    this.value = value
  }
}
