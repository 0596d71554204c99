// Builds a document's log anew around a fold that has arrived.

import type { Admission } from './admission'
import type { DocumentState } from './document-state'
import { contentOf } from './fold-content'
import { ascending } from './graph'
import type { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { unpack } from './operations'
import { isSuperseded, Pruned, rankFolds } from './pruned'
import { decodeOutcome, type Fold } from './statement'

/** Returns whether the fold is news. Nothing may wait in `admission`, as it would be let into the region. */
export function refold(state: DocumentState, fold: Fold, admission: Admission, ledger: Ledger): boolean {
  const before = state.versions.pruned?.folds ?? []
  if (before.some(({ id }) => id === fold.id)) return false
  const folds = rankFolds([...before, fold])
  for (const dropped of [...before, fold]) if (!folds.includes(dropped)) ledger.spend(dropped.writer, dropped.sequence)
  if (!folds.includes(fold)) return false

  const pruned = new Pruned(folds)
  const rest = state.outside(pruned.covered)
  state.reset()
  for (const each of folds) {
    if (!isSuperseded(each, folds)) plant(state, each, pruned, admission)
    if (each === pruned.fold) pruned.standingEnd = state.versions.length
  }
  const { versions } = state
  pruned.regionEnd = versions.length
  if (pruned.standingEnd > 0)
    pruned.cut = pruned.fold.cut.map(({ writer, sequence }) => versions.find(writer, sequence)).sort(ascending)
  pruned.hasBase = versions.find(pruned.fold.writer.id, pruned.fold.sequence) === 0
  versions.pruned = pruned
  for (let index = pruned.standingEnd; index < pruned.regionEnd; index++) state.refusals.strand(index)
  versions.refusals?.judge()
  for (const delivery of rest) admission.admit(state, delivery)
  for (const [id, ranges] of pruned.covered) {
    const writer = ledger.accounts.get(id)?.writer
    if (writer) ledger.spendBelow(writer, ranges[ranges.length - 1].end)
  }
  return true
}

function plant(state: DocumentState, fold: Fold, pruned: Pruned, admission: Admission): void {
  const { versions, sources } = state
  const start = versions.length
  const content = contentOf(fold, UNLIMITED)
  if (content) admission.admit(state, unpack(content, sources?.strategy, UNLIMITED))
  for (const [{ writer, sequence }, op] of fold.written) {
    const index = versions.find(writer, sequence)
    if (index >= start) pruned.written.set(index, op)
  }
  // A rival's outcome is in no version, and a conflict can hand back nothing else.
  if (fold !== pruned.fold && fold.outcome.length > 0 && versions.find(fold.writer.id, fold.sequence) < 0) {
    versions.append(fold.writer, fold.sequence, 1, [], 0)
    sources?.ops.push(undefined)
    versions.mark(versions.length - 1, { withoutOp: true })
    pruned.written.set(versions.length - 1, decodeOutcome(fold))
  }
  versions.breakRun()
}
