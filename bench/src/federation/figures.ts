// The paper's metrics. docs/federation.md defines them.

import type { Status } from '@rejoin/core'
import { mean } from '../measure'
import type { RunRecord, Write } from './record'
import { REPLICAS } from './topology'

/** Shares are percentages. */
export interface Figures {
  forks: number
  committedForks: number
  staleReads: number
  visible: number
  /** Absent if no write became visible. */
  visibleSeconds?: number
  delaySeconds: number
  timedOut: number
  rejected: number
}

export function figuresOf(record: RunRecord): Figures {
  const { writes, reads, endings } = record
  const having = (status: Status): Write[] =>
    writes.filter(({ key, made }) => made && endings.get(key)?.[0].statuses.get(made.id) === status)
  const ofWrites = (count: number): number => (100 * count) / writes.length
  const visibleMs = visibilityDelays(record)
  return {
    forks: ofWrites(countForks(writes)),
    committedForks: ofWrites(countForks(having('committed'))),
    staleReads: (100 * reads.filter(({ value, latest }) => value !== latest).length) / reads.length,
    visible: ofWrites(visibleMs.length),
    visibleSeconds: visibleMs.length > 0 ? mean(visibleMs) / 1000 : undefined,
    delaySeconds: mean(writes.map(({ delayMs }) => delayMs ?? Number.NaN)) / 1000,
    timedOut: ofWrites(writes.filter(({ hasFailed }) => hasFailed).length),
    rejected: ofWrites(having('rejected').length),
  }
}

/** The values that more than one of `writes` replaced. */
function countForks(writes: readonly Write[]): number {
  const [replaced, forked] = [new Set<string>(), new Set<string>()]
  for (const { key, made } of writes) {
    if (!made) continue
    const parent = `${key}: ${made.parent}`
    if (replaced.has(parent)) forked.add(parent)
    replaced.add(parent)
  }
  return forked.size
}

/** For each write that every site has shown, itself or through one that builds on it, the time until the last did. */
function visibilityDelays({ writes, showings }: RunRecord): number[] {
  const shownAt = writes.map(() => new Set<number>())
  const delays: number[] = []
  for (const { site, write, at } of showings) {
    for (let number: number | undefined = write; number !== undefined && !shownAt[number].has(site); ) {
      const made = writes[number].made as NonNullable<Write['made']>
      if (shownAt[number].add(site).size === REPLICAS) delays.push(at - made.at)
      number = made.parent
    }
  }
  return delays
}
