// Core's envelope, with its format version and checksum, for what other packages send.

import type { ByteReader, ByteWriter } from './bytes'
import { Frame, FrameWriter, RecordKind } from './frame'
import { UNLIMITED } from './limits'

type Purpose = 'a sync message' | 'a session token'

/** An envelope is never compressed, so opening one spends no more memory than it has bytes. */
const LIMITS = { ...UNLIMITED, decompressedBytes: 0 }

export function seal(purpose: Purpose, write: (out: ByteWriter) => void): Uint8Array<ArrayBuffer> {
  return new FrameWriter(purpose).record(RecordKind.sealed, write).finish()
}

/** `read` must read all that was written. */
export function unseal<T>(purpose: Purpose, bytes: Uint8Array, read: (input: ByteReader) => T): T {
  return new Frame(bytes, purpose, LIMITS).record(RecordKind.sealed, read)
}
