// Every committed value of every key, in one order of commits.
//
// snapshot  The state just after one commit.
//
// Snapshot isolation is two laws. A transaction reads one snapshot, which never changes afterwards. And between that
// snapshot and its commit, nobody else commits to a key that it writes.

import type { SortedMap } from '@rejoin/actions'
import { equalValues, type Json } from '@rejoin/core'
import { type Abandoned, Item, type Version } from './item'
import { DAWN, later, Moment } from './moments'
import type { Values } from './transaction'

export interface Placement {
  readonly snapshot: Moment
  readonly writes: Values
}

export interface Commit {
  readonly moment: Moment
  /** Commits must be undone newest first. */
  undo(): void
}

export class Database<Writer> {
  readonly origin = new Moment()
  private readonly items = new Map<string, Item<Writer>>()

  constructor(
    private readonly initial: SortedMap<Json>,
    private readonly initialWriters: ReadonlyMap<string, Writer> = new Map(),
    /** The versions of a key that decided transactions have written, if any. They are before the origin. */
    private readonly decided?: (key: string) => Version<Writer>[] | undefined,
  ) {}

  item(key: string): Item<Writer> {
    let item = this.items.get(key)
    if (!item) {
      const first = { value: this.initial.get(key), moment: DAWN, writer: this.initialWriters.get(key) }
      item = new Item(key, this.decided?.(key) ?? [first])
      this.items.set(key, item)
    }
    return item
  }

  /** Remembers writes that were not made, to explain the aborts of those that read them. Gives the undo. */
  abandon(writes: Values, cause: Omit<Abandoned<Writer>, 'value'>): () => void {
    const written = Object.keys(writes).map((key) => this.item(key))
    for (const { key, abandoned } of written) abandoned.push({ ...cause, value: writes[key] })
    return () => {
      for (const { abandoned } of written) abandoned.pop()
    }
  }

  /**
   * Commits as early as the laws and `floor` allow, so that its author's next transaction finds a snapshot that has
   * this one's writes and lacks what others did meanwhile.
   */
  commit(writer: Writer, reads: Values, { snapshot, writes }: Placement, floor: Moment): Commit {
    const read = Object.keys(reads).map((key) => this.item(key))
    const written = Object.keys(writes).map((key) => this.item(key))
    const lastReads = read.map(({ lastRead }) => lastRead)
    const moment = written.reduce((last, { lastRead }) => later(last, lastRead), later(snapshot, floor)).follow()
    for (const item of read) item.lastRead = later(item.lastRead, snapshot)
    for (const { key, versions, latest } of written) {
      const changer = equalValues(writes[key], latest.value) ? latest.changer : writer
      versions.push({ value: writes[key], moment, writer, changer })
    }
    const undo = (): void => {
      for (const item of written) item.takeBack()
      for (const [i, item] of read.entries()) item.lastRead = lastReads[i]
      moment.remove()
    }
    return { moment, undo }
  }
}
