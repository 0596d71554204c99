// What is known of one member, as it is stored and traded.

import { type ByteReader, type ByteWriter, RejoinError } from '@rejoin/core'

const STATES = ['present', 'evicted', 'retired'] as const
const FORMAT = 1
const LEADS = 1
const PARTIAL = 2

export interface MemberRecord {
  readonly name: string
  /** Empty for an author who has never been met. */
  readonly id: string
  /** That of the member's card, and in any case above that of the record before. The highest counts. */
  readonly stamp: number
  /** By the clock of whoever saw the member. */
  readonly seenAt: number
  readonly state: (typeof STATES)[number]
  /** It is an authority, or a server whose other clients are unknown here. Pruning is left to it. */
  readonly leads: boolean
  /** It may not read everything. */
  readonly isPartial: boolean
  /** What it had. Whoever holds this record holds all that too. Empty if nothing is known. */
  readonly knowledge: Uint8Array
}

export const keyOf = ({ name, id }: Pick<MemberRecord, 'name' | 'id'>): string => `${name}/${id}`

export function writeMember(out: ByteWriter, member: MemberRecord): void {
  out.uint(FORMAT)
  out.string(member.name)
  out.string(member.id)
  out.uint(member.stamp)
  out.uint(member.seenAt)
  out.uint(STATES.indexOf(member.state))
  out.uint((member.leads ? LEADS : 0) | (member.isPartial ? PARTIAL : 0))
  out.uint(member.knowledge.length)
  out.raw(member.knowledge)
}

export function readMember(input: ByteReader): MemberRecord {
  if (input.uint() !== FORMAT)
    throw new RejoinError('format-too-new', "A member's record comes from a newer Rejoin. Upgrade to read it.")
  const [name, id, stamp, seenAt] = [input.string(), input.string(), input.uint(), input.uint()]
  // To wait for a member in a state that is unknown here loses nothing.
  const state = STATES[input.uint()] ?? 'present'
  const flags = input.uint()
  const knowledge = new Uint8Array(input.raw(input.uint()))
  return { name, id, stamp, seenAt, state, leads: (flags & LEADS) !== 0, isPartial: (flags & PARTIAL) !== 0, knowledge }
}
