import { type Json, RejoinError, type VersionId } from '@rejoin/core'
import type { Verdict } from '../finality/report'

export type Outcome =
  | {
      applied: true
      /** The index of the `anyOf` alternative that runs, and 0 for any other request. */
      choice: number
    }
  | { applied: false; reason: string }

/** The merger behind each value. */
export const verdictReaders = new WeakMap<object, { verdictOf(id: VersionId): Verdict | undefined }>()

/** How a request stands now. It is `undefined` for a version that is no request in the document's present value. */
export function outcomeOf(doc: { readonly value: ReadonlyMap<string, Json> }, id: VersionId): Outcome | undefined {
  const reader = verdictReaders.get(doc?.value)
  if (!reader) {
    throw new RejoinError('invalid-argument', 'outcomeOf() takes a document whose strategy is icecube() or p4().')
  }
  const verdict = reader.verdictOf(id)
  if (verdict === undefined) return undefined
  return typeof verdict === 'number' ? { applied: true, choice: verdict } : { ...verdict }
}
