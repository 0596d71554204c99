// A writer is one opening of one replica. It numbers its versions from 0, across all documents.
// Its id is random, so a copied or restored store never reuses a version id.

import { sha256 } from '@noble/hashes/sha2.js'
import { type ByteReader, ByteWriter } from './bytes'
import { damaged } from './errors'
import { writeValue } from './plain-codec'

/** Opaque, and the same on every replica. */
export type VersionId = string
export type WriterId = string

/** The first `count` versions of a writer, and everything that its predecessors stand for. */
export interface Tip {
  writer: WriterId
  count: number
}

export interface VersionRef {
  writer: WriterId
  sequence: number
}

export interface Writer {
  readonly id: WriterId
  /** The replica's name, which is the author of the versions. */
  readonly name: string
  /** The earlier openings that this one continues. */
  readonly predecessors: readonly Tip[]
}

/** The name of the writers that decide. No replica has it. */
export const AUTHORITY = '(authority)'

const ID_BYTES = 9
const DIGITS = '-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz'
const DIGIT_CODES = Array.from(DIGITS, (digit) => digit.charCodeAt(0))
const DIGIT_VALUES = Array.from({ length: 128 }, (_, code) => DIGIT_CODES.indexOf(code))
const HIGHEST_SEQUENCE = 2 ** 31 - 1
const idCodes: number[] = Array(12).fill(0)

export function readWriterId(input: { byte(): number }): WriterId {
  for (let at = 0; at < idCodes.length; ) {
    const bits = (input.byte() << 16) | (input.byte() << 8) | input.byte()
    for (let shift = 18; shift >= 0; shift -= 6) idCodes[at++] = DIGIT_CODES[(bits >> shift) & 63]
  }
  return String.fromCharCode(...idCodes)
}

export function writeWriterId(out: ByteWriter, id: WriterId): void {
  for (let at = 0; at < id.length; ) {
    let bits = 0
    for (let i = 0; i < 4; i++) bits = (bits << 6) | DIGIT_VALUES[id.charCodeAt(at++)]
    for (let shift = 16; shift >= 0; shift -= 8) out.byte(bits >> shift)
  }
}

function idFrom(bytes: Uint8Array): WriterId {
  let at = 0
  return readWriterId({ byte: () => bytes[at++] })
}

const LAST_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'))
let lastIds = { writer: '', hundreds: 0, prefix: '' }

/** Runs at every keystroke, where spelling the whole number would be a tenth of the work. */
export function versionId(writer: WriterId, sequence: number): VersionId {
  if (sequence < 100) return `${writer}:${sequence}`
  const hundreds = Math.floor(sequence / 100)
  if (lastIds.hundreds !== hundreds || lastIds.writer !== writer) {
    lastIds = { writer, hundreds, prefix: `${writer}:${hundreds}` }
  }
  return lastIds.prefix + LAST_DIGITS[sequence % 100]
}

export function parseVersionId(id: unknown): { writer: WriterId; sequence: number } | undefined {
  const parts = typeof id === 'string' ? /^(.+):(0|[1-9]\d*)$/.exec(id) : null
  return parts ? { writer: parts[1], sequence: Number(parts[2]) } : undefined
}

/** As `Math.random`, but from the platform's source of entropy. */
export function secureRandom(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] / 2 ** 32
}

export function randomId(random: () => number): WriterId {
  const bytes = new Uint8Array(ID_BYTES)
  for (let at = 0; at < ID_BYTES; at += 3) {
    const bits = Math.floor(random() * 2 ** 24)
    bytes.set([bits >> 16, bits >> 8, bits], at)
  }
  return idFrom(bytes)
}

/** The writer id of a seed: the first version of a document that was created with `initial`. */
export function seedId(collection: string, key: string, op: unknown): WriterId {
  const out = new ByteWriter()
  writeValue(out, [collection, key, op])
  return idFrom(sha256(out.view()))
}

export function asSequence(number: number): number {
  if (number < 0 || number > HIGHEST_SEQUENCE) throw damaged('a version number is out of range')
  return number
}

export function writeTip(out: ByteWriter, { writer, count }: Tip): void {
  writeWriterId(out, writer)
  out.uint(count)
}

export function readTip(input: ByteReader): Tip {
  return { writer: readWriterId(input), count: asSequence(input.uint()) }
}

/** Writes what there is to a writer besides its id. */
export function writeOrigin(out: ByteWriter, { name, predecessors }: Writer): void {
  out.string(name)
  out.uint(predecessors.length)
  for (const tip of predecessors) writeTip(out, tip)
}

export function readOrigin(input: ByteReader, id: WriterId): Writer {
  const name = input.string()
  if (name === '') throw damaged('a writer has no name')
  const predecessors: Tip[] = []
  for (let left = input.count(); left > 0; left--) predecessors.push(readTip(input))
  return { id, name, predecessors }
}

export function writeNumbered(out: ByteWriter, writer: Writer, sequence: number): void {
  writeWriterId(out, writer.id)
  writeOrigin(out, writer)
  out.uint(sequence)
}

export function readNumbered(input: ByteReader): [Writer, number] {
  const writer = readOrigin(input, readWriterId(input))
  return [writer, asSequence(input.uint() + 1) - 1]
}
