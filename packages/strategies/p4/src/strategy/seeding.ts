// Gives a document its initial content.

import { Base, droppedFinding, type Lineage, type Seed, SortedMap } from '@rejoin/actions'
import type { Finding, Index, Json } from '@rejoin/core'
import { type Breach, initialError, reasonOf } from '../checking/failure'
import { Referee } from '../checking/referee'
import type { Setup } from '../options'
import type { Passage, Standing } from './standing'
import { ALONE } from './turn'

export function blankStanding({ situation }: Setup): Standing {
  return { situation, violations: SortedMap.from() }
}

/** Throws if the content breaks a constraint. */
export function vetSeed(setup: Setup, seed: Seed): void {
  const { breach } = plant(setup, Object.entries(seed.initial))
  if (breach) throw initialError(breach)
}

/** Each seed keeps the constraints alone. One that breaks them together with those that outrank it is dropped. */
export function sow(setup: Setup, seeds: readonly Index[], lineage: Lineage): Passage & { base: Base } {
  let base = new Base(setup.initial, [], lineage)
  let standing = blankStanding(setup)
  const drops: Finding<Index>[] = []
  for (const seed of seeds.toSorted((a, b) => lineage.compare(b, a))) {
    const wider = new Base(setup.initial, [...base.seeds, seed], lineage)
    const planted = plant(
      setup,
      Array.from(wider.sources.keys(), (key) => [key, wider.state.get(key)]),
    )
    const { breach } = planted
    if (breach)
      drops.push(droppedFinding(lineage.log, seed, { reason: reasonOf(breach), key: breach.key, kept: base.seeds }))
    else [base, standing] = [wider, planted.standing]
  }
  return { base, standing, findings: [...drops, ...base.stomps], keys: [...base.sources.keys()] }
}

function plant(setup: Setup, entries: [string, Json | undefined][]): { standing: Standing; breach?: Breach } {
  const step = new Referee(setup.situation, setup.stepLimit, ALONE).force(entries)
  const breaches = step.checks.flatMap(({ breach }) => breach ?? [])
  const standing = { ...blankStanding(setup), situation: setup.situation.after(step) }
  return { standing, breach: breaches.find(({ mistake }) => !mistake) ?? breaches[0] }
}
