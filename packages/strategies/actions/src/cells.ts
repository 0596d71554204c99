// The cells of one state, made on first use, and which ranges hold which keys.

import { firstWhere, type Json } from '@rejoin/core'
import { SortedMap } from './sorted-map'
import type { Access, Cell } from './trace'

export interface KeptCell extends Cell {
  /** Whether the ranges that hold it have it among their members. */
  isListed: boolean
  /** Its use by the transaction that is running. */
  access: Access | undefined
}

const NO_RANGES: readonly Cell[] = []

export class Cells {
  count = 0
  /** Those that any run has written to. */
  readonly written: KeptCell[] = []
  private readonly keys = new Map<string, KeptCell>()
  private readonly ranges = new Map<string, KeptCell>()
  private readonly prefixLengths = new Set<number>()
  /** The first `indexed` of `written`. It is brought up to date only when a new range needs it. */
  private index = SortedMap.from<KeptCell>()
  private indexed = 0

  constructor(private readonly base: SortedMap<Json>) {}

  known(key: string): KeptCell | undefined {
    return this.keys.get(key)
  }

  /** For a key that is not known yet. */
  add(key: string): KeptCell {
    const cell = this.create(key, this.base.get(key))
    this.keys.set(key, cell)
    return cell
  }

  under(prefix: string): KeptCell {
    let range = this.ranges.get(prefix)
    if (range) return range
    for (const cell of this.written.slice(this.indexed)) this.index = this.index.with(cell.key, cell)
    this.indexed = this.written.length
    const members = new Set<Cell>(Array.from(this.base.scan(prefix), ([key]) => this.known(key) ?? this.add(key)))
    for (const [, cell] of this.index.scan(prefix)) members.add(cell)
    const sorted = [...members].sort((a, b) => (a.key < b.key ? -1 : 1))
    range = this.create(prefix, undefined, sorted)
    for (const member of members) member.ranges = [...member.ranges, range]
    this.ranges.set(prefix, range)
    this.prefixLengths.add(prefix.length)
    return range
  }

  /** Must precede the first write to a cell. */
  list(cell: KeptCell): void {
    cell.isListed = true
    this.written.push(cell)
    if (cell.initial !== undefined) return
    for (const length of this.prefixLengths) {
      const range = length <= cell.key.length ? this.ranges.get(cell.key.slice(0, length)) : undefined
      const members = range?.members
      if (!members) continue
      const place = firstWhere(members.length, (i) => members[i].key > cell.key)
      members.splice(place, 0, cell)
      cell.ranges = [...cell.ranges, range]
    }
  }

  create(key: string, initial: Json | undefined, members?: Cell[]): KeptCell {
    const id = this.count++
    return {
      id,
      key,
      initial,
      value: initial,
      members,
      ranges: NO_RANGES,
      isHidden: false,
      isListed: false,
      access: undefined,
    }
  }
}
