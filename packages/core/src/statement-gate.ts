// Decides whether a decision or a fold that a peer brings may count.

import type { Notary } from './docket'
import type { DocumentState } from './document-state'
import { RejoinError } from './errors'
import { contentOf } from './fold-content'
import type { PeerOptions } from './hooks'
import { UNLIMITED } from './limits'
import { includes } from './numbers'
import type { Delivery } from './operations'
import { refusalParcel } from './parcel'
import type { PeerHost } from './peer'
import { hasWholeCut, supersedes } from './pruned'
import { without } from './ranges'
import { type Decision, type Fold, isFold, type Statement } from './statement'
import { AUTHORITY } from './writer'

export function isRestricted({ author, mayRead, mayWrite }: PeerOptions): boolean {
  return author !== undefined || mayRead !== undefined || mayWrite !== undefined
}

/** What to admit, if anything, or why the peer is owed it. `verdict` is what `mayWrite` gave. */
export function vetStatement(
  host: PeerHost,
  options: PeerOptions,
  state: DocumentState,
  delivery: Delivery,
  verdict: unknown,
): Delivery | RejoinError | undefined {
  const { notary, ledger } = host
  const statement = delivery.parcel.statement as Statement
  const { writer, sequence } = statement
  if (options.mayDecide || (notary ? isSealed(notary, statement) : !isRestricted(options))) return delivery
  if (ledger.has(writer.id, sequence)) return undefined
  // Taking or refusing it would use up a number that is not the sender's.
  if (notary?.owns(writer.id) || (!isFold(statement) && writer.name !== AUTHORITY)) return forgery(state)
  if (isFold(statement)) return mayFold(host, options, state, statement, verdict) ? delivery : unwelcome(state)
  if (!notary || (ledger.accounts.get(writer.id)?.writer.name ?? AUTHORITY) !== AUTHORITY) return undefined
  if (statement.ruling) return refuse(host, state, statement)
  // It changes no value, and this authority will cover the same versions.
  ledger.spend(writer, sequence)
  return undefined
}

function isSealed(notary: Notary, { bytes, seal }: Statement): boolean {
  const expected = notary.seal(bytes)
  return seal.length === expected.length && expected.reduce((bits, byte, i) => bits | (byte ^ seal[i]), 0) === 0
}

/** The note voids the decision wherever it has got to. */
function refuse({ ledger, intake }: PeerHost, { place }: DocumentState, { writer, sequence }: Decision): Delivery {
  const what = `A decision on "${place.key}" in "${place.collection}" was refused, as this authority did not make it.`
  const remedy =
    'If another hub did, give both one commit log. If this one lost its log, give it the `secret` that it had.'
  intake.warnSoon(new RejoinError('decision-forged', `${what} ${remedy}`))
  const range = { start: sequence, end: sequence + 1 }
  const { own } = ledger
  const reason = 'It is not by the authority.'
  const notes = [{ writer: own.writer, sequence: own.end, reason, targets: new Map([[writer.id, [range]]]) }]
  return { parcel: refusalParcel(place, { notes, blanks: [{ writer, ...range }] }), ops: undefined }
}

/** A fold that is not the authority's must displace nothing, and claim nothing for others. */
function mayFold(
  { ledger }: PeerHost,
  options: PeerOptions,
  state: DocumentState,
  fold: Fold,
  verdict: unknown,
): boolean {
  const { author } = options
  const { pruned, decisions } = state.versions
  if (pruned && supersedes(pruned.fold, fold)) return true
  if (verdict !== true || decisions?.chain.length || (pruned && !supersedes(fold, pruned.fold))) return false
  if (isRestricted(options) && (fold.decided > 0 || fold.outcome.length > 0)) return false
  const writers = [fold.writer, ...(contentOf(fold, UNLIMITED)?.segments ?? []).map(({ writer }) => writer)]
  const ids = [fold.writer.id, ...fold.covered.keys()]
  const names = [...writers.map(({ name }) => name), ...ids.map((id) => ledger.accounts.get(id)?.writer.name ?? author)]
  return (author === undefined || names.every((name) => name === author)) && !strandsAny(state, fold)
}

function strandsAny({ versions, withdrawn }: DocumentState, fold: Fold): boolean {
  for (const range of without(versions.notAmong(fold.covered), withdrawn)) {
    for (let index = range.start; index < range.end; index = versions.graph.runEnd(index)) {
      const parents = versions.namedParents(index)
      const isOnFolded = parents.some(({ writer, sequence }) => includes(fold.covered, writer, sequence))
      if (isOnFolded && !hasWholeCut(fold, parents)) return true
    }
  }
  return false
}

function forgery({ place }: DocumentState): RejoinError {
  const what = `A decision on "${place.key}" in "${place.collection}" was not taken, as the authority did not make it.`
  return new RejoinError('unauthorized', `${what} Open the replica on a new store.`)
}

function unwelcome({ place }: DocumentState): RejoinError {
  const what = `"${place.key}" in "${place.collection}" was pruned without the server, which cannot take it as it is.`
  return new RejoinError('sync-incomplete', `${what} Import an export of it at the server.`)
}
