// Lets a small stored document go to a peer as it lies in the store, so that a first sync need not load every document.

import { isUnreadable } from './errors'
import type { Ledger } from './ledger'
import { UNLIMITED } from './limits'
import { includes, type Known } from './numbers'
import { type Parcel, readParcels, type Segment } from './parcel'
import type { Place } from './place'
import { firstInside, firstOutside } from './ranges'
import { isFold } from './statement'
import type { StoreEntry } from './store'
import { storedFrame } from './store-layout'
import { StoredDocument } from './stored-document'

/** A larger document packs tighter once loaded, and may have to be split. */
const MOST_BYTES = 8192

/**
 * The stored parcels that hold just what is not `known`, all by `author` if one is given. Nothing if there are no such,
 * or if only loading can tell: with refusals, with a fold, with damage, or with versions that the ledger does not hold.
 */
export function parcelsToForward(
  place: Place,
  entries: readonly StoreEntry[],
  ledger: Ledger,
  known: Known,
  author: string | undefined,
): Parcel[] | undefined {
  const isKnown = ({ writer, sequence, length }: Segment): boolean =>
    firstOutside(known.get(writer.id) ?? [], sequence) >= sequence + length
  const isDue = ({ writer, sequence, length }: Segment): boolean =>
    (author ?? writer.name) === writer.name &&
    firstInside(known.get(writer.id) ?? [], sequence) >= sequence + length &&
    firstOutside(ledger.accounts.get(writer.id)?.held ?? [], sequence) >= sequence + length

  const parcels = smallParcels(entries.filter((entry) => !StoredDocument.isSnapshot(place, entry)))
  if (!parcels || parcels.some(({ refusals, statement }) => refusals || isFold(statement))) return undefined
  const lacking = parcels.filter(({ segments, statement }) =>
    statement ? !includes(known, statement.writer.id, statement.sequence) : !segments.every(isKnown),
  )
  const isHeld = ({ statement }: Parcel): boolean => !statement || ledger.has(statement.writer.id, statement.sequence)
  return lacking.every((parcel) => isHeld(parcel) && parcel.segments.every(isDue)) ? lacking : undefined
}

function smallParcels(chunks: readonly StoreEntry[]): Parcel[] | undefined {
  if (chunks.reduce((bytes, { value }) => bytes + value.length, 0) > MOST_BYTES) return undefined
  try {
    const parcels: Parcel[] = []
    for (const chunk of chunks) for (const parcel of readParcels(storedFrame(chunk), UNLIMITED)) parcels.push(parcel)
    return parcels
  } catch (thrown) {
    if (isUnreadable(thrown)) return undefined
    throw thrown
  }
}
