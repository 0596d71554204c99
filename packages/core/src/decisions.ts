// What the decisions of one document come to. As all else, that depends on their set alone.
//
// pending  A decision whose versions, or whose basis, have yet to arrive.
// void     A decision that is refused, or covers a withdrawn version, or builds on a void one.
// chain    The rulings that count: the one with the highest number, and all that it builds on.
//
// A decision without a ruling says nothing that a later one does not, and is dropped once that is here.

import { ascending, type Frontier, type Index } from './graph'
import { includeAll, includes, type Known, type Numbers } from './numbers'
import { firstOutside, firstWhere } from './ranges'
import type { Decision } from './statement'
import type { VersionLog } from './version-log'
import type { VersionId, WriterId } from './writer'

export interface Settled {
  readonly decision: Decision
  readonly covers: Frontier
}

interface Kept {
  readonly decision: Decision
  readonly arrival: number
}

const byArrival = (a: Kept, b: Kept): number => a.arrival - b.arrival
const outranks = (a: Decision, b: Decision): boolean => a.number > b.number || (a.number === b.number && a.id < b.id)

export class Decisions {
  /** The latest versions that are final. */
  committed: Frontier = []
  /** It only grows. Where it cannot, it is replaced. */
  chain: Settled[] = []
  rejected: Numbers = new Map()
  /** The highest of a decision that counts. */
  number = 0
  /** How often two decisions have turned out not to know of each other. */
  forks = 0
  /** How many have been added. */
  arrivals = 0
  /** In the order of arrival. */
  private readonly kept: Kept[] = []
  /** By ascending sequence number. */
  private readonly byWriter = new Map<WriterId, Kept[]>()
  private readonly ids = new Set<VersionId>()
  private pending: Decision[] = []
  private plain: Settled[] = []
  private readonly rulings = new Map<VersionId, Settled>()
  private readonly voided = new Map<VersionId, Decision>()
  private judgedStatements = 0

  constructor(private readonly versions: VersionLog) {}

  /** Whether a later decision is known of, and cannot count yet. */
  get isWaiting(): boolean {
    return this.pending.some(({ number }) => number > this.number)
  }

  get voids(): Iterable<Decision> {
    return this.voided.values()
  }

  has(id: VersionId): boolean {
    return this.ids.has(id)
  }

  /** Those that are kept, of all that came after the first `arrivals`. */
  since(arrivals: number): Decision[] {
    const { kept } = this
    return kept.slice(firstWhere(kept.length, (i) => kept[i].arrival > arrivals)).map(({ decision }) => decision)
  }

  /** In the order of arrival. */
  unknownTo(known: Known): Decision[] {
    const found: Kept[] = []
    for (const [writer, own] of this.byWriter) {
      const ranges = known.get(writer) ?? []
      const first = firstOutside(ranges, own[0]?.decision.sequence ?? 0)
      for (let i = firstWhere(own.length, (row) => own[row].decision.sequence >= first); i < own.length; i++)
        if (!includes(known, writer, own[i].decision.sequence)) found.push(own[i])
    }
    return found.sort(byArrival).map(({ decision }) => decision)
  }

  add(decision: Decision): void {
    this.ids.add(decision.id)
    const entry = { decision, arrival: ++this.arrivals }
    const own = this.byWriter.get(decision.writer.id) ?? []
    this.byWriter.set(decision.writer.id, own)
    own.splice(
      firstWhere(own.length, (i) => own[i].decision.sequence > decision.sequence),
      0,
      entry,
    )
    this.kept.push(entry)
    this.pending.push(decision)
  }

  /** Lets all count that can. `onDrop` hears of each that is no longer kept. */
  judge(onDrop: (decision: Decision) => void): void {
    const { refusals } = this.versions
    const statements = refusals ? refusals.notes.length + refusals.blanks.length : 0
    const isAfresh = statements !== this.judgedStatements && this.hasNewVoid()
    this.judgedStatements = statements
    const { forks } = this
    if (isAfresh) this.forget()
    if (this.pending.length === 0) return
    const waiting = this.pending.sort((a, b) => (outranks(a, b) ? 1 : -1))
    this.pending = []
    for (const decision of waiting) this.settle(decision, onDrop)
    if (isAfresh) this.forks = forks
  }

  private hasNewVoid(): boolean {
    return [...this.plain, ...this.rulings.values()].some(({ decision }) => this.locate(decision) === 'void')
  }

  private forget(): void {
    this.pending = this.since(0)
    this.committed = []
    this.chain = []
    this.rejected = new Map()
    this.number = 0
    this.plain = []
    this.rulings.clear()
  }

  private locate({ writer, sequence, covers, ruling }: Decision): Frontier | 'void' | 'pending' {
    const { versions } = this
    const { refusals, pruned } = versions
    if (refusals?.bars(writer.id, sequence) || (ruling && this.voided.has(ruling.basis))) return 'void'
    const found: Index[] = []
    let isPending =
      ruling !== undefined && ruling.basis !== (pruned?.fold.basis ?? '') && !this.rulings.has(ruling.basis)
    for (const ref of covers) {
      const index = versions.find(ref.writer, ref.sequence)
      if (index >= 0 && versions.isWithdrawn(index)) return 'void'
      if (index >= 0) found.push(index)
      else if (pruned?.covers(ref.writer, ref.sequence)) continue
      else if (refusals?.bars(ref.writer, ref.sequence)) return 'void'
      else isPending = true
    }
    return isPending ? 'pending' : versions.graph.latest(found.sort(ascending))
  }

  private settle(decision: Decision, onDrop: (decision: Decision) => void): void {
    const covers = this.locate(decision)
    if (covers === 'pending') this.pending.push(decision)
    else if (covers === 'void') this.voided.set(decision.id, decision)
    else {
      const settled = { decision, covers }
      if (decision.ruling) this.addRuling(settled)
      else this.plain.push(settled)
      this.thin(settled, onDrop)
      this.number = Math.max(this.number, decision.number)
      const tops = [...this.plain, ...this.chain.slice(-1)]
      const all = tops.length === 1 ? undefined : [...new Set(tops.flatMap((top) => top.covers))].sort(ascending)
      this.committed = all ? this.versions.graph.latest(all) : tops[0].covers
    }
  }

  private addRuling(settled: Settled): void {
    const { decision } = settled
    const last = this.chain.at(-1)?.decision
    this.rulings.set(decision.id, settled)
    const added = [settled]
    if (last && decision.ruling?.basis !== last.id) {
      this.forks++
      if (outranks(last, decision)) return
      for (let at = this.basisOf(settled); at; at = this.basisOf(at)) added.push(at)
      this.chain = []
      this.rejected = new Map()
    }
    for (const link of added.reverse()) {
      this.chain.push(link)
      includeAll(this.rejected, link.decision.ruling?.rejected ?? new Map())
    }
  }

  private basisOf({ decision }: Settled): Settled | undefined {
    return this.rulings.get(decision.ruling?.basis ?? '')
  }

  private thin(fresh: Settled, onDrop: (decision: Decision) => void): void {
    const others = [...this.plain, ...(fresh.decision.ruling ? [] : this.chain.slice(-1))]
    for (const other of others) {
      if (other === fresh) continue
      const [low, high] = outranks(other.decision, fresh.decision) ? [fresh, other] : [other, fresh]
      const isImplied = this.versions.graph.since(high.covers, low.covers).length === 0
      if (!isImplied || low.decision.number === high.decision.number) this.forks++
      // A ruling may yet leave the chain, so only another plain decision makes one needless.
      if (!isImplied || low.decision.ruling || high.decision.ruling || !this.ids.delete(low.decision.id)) continue
      this.plain = this.plain.filter((one) => one !== low)
      for (const list of [this.kept, this.byWriter.get(low.decision.writer.id) ?? []])
        list.splice(
          list.findLastIndex(({ decision }) => decision === low.decision),
          1,
        )
      onDrop(low.decision)
    }
  }
}
