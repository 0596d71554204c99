// Two requests can both succeed, and yet the second wipes out something that the first wrote. That is a stomp if the second
// had not seen the first, and would have left the same state without that something.

import { equalValues, type Finding, type Index, type Json, type Log } from '@rejoin/core'
import { type Chronicle, PRUNED } from '../finality/chronicle'
import { append } from '../lists'
import type { BoundCall } from '../request'
import { type Access, type Cell, GET, READS, SET, type Trace, WRITES } from '../trace'
import type { Workspace } from '../workspace'
import type { Base } from './base'
import { type Difference, differences, withPart } from './leaves'
import type { Lineage } from './lineage'

/** Calls, and their run on the workspace as it is. */
interface Step {
  readonly calls: readonly BoundCall[]
  readonly trace: Trace
}

/** A write to one part of a value, whose effect may still be there. */
interface Contribution extends Difference {
  readonly index: Index
}

export interface Stomp {
  readonly key: string
  readonly winner: Index
  readonly loser: Index
  readonly verb: 'removed' | 'overwrote'
}

/** A step that changes more unseen parts of one value than this is taken to build on the rest, as in shifting a list. */
const MOST_TRIALS = 100

export class Stomps {
  readonly found = new Map<string, Stomp>()
  /** By cell, and then by path. */
  private readonly contributions = new Map<Cell, Map<string, Contribution[]>>()
  /** The lists that the decided writes have been put before. */
  private readonly recalled = new Set<Contribution[]>()

  constructor(
    private readonly workspace: Workspace,
    /** Only if the workspace starts from it. */
    private readonly base: Base | undefined,
    private readonly lineage: Pick<Lineage, 'hasSeen'>,
    /** Of the writes that led to the workspace's state, if any are decided. */
    private readonly chronicle?: Chronicle,
  ) {}

  /** Must precede the applying of the step. What it overwrites in the `merged` cells lives on in them. */
  note(step: Step, index: Index, merged?: readonly Cell[]): void {
    for (const access of step.trace.accesses) {
      const { cell, modes, after } = access
      if (!(modes & WRITES)) continue
      const parts = this.partsOf(cell)
      const changes = modes & SET ? differences(cell.value, after) : [{ path: [], before: cell.value, after }]
      if (modes & SET && !merged?.includes(cell)) this.overwrite(step, index, access, changes)
      for (const change of changes) append(parts, JSON.stringify(change.path), { ...change, index })
    }
  }

  /** For a document, where the indexes are those of its versions. */
  findings(log: Log<unknown>): Finding<Index>[] {
    return Array.from(this.found.values(), ({ key, winner, loser, verb }) => {
      const isNameless = loser === PRUNED || log.isInitial(loser)
      const victim = isNameless ? 'the initial value of' : `${log.author(loser)}'s change to`
      const reason = `${log.author(winner)} ${verb} ${victim} "${key}" without having seen it.`
      return { kind: 'stomp', path: [key], reason, kept: [winner], lost: [loser] }
    })
  }

  private partsOf(cell: Cell): Map<string, Contribution[]> {
    let parts = this.contributions.get(cell)
    if (parts) return parts
    parts = new Map()
    this.contributions.set(cell, parts)
    const index = this.base?.sources.get(cell.key)
    if (index === undefined) return parts
    for (const change of differences(this.base?.defaults.get(cell.key), cell.initial)) {
      parts.set(JSON.stringify(change.path), [{ ...change, index }])
    }
    return parts
  }

  private overwrite(step: Step, index: Index, access: Access, changes: readonly Difference[]): void {
    const lineage = this.chronicle ?? this.lineage
    const { cell } = access
    const looks = step.trace.accesses.some(
      (one) => one.modes & GET && (one === access || cell.ranges.includes(one.cell)),
    )
    let trials = 0
    for (const change of changes) {
      const list = this.contributionsTo(cell, change.path, index)
      while (list.length > 0 && lineage.hasSeen(index, list[list.length - 1].index)) list.pop()
      const earlier = list.at(-1)
      if (!earlier) continue
      if (looks || (access.modes & READS && change.path.length === 0)) {
        if (++trials > MOST_TRIALS || this.buildsOn(step, cell, earlier, looks && change.after !== undefined)) continue
      } else if (access.modes & READS && cell.value === undefined) continue
      const wiped = list.splice(0).filter(({ index: loser }) => !lineage.hasSeen(index, loser))
      for (const { index: loser } of wiped) this.report(access, index, loser)
      // This step will be barred, and then the next one to write here would do the same.
      if (wiped[0].index === PRUNED) list.push(wiped[0])
    }
  }

  /** Decided writes count from the first time that the part is overwritten. Those that its writer had seen end there. */
  private contributionsTo(cell: Cell, path: readonly string[], writer: Index): Contribution[] {
    const [parts, name] = [this.partsOf(cell), JSON.stringify(path)]
    const list = parts.get(name) ?? []
    if (!this.chronicle || this.recalled.has(list)) return list
    const whole = [...this.chronicle.unseenAt(writer, cell.key, path), ...list]
    parts.set(name, whole)
    this.recalled.add(whole)
    return whole
  }

  /** Tells by running the step again, without the contribution. `keeps` is whether it looks there and leaves something. */
  private buildsOn({ calls, trace }: Step, cell: Cell, earlier: Contribution, keeps: boolean): boolean {
    const { workspace } = this
    const without = withPart(cell.value, earlier.path, earlier.before)
    // A removed part whose parent is gone too stands or falls with that.
    if (equalValues(without, cell.value)) return true
    const mark = workspace.mark()
    workspace.put(cell, without)
    const trial = workspace.run(calls)
    const cells = [...trace.accesses, ...trial.accesses].map((access) => access.cell)
    const valuesAfter = (run: Trace): (Json | undefined)[] => {
      workspace.apply(run)
      const values = cells.map(({ value }) => value)
      workspace.undo(mark)
      return values
    }
    const isSame = equalValues(valuesAfter(trial), valuesAfter(trace))
    // To need something in order to run, and then to throw it away, is not to build on it.
    return trial.failure === undefined ? !isSame : keeps || earlier.after === undefined
  }

  private report({ cell: { key }, after }: Access, winner: Index, loser: Index): void {
    const name = loser === PRUNED ? `${loser} ${winner}` : `${loser} ${key}`
    this.found.set(name, { key, winner, loser, verb: after === undefined ? 'removed' : 'overwrote' })
  }
}
