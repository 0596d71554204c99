// What Yjs drops without a word: items that no version deleted, and that the merged document does not show.
//
// grave  A type that was deleted, or an entry that another has outranked.

import { equalValues, type Finding, type Index, type Log } from '@rejoin/core'
import { type Entry, Holder, type Piece } from './outline'
import type { Surveyor } from './surveyor'

type Grave = Holder | Entry

export class Losses {
  findings: readonly Finding<Index>[] = []
  private readonly reports = new Map<Grave, Finding<Index>>()

  constructor(
    private readonly log: Log<Uint8Array>,
    private readonly surveyor: Surveyor,
  ) {}

  update(): void {
    const { changed, rewritten } = this.surveyor
    for (const grave of rewritten.size > 0 ? this.reports.keys() : []) {
      const isRewritten = (one: Grave): boolean => rewritten.has(one instanceof Holder ? one : one.key)
      if (enclosing(grave).some(isRewritten)) changed.add(grave)
    }
    let hasChanged = false
    for (const grave of new Set([...changed].flatMap(enclosing))) {
      const finding = grave instanceof Holder ? this.inDeleted(grave) : this.inOutranked(grave)
      if (equalValues(finding, this.reports.get(grave))) continue
      if (finding) this.reports.set(grave, finding)
      else this.reports.delete(grave)
      hasChanged = true
    }
    changed.clear()
    rewritten.clear()
    if (hasChanged) this.findings = [...this.reports.values()]
  }

  private inDeleted(holder: Holder): Finding<Index> | undefined {
    if (holder.deleters.length === 0) return undefined
    const lost = this.unsettled(holder, this.contentsOf(holder), holder.deleters)
    if (lost.length === 0) return undefined
    const kept = this.sorted(holder.deleters)
    const reason = `Changes by ${this.authors(lost)} were lost: at the same time, ${this.authors(kept)} deleted what they were in.`
    return { kind: 'delete-edit', reason, kept, lost, path: pathOf(holder), label: holder.name, reopens: 'lost' }
  }

  private inOutranked(entry: Entry): Finding<Index> | undefined {
    if (!isOutranked(entry)) return undefined
    const winner = entry.key.winner as Entry
    const isEqual = winner.deleters.length === 0 && equalValues(entry.content, winner.content)
    const contents = entry.type ? this.contentsOf(entry.type) : []
    const lost = this.unsettled(entry, isEqual ? contents : [...entry.pieces, ...contents], [])
    if (lost.length === 0) return undefined
    const kept = this.sorted(winner.pieces.map(({ version }) => version))
    const reason = `The key "${entry.key.name}" was set twice while apart: the write by ${this.authors(kept)} prevailed, and the one by ${this.authors(lost)} was lost.`
    const label = `${entry.client}:${entry.end - 1}`
    return { kind: 'stomp', reason, kept, lost, path: pathOf(entry), label, reopens: 'lost' }
  }

  /** What is in a type and was never deleted, less what the graves within it report. */
  private contentsOf(grave: Holder): Piece[] {
    const contents: Piece[] = []
    const holders = new Set([grave])
    for (const holder of holders) {
      for (const piece of holder.pieces) {
        if ((piece.entry && isOutranked(piece.entry)) || this.surveyor.clocks.isDeleted(piece)) continue
        contents.push(piece)
        if (piece.type) holders.add(piece.type)
      }
    }
    return contents
  }

  /** The versions of those pieces that nobody has seen before rewriting the grave's place, or one around it. */
  private unsettled(grave: Grave, pieces: readonly Piece[], culprits: readonly Index[]): Index[] {
    if (pieces.length === 0) return []
    const settlers = enclosing(grave)
      .flatMap((one) => (one instanceof Holder ? one.deleters : one.key.rewriters))
      .filter((settler) => !culprits.includes(settler))
    const isSettled = (version: Index): boolean =>
      settlers.some((settler) => settler !== version && this.surveyor.ancestry.hasSeen(settler, version))
    return this.sorted(pieces.map(({ version }) => version)).filter((version) => !isSettled(version))
  }

  private sorted(versions: readonly Index[]): Index[] {
    return [...new Set(versions)].sort((a, b) => this.log.time(a) - this.log.time(b) || this.log.compare(a, b))
  }

  /** Who wrote initial content is not settled: any replica may turn out to have written the same. */
  private authors(versions: readonly Index[]): string {
    const names = versions.map((version) => (this.log.isInitial(version) ? 'its creator' : this.log.author(version)))
    return [...new Set(names)].sort().join(' and ')
  }
}

function isOutranked(entry: Entry): boolean {
  return entry !== entry.key.winner && entry.deleters.length === 0
}

/** Itself, and the entries and types around it, out to the root. */
function enclosing(start: Grave): Grave[] {
  const all: Grave[] = []
  for (
    let one: Grave | undefined = start;
    one;
    one = one instanceof Holder ? (one.entry ?? one.parent) : one.key.holder
  ) {
    all.push(one)
  }
  return all
}

/** The root's name and the keys below it, as far as the first list, where positions do not last. */
function pathOf(grave: Grave): string[] {
  const path: string[] = []
  for (const one of enclosing(grave).reverse()) {
    if (!(one instanceof Holder)) path.push(one.key.name)
    else if (!one.parent) path.push(one.name)
    else if (!one.key) break
  }
  return path
}
