// What Yjs drops without a word: items that no version deleted, and that the merged document does not show.
//
// grave  A type that was deleted, or an entry that another has outranked.

import { equalValues, type Finding, type Index, type Log } from '@rejoin/core'
import { type Entry, Holder, type Key, type Piece } from './outline'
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
    const { changed, contested, rewritten } = this.surveyor
    for (const key of contested) for (const entry of key.contenders) changed.add(entry)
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
    for (const notes of [changed, contested, rewritten]) notes.clear()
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
    const { key, pieces, type } = entry
    const winner = winnerAt(key)
    const contents = type && this.isOutranked(entry) ? this.contentsOf(type) : []
    const unsettled = this.isOutranked(entry) ? this.unsettled(entry, [...pieces, ...contents], []) : []
    if (unsettled.length > 0 || entry === winner) key.contenders.add(entry)
    else key.contenders.delete(entry)
    if (unsettled.length === 0) return undefined
    const lost = this.equalsWinner(entry) ? this.unsettled(entry, contents, []) : unsettled
    if (lost.length === 0) return undefined
    const kept = this.sorted(winner.pieces.map(({ version }) => version))
    const reason = `The key "${entry.key.name}" was set twice while apart: the write by ${this.authors(kept)} prevailed, and the one by ${this.authors(lost)} was lost.`
    return { kind: 'stomp', reason, kept, lost, path: pathOf(entry), label: entry.id, reopens: 'lost' }
  }

  private isDeleted({ pieces }: Entry): boolean {
    return this.surveyor.clocks.isDeleted(pieces[0])
  }

  private isOutranked(entry: Entry): boolean {
    return entry.id !== entry.key.lineage.winner && !this.isDeleted(entry)
  }

  private equalsWinner({ key, content }: Entry): boolean {
    const winner = winnerAt(key)
    return !this.isDeleted(winner) && equalValues(content, winner.content)
  }

  /** What is in a type and was never deleted, less what the graves within it report. */
  private contentsOf(grave: Holder): Piece[] {
    const contents: Piece[] = []
    const holders = new Set([grave])
    for (const holder of holders) {
      for (const piece of holder.pieces) {
        const { entry, type } = piece
        const isOutranked = entry && this.isOutranked(entry)
        if ((isOutranked && !this.equalsWinner(entry)) || this.surveyor.clocks.isDeleted(piece)) continue
        contents.push(piece)
        if (type && !isOutranked) holders.add(type)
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
    // To have seen an item in one import is to have seen it in all.
    const open = pieces.filter(
      (piece) => !this.surveyor.clocks.twinsOf(piece).some(({ version }) => isSettled(version)),
    )
    return this.sorted(open.map(({ version }) => version))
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

function winnerAt({ entries, lineage }: Key): Entry {
  return entries.get(lineage.winner as string) as Entry
}

/** Itself, and the entries and types around it, out to the root. */
function enclosing(start: Grave): Grave[] {
  const all: Grave[] = []
  for (
    let one: Grave | undefined = start;
    one;
    one = one instanceof Holder ? (one.key?.entries.get(one.name) ?? one.parent) : one.key.holder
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
