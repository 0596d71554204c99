// What a client may ask of an authority, and the bodies of those requests. docs/protocol.md lists them.

import { ByteReader, ByteWriter, RejoinError } from '@rejoin/core'
import type { Caller, Service } from '@rejoin/sync'
import type { RunningAuthority } from './authority'
import { prune } from './prune'
import { writeReport } from './prune-report'

const DONE = new Uint8Array(0)

export function placeBody({ collection, key }: { collection: string; key: string }): Uint8Array {
  const out = new ByteWriter()
  out.string(collection)
  out.string(key)
  return out.copy()
}

function placeIn(body: Uint8Array): [collection: string, key: string] {
  try {
    const input = new ByteReader(body)
    return [input.string(), input.string()]
  } catch (cause) {
    throw new RejoinError('protocol-error', 'A request does not name a document. Check the sender.', { cause })
  }
}

/** The answer is the same whether or not the document exists. */
async function readablePlaceIn(body: Uint8Array, caller: Caller): Promise<[collection: string, key: string]> {
  const place = placeIn(body)
  if (await caller.mayRead(...place)) return place
  throw new RejoinError(
    'unauthorized',
    'This user may not read the document, and so would never hear a decision on it.',
  )
}

export function servicesOf(authority: RunningAuthority): Record<string, Service> {
  /** The calls that come during one pruning share the next. */
  let next: Promise<Uint8Array> | undefined
  let last: Promise<unknown> = Promise.resolve()
  const pruneNext = async (): Promise<Uint8Array> => {
    next = undefined
    return writeReport(await prune(authority.replica))
  }
  return {
    async decides(body, caller) {
      const [collection] = await readablePlaceIn(body, caller)
      authority.requireStrategy(collection)
      return DONE
    },
    async settle(body, caller) {
      await authority.settle(...(await readablePlaceIn(body, caller)))
      return DONE
    },
    async prune(_, caller) {
      if (!caller.isTrusted) throw new RejoinError('unauthorized', 'Only a trusted client may have the hub prune.')
      next ??= last.then(pruneNext, pruneNext)
      last = next
      return next
    },
  }
}
