// Replicas share initial content only if they write the very same update. So a function runs under a client id that
// is derived from what it writes: equal content gets equal ids, and other content other ids.

import { sha256 } from '@noble/hashes/sha2.js'
import * as Y from 'yjs'
import { secureContents } from './contents'
import { additionsSince, UpdateWriter } from './work'

/** Above all the ids that Yjs draws. */
const PLACEHOLDER = 2 ** 32

class RenamingWriter extends UpdateWriter {
  constructor(private readonly client: number) {
    super()
  }

  override writeClient(client: number): void {
    super.writeClient(client === PLACEHOLDER ? this.client : client)
  }

  override writeLeftID({ client, clock }: Y.ID): void {
    this.writeClient(client)
    this.writeLen(clock)
  }

  override writeRightID(id: Y.ID): void {
    this.writeLeftID(id)
  }
}

export function initialUpdate(fill: (ydoc: Y.Doc) => void): Uint8Array {
  const ydoc = new Y.Doc()
  ydoc.clientID = PLACEHOLDER
  return ydoc.transact((transaction) => {
    const { deleteSet, beforeState } = transaction
    fill(ydoc)
    const additions = additionsSince(ydoc, { clocks: beforeState })
    for (const ofClient of additions) secureContents(ofClient, transaction, 'strict')
    const digest = sha256(new UpdateWriter().write(additions, deleteSet))
    return new RenamingWriter(new DataView(digest.buffer).getUint32(0)).write(additions, deleteSet)
  })
}
