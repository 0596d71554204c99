// Enters a transaction's commit or abort in the database, and tells what it overwrote unseen.

import { equalValues } from '@rejoin/core'
import { type Abort, abandonedSource, abortOf, type HasSeen } from './abort'
import type { Database, Placement } from './database'
import type { Moment } from './moments'
import type { Sets } from './transaction'

export interface Attempt<Writer> {
  readonly writer: Writer
  readonly sets: Sets
  readonly hasSeen: HasSeen<Writer>
  /** What it must commit after. */
  readonly floor: Moment
}

export interface Stomp<Writer> {
  readonly key: string
  readonly lost: Writer
}

export interface Outcome<Writer> {
  /** What its successors must commit after: its own commit, if there is one. */
  readonly floor: Moment
  readonly stomps: readonly Stomp<Writer>[]
  /** Outcomes must be undone newest first. */
  undo(): void
}

export function enter<Writer>(
  database: Database<Writer>,
  attempt: Attempt<Writer>,
  placed: Placement | Abort<Writer>,
): Outcome<Writer> {
  const { writer, sets, hasSeen, floor } = attempt
  if ('reason' in placed)
    return {
      floor,
      stomps: [],
      undo: database.abandon(sets.writes, { writer, rivals: placed.rivals, fate: 'aborted' }),
    }
  const stomps = stompsOf(database, attempt, placed)
  const adapted = Object.entries(sets.writes).filter(([key, value]) => !equalValues(value, placed.writes[key]))
  const rivals = adapted.length > 0 ? abortOf(database, sets, hasSeen).rivals : []
  const forget = database.abandon(Object.fromEntries(adapted), { writer, rivals, fate: 'adapted' })
  const commit = database.commit(writer, sets.reads, placed, floor)
  const undo = (): void => {
    commit.undo()
    forget()
  }
  return { floor: commit.moment, stomps, undo }
}

/** Reads are matched by value, so one may match a write that its author never saw, which it then replaces. */
function stompsOf<Writer>(
  database: Database<Writer>,
  { sets, hasSeen }: Attempt<Writer>,
  { writes }: Placement,
): Stomp<Writer>[] {
  return Object.keys(writes).flatMap((key) => {
    const item = database.item(key)
    const { value, changer, isDecided } = item.latest
    if (changer === undefined || hasSeen(changer) || equalValues(writes[key], value)) return []
    // A resolver answers for whatever others have made of the value that it started from, unless that never stood.
    const isAnsweredFor =
      !equalValues(sets.reads[key], value) ||
      (sets.resolver?.resolve && !isDecided && abandonedSource(item, value, hasSeen)?.fate !== 'aborted')
    return isAnsweredFor ? [] : { key, lost: changer }
  })
}
