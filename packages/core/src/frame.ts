// The envelope of everything that is stored or sent; docs/formats.md has the layout.

import CRC32 from 'crc-32'
import { deflateSync, inflateSync } from 'fflate'
import { ByteReader, ByteWriter } from './bytes'
import { damaged, kindOf, RejoinError, tooNew } from './errors'
import { enforce, type Limits } from './limits'

const MAGIC = [0x52, 0x4a]
const FORMAT_VERSION = 1
const HEADER_BYTES = 5
const CHECKSUM_BYTES = 4
const DEFLATED = 1
const SMALLEST_TO_DEFLATE = 512

const PURPOSES = ['an export', 'knowledge', 'a store record', 'a sync message', 'a session token'] as const
export type Purpose = (typeof PURPOSES)[number]

/**
 * A reader skips an unknown odd kind and refuses an unknown even one.
 * Reserved: 15 partial knowledge.
 */
export const RecordKind = {
  parcel: 2,
  tips: 4,
  accounts: 6,
  spentEnds: 7,
  snapshot: 8,
  summary: 10,
  decision: 12,
  fold: 14,
  refusals: 16,
  confirmed: 17,
  sealed: 18,
  memo: 20,
} as const
type Kind = (typeof RecordKind)[keyof typeof RecordKind]

/** Most frames are tiny, and a fresh buffer would cost more than filling it. */
let spare: ByteWriter | undefined

export class FrameWriter {
  private readonly out = spare ?? new ByteWriter()

  constructor(private readonly purpose: Purpose) {
    spare = undefined
    this.start(0)
  }

  /** Of the frame, if it were finished now. */
  get length(): number {
    return this.out.length + CHECKSUM_BYTES
  }

  record(kind: Kind, write: (out: ByteWriter) => void): this {
    this.out.uint(kind)
    const start = this.out.beginBlock()
    write(this.out)
    this.out.endBlock(start)
    return this
  }

  finish(): Uint8Array<ArrayBuffer> {
    const { out } = this
    const checksum = CRC32.buf(out.view())
    for (let shift = 0; shift < 32; shift += 8) out.byte(checksum >>> shift)
    if (out.length < 2 ** 16) spare = out
    return out.copy()
  }

  /** Compresses the records so far, if that makes them smaller. Call it last. */
  deflate(): this {
    const size = this.out.length - HEADER_BYTES
    if (size < SMALLEST_TO_DEFLATE) return this
    const packed = deflateSync(this.out.view(HEADER_BYTES))
    if (packed.length >= size) return this
    this.start(DEFLATED)
    this.out.uint(size)
    this.out.raw(packed)
    return this
  }

  private start(flags: number): void {
    const { out } = this
    out.length = 0
    out.byte(MAGIC[0])
    out.byte(MAGIC[1])
    out.byte(FORMAT_VERSION)
    out.byte(PURPOSES.indexOf(this.purpose))
    out.byte(flags)
  }
}

/** A frame whose header and checksum are sound. Its records are unpacked only when asked for. */
export class Frame {
  constructor(
    private readonly bytes: Uint8Array,
    purpose: Purpose,
    private readonly limits: Limits,
  ) {
    if (!(bytes instanceof Uint8Array)) {
      throw new RejoinError('invalid-argument', `Expected ${purpose}, as a Uint8Array, not ${kindOf(bytes)}.`)
    }
    enforce(limits, 'messageBytes', bytes.length)
    const end = bytes.length - CHECKSUM_BYTES
    if (end < HEADER_BYTES) throw damaged('it ends too soon')
    if (bytes[0] !== MAGIC[0] || bytes[1] !== MAGIC[1]) throw damaged('it does not start as Rejoin data does')
    if (bytes[2] > FORMAT_VERSION) throw tooNew(`it has format ${bytes[2]}, and this release reads ${FORMAT_VERSION}`)
    const checksum = bytes[end] | (bytes[end + 1] << 8) | (bytes[end + 2] << 16) | (bytes[end + 3] << 24)
    if (checksum !== CRC32.buf(bytes.subarray(0, end))) throw damaged('its checksum is wrong, so it was cut or altered')
    if (bytes[2] !== FORMAT_VERSION) throw damaged('it has no format version')
    if (bytes[3] >= PURPOSES.length || bytes[4] > DEFLATED) throw tooNew('its header has unknown flags')
    if (PURPOSES[bytes[3]] !== purpose) {
      throw new RejoinError('invalid-argument', `Expected ${purpose}, but these bytes are ${PURPOSES[bytes[3]]}.`)
    }
  }

  /** Reads each record, which must be of one of the `kinds`, or one that may be skipped. */
  records(kinds: readonly number[], read: (input: ByteReader, kind: number) => void): void {
    const body = this.body()
    while (body.remaining > 0) {
      const kind = body.uint()
      const input = body.block()
      if (kinds.includes(kind)) {
        read(input, kind)
        input.expectEnd()
      } else if (kind % 2 === 0) throw tooNew(`it has a record of kind ${kind}`)
    }
  }

  record<T>(kind: Kind, read: (input: ByteReader) => T): T {
    let result: T | undefined
    let count = 0
    this.records([kind], (input) => {
      result = read(input)
      count++
    })
    if (count !== 1) throw damaged(`it has ${count} records where one belongs`)
    return result as T
  }

  private body(): ByteReader {
    const input = new ByteReader(this.bytes, HEADER_BYTES, this.bytes.length - CHECKSUM_BYTES)
    if (this.bytes[4] !== DEFLATED) return input
    const size = input.uint()
    enforce(this.limits, 'decompressedBytes', size)
    let body: Uint8Array
    try {
      // fflate stops filling a given buffer without an error, so a spare byte shows an understated size.
      body = inflateSync(input.raw(input.remaining), { out: new Uint8Array(size + 1) })
    } catch (cause) {
      throw damaged('it does not decompress', { cause })
    }
    if (body.length !== size) throw damaged('it does not decompress to the size it says')
    return new ByteReader(body)
  }
}
