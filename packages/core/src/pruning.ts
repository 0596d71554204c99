// Goes through a replica's documents, folding those that no authority decides, and forgetting deleted ones.

import type { Members, PruneCounts } from './docket'
import type { DocumentState } from './document-state'
import { isUnreadable, RejoinError } from './errors'
import { foldWithin } from './folding'
import { REMOTE } from './intake'
import type { Ledger } from './ledger'
import { statementParcel } from './parcel'
import { placeAt } from './place'
import type { HookHost } from './replica-hooks'
import { Stability } from './stability'
import { type Statement, UNSEALED } from './statement'
import { Summary } from './stored-document'

/** So many documents may wait to be saved. */
const FLUSH_EVERY = 200

/** Of the documents that have a strategy. */
export function pathsOf({ shelf }: HookHost, which: 'all' | 'undecided'): Promise<string[]> {
  return shelf.survey(
    undefined,
    (summary, { path }) => (which === 'undecided' && summary & Summary.decided ? [] : [path]),
    ({ place }) => [place.path],
  )
}

/** Runs `task` on a document that exists. One that cannot be read throws. */
export async function withDocument<T>(
  host: HookHost,
  path: string,
  task: (state: DocumentState) => T,
): Promise<T | undefined> {
  host.requireOpen()
  return host.shelf.withReadable([placeAt(path)], ([state]) => {
    if (state instanceof RejoinError) throw state
    return state?.sources ? task(state) : undefined
  })
}

/** `onAdmitted` comes before any listener is called. */
export function adopt(
  { intake }: HookHost,
  state: DocumentState,
  statements: readonly Statement[],
  onAdmitted?: () => void,
): void {
  intake.receive([state], (admit) => {
    for (const statement of statements)
      admit(state, { parcel: statementParcel(state.place, statement), ops: undefined })
    onAdmitted?.()
  })
}

export async function foldAll(host: HookHost, members: Members): Promise<PruneCounts> {
  const { ledger, settings, shelf, dispatcher } = host
  const stability = new Stability(members, ledger)
  const counts = { documents: 0, versions: 0, forgotten: 0 }
  /** Returns whether the document can be forgotten. */
  const fold = (state: DocumentState): boolean => {
    const { versions } = state
    const stamp = { writer: ledger.own.writer, sequence: ledger.own.end }
    const isFree = !versions.decisions && !versions.pruned?.fold.decided && !host.notary
    const folded = isFree ? foldWithin(state, stability.headsIn(versions), stamp, UNSEALED, settings.limits) : undefined
    if (folded) {
      adopt(host, state, [folded.fold])
      counts.documents++
      counts.versions += folded.dropped
    }
    return !members.keepDeleted && isForgettable(state, ledger, stability)
  }
  const prune = async (path: string): Promise<void> => {
    if (!(await withDocument(host, path, fold))) return
    // A chunk that another replica put in the store, and that outlived the tombstone, would bring the document back.
    await host.sharing?.catchUpNow(placeAt(path))
    await withDocument(host, path, (state) => {
      if (!isForgettable(state, ledger, stability)) return
      forget(host, state)
      counts.forgotten++
    })
  }
  for (const [i, path] of (await pathsOf(host, 'all')).entries()) {
    await prune(path).catch((thrown) => {
      if (!isUnreadable(thrown)) throw thrown
      dispatcher.warn(thrown)
    })
    if (i % FLUSH_EVERY === FLUSH_EVERY - 1) await shelf.flush()
  }
  await shelf.flush()
  return counts
}

/** A document that was made from `initial` keeps its fold, as opening it would otherwise create it again. */
function isForgettable({ versions }: DocumentState, ledger: Ledger, stability: Stability): boolean {
  const { pruned, length, refusals, decisions } = versions
  if (!pruned || length > 0 || refusals || decisions?.isWaiting) return false
  return (
    pruned.folds.every((fold) => stability.allHave(fold)) &&
    [...pruned.covered.keys()].every((id) => ledger.accounts.has(id))
  )
}

function forget({ ledger, intake }: HookHost, state: DocumentState): void {
  const { pruned, decisions } = state.versions
  for (const { writer, sequence } of [...(pruned?.folds ?? []), ...(decisions?.since(0) ?? [])])
    ledger.spend(writer, sequence)
  state.reset()
  state.saved = undefined
  intake.publish(state, REMOTE, false)
}
