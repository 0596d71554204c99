// What a reconciliation takes from the decided requests, and leaves for the next decision.

import { ADD, droppedFinding, type Obstacle } from '@rejoin/actions'
import type { Finding, Index } from '@rejoin/core'
import { MOST_SUSPECTS } from '../blame'
import { detailsOf, type Failure } from '../checking/failure'
import type { Step } from '../checking/step'
import type { Context } from './standing'

/** Adds the decided requests that had a part in a failure to the tentative ones. */
export function withDecided({ ground }: Context, index: Index, failure: Failure | undefined, rivals: Index[]): Index[] {
  if (ground.isBlank || !failure) return rivals
  const obstacles = failure.cells.flatMap(({ key, members, isHidden }): Obstacle[] =>
    isHidden ? [] : [members ? (other) => other.startsWith(key) : key],
  )
  const tally = failure.rule?.tally
  if (failure.rule && tally) {
    obstacles.push((key) => {
      const value = key.startsWith(tally.prefix) ? ground.state.get(key) : undefined
      return value !== undefined && tally.groupOf(value) === failure.member
    })
  }
  const decided = ground.rivalsOf(index, obstacles, MOST_SUSPECTS).reverse()
  return [...new Set([...decided, ...rivals])].slice(-MOST_SUSPECTS)
}

export function dropFinding(
  context: Context,
  index: Index,
  { reason, failure, rivals }: { reason: string; failure: Failure | undefined; rivals: Index[] },
): Finding<Index> {
  const kept = withDecided(context, index, failure, rivals)
  const finding = droppedFinding(context.log, index, { reason, key: failure?.key, kept })
  return failure?.rule ? { ...finding, details: detailsOf(failure) } : finding
}

export function noteInJournal({ journal, setup }: Context, index: Index, { writes, trace, handled }: Step): void {
  if (!journal) return
  const accesses = new Map(trace.accesses.map((access) => [access.cell, access]))
  const deeds = [...writes.values()].flatMap(({ cell, before, after }) => {
    const access = accesses.get(cell)
    const isAddition = handled.length === 0 && ((access?.modes ?? 0) & ADD) !== 0
    const own = setup.handlers.writeWrite && { value: access ? access.after : after }
    return cell.isHidden ? [] : { key: cell.key, before, after, isAddition, own }
  })
  journal.note(index, deeds)
}
