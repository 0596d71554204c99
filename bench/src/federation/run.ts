// One run: a system, the workload, and outages in each cycle of time. Afterwards the links are mended for good.

import { simulateNetwork } from '@rejoin/conformance'
import { countDiverged, countTentative } from './checks'
import type { RunRecord } from './record'
import { Recorder } from './recorder'
import type { System } from './systems'
import { cutWideLinks, placeSites, TICK_MS } from './topology'
import { workload } from './workload'

export interface Conditions {
  /** The share of each cycle, from its start, for which all links between regions are down. */
  outage: number
  /** Cycles with accesses. One more follows, in which the last writes can spread. */
  cycles: number
  seed: number
}

export const CYCLE_MS = 30_000
/** Longer than gossip leaves a failing peer alone. */
const PATIENCE_MS = 180_000

export async function run(system: System, { outage, cycles, seed }: Conditions): Promise<RunRecord> {
  const network = simulateNetwork({ seed })
  const script = network.host('script')
  const accesses = workload(cycles * CYCLE_MS, script.random)
  const sites = await placeSites(network, system.collections)
  const recorder = new Recorder(network, sites)
  for (const key of new Set(accesses.map((access) => access.key))) await recorder.watch(key)
  const vias = await system.start(sites)
  await network.run(TICK_MS)

  for (const access of accesses) {
    const via = vias.get(sites[access.site])
    script.after(access.at, () => (access.isWrite ? void recorder.write(access, via) : recorder.read(access)))
  }
  const downMs = Math.round(outage * CYCLE_MS)
  for (let cycle = 0; cycle <= cycles; cycle++) {
    if (downMs > 0) cutWideLinks(network, sites)
    await network.run(downMs)
    if (downMs < CYCLE_MS) network.heal()
    await network.run(CYCLE_MS - downMs)
  }

  recorder.stopWatching()
  network.heal()
  const end = network.now + PATIENCE_MS
  for (;;) {
    await network.run(TICK_MS)
    const record = recorder.snapshot()
    const isAtRest = countDiverged(record) === 0 && !(system.decides && countTentative(record) > 0)
    if (isAtRest || network.now >= end) return record
  }
}
