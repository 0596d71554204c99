// What a client may ask of an authority, and the bodies of those requests. docs/protocol.md lists them.

import { ByteReader, ByteWriter, RejoinError } from '@rejoin/core'
import type { Service } from '@rejoin/sync'
import type { RunningAuthority } from './authority'
import { pruneHere } from './prune'
import { writePruning } from './pruning-reply'

const DONE = new Uint8Array(0)

export function placeBody({ collection, key }: { collection: string; key: string }): Uint8Array {
  const out = new ByteWriter()
  out.string(collection)
  out.string(key)
  return out.copy()
}

export function servicesOf(authority: RunningAuthority): Record<string, Service> {
  return {
    async decides(body) {
      authority.requireStrategy(new ByteReader(body).string())
      return DONE
    },
    async settle(body, caller) {
      const input = new ByteReader(body)
      const [collection, key] = [input.string(), input.string()]
      // To one who may not read it, a document looks like one that is empty.
      if (await caller.mayRead(collection, key)) await authority.settle(collection, key)
      return DONE
    },
    async prune(_, caller) {
      if (!caller.isTrusted) throw new RejoinError('unauthorized', 'Only a trusted client may have the hub prune.')
      return writePruning(await pruneHere(authority.replica, {}))
    },
  }
}
