// The keys that a replica uses in a store. docs/formats.md describes the records.

import { RejoinError } from './errors'
import { Frame } from './frame'
import { UNLIMITED } from './limits'
import { sortable } from './pile'
import type { Place } from './place'
import type { StoreEntry } from './store'
import type { WriterId } from './writer'

export const REPLICA_PREFIX = 'replica/'
export const FORMAT_KEY = `${REPLICA_PREFIX}format`
export const LEDGER_PREFIX = `${REPLICA_PREFIX}ledger/`
export const AUTHORS_PREFIX = `${REPLICA_PREFIX}author/`
export const SUMMARIES_PREFIX = 'summary/'
export const DOCUMENTS_PREFIX = 'doc/'
export const POINTERS_PREFIX = 'pointer/'
export const MEMOS_PREFIX = 'memo/'

export const documentPrefix = ({ path }: Place): string => `${DOCUMENTS_PREFIX}${path}/`
export const summaryPrefix = ({ path }: Place): string => `${SUMMARIES_PREFIX}${path}/`
export const collectionPrefix = (collection: string): string => `${SUMMARIES_PREFIX}${encodeURIComponent(collection)}/`
export const memoKey = (name: string): string => `${MEMOS_PREFIX}${encodeURIComponent(name)}/`
export const nameInMemo = (key: string): string => decodeURIComponent(key.slice(MEMOS_PREFIX.length, -1))
/** The keys of the memos whose names start with `start`. */
export const memoFolder = (start: string): [string, string] => [
  memoKey(start).slice(0, -1),
  `${memoKey(start).slice(0, -1)}\x7f`,
]
export const authorKey = (name: string): string => AUTHORS_PREFIX + encodeURIComponent(name)
export const pointerPrefix = (writer: WriterId): string => `${POINTERS_PREFIX}${writer}/`

export function pointerKey(writer: WriterId, end: number, place?: Place): string {
  return `${pointerPrefix(writer)}${sortable(end)}/${place?.path ?? ''}`
}

export const pathInSummary = (key: string): string => key.split('/').slice(1, 3).join('/')
export const pathInPointer = (key: string): string => key.slice(key.lastIndexOf('/', key.lastIndexOf('/') - 1) + 1)

/** The first key after all that start with `prefix`, which ends in a slash. */
export const afterPrefix = (prefix: string): string => `${prefix.slice(0, -1)}0`

/** Checks a record, and names it if it is unsound. */
export function storedFrame({ key, value }: StoreEntry): Frame {
  try {
    return new Frame(value, 'a store record', UNLIMITED)
  } catch (cause) {
    if (!(cause instanceof RejoinError)) throw cause
    const code = cause.code === 'format-too-new' ? cause.code : 'damaged-data'
    throw new RejoinError(code, `The store's record "${key}" cannot be read. ${cause.message}`, { cause })
  }
}
