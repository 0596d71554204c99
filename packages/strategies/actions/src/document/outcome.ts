import { type Json, RejoinError, type VersionId } from '@rejoin/core'
import type { Ledger } from './ledger'

export type Outcome =
  | {
      applied: true
      /** The index of the `anyOf` alternative that runs, and 0 for any other request. */
      choice: number
    }
  | { applied: false; reason: string }

/** The ledger behind each value that a merger has given. */
export const ledgers = new WeakMap<object, Ledger>()

/** How a request stands now. It is `undefined` for a version that is no request in the document's present value. */
export function outcomeOf(doc: { readonly value: ReadonlyMap<string, Json> }, id: VersionId): Outcome | undefined {
  const ledger = ledgers.get(doc?.value)
  if (!ledger) {
    throw new RejoinError('invalid-argument', 'outcomeOf() takes a document whose strategy is icecube() or p4().')
  }
  const verdict = ledger.requestOf(id)?.verdict
  if (verdict === undefined) return undefined
  return typeof verdict === 'number' ? { applied: true, choice: verdict } : { ...verdict }
}
