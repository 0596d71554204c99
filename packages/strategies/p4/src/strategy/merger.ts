import { isAlike, Ledger, type SortedMap, type Submission, type TentativeMerger } from '@rejoin/actions'
import type { Finding, Index, Json, Range } from '@rejoin/core'
import { changeError, type Failure } from '../checking/failure'
import type { Situation } from '../checking/situation'
import type { Step } from '../checking/step'
import { passRejoin } from './rejoin'
import { sow, vetSeed } from './seeding'
import { type Segment, Segments } from './segments'
import type { Context, Passage, Standing } from './standing'
import { keysOf, passTurn, takeTurn } from './turn'

/** What is remembered of a segment. */
interface Passed {
  readonly keys: readonly string[]
  /** Of its end, if it is a checkpoint. */
  readonly standing: Standing | undefined
}

/** A late version makes the merger go back to a checkpoint. Every rejoin ends in one, so that none is searched twice. */
const CHECKPOINT_EVERY = 32

export class P4Merger implements TentativeMerger {
  value: SortedMap<Json>
  findings: readonly Finding<Index>[] = []
  private readonly ledger: Ledger
  private readonly segments: Segments
  private readonly passed: Passed[] = []
  /** The segments that have findings, in order. It is a new array whenever they change. */
  private troubled: readonly { number: number; findings: Passage['findings'] }[] = []
  private standing: Standing
  private readonly first: Standing

  /** The situation is that of the ground's state. */
  constructor(
    private readonly context: Context,
    situation: Situation,
  ) {
    const { setup, lineage, ground } = context
    this.ledger = new Ledger(context, setup.actions, (seed) => vetSeed(setup, seed))
    this.segments = new Segments(lineage, ground.heads)
    this.standing = this.first = { situation, violations: ground.ongoing }
    this.value = ground.state.copy()
  }

  get ongoing(): SortedMap<Finding<Index>> {
    return this.standing.violations
  }

  get requests(): ReadonlyMap<Index, Submission> {
    return this.ledger.requests
  }

  checkForm(op: unknown): void {
    this.ledger.checkForm(op)
  }

  check(op: unknown): void {
    const step = this.tryOut(op)
    if (Array.isArray(step)) throw changeError(step)
  }

  keysWrittenBy(op: unknown): string[] {
    const step = this.tryOut(op)
    return Array.isArray(step) ? [] : keysOf(step)
  }

  take(ranges: readonly Range[]): void {
    const { ledger, segments, passed } = this
    const before = this.findingsStamp()
    let unchanged = passed.length
    for (const { start, end } of ranges) {
      for (let index = start; index < end; index++)
        unchanged = Math.min(unchanged, segments.add(index, ledger.read(index)))
    }

    const isOneMore = unchanged === passed.length && segments.list.length === unchanged + 1
    const { state } = this.standing.situation
    const touched = new Set(unchanged < passed.length ? this.goBack(unchanged) : [])
    while (passed.length < segments.list.length) for (const key of this.passNext()) touched.add(key)
    // A single turn has kept the identity of all that it did not change.
    if (isOneMore && this.isTurn(segments.list[unchanged]) && this.standing.situation.state !== state)
      this.value = this.standing.situation.state
    else this.value = this.valueAfter(touched)
    if (this.findingsStamp().every((part, i) => part === before[i])) return
    this.findings = [...this.troubled.flatMap(({ findings }) => findings), ...ledger.malformed]
  }

  private isTurn({ seeds, entries, isLate }: Segment): boolean {
    return seeds.length === 0 && entries.length === 1 && (!isLate || this.context.runsSubmitted)
  }

  private tryOut(op: unknown): Step | Failure[] {
    return takeTurn(this.context, this.standing, this.ledger.draft(op))
  }

  private findingsStamp(): unknown[] {
    return [this.troubled, this.ledger.malformed.length]
  }

  /** To the latest checkpoint within the first `count` segments. Gives the keys that were written since. */
  private goBack(count: number): string[] {
    const { passed } = this
    let kept = count
    while (kept > 0 && !passed[kept - 1].standing) kept--
    this.standing = passed[kept - 1]?.standing ?? this.first
    this.troubled = this.troubled.filter(({ number }) => number < kept)
    return passed.splice(kept).flatMap(({ keys }) => keys)
  }

  private passNext(): readonly string[] {
    const number = this.passed.length
    const segment = this.segments.list[number]
    const isTurn = this.isTurn(segment)
    const { standing, findings, keys } = isTurn
      ? passTurn(this.context, this.standing, segment.entries[0])
      : this.reconcile(segment)
    this.standing = standing
    this.passed.push({ keys, standing: isTurn && number % CHECKPOINT_EVERY > 0 ? undefined : standing })
    if (findings.length > 0) this.troubled = [...this.troubled, { number, findings }]
    return keys
  }

  private reconcile({ seeds, entries }: Segment): Passage {
    if (seeds.length + entries.length === 0) return { standing: this.standing, findings: [], keys: [] }
    const context = { ...this.context, segments: this.segments }
    if (seeds.length === 0) return passRejoin(context, this.standing, entries)
    const sown = sow(context.setup, seeds, context.lineage)
    context.journal?.restart(sown.base, { keepsOwn: context.setup.handlers.writeWrite !== undefined })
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
}
