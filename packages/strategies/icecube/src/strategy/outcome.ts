import { type Json, RejoinError, type VersionId } from '@rejoin/core'
import { mergers } from './merger'

/** `choice` is the index of the `anyOf` alternative that runs, and 0 for any other request. */
export type Outcome = { applied: true; choice: number } | { applied: false; reason: string }

/** How a request stands now. It is `undefined` for a version that is no request in the document's present value. */
export function outcomeOf(doc: { readonly value: ReadonlyMap<string, Json> }, id: VersionId): Outcome | undefined {
  const merger = mergers.get(doc?.value)
  if (!merger) throw new RejoinError('invalid-argument', 'outcomeOf() takes a document whose strategy is icecube().')
  const verdict = merger.entries.requestOf(id)?.verdict
  if (verdict === undefined) return undefined
  return typeof verdict === 'string' ? { applied: false, reason: verdict } : { applied: true, choice: verdict }
}
