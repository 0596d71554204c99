// The federation benchmark. docs/federation.md has the method.

import type { Chart } from '../chart'
import { inOwnProcess } from '../isolation'
import { mean } from '../measure'
import { type Row, type Suite, thisMachine, within } from '../report'
import { countCommittedBreaks, countDiverged, countLostSilently, countTentative } from './checks'
import { type Figures, figuresOf } from './figures'
import type { RunRecord } from './record'
import { CYCLE_MS, run } from './run'
import { SYSTEMS, type System } from './systems'
import { REGIONS, REPLICAS } from './topology'

/** Percentages of the time. */
const OUTAGES = [0, 20, 40, 60, 80, 100]
const SEEDS = 3
const CYCLES = 6

const CHARTS: Record<keyof Figures, string> = {
  forks: 'Forks per 100 writes',
  committedForks: 'Forks among committed writes, per 100 writes',
  staleReads: 'Stale reads, %',
  rejected: 'Rejected writes, %',
  visible: 'Writes that become visible everywhere, %',
  visibleSeconds: 'Seconds until a write is visible everywhere',
  delaySeconds: 'Seconds that a write waits',
  timedOut: 'Writes that time out, %',
}

const CHECKS: Record<string, (record: RunRecord, system: System) => number> = {
  'Files on which replicas differ at the end': countDiverged,
  'Writes lost silently': countLostSilently,
  'Writes that a core leaves tentative': (record, { decides }) => (decides ? countTentative(record) : 0),
  'Committed values off their line': countCommittedBreaks,
  'Warnings and errors that no outage explains': ({ warnings }) => warnings.length,
}

type Name = keyof typeof SYSTEMS

interface Results {
  /** For each outage, for each seed. */
  figures: Figures[][]
  /** For each check, over all runs. */
  failures: number[]
}

export const federationSuite: Suite = {
  async work(name) {
    const system = SYSTEMS[name as Name]
    const checks = Object.values(CHECKS)
    const results: Results = { figures: OUTAGES.map(() => []), failures: checks.map(() => 0) }
    for (const [i, percent] of OUTAGES.entries()) {
      console.error(`federation: ${name}, links down ${percent}% of the time`)
      for (let seed = 1; seed <= SEEDS; seed++) {
        const record = await run(system, { outage: percent / 100, cycles: CYCLES, seed })
        for (const warning of new Set(record.warnings)) console.error(`seed ${seed}: ${warning}`)
        results.figures[i].push(figuresOf(record))
        results.failures = checks.map((check, at) => results.failures[at] + check(record, system))
      }
    }
    return results
  },
  async run() {
    const names = Object.keys(SYSTEMS)
    // Time is virtual, so measurements that share the machine do not disturb each other.
    const results = await Promise.all(names.map((name) => inOwnProcess<Results>('federation', name)))
    const chartOf = ([figure, yLabel]: [string, string]): Chart => ({
      xLabel: 'Time with the regions cut off, %',
      yLabel,
      xs: OUTAGES,
      series: Object.fromEntries(names.map((name, i) => [name, meansOf(results[i], figure as keyof Figures)])),
    })
    return {
      suite: 'federation',
      input: `${REPLICAS} replicas in ${REGIONS} regions on the simulated network, with a model of Raft; ${SEEDS} seeds of ${(CYCLES * CYCLE_MS) / 1000} s`,
      machine: thisMachine(),
      rows: Object.keys(CHECKS).map((work, at): Row => {
        const ours = results.reduce((total, { failures }) => total + failures[at], 0)
        return { work, unit: 'cases', ours, must: within(ours, 'none', 0), peers: {} }
      }),
      charts: Object.entries(CHARTS).map(chartOf),
    }
  },
}

/** It ends before the first outage at which no seed has the figure. */
function meansOf({ figures }: Results, figure: keyof Figures): number[] {
  const samples = figures.map((seeds) => seeds.flatMap((one) => one[figure] ?? []))
  const end = samples.findIndex(({ length }) => length === 0)
  return samples.slice(0, end < 0 ? undefined : end).map(mean)
}
