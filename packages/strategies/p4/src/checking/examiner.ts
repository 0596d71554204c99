import type { Access, Cell, Trace, Transaction, Workspace } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { View } from '../constraint'
import type { Breach } from './failure'
import { broken, takeRemark } from './remarks'
import type { Rule } from './rules'

export interface Verdict {
  readonly holds: boolean
  readonly reads: readonly Access[]
  readonly trace: Trace
  readonly remark: string | undefined
}

/** What an invariant was checked for. */
interface Occasion {
  readonly member?: string
  readonly key?: string
  /** A cell by which it was touched. */
  readonly written?: Cell
  /** That of its tally. */
  readonly total?: Cell
}

const MOST_VALUES = 16

/** Runs one check, with a view that cannot write. */
export class Examiner {
  /** Of all checks so far, as `Trace.work` counts it. */
  work = 0
  /** A workspace has one transaction, so one view serves. */
  private view: View | undefined

  constructor(private readonly workspace: Workspace) {}

  examine({ name }: Rule, check: (view: View) => unknown): Verdict {
    let holds = false
    const run = ({ get, has, scan }: Transaction): void => {
      this.view ??= Object.freeze({ get, has, scan })
      holds = truthOf(check(this.view), this.view)
    }
    const trace = this.workspace.run([{ name, run, args: undefined }])
    this.work += trace.work
    holds &&= trace.failure === undefined
    return { holds, reads: trace.accesses, trace, remark: takeRemark(this.view as View) }
  }

  /** The workspace must be as the check saw it. */
  breachOf(rule: Rule, { reads, trace, remark }: Verdict, { member, key, written, total }: Occasion = {}): Breach {
    const cells = reads.map(({ cell }) => cell)
    const values = new Map<string, Json | undefined>()
    if (written) values.set(written.key, written.value)
    for (const cell of cells) {
      for (const { key, value } of cell.members ?? [cell]) {
        if (values.size === MOST_VALUES) break
        if (value !== undefined || !cell.members) values.set(key, value)
      }
    }
    const place = key ?? cells[0]?.key
    if (total) cells.push(total)
    return { rule, member, key: place, values, remark, cells, mistake: trace.failure, fault: trace.fault }
  }
}

/** A text or function would count as true, and is far more likely a message or a slip. */
function truthOf(returned: unknown, view: View): boolean {
  if (typeof returned === 'boolean') return returned
  if (returned === undefined) return broken(view, 'its check returned undefined')
  if (typeof (returned as PromiseLike<unknown> | null)?.then === 'function') {
    Promise.resolve(returned).catch(() => undefined)
    throw new Error('A check must return true or false, not a promise')
  }
  if (returned && (typeof returned === 'string' || typeof returned === 'function'))
    throw new Error(`A check must return true or false, not a ${typeof returned}`)
  return Boolean(returned)
}
