// Enters versions into the outline, and notes where that may change a conflict.

import { Ancestry, type Index, type Log } from '@rejoin/core'
import * as Y from 'yjs'
import { Clocks } from './clocks'
import type { Entry, Holder, Key, Piece } from './outline'
import { type Addition, type Known, Reading } from './reading'
import { idOf, type Span } from './spans'
import { decode, isSubdocument, subdocument } from './updates'

/** Stands for the version of an update that is only tried. */
const DRAFT = -1

export class Surveyor implements Known {
  readonly clocks = new Clocks()
  readonly roots = new Map<string, Holder>()
  readonly types = new Map<string, Holder>()
  readonly ancestry: Ancestry
  /** Whoever reads these three clears them. */
  readonly changed = new Set<Holder | Entry>()
  readonly contested = new Set<Key>()
  readonly rewritten = new Set<Holder | Key>()

  constructor(log: Log<Uint8Array>) {
    this.ancestry = new Ancestry(log.graph)
  }

  /** Throws if the update does not apply after all that has been entered. */
  check(update: Uint8Array): void {
    const { additions } = new Reading(this, decode(update), DRAFT, () => true)
    if (additions.some(({ struct }) => isSubdocument(struct))) throw subdocument()
  }

  /** Throws, having entered nothing, if the update does not apply at the version's parents. */
  enter(version: Index, update: Uint8Array): void {
    const decoded = decode(update)
    const { additions } = new Reading(this, decoded, version, (piece) => this.ancestry.hasSeen(version, piece.version))
    for (const addition of additions) this.add(addition)
    for (const { piece } of additions) if (piece.isErased) this.delete(version, piece.client, piece)
    for (const [client, ranges] of decoded.deletions.clients) {
      for (const { clock, len } of ranges) this.delete(version, client, { clock, end: clock + len })
    }
  }

  private add({ piece, struct, origin }: Addition): void {
    const { holder, key, type } = piece
    this.clocks.add(piece)
    if (!holder) return
    holder.pieces.push(piece)
    this.changed.add(holder)
    if (key) this.addEntry(key, piece, (struct as Y.Item).content, origin)
    if (!type) return
    this.types.set(type.name, type)
    // Another version may have imported the same item from a Y.Doc that had already collected it.
    for (const { isErased, version } of this.clocks.twinsOf(piece)) if (isErased) this.deleteType(version, type)
  }

  private addEntry(key: Key, piece: Piece, content: Y.Item['content'], origin: Y.ID | null): void {
    const id = idOf(piece.client, piece.end - 1)
    const entry = key.entries.get(id) ?? { id, key, pieces: [], content: undefined, type: undefined }
    piece.entry = entry
    entry.pieces.push(piece)
    entry.type ??= piece.type
    if (!piece.isErased)
      entry.content = content instanceof Y.ContentType ? content.type.constructor : content.getContent()
    key.entries.set(id, entry)
    key.contenders.add(entry)
    key.lineage.add(piece.client, piece, origin)
    this.contested.add(key)
    const followed = origin ? key.entries.get(idOf(origin.client, origin.clock)) : undefined
    for (const earlier of followed?.pieces ?? []) this.succeed(piece.version, earlier)
  }

  private delete(version: Index, client: number, span: Span): void {
    this.clocks.markDeleted(client, span)
    for (const piece of this.clocks.within(client, span)) {
      const { holder, key, type, isErased, end } = piece
      if (holder) this.changed.add(holder)
      if (type) this.deleteType(version, type)
      if (key) this.contested.add(key)
      if (key && !isErased && end <= span.end) this.succeed(version, piece)
    }
  }

  private deleteType(version: Index, type: Holder): void {
    if (type.deleters.some((deleter) => this.ancestry.hasSeen(version, deleter))) return
    type.deleters.push(version)
    this.changed.add(type)
    this.rewritten.add(type)
  }

  /** An import may follow or delete what was long overwritten here. Only the first to do so rewrites the key. */
  private succeed(version: Index, { key, successors, version: writer }: Piece): void {
    const hasSeen = (other: Index): boolean => this.ancestry.hasSeen(version, other)
    if (!key || !successors || !hasSeen(writer) || successors.some(hasSeen)) return
    successors.push(version)
    if (writer === version) return
    key.rewriters = [...key.rewriters.filter((other) => !hasSeen(other)), version]
    this.rewritten.add(key)
  }
}
