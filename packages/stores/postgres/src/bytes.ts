// Keys and values on their way to and from the server. Keys are bytes there, so no collation or encoding applies.

import { createHash } from 'node:crypto'
import { RejoinError } from '@rejoin/core'

/** An entry in a btree holds about 2,700 bytes. */
const INDEXED_BYTES = 1024
const BYTEA_OID = 17
const ARRAY_HEADER_BYTES = 20

/** Keeps JavaScript's order: ASCII stays as it is, and any other UTF-16 unit becomes three bytes from 0x80 up. */
export function encodeKey(key: string): Buffer {
  if (typeof key !== 'string') throw new RejoinError('invalid-argument', "A key or a document's name must be a string.")
  const spread = key.replace(/[\x80-\uffff]/g, (character) => {
    const unit = character.charCodeAt(0)
    return String.fromCharCode(0x80 | (unit >> 12), 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63))
  })
  return Buffer.from(spread, 'latin1')
}

export function decodeKey(bytea: string): string {
  return Buffer.from(bytea.slice(2), 'hex')
    .toString('latin1')
    .replace(/[\x80-\xff]{3}/g, (three) => {
      const bits = (i: number): number => three.charCodeAt(i) & 63
      return String.fromCharCode((bits(0) << 12) | (bits(1) << 6) | bits(2))
    })
}

/** What stands for a key in an index: the key itself, or the start of a long one and its hash. */
export function idOf(key: Buffer): Buffer {
  if (key.length <= INDEXED_BYTES) return key
  return Buffer.concat([lowestId(key), createHash('sha256').update(key).digest()])
}

/** No key from `from` up has a lower id. */
export const lowestId = (from: Buffer): Buffer => from.subarray(0, INDEXED_BYTES)

/** Every key below `to` has a lower id. */
export function idAbove(to: Buffer): Buffer {
  return to.length <= INDEXED_BYTES ? to : Buffer.concat([lowestId(to), Buffer.alloc(33, 0xff)])
}

export function requireBytes(value: unknown, what: string): void {
  if (!(value instanceof Uint8Array)) throw new RejoinError('invalid-argument', `${what} must be a Uint8Array.`)
}

/** From the server's `\x` and hex digits. The result has memory of its own, unlike a small Buffer. */
export function decodeBytes(bytea: string): Uint8Array {
  const bytes = new Uint8Array(bytea.length / 2 - 1)
  Buffer.from(bytes.buffer).write(bytea.slice(2), 'hex')
  return bytes
}

/** A `bytea[]` in the server's binary form. pg would send hex, which is twice as long and slow to parse. */
export function byteaArray(items: readonly (Uint8Array | null)[]): Buffer {
  const array = Buffer.allocUnsafe(items.reduce((size, item) => size + 4 + (item?.length ?? 0), ARRAY_HEADER_BYTES))
  const [dimensions, hasNull, firstIndex] = [1, Number(items.includes(null)), 1]
  let at = 0
  for (const field of [dimensions, hasNull, BYTEA_OID, items.length, firstIndex]) at = array.writeInt32BE(field, at)
  for (const item of items) {
    at = array.writeInt32BE(item?.length ?? -1, at)
    if (item) array.set(item, at)
    at += item?.length ?? 0
  }
  return array
}

/** The columns `id` and `long_key`, which is null where the id is the key. */
export function keyColumns(keys: readonly Buffer[]): [ids: Buffer, longKeys: Buffer] {
  return [byteaArray(keys.map(idOf)), byteaArray(keys.map((key) => (key.length > INDEXED_BYTES ? key : null)))]
}
