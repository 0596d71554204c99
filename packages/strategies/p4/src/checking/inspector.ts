// Runs checks on a workspace, and knows which of them a write touches.
//
// It forgets no read. So whatever state the workspace is taken back to, it knows at least what each instance reads there.

import { type Access, type Cell, GET, type Workspace } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import { Examiner } from './examiner'
import type { Breach } from './failure'
import { type Instance, instanceOf, type Rule } from './rules'
import type { Situation } from './situation'
import type { Step } from './step'

export interface Check {
  readonly instance: Instance
  readonly reads: readonly Access[]
  readonly breach: Breach | undefined
  /** Of a tally. */
  readonly total: Json | undefined
}

/** The instances that a step has touched, each with a cell by which it did. */
export type Touched = Map<Instance, Cell>

/** What the situation says of a key. */
interface Coverage {
  readonly instances: readonly Instance[]
  readonly tallied: readonly Rule[]
  readonly critical: Rule | undefined
  /** Those that only ask whether it is there. They are looked up when it first comes or goes. */
  askers: readonly Instance[] | undefined
}

const NONE: readonly never[] = []

export class Inspector {
  readonly examiner: Examiner
  /** One object per id. */
  private readonly instances = new Map<string, Instance>()
  private readonly coverage = new Map<Cell, Coverage>()
  private readonly readers = new Map<Cell, Set<Instance>>()
  private readonly askers = new Map<Cell, Set<Instance>>()
  private readonly totals = new Map<Instance, Cell>()

  constructor(
    private readonly situation: Situation,
    private readonly workspace: Workspace,
  ) {
    this.examiner = new Examiner(workspace)
  }

  /** Only a request that runs alone writes what a critical check reads, so the situation knows all of that. */
  criticalAt(cell: Cell): Rule | undefined {
    return this.coverageOf(cell).critical
  }

  /** Must precede the write. It brings the tallies up to date, as part of the step. */
  touch(step: Step, cell: Cell, after: Json | undefined, touched: Touched): void {
    const coverage = this.coverageOf(cell)
    const note = (instances: Iterable<Instance> = NONE): void => {
      for (const instance of instances) touched.set(instance, cell)
    }
    note(coverage.instances)
    note(this.readers.get(cell))
    for (const range of cell.ranges) note(this.readers.get(range))
    if ((cell.value === undefined) !== (after === undefined)) {
      coverage.askers ??= this.situation.watchers.askersOf(cell.key).map((instance) => this.canonical(instance))
      note(coverage.askers)
      note(this.askers.get(cell))
    }
    for (const rule of coverage.tallied) {
      this.count(step, rule, cell, cell.value, -1, touched)
      this.count(step, rule, cell, after, 1, touched)
    }
  }

  /** `written` is a cell by which it was touched. */
  check(instance: Instance, written?: Cell): Check {
    const { rule, member } = instance
    const { tally } = rule
    const totalCell = tally && this.totalOf(instance)
    const total = totalCell?.value
    const verdict = this.examiner.examine(rule, (view) =>
      tally
        ? tally.holds(total, view, member as string)
        : (member !== undefined && !view.has(member)) || rule.check(view, member),
    )
    const { reads } = verdict
    if (!tally) for (const read of reads) if (read.cell.members || read.cell.key !== member) this.learn(read, instance)
    if (verdict.holds) return { instance, reads, total, breach: undefined }
    const key = tally ? written?.key : (member ?? written?.key)
    const breach = this.examiner.breachOf(rule, verdict, { member, key, written, total: totalCell })
    return { instance, reads, total, breach }
  }

  private count(step: Step, rule: Rule, written: Cell, value: Json | undefined, sign: 1 | -1, touched: Touched): void {
    const { tally } = rule
    const group = value === undefined ? undefined : tally?.groupOf(value)
    if (group === undefined) return
    const instance = this.canonical(instanceOf(rule, group))
    const cell = this.totalOf(instance)
    step.write(this.workspace, cell, tally?.count(cell.value, written.key, value as Json, sign))
    touched.set(instance, written)
  }

  private totalOf(instance: Instance): Cell {
    let cell = this.totals.get(instance)
    if (!cell) {
      cell = this.workspace.hiddenCell(this.situation.totals.get(instance.id))
      this.totals.set(instance, cell)
    }
    return cell
  }

  private coverageOf(cell: Cell): Coverage {
    let coverage = this.coverage.get(cell)
    if (coverage) return coverage
    const rules = this.situation.rules.covering(cell.key)
    const own = rules.flatMap((rule) => (rule.tally ? [] : instanceOf(rule, cell.key)))
    const instances = [...own, ...this.situation.watchers.readersOf(cell.key)].map((one) => this.canonical(one))
    const critical = [...rules, ...instances.map(({ rule }) => rule)].find(({ level }) => level === 'critical')
    coverage = { instances, tallied: rules.filter(({ tally }) => tally), critical, askers: undefined }
    this.coverage.set(cell, coverage)
    return coverage
  }

  private canonical(instance: Instance): Instance {
    const known = this.instances.get(instance.id)
    if (!known) this.instances.set(instance.id, instance)
    return known ?? instance
  }

  private learn({ cell, modes }: Access, instance: Instance): void {
    const learnt = modes & GET ? this.readers : this.askers
    const instances = learnt.get(cell)
    if (instances) instances.add(instance)
    else learnt.set(cell, new Set([instance]))
  }
}
