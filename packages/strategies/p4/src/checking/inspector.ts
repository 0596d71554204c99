// Runs checks on a workspace, and knows which of them a write touches.
//
// It forgets no read. So whatever state the workspace is taken back to, it knows at least what each instance reads there.

import type { BoundCall, Cell, Trace, Transaction, Workspace } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { View } from '../constraint'
import type { Breach } from './failure'
import { type Instance, instanceOf, type Rule } from './rules'
import type { Situation } from './situation'
import type { Step } from './step'

export interface Check {
  readonly instance: Instance
  readonly reads: readonly Cell[]
  readonly breach: Breach | undefined
  /** Of a tally. */
  readonly total: Json | undefined
}

/** The instances that a step has touched, each with a key by which it did. */
export type Touched = Map<Instance, string>

interface Coverage {
  readonly instances: readonly Instance[]
  readonly tallied: readonly Rule[]
}

const MOST_VALUES = 16

export class Inspector {
  /** The relaxed conditions that have not held since this was last emptied. */
  strains: Breach[] = []
  /** One object per id. */
  private readonly instances = new Map<string, Instance>()
  private readonly coverage = new Map<Cell, Coverage>()
  private readonly learnt = new Map<Cell, Set<Instance>>()
  private readonly totals = new Map<Instance, Cell>()
  private view: View | undefined
  /** What the latest check was shown. */
  private seen: [string, Json | undefined][] = []
  /** The condition that is running, or that ended the latest run. */
  private condition: Rule | undefined

  constructor(
    private readonly situation: Situation,
    private readonly workspace: Workspace,
  ) {}

  /** The calls, each between its pre- and postconditions. */
  guard(calls: readonly BoundCall[]): readonly BoundCall[] {
    const { pre, post } = this.situation.rules
    this.condition = undefined
    if (pre.size + post.size === 0) return calls
    return calls.flatMap((call) => {
      const around = (rules: readonly Rule[] = []): BoundCall[] =>
        rules.map((rule) => ({ name: rule.name, args: call.args, run: (tx, args) => this.demand(rule, tx, args) }))
      return [...around(pre.get(call.name)), call, ...around(post.get(call.name))]
    })
  }

  /** For a failed run of guarded calls, if it failed on a condition. */
  brokenCondition(trace: Trace): Breach | undefined {
    const rule = this.condition
    if (!rule) return undefined
    const cells = trace.accesses.map(({ cell }) => cell)
    const mistake = trace.fault && trace.failure
    return { ...this.conditionBreach(rule), cells, isTouch: rule.level === 'critical', mistake, fault: trace.fault }
  }

  /** Must precede the write. It brings the tallies up to date, as part of the step. */
  touch(step: Step, cell: Cell, after: Json | undefined, touched: Touched): void {
    const { instances, tallied } = this.coverageOf(cell)
    const { key } = cell
    for (const instance of instances) touched.set(instance, key)
    for (const instance of this.learnt.get(cell) ?? []) touched.set(instance, key)
    for (const range of cell.ranges) for (const instance of this.learnt.get(range) ?? []) touched.set(instance, key)
    for (const rule of tallied) {
      this.count(step, rule, key, cell.value, -1, touched)
      this.count(step, rule, key, after, 1, touched)
    }
  }

  /** `written` is a key by which it was touched. */
  check(instance: Instance, written?: string): Check {
    const { rule, member } = instance
    const totalCell = rule.tally && this.totalOf(instance)
    const total = totalCell?.value
    let holds = false
    const run = (tx: Transaction): void => {
      const view = this.viewOf(tx)
      if (rule.tally) holds = rule.tally.holds(total, view, member as string)
      else holds = (member !== undefined && !view.has(member)) || verdictOf(rule.check(view, member))
    }
    const { accesses, failure, fault } = this.workspace.run([{ name: rule.name, run, args: undefined }])
    const reads = accesses.map(({ cell }) => cell)
    if (totalCell) reads.push(totalCell)
    else for (const cell of reads) if (cell.members || cell.key !== member) this.learn(cell, instance)
    if (holds && failure === undefined) return { instance, reads, total, breach: undefined }
    const key = rule.tally ? written : (member ?? written)
    const values = this.valuesSeen(written, rule.tally !== undefined)
    const detail = rule.tally?.describe?.(total)
    const breach = { rule, member, key, values, cells: reads, detail, mistake: failure, fault }
    return { instance, reads, total, breach }
  }

  private demand(rule: Rule, tx: Transaction, args: unknown): void {
    this.condition = rule
    const view = this.viewOf(tx)
    const holds = rule.level !== 'critical' && verdictOf(rule.check(view, args))
    if (rule.level !== 'relaxed') tx.require(holds)
    else if (!holds) this.strains.push(this.conditionBreach(rule))
    this.condition = undefined
  }

  private conditionBreach(rule: Rule): Breach {
    return { rule, key: this.seen[0]?.[0], values: this.valuesSeen(undefined, false), cells: [] }
  }

  private count(step: Step, rule: Rule, key: string, value: Json | undefined, sign: 1 | -1, touched: Touched): void {
    const { tally } = rule
    const group = value === undefined ? undefined : tally?.groupOf(value)
    if (group === undefined) return
    const instance = this.canonical(instanceOf(rule, group))
    const cell = this.totalOf(instance)
    step.write(this.workspace, cell, tally?.count(cell.value, key, value as Json, sign))
    touched.set(instance, key)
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
    const instances = [...own, ...this.situation.watchers.of(cell.key)].map((instance) => this.canonical(instance))
    coverage = { instances, tallied: rules.filter(({ tally }) => tally) }
    this.coverage.set(cell, coverage)
    return coverage
  }

  private canonical(instance: Instance): Instance {
    const known = this.instances.get(instance.id)
    if (!known) this.instances.set(instance.id, instance)
    return known ?? instance
  }

  private learn(cell: Cell, instance: Instance): void {
    const readers = this.learnt.get(cell)
    if (readers) readers.add(instance)
    else this.learnt.set(cell, new Set([instance]))
  }

  /** A tally may have read nothing, and then the written key stands for it. */
  private valuesSeen(written: string | undefined, isTally: boolean): Map<string, Json | undefined> {
    const values = new Map(this.seen.filter(([key]) => key === written))
    if (isTally && written !== undefined) values.set(written, this.valueAt(written))
    for (const [key, value] of this.seen) if (values.size < MOST_VALUES) values.set(key, value)
    return values
  }

  private valueAt(key: string): Json | undefined {
    let value: Json | undefined
    const run = (tx: Transaction): void => {
      value = tx.get(key)
    }
    this.workspace.run([{ name: '', run, args: undefined }])
    return value
  }

  /** Starts a new record of what is seen. A workspace has one transaction, so one view serves. */
  private viewOf(tx: Transaction): View {
    this.seen = []
    const get = <Value>(key: string): Value | undefined => {
      const value = tx.get(key)
      this.seen.push([key, value])
      return value as Value | undefined
    }
    this.view ??= Object.freeze({
      get,
      has: (key: string) => get(key) !== undefined,
      scan: <Value>(prefix: string) => {
        const entries = tx.scan(prefix)
        for (const [key, value] of entries) this.seen.push([key, value])
        return entries as [string, Value][]
      },
    })
    return this.view
  }
}

function verdictOf(returned: unknown): boolean {
  if (typeof returned === 'boolean') return returned
  if (typeof (returned as PromiseLike<unknown> | undefined)?.then !== 'function') return Boolean(returned)
  Promise.resolve(returned).catch(() => undefined)
  throw new Error('A check must answer at once, and this one gave a promise')
}
