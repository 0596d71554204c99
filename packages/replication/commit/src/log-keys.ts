// A commit log as keys and values: a record for each entry, and a small one for each document's span.

import { RejoinError, type StoreEntry } from '@rejoin/core'

/** The numbers that a document has entries for. */
export interface Span {
  readonly first: number
  readonly last: number
}

/** Enough for any safe integer. */
const DIGITS = 16
const FORMAT = 1

const folderOf = (document: string): string => `commit/${encodeURIComponent(document)}/`

export const entryKey = (document: string, number: number): string =>
  folderOf(document) + String(number).padStart(DIGITS, '0')

export const numberIn = (key: string): number => Number(key.slice(-DIGITS))

/** Sorts after the document's entries. */
export const spanKey = (document: string): string => `${folderOf(document)}span`

/** Each number is there twice, so that damage shows: a wrong end would let a number be won again. */
export function spanRecord(document: string, { first, last }: Span): StoreEntry {
  return { key: spanKey(document), value: new TextEncoder().encode(`${FORMAT} ${first}-${last} ${first}-${last}`) }
}

export function spanIn(document: string, value: Uint8Array | undefined): Span {
  if (!value) return { first: 1, last: 0 }
  const [format, span, copy] = new TextDecoder().decode(value).split(' ')
  const [first, last] = (span ?? '').split('-').map(Number)
  if (Number(format) === FORMAT && span === copy && first >= 1 && last >= first) return { first, last }
  const what = `The commit log's record "${spanKey(document)}"`
  if (Number(format) > FORMAT)
    throw new RejoinError('format-too-new', `${what} comes from a newer Rejoin. Upgrade to read it.`)
  throw new RejoinError('damaged-data', `${what} is damaged. Restore a backup.`)
}
