// What a replica says of itself as a member: a card when it greets, and a report, which adds its knowledge.

import { ByteReader, ByteWriter } from '@rejoin/core'
import { violation } from './failures'

export interface Card {
  /** Tells apart the stores of one name. */
  readonly id: string
  /** Rises with each card, and follows the member's clock. */
  readonly stamp: number
  /** Pruning is left to it. */
  readonly leads: boolean
  readonly isRetired: boolean
  /** Stands for the members that it knows of. Only equals give one. */
  readonly digest: number
}

const LEADS = 1
const RETIRED = 2
const LONGEST_ID = 64
/** Leaves room to count on. */
const HIGHEST_STAMP = 2 ** 52

export function writeCard({ id, stamp, leads, isRetired, digest }: Card, knowledge?: Uint8Array): Uint8Array {
  const out = new ByteWriter()
  out.string(id)
  out.uint(stamp)
  out.uint((leads ? LEADS : 0) | (isRetired ? RETIRED : 0))
  out.uint(digest)
  if (knowledge) out.raw(knowledge)
  return out.copy()
}

export function readCard(bytes: Uint8Array | undefined): Card | undefined {
  return bytes && readReport(bytes).card
}

export function readReport(bytes: Uint8Array): { card: Card; knowledge: Uint8Array | undefined } {
  const input = new ByteReader(bytes)
  const [id, stamp, flags, digest] = [input.string(), input.uint(), input.uint(), input.uint()]
  if (id === '' || id.length > LONGEST_ID) throw violation("a member's id is empty or too long")
  const card = {
    id,
    stamp: Math.min(stamp, HIGHEST_STAMP),
    leads: (flags & LEADS) !== 0,
    isRetired: (flags & RETIRED) !== 0,
    digest,
  }
  return { card, knowledge: input.remaining > 0 ? input.raw(input.remaining) : undefined }
}
