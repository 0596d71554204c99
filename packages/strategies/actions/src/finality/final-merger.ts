// Keeps the ground, and at each ruling starts a strategy's merger afresh on what is still tentative.

import {
  type Finding,
  type Folding,
  type Frontier,
  type Index,
  type Json,
  type Judgement,
  type Log,
  type Merger,
  RejoinError,
  type Ruling,
  type VersionId,
} from '@rejoin/core'
import { OpenStomps } from '../document/findings'
import { indexIn } from '../document/lineage'
import { verdictReaders } from '../document/outcome'
import { isSeed } from '../document/submission'
import type { SortedMap } from '../sorted-map'
import { withValue } from '../spelling'
import { foldOf } from './folding'
import { Ground } from './ground'
import { readOutcome, writeOutcome } from './outcome-format'
import { Pending, rejectedIn } from './pending'
import type { Verdict } from './report'
import type { StartMerger } from './stage'

export class FinalMerger<Op> implements Merger<Op, SortedMap<Json>, undefined> {
  value: SortedMap<Json>
  conflicts: readonly Finding<Index>[] = []
  private ground: Ground
  private pending: Pending
  private heads: Frontier = []
  private rulings = 0
  /** The findings of the ground. */
  private readonly settled: Finding<Index>[] = []
  /** What `value` and `conflicts` were last made from. */
  private source: SortedMap<Json>
  private stamp: unknown[] = []
  private stomps: OpenStomps | undefined
  /** Only an authority pays for a journal. */
  private isAuthority = false

  constructor(
    private readonly log: Log<unknown>,
    private readonly initial: SortedMap<Json>,
    private readonly start: StartMerger,
  ) {
    this.ground = Ground.blank(log, initial)
    this.pending = new Pending(log, this.ground, start, { keepsJournal: false })
    this.value = this.source = this.pending.merger.value
    this.inherit(this.value)
  }

  check(op: unknown, isSubmitted = false): void {
    const { merger } = this.pending
    if (isSeed(op) && (isSubmitted || !this.ground.isBlank))
      throw new RejoinError('invalid-operation', 'Only a new document can be given `initial` content.')
    // The state here may be stale, and it is for the authority to say whether a submitted request can run.
    if (isSubmitted || isSeed(op)) merger.checkForm(op)
    else merger.check(op)
  }

  settles(op: unknown): Finding<Index>[] | undefined {
    this.stomps ??= new OpenStomps(this.conflicts)
    return isSeed(op) ? undefined : this.stomps.settledBy(() => this.pending.merger.keysWrittenBy(op))
  }

  advance(heads: Frontier): undefined {
    const { log, ground } = this
    const isFirst = this.heads.length === 0
    for (; this.rulings < log.rulings.length; this.rulings++) this.obey(log.rulings[this.rulings])
    if (this.ground === ground) this.pending.take(log.graph.since(this.heads, heads))
    else this.restart(heads)
    this.heads = heads
    this.showValue(isFirst)
    this.showConflicts()
  }

  decide(): Judgement {
    const { log, heads } = this
    if (!this.isAuthority) {
      this.isAuthority = true
      this.restart(heads)
    }
    const reports = [this.pending.report()]
    let ground = this.ground
    for (const index of this.pending.submitted) {
      ground = ground.with(reports[reports.length - 1], heads)
      const turn = new Pending(log, ground, this.start, { keepsJournal: true, runsSubmitted: true })
      turn.take([{ start: index, end: index + 1 }])
      reports.push(turn.report())
    }
    const findings = reports.flatMap((one) => one.findings)
    const reported = new Set(findings.flatMap(({ kind, lost }) => (kind === 'invalid' ? lost : [])))
    const report = {
      changes: [...new Map(reports.flatMap(({ changes }) => changes))],
      verdicts: reports.flatMap(({ verdicts }) => verdicts),
      writes: reports.flatMap(({ writes }) => writes),
      findings: [...findings, ...(log.undecidedInvalid?.() ?? []).filter(({ lost }) => !reported.has(lost[0]))],
      ongoing: [...new Map(reports.flatMap(({ ongoing }) => ongoing))],
      isFold: false,
    }
    return { outcome: writeOutcome(report, (index) => log.id(index)), rejected: rejectedIn(report) }
  }

  fold(isOpen: (finding: Finding<Index>) => boolean): Folding<Op> | undefined {
    const { log, initial, pending } = this
    if (pending.submitted.length > 0) return undefined
    const report = pending.report()
    const ground = this.ground.with(report, this.heads)
    const findings = [...this.settled, ...report.findings]
    return { ...(foldOf({ log, initial, ground, findings }, isOpen) as Folding<Op>), rejected: rejectedIn(report) }
  }

  inherit(value: SortedMap<Json>): void {
    this.value = value
    verdictReaders.set(value, this)
  }

  verdictOf(id: VersionId): Verdict | undefined {
    const index = indexIn(this.log, id)
    if (index !== undefined) return this.pending.verdictOf(index) ?? this.ground.verdictOf(index)
    return this.log.wasRejected(id) ? this.ground.prunedVerdictOf(id) : undefined
  }

  /** One that is malformed decides nothing, and leaves its versions to the next. */
  private obey({ heads, outcome }: Ruling): void {
    const { log, ground } = this
    const isWithin = (frontier: Frontier, index: Index): boolean =>
      frontier.some((head) => ground.ancestry.hasSeen(head, index))
    if (heads.every((head) => isWithin(ground.heads, head))) return
    // Whether this replica has a version beyond the heads must make no difference.
    const report = readOutcome(outcome, (id) => {
      const index = indexIn(log, id)
      return index !== undefined && isWithin(heads, index) ? index : undefined
    })
    if (!report) return
    this.ground = ground.with(report, heads)
    for (const finding of report.findings) this.settled.push(finding)
  }

  private restart(heads: Frontier): void {
    const { log, ground } = this
    this.pending = new Pending(log, ground, this.start, { keepsJournal: this.isAuthority })
    this.pending.take(log.graph.since(ground.heads, heads))
  }

  /** The value, and each part of it, keeps its identity unless it has changed, though a ruling brings copies. */
  private showValue(isFirst: boolean): void {
    const { value } = this.pending.merger
    if (value === this.source) return
    let shown = value
    if (!isFirst && (this.isAuthority || !this.ground.isBlank)) {
      shown = this.value
      for (const [key, part] of value.changesSince(this.source)) shown = withValue(shown, key, part)
    }
    this.source = value
    if (shown !== this.value) this.inherit(shown)
  }

  private showConflicts(): void {
    const { findings, ongoing } = this.pending.merger
    const stamp = [this.settled.length, findings.length > 0 && findings, ongoing]
    if (stamp.every((part, i) => part === this.stamp[i])) return
    this.stamp = stamp
    this.conflicts = this.settled.concat(
      findings,
      [...(ongoing?.values() ?? [])].filter(({ lost }) => lost.length > 0),
    )
    this.stomps = undefined
  }
}
