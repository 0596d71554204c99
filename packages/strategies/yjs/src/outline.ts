// The shape of a Yjs document without its content: which type each item is in, and who wrote and deleted it. A Y.Doc
// cannot tell that, as it collects what is deleted and knows no versions.
//
// holder  A shared type: a map, an array, a text or an XML node.
// entry   One write to a key. It follows the entry that its author saw there last, so a key's entries form a tree.

import { firstWhere, type Index } from '@rejoin/core'
import type { ID } from 'yjs'

/** Consecutive clocks of one client. */
export interface Span {
  readonly clock: number
  readonly end: number
}

/** A span that a version added. */
export interface Piece extends Span {
  readonly client: number
  readonly version: Index
  /** Absent if Yjs had collected it before it was imported. */
  readonly holder: Holder | undefined
  readonly key: Key | undefined
  /** The type that it is. */
  readonly type: Holder | undefined
  /** Whether it came without its content, deleted. */
  readonly isErased: boolean
  entry: Entry | undefined
}

export class Holder {
  readonly pieces: Piece[] = []
  /** The versions that deleted it, less those that knew it to be deleted. */
  readonly deleters: Index[] = []
  /** Its own entry, if it is at a key. */
  entry: Entry | undefined
  private keys: Map<string, Key> | undefined

  /** `name` is a root's name, or else the id of the item. */
  constructor(
    readonly name: string,
    readonly parent?: Holder,
    readonly key?: Key,
  ) {}

  keyNamed(name: string): Key {
    this.keys ??= new Map()
    const key = this.keys.get(name) ?? new Key(this, name)
    this.keys.set(name, key)
    return key
  }
}

/** It spans several clocks if Yjs has joined overwritten values, each of which follows the one before. */
export interface Entry extends Span {
  readonly key: Key
  readonly client: number
  readonly parent: Entry | undefined
  /** The clock within `parent` that it follows. */
  readonly origin: number
  readonly depth: number
  /** More than one if several versions imported it. */
  readonly pieces: Piece[]
  readonly deleters: Index[]
  /** The versions that wrote an entry right after it. */
  readonly followers: Index[]
  /** The value, or for a type its class. */
  content: unknown
  type: Holder | undefined
}

export class Key {
  /** The entry that Yjs shows, unless it is deleted. */
  winner: Entry | undefined
  /** The entries that no later write to the key has seen. */
  open: Entry[] = []
  /** The latest versions that overwrote or deleted what they saw here. */
  rewriters: Index[] = []
  private readonly entries = new Map<number, Entry[]>()

  constructor(
    readonly holder: Holder,
    readonly name: string,
  ) {}

  entryAt(id: Pick<ID, 'client' | 'clock'> | null): Entry | undefined {
    return id ? spanAt(this.entries.get(id.client) ?? [], id.clock) : undefined
  }

  /** The clock after the client's last entry. */
  endOf(client: number): number {
    return this.entries.get(client)?.at(-1)?.end ?? 0
  }

  add(entry: Entry): void {
    const entries = this.entries.get(entry.client) ?? []
    this.entries.set(entry.client, entries)
    entries.push(entry)
    this.open.push(entry)
    if (!this.winner || outranks(entry, this.winner)) this.winner = entry
  }
}

/** Yjs orders a key's tree depth first, siblings by ascending client, and shows the last. */
function outranks(entry: Entry, rival: Entry): boolean {
  const [a, b] = [entry, rival].map((at) => ({ at: at as Entry | undefined, exit: at.end - 1, client: -1 }))
  while (a.at !== b.at) {
    const deeper = (a.at?.depth ?? 0) >= (b.at?.depth ?? 0) ? a : b
    const { parent, origin, client } = deeper.at as Entry
    Object.assign(deeper, { at: parent, exit: origin, client })
  }
  // A branch that leaves a long entry early is a sibling of that entry's next clock.
  const along = a.at?.client ?? -1
  return (a.exit > b.exit ? along : a.client) > (b.exit > a.exit ? along : b.client)
}

/** `spans` ascend and do not overlap. */
export function spanAt<Kind extends Span>(spans: readonly Kind[], clock: number): Kind | undefined {
  const last = spans.at(-1)
  const span = last && last.clock <= clock ? last : spans[firstWhere(spans.length, (i) => spans[i].end > clock)]
  return span && span.clock <= clock && clock < span.end ? span : undefined
}
