// Gives a document its initial content.

import { Base, type Lineage, type Seed, SortedMap } from '@rejoin/actions'
import type { Finding, Index, Json } from '@rejoin/core'
import { type Breach, detailsOf, initialError, nameWithValues } from '../checking/failure'
import { Referee } from '../checking/referee'
import type { Situation } from '../checking/situation'
import type { Step } from '../checking/step'
import type { Setup } from '../options'
import { breachFinding, type Passage, type Standing } from './standing'
import { ALONE } from './turn'

/** It checks only what the difference between the two states touches. */
export function situationAt({ stepLimit }: Setup, known: Situation, state: SortedMap<Json>): Situation {
  if (state === known.state) return known
  return known.after(new Referee(known, stepLimit, ALONE).force(state.changesSince(known.state))).withState(state)
}

/** Throws if the content breaks a constraint. */
export function vetSeed(setup: Setup, seed: Seed): void {
  const breach = plainest(plant(setup, Object.entries(seed.initial)).checks)
  if (breach) throw initialError(breach)
}

/** Each seed keeps the constraints alone. What they break together is treated as in any rejoin, the outranked seed losing. */
export function sow(setup: Setup, seeds: readonly Index[], lineage: Lineage): Passage & { base: Base } {
  let base = new Base(setup.initial, [], lineage)
  let standing: Standing = { situation: setup.situation, violations: SortedMap.from() }
  const drops: Finding<Index>[] = []
  for (const seed of seeds.toSorted((a, b) => lineage.compare(b, a))) {
    const wider = new Base(setup.initial, [...base.seeds, seed], lineage)
    const step = plant(
      setup,
      Array.from(wider.sources.keys(), (key) => [key, wider.state.get(key)]),
    )
    const obstacle = plainest(step.checks.filter(({ instance }) => instance.rule.level !== 'relaxed'))
    if (obstacle) {
      drops.push(seedFinding(lineage, seed, obstacle, base.seeds))
      continue
    }
    const violations = step.checks.flatMap(({ instance: { id }, breach }): [string, Finding<Index>][] => {
      if (!breach) return []
      const open = standing.violations.get(id)
      const sources = new Set([...breach.values.keys()].flatMap((key) => wider.sources.get(key) ?? []))
      const [lost] = open?.lost ?? [seed]
      const kept = [...sources].filter((source) => source !== lost)
      return [[id, breachFinding(lineage.log, 'violation', breach, { lost: [lost], kept })]]
    })
    standing = { situation: setup.situation.after(step), violations: SortedMap.from(violations) }
    base = wider
  }
  return { base, standing, findings: [...drops, ...base.stomps], keys: [...base.sources.keys()] }
}

function seedFinding({ log }: Lineage, seed: Index, breach: Breach, kept: readonly Index[]): Finding<Index> {
  const cause = `together with other initial content it breaks ${nameWithValues(breach)}`
  const reason = `All initial content by ${log.author(seed)} was dropped: ${cause}.`
  const path = breach.key === undefined ? [] : [breach.key]
  return { kind: 'dropped', label: 'initial', path, reason, kept, lost: [seed], details: detailsOf(breach) }
}

function plant(setup: Setup, entries: [string, Json | undefined][]): Step {
  return new Referee(setup.situation, setup.stepLimit, ALONE).force(entries)
}

function plainest(checks: Step['checks']): Breach | undefined {
  const breaches = checks.flatMap(({ breach }) => breach ?? [])
  return breaches.find(({ mistake }) => !mistake) ?? breaches[0]
}
