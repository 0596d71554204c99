// Reads an update against the versions that its author had seen. Yjs would keep one that builds on anything else
// waiting, and apply it on some replicas only. Here it is invalid on all.

import { firstWhere, type Index } from '@rejoin/core'
import * as Y from 'yjs'
import type { Clocks } from './clocks'
import { Holder, type Piece } from './outline'
import { idOf, spanAt } from './spans'
import { type Decoded, incomplete, type Struct, unsound } from './updates'

export interface Addition {
  piece: Piece
  struct: Struct
  /** What its first new clock follows. */
  origin: Y.ID | null
}

export interface Known {
  readonly clocks: Clocks
  readonly roots: Map<string, Holder>
  /** By the id of their item. */
  readonly types: ReadonlyMap<string, Holder>
}

export class Reading {
  /** What is new to the version's past, each after all that it refers to. */
  readonly additions: Addition[] = []
  private readonly fresh = new Map<number, Piece[]>()

  /** Throws if the update does not apply. Changes nothing that a version could tell. */
  constructor(
    private readonly known: Known,
    { structs, deletions }: Decoded,
    private readonly version: Index,
    private readonly isSeen: (piece: Piece) => boolean,
  ) {
    const queues = new Map(Array.from(structs, ([client, list]) => [client, list.toReversed()]))
    for (const client of queues.keys()) this.readClient(client, queues)
    for (const [client, ranges] of deletions.clients) {
      for (const { clock, len } of ranges) {
        if (len === 0) throw unsound('an empty deletion')
        if (!this.pieceAt(client, clock + len - 1)) throw incomplete()
      }
    }
  }

  private readClient(client: number, queues: ReadonlyMap<number, Struct[]>): void {
    const waiting = [client]
    const isWaiting = new Set(waiting)
    while (waiting.length > 0) {
      const current = waiting[waiting.length - 1]
      const queue = queues.get(current) ?? []
      const struct = queue.at(-1)
      if (!struct && waiting.length === 1) return
      const missing = struct && this.read(struct)
      if (!struct || (missing && isWaiting.has(missing.client))) throw incomplete()
      if (missing) {
        waiting.push(missing.client)
        isWaiting.add(missing.client)
        continue
      }
      queue.pop()
      if (waiting.length > 1) isWaiting.delete(waiting.pop() as number)
    }
  }

  /** Reads a struct, or else returns an id that it needs first. */
  private read(struct: Struct): Y.ID | undefined {
    const { client, clock: start } = struct.id
    const end = start + struct.length
    if (start > 0 && !this.pieceAt(client, start - 1)) throw incomplete()
    const isNew = (offset: number): boolean => !this.pieceAt(client, start + offset)
    const item = struct instanceof Y.Item ? struct : undefined
    const neighbours: Piece[] = []
    const parentId = item?.parent instanceof Y.ID ? item.parent : null
    for (const id of [item?.origin, item?.rightOrigin, parentId]) {
      const piece = id && this.pieceAt(id.client, id.clock)
      if (id && !piece) return id
      if (piece) neighbours.push(piece)
    }
    const clock = start + (isNew(0) ? 0 : firstWhere(struct.length, isNew))
    if (clock === end) return undefined

    const { holder, key } = item ? this.placeOf(item, neighbours) : { holder: undefined, key: undefined }
    const isType = holder && item?.content instanceof Y.ContentType
    const name = isType ? idOf(client, clock) : ''
    const type = isType ? (this.known.types.get(name) ?? new Holder(name, holder, key)) : undefined
    const isErased = !item || item.content instanceof Y.ContentDeleted
    const piece = {
      client,
      clock,
      end,
      version: this.version,
      holder,
      key,
      type,
      isErased,
      entry: undefined,
      successors: key && [],
    }
    const pieces = this.fresh.get(client) ?? []
    this.fresh.set(client, pieces)
    pieces.push(piece)
    this.additions.push({
      piece,
      struct,
      origin: clock > start ? Y.createID(client, clock - 1) : (item?.origin ?? null),
    })
    return undefined
  }

  private placeOf(item: Y.Item, [first, second]: readonly Piece[]): Pick<Piece, 'holder' | 'key'> {
    if (item.origin || item.rightOrigin) {
      if (!first.holder || (second && !second.holder)) return { holder: undefined, key: undefined }
      if ((second && second.holder !== first.holder) || (item.rightOrigin && (first.key ?? second?.key))) {
        throw unsound('an item between two that are not in one list')
      }
      return first
    }
    // An update that was only decoded names its roots by strings.
    const holder = first ? first.type : this.rootNamed(item.parent as unknown as string)
    if (first?.holder && !holder && !first.isErased) throw unsound('an item inside one that is no type')
    return { holder, key: item.parentSub === null ? undefined : holder?.keyNamed(item.parentSub) }
  }

  private rootNamed(name: string): Holder {
    const root = this.known.roots.get(name) ?? new Holder(name)
    this.known.roots.set(name, root)
    return root
  }

  private pieceAt(client: number, clock: number): Piece | undefined {
    const fresh = this.fresh.get(client)
    return (fresh && spanAt(fresh, clock)) ?? this.known.clocks.find(client, clock, this.isSeen)
  }
}
