import { type Document, RejoinError, type VersionId } from '@rejoin/core'

/** As `document.at`, but `undefined` for versions that a hub has pruned, or that have not arrived. */
export function valueAt<Value>(
  document: Pick<Document<unknown, Value>, 'at'>,
  heads: readonly VersionId[],
): Value | undefined {
  try {
    return document.at(heads)
  } catch (error) {
    if (error instanceof RejoinError && error.code === 'unknown-version') return undefined
    throw error
  }
}
