// Two requests can both succeed, and yet the second wipes out what the first wrote. That is a stomp if the second had not
// seen the first, and would have written the same without it.

import { type Access, type Cell, GET, READS, SET, type Workspace, WRITES } from '@rejoin/actions'
import { equalValues, type Finding, type Index, isPlainObject, type Json } from '@rejoin/core'
import { append } from '../lists'
import type { Step } from '../task'
import type { Base } from './base'
import type { Lineage } from './lineage'

/** A field of an object, or `undefined` for a whole value. */
type Part = string | undefined

/** A write whose effect may still be in the value. */
interface Contribution {
  readonly index: Index
  readonly before: Json | undefined
  readonly removes: boolean
}

export class Stomps {
  readonly found = new Map<string, Finding<Index>>()
  private readonly contributions = new Map<Cell, Map<Part, Contribution[]>>()

  constructor(
    private readonly workspace: Workspace,
    private readonly base: Base,
    private readonly lineage: Lineage,
  ) {}

  /** Must precede the applying of the step. */
  note(step: Step, index: Index): void {
    for (const access of step.trace.accesses) {
      const { cell, modes, after } = access
      if (!(modes & WRITES)) continue
      const parts = this.partsOf(cell)
      const before = cell.value
      if (modes & SET) for (const [part, list] of parts) this.overwrite(step, index, access, part, list)
      const isEdit = modes & GET && isPlainObject(before) && isPlainObject(after)
      const changed = isEdit
        ? Object.keys({ ...before, ...after }).filter((field) => differ(before, after, field))
        : [undefined]
      for (const part of changed) {
        append(parts, part, { index, before: partOf(before, part), removes: partOf(after, part) === undefined })
      }
    }
  }

  private partsOf(cell: Cell): Map<Part, Contribution[]> {
    let parts = this.contributions.get(cell)
    if (!parts) {
      parts = new Map()
      const index = this.base.sources.get(cell.key)
      if (index !== undefined)
        parts.set(undefined, [{ index, before: this.base.defaults.get(cell.key), removes: false }])
      this.contributions.set(cell, parts)
    }
    return parts
  }

  private overwrite(step: Step, index: Index, access: Access, part: Part, list: Contribution[]): void {
    const { lineage } = this
    if (!differ(access.cell.value, access.after, part)) return
    while (list.length > 0 && lineage.hasSeen(index, list[list.length - 1].index)) list.pop()
    if (list.length === 0 || this.buildsOn(step, access, part, list[list.length - 1])) return
    const { key } = access.cell
    for (const { index: loser } of list.splice(0)) {
      if (lineage.hasSeen(index, loser)) continue
      const victim = lineage.log.isInitial(loser) ? 'initial' : `${lineage.log.author(loser)}'s`
      const verb = access.after === undefined ? 'removed' : 'overwrote'
      const reason = `${lineage.log.author(index)} ${verb} ${victim} value for "${key}" without having seen it.`
      this.found.set(`${loser} ${key}`, { kind: 'stomp', path: [key], reason, kept: [index], lost: [loser] })
    }
  }

  /** Tells by running the step again, without the contribution. */
  private buildsOn({ option }: Step, { cell, modes, after }: Access, part: Part, earlier: Contribution): boolean {
    const { workspace } = this
    const { value } = cell
    if (!(modes & READS)) return false
    if (earlier.removes) return true
    const mark = workspace.mark()
    workspace.put(cell, part === undefined ? earlier.before : withField(value, part, earlier.before))
    const trace = workspace.run(option.calls)
    workspace.apply(trace)
    const without = cell.value
    workspace.undo(mark)
    if (trace.failure === undefined) return differ(without, after, part)
    // It needs the contribution in order to run at all. That is building on it only if it looks, and leaves something.
    return (modes & GET) !== 0 && partOf(after, part) !== undefined
  }
}

function partOf(value: Json | undefined, part: Part): Json | undefined {
  if (part === undefined) return value
  return isPlainObject(value) && Object.hasOwn(value, part) ? (value[part] as Json) : undefined
}

function differ(a: Json | undefined, b: Json | undefined, part: Part): boolean {
  return !equalValues(partOf(a, part), partOf(b, part))
}

function withField(object: Json | undefined, field: string, value: Json | undefined): Json {
  const others = Object.entries(isPlainObject(object) ? object : {}).filter(([name]) => name !== field)
  return Object.freeze(Object.fromEntries(value === undefined ? others : [...others, [field, value]])) as Json
}
