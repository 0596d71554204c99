// What a transaction has done since some point in it, and the same as an update.

import * as Y from 'yjs'
import type { DeleteSet, Struct } from './updates'

/** A point in a transaction. */
export interface Mark {
  readonly clocks: ReadonlyMap<number, number>
  /** Both absent at the start. */
  readonly deleted?: DeleteSet
  readonly changed?: Y.Transaction['changed']
}

/** A client's new structs are `structs` from `first` on. That one may have begun before `clock`. */
export interface Additions {
  readonly client: number
  readonly clock: number
  readonly structs: Struct[]
  readonly first: number
}

export function markOf({ doc, deleteSet, changed }: Y.Transaction): Mark {
  return {
    clocks: new Map(Array.from(doc.store.clients.keys(), (client) => [client, Y.getState(doc.store, client)])),
    deleted: Y.mergeDeleteSets([deleteSet]),
    changed: new Map(Array.from(changed, ([type, keys]) => [type, new Set(keys)])),
  }
}

export function additionsSince(doc: Y.Doc, { clocks }: Mark): Additions[] {
  const additions: Additions[] = []
  for (const [client, structs] of doc.store.clients) {
    const clock = clocks.get(client) ?? 0
    const last = structs[structs.length - 1]
    if (last.id.clock + last.length > clock)
      additions.push({ client, clock, structs, first: Y.findIndexSS(structs, clock) })
  }
  return additions
}

export function hasDeletedSince({ deleteSet }: Y.Transaction, { deleted }: Mark): boolean {
  return deleted ? !Y.equalDeleteSets(deleted, Y.mergeDeleteSets([deleteSet])) : deleteSet.clients.size > 0
}

/** Yjs's own `update` event allocates and sorts so much that it adds half to the cost of a keystroke. */
export class UpdateWriter extends Y.UpdateEncoderV1 {
  /** The result is valid until the next call. */
  write(additions: readonly Additions[], deletions: DeleteSet): Uint8Array {
    const { restEncoder: bytes } = this
    bytes.cpos = 0
    if (bytes.bufs.length > 0) this.restEncoder = new Y.UpdateEncoderV1().restEncoder
    this.writeLen(additions.length)
    for (const { client, clock, structs, first } of additions) {
      this.writeLen(structs.length - first)
      this.writeClient(client)
      this.writeLen(clock)
      for (let i = first; i < structs.length; i++) structs[i].write(this, i === first ? clock - structs[i].id.clock : 0)
    }
    this.writeLen(deletions.clients.size)
    for (const [client, ranges] of deletions.clients) {
      this.writeClient(client)
      this.writeLen(ranges.length)
      for (const { clock, len } of ranges) {
        this.writeDsClock(clock)
        this.writeDsLen(len)
      }
    }
    const { bufs, cbuf, cpos } = this.restEncoder
    return bufs.length > 0 ? this.toUint8Array() : cbuf.subarray(0, cpos)
  }
}
