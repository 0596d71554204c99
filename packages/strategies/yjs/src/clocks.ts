// Finds pieces by their Yjs ids. Concurrent versions may import the same items, so a clock can be in several pieces.

import { firstWhere } from '@rejoin/core'
import type { Piece } from './outline'
import { type Span, spanAt } from './spans'

export class Clocks {
  /** Per client, as few lists of ascending pieces as keep overlapping ones apart. */
  private readonly strands = new Map<number, Piece[][]>()
  private readonly deleted = new Map<number, Span[]>()

  add(piece: Piece): void {
    const strands = this.strands.get(piece.client) ?? []
    this.strands.set(piece.client, strands)
    const strand = strands.find((pieces) => pieces[pieces.length - 1].end <= piece.clock)
    if (strand) strand.push(piece)
    else strands.push([piece])
  }

  /** Of the pieces at a clock that `admits` lets pass, one that still has its content if there is any. */
  find(client: number, clock: number, admits: (piece: Piece) => boolean): Piece | undefined {
    let found: Piece | undefined
    for (const strand of this.strands.get(client) ?? []) {
      const piece = spanAt(strand, clock)
      if (piece && (!found?.holder || !piece.isErased) && admits(piece)) found = piece
    }
    return found
  }

  within(client: number, { clock, end }: Span): Piece[] {
    const pieces: Piece[] = []
    for (const strand of this.strands.get(client) ?? []) {
      const first = firstWhere(strand.length, (i) => strand[i].end > clock)
      for (let i = first; i < strand.length && strand[i].clock < end; i++) pieces.push(strand[i])
    }
    return pieces
  }

  /** The pieces that hold the last clock of this one. */
  twinsOf({ client, end }: Piece): Piece[] {
    return this.within(client, { clock: end - 1, end })
  }

  markDeleted(client: number, { clock, end }: Span): void {
    const spans = this.deleted.get(client) ?? []
    this.deleted.set(client, spans)
    const first = firstWhere(spans.length, (i) => spans[i].end >= clock)
    const after = firstWhere(spans.length, (i) => spans[i].clock > end)
    const joined =
      first < after
        ? { clock: Math.min(clock, spans[first].clock), end: Math.max(end, spans[after - 1].end) }
        : { clock, end }
    spans.splice(first, after - first, joined)
  }

  /** Whether versions have deleted all of it. What Yjs drops by itself, in a merge, is in no version's deletions. */
  isDeleted({ client, clock, end }: Piece): boolean {
    return (spanAt(this.deleted.get(client) ?? [], clock)?.end ?? 0) >= end
  }
}
