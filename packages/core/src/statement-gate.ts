// Decides whether a decision or a fold that a peer brings may count, and keeps its refusals from undoing one.

import type { Notary } from './docket'
import type { DocumentState } from './document-state'
import { RejoinError } from './errors'
import { contentOf } from './fold-content'
import type { PeerOptions } from './hooks'
import { UNLIMITED } from './limits'
import { include, includeAll, includes, type Known, type Numbers } from './numbers'
import type { Delivery } from './operations'
import { type Parcel, refusalParcel } from './parcel'
import type { PeerHost } from './peer'
import { hasWholeCut, rankFolds, supersedes } from './pruned'
import { without } from './ranges'
import { type Decision, type Fold, isFold, type Statement } from './statement'
import { committedHeads } from './status'
import type { Claim } from './version-log'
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
  if (isFold(statement))
    return verdict === true && mayFold(host, options, state, statement) ? delivery : unwelcome(state)
  if (!notary || verdict !== true || (ledger.accounts.get(writer.id)?.writer.name ?? AUTHORITY) !== AUTHORITY)
    return undefined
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

/** A fold that is not the authority's must displace nothing, decide nothing, and claim nothing for others. */
function mayFold({ ledger, notary }: PeerHost, options: PeerOptions, state: DocumentState, fold: Fold): boolean {
  const { author } = options
  const { pruned, decisions } = state.versions
  const nameOf = (id: string): string | undefined => ledger.accounts.get(id)?.writer.name ?? author
  const isAuthors = (names: (string | undefined)[]): boolean =>
    author === undefined || [fold.writer.name, nameOf(fold.writer.id), ...names].every((name) => name === author)
  // It is needless, and only its number is taken.
  if (pruned && !rankFolds([...pruned.folds, fold]).includes(fold)) return isAuthors([])
  if (fold.decided > 0 || decisions?.chain.length || (isRestricted(options) && fold.outcome.length > 0)) return false
  if (pruned && (pruned.fold.decided > 0 || !supersedes(fold, pruned.fold))) return false
  if (notary && namesCommitted(state, fold.covered)) return false
  const written = (contentOf(fold, UNLIMITED)?.segments ?? []).map(({ writer }) => writer.name)
  return isAuthors([...written, ...[...fold.covered.keys()].map(nameOf)]) && !strandsAny(state, fold)
}

/** The error, if the refusals in a parcel would undo a decision or what it covers. */
export function revocation(state: DocumentState, { refusals }: Parcel): RejoinError | undefined {
  if (!refusals) return undefined
  const { versions, place } = state
  const barred: Numbers = new Map()
  for (const { reason, targets } of refusals.notes) if (reason !== undefined) includeAll(barred, targets)
  for (const { writer, start, end } of refusals.blanks) include(barred, writer.id, start, end)
  const isUndone = ({ writer, sequence }: Decision): boolean =>
    includes(barred, writer.id, sequence) && !versions.refusals?.bars(writer.id, sequence)
  if (!versions.decisions?.since(0).some(isUndone) && !namesCommitted(state, barred)) return undefined
  const what = `A refusal in "${place.key}" in "${place.collection}" was not taken, as it would undo a commit.`
  return new RejoinError('unauthorized', `${what} Open the replica on a new store.`)
}

function namesCommitted({ versions }: DocumentState, numbers: Known): boolean {
  const committed = versions.graph.since([], committedHeads(versions))
  const isNamedClaim = (claim: Claim): boolean =>
    includes(numbers, claim.writer.id, claim.sequence) && !versions.refusals?.barsClaim(claim)
  const unnamedSeeds = versions.claims
    .filter(({ index }) => !versions.claims.some((claim) => claim.index === index && isNamedClaim(claim)))
    .map(({ index }) => index)
  const named = without(committed, versions.notAmong(numbers))
  return named.some(({ start, end }) => {
    let index = start
    while (index < end && unnamedSeeds.includes(index)) index++
    return index < end
  })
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
  const what = `"${place.key}" in "${place.collection}" has a snapshot that the server cannot take from a client: it was pruned without the server, or the server has lost its secret.`
  return new RejoinError('sync-incomplete', `${what} Import an export of this replica at the server.`)
}
