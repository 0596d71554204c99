// Puts a whole ground into one outcome.

import type { Finding, Folding, Index, Json, Log } from '@rejoin/core'
import type { Seed } from '../document/submission'
import type { SortedMap } from '../sorted-map'
import { isAlike } from '../spelling'
import type { Ground } from './ground'
import { writeOutcome } from './outcome-format'

interface Whole {
  readonly log: Log<unknown>
  readonly initial: SortedMap<Json>
  readonly ground: Ground
  readonly findings: readonly Finding<Index>[]
}

/** It never runs. But where there are deletes, only a version with an operation counts as a change that they can remove. */
const STAND_IN: Seed = { initial: {} }

export function foldOf(whole: Whole, isOpen: (finding: Finding<Index>) => boolean): Folding<unknown> {
  const { log, initial, ground } = whole
  const findings = whole.findings.filter(isOpen)
  const ongoing = Array.from(ground.ongoing, ([name, finding]): [string, Finding<Index>] => [
    name,
    finding.lost.length > 0 && isOpen(finding) ? finding : { ...finding, kept: [], lost: [] },
  ])
  const named = [...findings, ...ongoing.map(([, finding]) => finding)].flatMap(({ kept, lost }) => [...kept, ...lost])
  const kept = [...new Set([...ground.heads, ...named])]
  const report = {
    changes: ground.state.changesSince(initial).filter(([key, value]) => !isAlike(value, initial.get(key))),
    verdicts: kept.flatMap((index) => {
      const verdict = ground.verdictOf(index)
      return verdict === undefined ? [] : [[index, verdict] as const]
    }),
    writes: [],
    findings,
    ongoing,
    isFold: true,
  }
  return {
    outcome: writeOutcome(report, (index) => log.id(index)),
    // The id of initial content is made from its operation.
    kept: new Map(kept.map((index) => [index, log.isInitial(index) ? log.op(index) : STAND_IN])),
  }
}
