import { append, canonical } from '@rejoin/actions'
import { equalValues, firstWhere, type Json } from '@rejoin/core'
import type { Moment } from './moments'

export interface Version<Writer> {
  readonly value: Json | undefined
  readonly moment: Moment
  /** None for a value from the options. */
  readonly writer: Writer | undefined
  /** The last transaction up to this version that changed the value. */
  readonly changer?: Writer
  /** Whether it is final. Then what had given way to it is no longer known. */
  readonly isDecided?: boolean
}

/** A value that a transaction would have written, and those that it gave way to. */
export interface Abandoned<Writer> {
  readonly value: Json | undefined
  readonly writer: Writer
  readonly rivals: readonly Writer[]
  readonly fate: 'aborted' | 'adapted'
}

/** The history of one key. */
export class Item<Writer> {
  /** In order of commit. */
  readonly versions: Version<Writer>[]
  readonly abandoned: Abandoned<Writer>[] = []
  /** The latest snapshot at which it was read. */
  lastRead: Moment
  /** The numbers of the first `indexed` versions. It is brought up to date only when a stale read needs it. */
  private readonly byValue = new Map<string, number[]>()
  private indexed = 0

  constructor(
    readonly key: string,
    /** Those from before any transaction is placed: at least one. */
    past: readonly Version<Writer>[],
  ) {
    this.versions = [...past]
    this.lastRead = past[0].moment
  }

  get latest(): Version<Writer> {
    return this.versions[this.versions.length - 1]
  }

  takeBack(): void {
    const { value } = this.versions.pop() as Version<Writer>
    if (this.indexed <= this.versions.length) return
    this.indexed--
    this.byValue.get(canonical(value))?.pop()
  }

  /** The number of the last version before a moment, or of the latest. */
  numberBefore(moment: Moment | undefined): number {
    const { versions } = this
    return (moment ? firstWhere(versions.length, (i) => versions[i].moment.label >= moment.label) : versions.length) - 1
  }

  /** The number of the last version up to `last` that has the value, or -1. */
  numberWith(value: Json | undefined, last: number): number {
    const { versions, byValue } = this
    if (equalValues(versions[last].value, value)) return last
    for (; this.indexed < versions.length; this.indexed++)
      append(byValue, canonical(versions[this.indexed].value), this.indexed)
    const numbers = byValue.get(canonical(value)) ?? []
    let at = firstWhere(numbers.length, (i) => numbers[i] > last) - 1
    while (at >= 0 && !equalValues(versions[numbers[at]].value, value)) at--
    return numbers[at] ?? -1
  }
}
