// Enters versions into the outline, and notes where that may change a conflict.

import { Ancestry, type Index, type Log } from '@rejoin/core'
import * as Y from 'yjs'
import { Clocks } from './clocks'
import type { Entry, Holder, Key, Piece, Span } from './outline'
import { type Addition, type Known, Reading } from './reading'
import { decode } from './updates'

/** Stands for the version of an update that is only tried. */
const DRAFT = -1

export class Surveyor implements Known {
  readonly clocks = new Clocks()
  readonly roots = new Map<string, Holder>()
  readonly types = new Map<string, Holder>()
  readonly ancestry: Ancestry
  /** Whoever reads these two clears them. */
  readonly changed = new Set<Holder | Entry>()
  readonly rewritten = new Set<Holder | Key>()

  constructor(log: Log<Uint8Array>) {
    this.ancestry = new Ancestry(log.graph)
  }

  /** Throws if the update does not apply after all that has been entered. */
  check(update: Uint8Array): void {
    new Reading(this, decode(update), DRAFT, () => true)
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
    const { holder, key, type, client } = piece
    // Another version may have imported the same item from a Y.Doc that had already collected it.
    const erasers = key || type ? this.clocks.within(client, { clock: piece.end - 1, end: piece.end }) : []
    this.clocks.add(piece)
    if (!holder) return
    holder.pieces.push(piece)
    this.changed.add(holder)
    if (key) piece.entry = this.addEntry(key, piece, (struct as Y.Item).content, origin)
    if (type) {
      this.types.set(type.name, type)
      type.entry = piece.entry
    }
    for (const { isErased, version } of erasers) if (isErased) this.noteDeleter(version, piece, piece.end)
  }

  private addEntry(key: Key, piece: Piece, content: Y.Item['content'], origin: Y.ID | null): Entry {
    const { client, end, version } = piece
    const parent = key.entryAt(origin)
    const hasSeen = (other: Index): boolean => this.ancestry.hasSeen(version, other)
    // An imported entry follows what its own Y.Doc had, and so may not overwrite what the importer saw.
    if (parent && origin?.clock === parent.end - 1 && !parent.followers.some(hasSeen)) {
      parent.followers.push(version)
      if (parent.pieces.some((one) => one.version !== version && hasSeen(one.version))) this.rewrite(version, key)
    }

    const clock = Math.max(piece.clock, key.endOf(client))
    if (clock < end) {
      const follows = clock > piece.clock ? { client, clock: clock - 1 } : origin
      const above = key.entryAt(follows)
      const place = {
        key,
        client,
        clock,
        end,
        parent: above,
        origin: follows?.clock ?? -1,
        depth: (above?.depth ?? 0) + 1,
      }
      key.add({ ...place, pieces: [], deleters: [], followers: [], content: undefined, type: undefined })
    }
    const entry = key.entryAt({ client, clock: end - 1 }) as Entry
    entry.pieces.push(piece)
    entry.type ??= piece.type
    if (!piece.isErased)
      entry.content = content instanceof Y.ContentType ? content.type.constructor : content.getContent()
    for (const open of key.open) this.changed.add(open)
    return entry
  }

  private delete(version: Index, client: number, span: Span): void {
    this.clocks.markDeleted(client, span)
    for (const piece of this.clocks.within(client, span)) this.noteDeleter(version, piece, span.end)
  }

  /** `end` is where the deletion ends. */
  private noteDeleter(version: Index, { holder, type, entry }: Piece, end: number): void {
    const isNews = ({ deleters }: Holder | Entry): boolean =>
      !deleters.some((one) => this.ancestry.hasSeen(version, one))
    if (holder) this.changed.add(holder)
    if (type && isNews(type)) {
      type.deleters.push(version)
      this.changed.add(type)
      this.rewritten.add(type)
    }
    if (!entry || entry.end > end || !isNews(entry)) return
    entry.deleters.push(version)
    for (const open of [entry, ...entry.key.open]) this.changed.add(open)
    const wasSeen = entry.pieces.some((one) => one.version !== version && this.ancestry.hasSeen(version, one.version))
    if (wasSeen) this.rewrite(version, entry.key)
  }

  private rewrite(version: Index, key: Key): void {
    const isUnseen = (other: Index): boolean => !this.ancestry.hasSeen(version, other)
    key.rewriters = [...key.rewriters.filter(isUnseen), version]
    for (const open of key.open) this.changed.add(open)
    key.open = key.open.filter(({ pieces }) => pieces.some((one) => one.version === version || isUnseen(one.version)))
    this.rewritten.add(key)
  }
}
