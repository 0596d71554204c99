import type { SortedMap, Stage } from '@rejoin/actions'
import type { Finding, Index, Log } from '@rejoin/core'
import { MOST_SUSPECTS } from '../blame'
import { type Breach, detailsOf, nameWithValues } from '../checking/failure'
import type { Situation } from '../checking/situation'
import type { Setup } from '../options'

export interface Context extends Stage {
  readonly setup: Setup
}

/** A document between two segments. It is immutable. */
export interface Standing {
  readonly situation: Situation
  /** Of the relaxed instances that are broken, by id. */
  readonly violations: SortedMap<Finding<Index>>
}

/** What comes of one segment. */
export interface Passage {
  readonly standing: Standing
  readonly findings: readonly Finding<Index>[]
  /** Those that it wrote. */
  readonly keys: readonly string[]
}

/** A breach for which nothing was dropped. */
export function breachFinding(
  log: Log<unknown>,
  kind: 'violation' | 'compensated',
  breach: Breach,
  { lost, kept }: Pick<Finding<Index>, 'lost' | 'kept'>,
): Finding<Index> {
  const authors = [...new Set([...kept, ...lost].map((index) => log.author(index)))].sort().join(' and ')
  const ending = kind === 'compensated' ? ', and were compensated' : breach.mistake ? `: ${breach.mistake}` : ''
  const reason = `Changes by ${authors} broke ${nameWithValues(breach)}${ending}.`
  const label = JSON.stringify([breach.rule.name, breach.member])
  return {
    kind,
    label,
    path: breach.key === undefined ? [] : [breach.key],
    reason,
    kept,
    lost,
    reopens: 'kept',
    details: detailsOf(breach),
  }
}

/** A violation that lasts keeps its id, and tells the present values. `writers` have added to it in a rejoin. */
export function stillBroken(
  log: Log<unknown>,
  open: Finding<Index>,
  breach: Breach,
  writers: readonly Index[] = [],
): Finding<Index> {
  const kept = [...open.kept, ...writers].slice(-MOST_SUSPECTS)
  return { ...breachFinding(log, 'violation', breach, { lost: open.lost, kept }), path: open.path }
}
