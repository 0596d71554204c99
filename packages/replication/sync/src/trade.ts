// How two equals come to know the later record of every member. Each gives its stamps, and gets what is later.

import { ByteReader, ByteWriter } from '@rejoin/core'
import { keyOf, readMember, writeMember } from './member-record'
import type { Roster } from './roster'

type Stamps = ReadonlyMap<string, number>

/** The rest follows in the next trade. */
const MOST_BYTES = 2 ** 20

/** With `theirs`, the records that are later here go too. */
export function writeOffer(roster: Roster, theirs: Stamps | undefined): Uint8Array {
  const out = new ByteWriter()
  const members = roster.all()
  out.uint(members.length)
  for (const member of members) {
    out.string(keyOf(member))
    out.uint(member.stamp)
  }
  const stampThere = (key: string): number => (theirs ? (theirs.get(key) ?? -1) : Infinity)
  const later = members.filter((member) => member.stamp > stampThere(keyOf(member)))
  const start = out.length
  for (const member of later.sort((a, b) => stampThere(keyOf(a)) - stampThere(keyOf(b)))) {
    if (out.length - start > MOST_BYTES) break
    writeMember(out, member)
  }
  return out.copy()
}

/** Takes the records, and gives the stamps. */
export function takeOffer(roster: Roster, bytes: Uint8Array): Stamps {
  const input = new ByteReader(bytes)
  const stamps = new Map(Array.from({ length: input.count() }, () => [input.string(), input.uint()] as const))
  while (input.remaining > 0) roster.merge([readMember(input)])
  return stamps
}
