// The snapshots that are left of the decided transactions: one for each decision.

import type { Chronicle } from '@rejoin/actions'
import type { Index } from '@rejoin/core'
import type { Version } from './item'
import { bygone, DAWN } from './moments'

/** How many decided values of one key a late transaction can reach. */
const MOST_VERSIONS = 64

/** Oldest first. Nothing if no decided transaction has written the key. */
export function decidedVersions(chronicle: Chronicle, key: string): Version<Index>[] | undefined {
  const versions: Version<Index>[] = []
  let revision = chronicle.revisionOf(key)
  for (; revision && versions.length < MOST_VERSIONS; revision = revision.previous) {
    const { round, before, after, writes, previous } = revision
    const moment = bygone(round.number - chronicle.rounds - 1)
    const changer = writes.findLast(({ paths }) => paths?.length)?.index
    versions.push({ value: after, moment, writer: writes.at(-1)?.index, changer, isDecided: true })
    if (!previous) versions.push({ value: before, moment: DAWN, writer: undefined })
  }
  let changer: Index | undefined
  const inherited = versions.reverse().map((version) => {
    changer = version.changer ?? changer
    return { ...version, changer }
  })
  return versions.length > 0 ? inherited : undefined
}
