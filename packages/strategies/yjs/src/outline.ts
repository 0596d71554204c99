// The shape of a Yjs document without its content: which type each item is in, and who wrote and deleted it. A Y.Doc
// cannot tell that, as it collects what is deleted and knows no versions.
//
// Concurrent versions may import the same items, joined and collected in different ways. So whatever is noted of a piece
// follows from its own version's past and from versions that had seen it, never from the order of arrival.
//
// holder  A shared type: a map, an array, a text or an XML node.
// entry   One write to a key.

import type { Index } from '@rejoin/core'
import { Lineage } from './lineage'
import type { Span } from './spans'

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
  /** At a key, that of its last clock. */
  entry: Entry | undefined
  /** At a key, the versions that saw it and then deleted it or wrote right after it, less those that saw another do so. */
  readonly successors: Index[] | undefined
}

export class Holder {
  readonly pieces: Piece[] = []
  /** The versions that deleted it, less those that knew it to be deleted. */
  readonly deleters: Index[] = []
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

export interface Entry {
  readonly id: string
  readonly key: Key
  /** More than one if several versions imported it. */
  readonly pieces: Piece[]
  /** The value, or for a type its class. */
  content: unknown
  type: Holder | undefined
}

export class Key {
  readonly lineage = new Lineage()
  /** By id. */
  readonly entries = new Map<string, Entry>()
  /** The entries that have a conflict, or would if the winner changed. */
  readonly contenders = new Set<Entry>()
  /** The latest versions that overwrote or deleted what they saw here. */
  rewriters: Index[] = []

  constructor(
    readonly holder: Holder,
    readonly name: string,
  ) {}
}
