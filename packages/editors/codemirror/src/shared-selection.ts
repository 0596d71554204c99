// The presence state: `{ heads, ranges: [[anchor, head], …] }`, in UTF-16 offsets of the text at `heads`, the main range first.

import { EditorSelection, type SelectionRange } from '@codemirror/state'
import { isPlainObject, type Json, type VersionId } from '@rejoin/core'

/** Keeps a state well within a server's `presenceBytes`. */
const MOST_RANGES = 32

export interface SharedSelection {
  readonly heads: readonly VersionId[]
  readonly ranges: readonly SelectionRange[]
}

export function writeSelection(heads: readonly VersionId[], { ranges, main }: EditorSelection): Json {
  const shared = [main, ...ranges.filter((range) => range !== main)].slice(0, MOST_RANGES)
  return { heads: [...heads], ranges: shared.map(({ anchor, head }) => [anchor, head]) }
}

/** `undefined` for anything else that a client may have set. */
export function readSelection(state: unknown): SharedSelection | undefined {
  if (!isPlainObject(state)) return undefined
  const { heads, ranges } = state
  if (!Array.isArray(heads) || !heads.every((id) => typeof id === 'string')) return undefined
  if (!Array.isArray(ranges) || !ranges.every(isRange)) return undefined
  return { heads, ranges: ranges.slice(0, MOST_RANGES).map(([anchor, head]) => EditorSelection.range(anchor, head)) }
}

function isRange(range: unknown): range is [number, number] {
  return Array.isArray(range) && range.length === 2 && range.every((end) => Number.isSafeInteger(end) && end >= 0)
}
