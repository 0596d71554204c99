// Reading Yjs updates. Operations are stored in version 1 of the format, which every Yjs port reads.

import { RejoinError } from '@rejoin/core'
import * as Y from 'yjs'

export type Struct = Y.Item | Y.GC
export type DeleteSet = Y.Transaction['deleteSet']

export interface Decoded {
  /** By client, with ascending clocks. */
  structs: Map<number, Struct[]>
  deletions: DeleteSet
}

/** Yjs ignores what follows an update, so that bytes of another sort can read as one that does nothing. */
let lastRead: { arr: Uint8Array; pos: number }
let sections = 0

class WatchedV1 extends Y.UpdateDecoderV1 {
  constructor(decoder: Y.UpdateDecoderV1['restDecoder']) {
    super(decoder)
    lastRead = decoder
    sections = 0
  }

  override readClient(): number {
    sections++
    return super.readClient()
  }
}

class WatchedV2 extends Y.UpdateDecoderV2 {
  constructor(decoder: Y.UpdateDecoderV2['restDecoder']) {
    super(decoder)
    lastRead = decoder
  }
}

function decodeWhole(
  update: Uint8Array,
  Decoder: typeof WatchedV1 | typeof WatchedV2,
): ReturnType<typeof Y.decodeUpdate> {
  try {
    const decoded = Y.decodeUpdateV2(update, Decoder)
    if (lastRead.pos !== update.length) throw new RangeError('Its length does not match its content.')
    return decoded
  } catch (cause) {
    const message = 'These bytes are no Yjs update, or a damaged one. Make one with Y.encodeStateAsUpdate.'
    throw new RejoinError('invalid-operation', message, { cause })
  }
}

export function decode(update: Uint8Array): Decoded {
  const { structs: all, ds: deletions } = decodeWhole(update, WatchedV1)
  const structs = new Map<number, Struct[]>()
  for (const struct of all) {
    const ofClient = structs.get(struct.id.client) ?? []
    structs.set(struct.id.client, ofClient)
    if (!(struct.length > 0) || !Number.isSafeInteger(struct.id.clock + struct.length)) throw unsound('an empty item')
    if (!(struct instanceof Y.Skip)) ofClient.push(struct)
  }
  if (sections !== structs.size) throw unsound('a client twice, or one with no items')
  return { structs, deletions }
}

/** Takes either version of the format. */
export function inVersionOne(update: Uint8Array): Uint8Array {
  try {
    decodeWhole(update, WatchedV1)
    return update
  } catch {
    decodeWhole(update, WatchedV2)
    return Y.convertUpdateFormatV2ToV1(update)
  }
}

export function unsound(what: string): RejoinError {
  return new RejoinError('invalid-operation', `The Yjs update holds ${what}. Make it with Y.encodeStateAsUpdate.`)
}

export function incomplete(): RejoinError {
  const remedy = 'Apply the earlier updates first, or give the whole state from Y.encodeStateAsUpdate.'
  return new RejoinError('invalid-operation', `The Yjs update builds on content that this document lacks. ${remedy}`)
}

export function isSubdocument(struct: Struct): boolean {
  return struct instanceof Y.Item && struct.content instanceof Y.ContentDoc
}

export function subdocument(): RejoinError {
  const remedy = 'Give it a Rejoin document of its own.'
  return new RejoinError(
    'invalid-value',
    `A Y.Doc cannot hold a subdocument, whose edits would not be recorded. ${remedy}`,
  )
}
