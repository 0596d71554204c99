import type { Index, Log, Range } from '@rejoin/core'
import { Lineage } from '../document/lineage'
import { isAlike } from '../spelling'
import { PRUNED } from './chronicle'
import type { Ground } from './ground'
import { Journal } from './journal'
import type { Report, Verdict } from './report'
import type { Stage, StartMerger, TentativeMerger } from './stage'

interface Purpose {
  readonly keepsJournal: boolean
  readonly runsSubmitted?: boolean
}

interface Run {
  readonly stage: Stage
  readonly merger: TentativeMerger
}

const WAITING: Verdict = { applied: false, reason: 'It waits for a decision' }

/** The merge of the versions beyond one ground. */
export class Pending {
  /** With no request barred. Which are must follow from the versions alone, and so from this. */
  private readonly free: Run
  private run: Run
  private readonly ranges: Range[] = []
  private readonly waiting = new Set<Index>()

  constructor(
    private readonly log: Log<unknown>,
    private readonly ground: Ground,
    private readonly start: StartMerger,
    private readonly purpose: Purpose,
  ) {
    this.run = this.free = this.begin(new Set())
  }

  get merger(): TentativeMerger {
    return this.run.merger
  }

  /** In first-come order. */
  get submitted(): Index[] {
    return [...this.waiting].sort((a, b) => this.free.stage.lineage.compare(a, b))
  }

  take(ranges: readonly Range[]): void {
    for (const { start, end } of ranges)
      for (let index = start; index < end; index++) if (this.log.isSubmitted(index)) this.waiting.add(index)
    this.free.merger.take(ranges)
    if (!this.ground.chronicle.fold) return
    for (const range of ranges) this.ranges.push(range)
    this.run = this.free
    for (;;) {
      const stompers = this.merger.findings.flatMap(({ kept, lost }) => (lost[0] === PRUNED ? kept : []))
      if (stompers.length === 0) return
      this.run = this.begin(new Set([...this.run.stage.barred, ...stompers]))
      this.merger.take(this.ranges)
    }
  }

  verdictOf(index: Index): Verdict | undefined {
    return this.waiting.has(index) ? WAITING : this.merger.requests.get(index)?.verdict
  }

  report(): Report {
    const { ground, merger } = this
    const hasRun = (index: Index): boolean => typeof merger.requests.get(index)?.verdict !== 'object'
    return {
      changes: merger.value.changesSince(ground.state).filter(([key, value]) => !isAlike(value, ground.state.get(key))),
      verdicts: Array.from(merger.requests, ([index, { verdict }]) => [index, verdict]),
      writes: this.run.stage.journal?.writes.filter(({ index }) => hasRun(index)) ?? [],
      findings: merger.findings,
      ongoing: merger.ongoing?.changesSince(ground.ongoing) ?? [],
      isFold: false,
    }
  }

  private begin(barred: ReadonlySet<Index>): Run {
    const { log, ground } = this
    const { keepsJournal, runsSubmitted = false } = this.purpose
    const journal = keepsJournal ? new Journal() : undefined
    const stage = { log, ground, lineage: new Lineage(log, ground.ancestry), journal, barred, runsSubmitted }
    return { stage, merger: this.start(stage) }
  }
}

/** Initial content and malformed versions have a finding, and no verdict. */
export function rejectedIn({ verdicts, findings }: Report): Index[] {
  const dropped = verdicts.flatMap(([index, verdict]) => (typeof verdict === 'number' ? [] : index))
  const reported = findings.flatMap(({ kind, lost }) => (kind === 'dropped' || kind === 'invalid' ? lost : []))
  return [...new Set([...dropped, ...reported])]
}
