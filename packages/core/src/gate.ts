// Decides what a peer that is not trusted with everything may bring into a document.

import type { DocumentState } from './document-state'
import { RejoinError } from './errors'
import type { Ledger } from './ledger'
import { include, type Numbers } from './numbers'
import type { Delivery } from './operations'
import { type Parcel, refusalParcel, type Segment } from './parcel'
import { without } from './ranges'
import type { Blank, Note } from './refusal-record'
import type { VersionLog } from './version-log'
import type { Writer } from './writer'

const NO_REASON = 'You may not write to this document.'

/** The segments that hold something that the document lacks. */
export function newSegments({ versions }: DocumentState, { segments, marks }: Parcel): Segment[] {
  return segments.filter(({ writer, sequence, length, offset }) =>
    marks.get(offset)?.seed
      ? !versions.hasClaim(writer.id, sequence) && !versions.pruned?.covers(marks.get(offset)?.seed as string, 0)
      : versions.absent(writer.id, { start: sequence, end: sequence + length }).length > 0,
  )
}

/**
 * The error, if something new in a parcel is not by `author`. That is no refusal: a refusal would use up the numbers,
 * and so shut out the versions that their true writer gave them to.
 */
export function impersonation(
  author: string,
  state: DocumentState,
  parcel: Parcel,
  ledger: Ledger,
): RejoinError | undefined {
  const isSound = ({ writer, offset }: Segment): boolean => {
    const seed = parcel.marks.get(offset)?.seed
    const isSeedSound = !seed || (!ledger.accounts.has(seed) && parcel.segments.every((s) => s.writer.id !== seed))
    return isSeedSound && isBy(author, writer, state.versions, ledger)
  }
  const { notes = [], blanks = [] } = parcel.refusals ?? {}
  const isOwn = [...notes, ...blanks].every(({ writer }) => isBy(author, writer, state.versions, ledger))
  if (isOwn && newSegments(state, parcel).every(isSound)) return undefined
  const what = `Changes to "${parcel.key}" in "${parcel.collection}" were not taken`
  const remedy = 'Import an export of them at the server, or make them anew in a new store.'
  return new RejoinError('unauthorized', `${what}, as "${author}" may write under no other name. ${remedy}`)
}

/** An author may dismiss its own refusals and give up numbers that it has not used here. It can withdraw nothing. */
export function harmless(author: string, { versions }: DocumentState, delivery: Delivery, ledger: Ledger): Delivery {
  const { parcel } = delivery
  if (!parcel.refusals) return delivery
  const isOwnDismissal = ({ reason, targets }: Note): boolean =>
    reason === undefined &&
    [...targets.keys()].every((id) => (ledger.accounts.get(id)?.writer.name ?? author) === author)
  const notes = parcel.refusals.notes.filter(isOwnDismissal)
  const dropped = parcel.refusals.notes.filter((note) => !isOwnDismissal(note))
  const given = [
    ...parcel.refusals.blanks,
    ...dropped.map(({ writer, sequence }) => ({ writer, start: sequence, end: sequence + 1 })),
  ]
  const blanks = given.flatMap(({ writer, start, end }) =>
    without([{ start, end }], ledger.accounts.get(writer.id)?.held)
      .flatMap((range) => versions.absent(writer.id, range))
      .map((range) => ({ ...range, writer })),
  )
  return { parcel: refusalParcel(parcel, { notes, blanks }), ops: undefined }
}

/** The versions that were confirmed, if any, and the rest. Only the parts' numbers are of use. */
export function splitAtConfirmed(parcel: Parcel): [Parcel | undefined, Parcel] {
  const { segments, confirmed } = parcel
  if (!confirmed) return [undefined, parcel]
  const part = (cut: (segment: Segment, count: number) => Segment): Parcel => ({
    ...parcel,
    segments: segments.map((segment, i) => cut(segment, confirmed[i])).filter(({ length }) => length > 0),
  })
  return [
    part((segment, count) => ({ ...segment, length: count })),
    part(({ sequence, length, offset, ...rest }, count) => ({
      ...rest,
      sequence: sequence + count,
      length: length - count,
      offset: offset + count,
    })),
  ]
}

/**
 * What to admit in place of a parcel that is refused: a note by this replica, and blanks. The note takes the next
 * number, so admit it before making another.
 */
export function refusalOf(
  state: DocumentState,
  parcel: Parcel,
  verdict: unknown,
  ledger: Ledger,
): Delivery | undefined {
  const { versions } = state
  const targets: Numbers = new Map()
  const blanks: Blank[] = []
  for (const { writer, sequence, length, offset } of newSegments(state, parcel)) {
    for (const { start, end } of versions.absent(writer.id, { start: sequence, end: sequence + length })) {
      if (versions.refusals?.bars(writer.id, start, end)) continue
      include(targets, writer.id, start, end)
      blanks.push({ writer, start, end })
      const seed = parcel.marks.get(offset)?.seed
      if (seed && !ledger.accounts.has(seed)) include(targets, seed, 0, 1)
    }
  }
  if (blanks.length === 0) return undefined
  const { own } = ledger
  const reason = typeof verdict === 'string' && verdict !== '' ? verdict.toWellFormed() : NO_REASON
  const notes = [{ writer: own.writer, sequence: own.end, reason, targets }]
  return { parcel: refusalParcel(parcel, { notes, blanks }), ops: undefined }
}

/** A writer's name is the one that it first came with. */
function isBy(author: string, { id, name }: Writer, versions: VersionLog, ledger: Ledger): boolean {
  const first = ledger.accounts.get(id)?.writer ?? versions.runFrom(id, 0)?.writer
  return name === author && (first?.name ?? name) === author
}
