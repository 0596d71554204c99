import type { Strategy } from '@rejoin/core'
import * as Y from 'yjs'
import { initialUpdate } from './initial'
import { inVersionOne } from './updates'
import { requireUpdate, type YjsChange, YjsMerger } from './yjs-merger'

/** A real Y.Doc. Every transaction on it becomes a version, whose operation is a Yjs update. */
export function yjs(): Strategy<Uint8Array, Y.Doc, undefined, YjsChange, YjsChange> {
  return {
    inPlace: true,
    parse: requireUpdate,
    initial: (content) =>
      typeof content === 'function' ? initialUpdate(content) : inVersionOne(requireUpdate(content)),
    restate: (ydoc) => Y.encodeStateAsUpdate(ydoc),
    start: (log) => new YjsMerger(log),
    snapshots: {
      name: 'yjs/1',
      read(input) {
        const hasConflicts = input.byte() === 1
        const update = input.raw(input.remaining)
        return { resume: (log, heads) => new YjsMerger(log, { heads, update, hasConflicts }) }
      },
    },
  }
}
