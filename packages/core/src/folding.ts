// Chooses where to fold a document, and proves that the fold changes nothing.
//
// cut  Versions that every other version here either precedes or has seen all of.

import { Admission } from './admission'
import type { Conflict } from './conflict'
import { DocumentState, NOTHING } from './document-state'
import { RejoinError } from './errors'
import { buildFold } from './fold-builder'
import { Frame, FrameWriter } from './frame'
import { type Frontier, sameFrontier } from './graph'
import { Ledger } from './ledger'
import type { Limits } from './limits'
import type { Sources } from './merge'
import { unpack } from './operations'
import type { Selection } from './packing'
import { ParcelWriter, readParcels } from './parcel'
import { isTombstone } from './pruned'
import { chainOf } from './rulings'
import { type Fold, makeFold, type Sealer, type Stamp } from './statement'
import { baseBelow } from './traversal'
import { equalValues, sameValue } from './values'
import type { VersionLog } from './version-log'
import { Waiting } from './waiting'

/** A fold is sent to every member, so it must save this many versions, or this many bytes, and more if it is large. */
const FEWEST_DROPPED = 8
const FEWEST_BYTES = 1024
const BYTES_PER_DROPPED = 256
const BYTES_PER_SAVED = 8
/** It travels in one message, and this is half of what a server takes by default. */
const MOST_BYTES = 8 * 2 ** 20
const MOST_TRIES = 6

export interface Folded {
  fold: Fold
  dropped: number
  /** A copy of the document, with the fold. */
  trial: DocumentState
}

/** The latest fold within the past of `limit` that leaves the value and the conflicts as they are, if it is worth it. */
export function foldWithin(
  state: DocumentState,
  limit: Frontier,
  stamp: Stamp,
  sealer: Sealer,
  limits: Limits,
): Folded | undefined {
  const { versions } = state
  for (let tries = 0, atMost = limit; tries < MOST_TRIES; tries++) {
    const cut = cutWithin(versions, atMost)
    if (!cut.some((index) => index >= (versions.pruned?.regionEnd ?? 0))) return undefined
    const built = buildFold(state, cut, stamp)
    if (!built || built.dropped <= 0) return undefined
    const fold = makeFold(state.place, stamp, built.body, sealer)
    const trial = fold.bytes.length <= MOST_BYTES ? tryOut(state, fold, limits) : undefined
    if (!trial) return undefined
    const altered = [...missingFrom(trial.conflicts, state.conflicts), ...missingFrom(state.conflicts, trial.conflicts)]
    if (altered.length === 0 && showsTheSame(state, trial)) {
      const { length } = fold.bytes
      const pays =
        isTombstone(fold) ||
        built.dropped >= Math.max(FEWEST_DROPPED, length / BYTES_PER_DROPPED) ||
        sizeOf(state) - sizeOf(trial) >= Math.max(FEWEST_BYTES, length / BYTES_PER_SAVED)
      return pays ? { fold, dropped: built.dropped, trial } : undefined
    }
    atMost = below(versions, cut, altered.length > 0 ? altered : state.conflicts)
  }
  return undefined
}

export function exportOf(state: DocumentState, selection: Selection): Uint8Array {
  const frame = new FrameWriter('an export')
  state.write(new ParcelWriter(frame), selection)
  return frame.finish()
}

/** Where there are outcomes, the state is known only where a decision has recorded it. */
function cutWithin(versions: VersionLog, limit: Frontier): Frontier {
  const { graph } = versions
  const outcomes = chainOf(versions).filter(({ decision }) => decision.ruling?.outcome.length)
  for (let atMost = limit; ; ) {
    const cut = baseBelow(graph, graph.heads, atMost)
    if (outcomes.length === 0) return cut
    atMost =
      outcomes.findLast(
        ({ covers }) => covers.every((index) => index <= (cut.at(-1) ?? -1)) && graph.since(cut, covers).length === 0,
      )?.covers ?? []
    if (atMost.length === 0 || sameFrontier(atMost, cut)) return atMost
  }
}

/** Before all that the conflicts name, and in any case before the cut. */
function below(versions: VersionLog, cut: Frontier, conflicts: readonly Conflict[]): Frontier {
  const { graph } = versions
  const ids = conflicts.flatMap(({ kept, lost }) => [...kept, ...lost.map(({ version }) => version)])
  const named = ids.flatMap((id) => versions.lookUp(id) ?? [])
  return [...new Set([...named, cut[0]])].reduce(
    (base, index) => graph.commonAncestors(base, graph.parentsOf(index)),
    cut,
  )
}

/** By the way of any replica that receives the fold. Nothing if that would refuse it, as for its nesting. */
function tryOut(state: DocumentState, fold: Fold, limits: Limits): DocumentState | undefined {
  const { strategy, localAuthor } = state.sources as Sources
  const trial = new DocumentState(state.place, strategy, localAuthor)
  const admission = new Admission(new Ledger('', Math.random), new Waiting())
  const folds = [fold, ...(state.versions.pruned?.folds ?? [])]
  try {
    const bytes = exportOf(state, { claims: [], ranges: [], folds })
    for (const parcel of readParcels(new Frame(bytes, 'an export', limits), limits))
      admission.admit(trial, unpack(parcel, strategy, limits))
  } catch (thrown) {
    if (thrown instanceof RejoinError && thrown.code === 'limit-exceeded') return undefined
    throw thrown
  }
  for (const delivery of state.outside(fold.covered)) admission.admit(trial, delivery)
  return trial
}

function missingFrom(others: readonly Conflict[], conflicts: readonly Conflict[]): Conflict[] {
  const byId = new Map(others.map((conflict) => [conflict.id, conflict]))
  return conflicts.filter((conflict) => !equalValues(conflict, byId.get(conflict.id)))
}

/** A value that changes in place cannot be compared here. The conformance suite does that, through its view. */
function showsTheSame(state: DocumentState, trial: DocumentState): boolean {
  const headsOf = ({ versions }: DocumentState): string => versions.ids(versions.graph.heads).join()
  const shown = (one: DocumentState): unknown => one.merge().outcome.value
  return (
    state.isDeleted === trial.isDeleted &&
    (state.isDeleted || headsOf(state) === headsOf(trial)) &&
    (state.sources?.strategy.inPlace === true || sameValue(shown(state), shown(trial)))
  )
}

function sizeOf(state: DocumentState): number {
  return exportOf(state, state.gainedSince(NOTHING)).length
}
