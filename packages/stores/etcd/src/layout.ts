// The log's keys and values. `id` is the SHA-256 of a document's name, so that keys are short.
//
//   head/<id>                              "<format> <end> <stamp> <name>"
//   entry/<id>/<number>                    the stamp, then 0 and the bytes, or 1, their SHA-256 and the count of pieces
//   piece/<id>/<number>/<SHA-256>/<index>  a part of a large entry
//   quota                                  empty
//
// A stamp is drawn at random for each append. It tells a restored cluster's history from the one that was lost.

import { createHash, randomBytes } from 'node:crypto'
import { RejoinError } from '@rejoin/core'
import type { ICompare, IKeyValue } from 'etcd3'

const FORMAT = 1
/** Enough for any safe integer. */
const DIGITS = 16
const STAMP_LENGTH = 16
const WHOLE = 0
const IN_PIECES = 1
const MOST_WHOLE_BYTES = 128 * 1024
const PIECE_BYTES = 512 * 1024
const HEAD = /^(\d+) (\d{16}) ([\da-f]{16}) (.*)$/s

export interface KeyRange {
  readonly key: Buffer
  readonly range_end: Buffer
}

export interface Head {
  readonly document: string
  readonly id: string
  readonly end: number
  readonly stamp: string
  readonly revision: bigint
}

/** What an entry's value says after its stamp. */
export type Body = { readonly bytes: Uint8Array } | { readonly digest: string; readonly count: number }

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex')
export const newStamp = (): string => randomBytes(STAMP_LENGTH / 2).toString('hex')

const padded = (number: number): string => String(number).padStart(DIGITS, '0')

export class Keys {
  constructor(private readonly prefix: string) {}

  quota(): Buffer {
    return Buffer.from(`${this.prefix}quota`)
  }

  head(id: string): Buffer {
    return Buffer.from(`${this.prefix}head/${id}`)
  }

  heads(): KeyRange {
    return { key: this.head(''), range_end: this.head('~') }
  }

  entry(id: string, number: number): Buffer {
    return Buffer.from(`${this.prefix}entry/${id}/${padded(number)}`)
  }

  entries(id: string, from: number, below = Number.MAX_SAFE_INTEGER): KeyRange {
    return { key: this.entry(id, from), range_end: this.entry(id, below) }
  }

  piece(id: string, number: number, digest: string, index: number): Buffer {
    return this.inPieces(id, number, `${digest}/${index}`)
  }

  piecesBelow(id: string, number: number): KeyRange {
    return { key: this.inPieces(id, 0, ''), range_end: this.inPieces(id, number, '') }
  }

  /** The pieces that were written for `number`, but for those with `digest`. */
  rivalPieces(id: string, number: number, digest: string | undefined): KeyRange[] {
    const between = (from: string, to: string): KeyRange => ({
      key: this.inPieces(id, number, from),
      range_end: this.inPieces(id, number, to),
    })
    return digest ? [between('', digest), between(`${digest}~`, '~')] : [between('', '~')]
  }

  /** Holds while the document's end is `end`. */
  endIs(id: string, end: number): ICompare[] {
    const key = this.head(id)
    if (end === 0) return [{ key, target: 'Create', result: 'Equal', create_revision: 0 }]
    return [
      { key, target: 'Value', result: 'Greater', value: Buffer.from(`${FORMAT} ${padded(end)}`) },
      { key, target: 'Value', result: 'Less', value: Buffer.from(`${FORMAT} ${padded(end)}~`) },
    ]
  }

  private inPieces(id: string, number: number, rest: string): Buffer {
    return Buffer.from(`${this.prefix}piece/${id}/${padded(number)}/${rest}`)
  }
}

export function headValue(document: string, end: number, stamp: string): Buffer {
  return Buffer.from(`${FORMAT} ${padded(end)} ${stamp} ${document}`)
}

export function headIn({ key, value, mod_revision }: IKeyValue): Head {
  const text = value.toString()
  if (Number.parseInt(text, 10) > FORMAT)
    throw new RejoinError('format-too-new', `The key "${key}" in etcd comes from a newer Rejoin. Upgrade to read it.`)
  const [, , end, stamp, document] = HEAD.exec(text) ?? []
  const id = document !== undefined && sha256(document)
  if (!id || !key.toString().endsWith(id)) throw damaged(key)
  return { document, id, end: Number(end), stamp, revision: BigInt(mod_revision) }
}

/** Equal bytes give an equal body and equal pieces. */
export function split(bytes: Uint8Array): { body: Buffer; pieces: Buffer[]; digest?: string } {
  if (bytes.length <= MOST_WHOLE_BYTES) return { body: Buffer.concat([Buffer.of(WHOLE), bytes]), pieces: [] }
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const pieces = Array.from({ length: Math.ceil(all.length / PIECE_BYTES) }, (_, i) =>
    all.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES),
  )
  const digest = sha256(bytes)
  return { body: Buffer.concat([Buffer.of(IN_PIECES), Buffer.from(`${digest} ${pieces.length}`)]), pieces, digest }
}

export const entryValue = (stamp: string, body: Buffer): Buffer => Buffer.concat([Buffer.from(stamp), body])
export const stampIn = ({ value }: IKeyValue): string => value.toString('latin1', 0, STAMP_LENGTH)
export const hasBody = ({ value }: IKeyValue, body: Buffer): boolean => value.subarray(STAMP_LENGTH).equals(body)
export const numberIn = ({ key }: IKeyValue): number => Number(key.subarray(-DIGITS).toString())

export function bodyIn({ key, value }: IKeyValue): Body {
  const rest = value.subarray(STAMP_LENGTH + 1)
  // A copy, so that an entry does not keep its whole response in memory.
  if (value[STAMP_LENGTH] === WHOLE) return { bytes: new Uint8Array(rest) }
  const [, digest, count] = /^([\da-f]{64}) (\d+)$/.exec(rest.toString()) ?? []
  if (value[STAMP_LENGTH] !== IN_PIECES || !digest) throw damaged(key)
  return { digest, count: Number(count) }
}

export function damaged(key: Buffer): RejoinError {
  const remedy = "Let nothing else write under the log's `prefix`, and restore a snapshot"
  return new RejoinError('damaged-data', `The key "${key}" in etcd is damaged. ${remedy}.`)
}
