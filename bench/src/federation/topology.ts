// Twenty replicas in five regions, and the links between them.

import type { Device, Network } from '@rejoin/conformance'
import type { lww } from '@rejoin/lww'

export const REGIONS = 5
const PER_REGION = 4
export const REPLICAS = REGIONS * PER_REGION

/** Milliseconds. */
export interface Spread {
  mean: number
  deviation: number
}

const LOCAL: Spread = { mean: 15, deviation: 2 }
const WIDE: Spread = { mean: 300, deviation: 50 }
/** The paper's T, from which its timing follows. */
export const TICK_MS = 6 * (WIDE.mean + 4 * WIDE.deviation)

/** A file's value is the number of the write that made it. */
export type Files = { files: ReturnType<typeof lww<number>> }

export interface Site {
  readonly device: Device<Files>
  readonly region: number
  /** The one of its region that has an authority, in a system with a core. */
  readonly isFirst: boolean
}

/** The network draws delays evenly, so this is the even range with that mean and deviation. */
export function rangeOf({ mean, deviation }: Spread): [number, number] {
  const reach = Math.round(Math.sqrt(3) * deviation)
  return [mean - reach, mean + reach]
}

export async function placeSites(network: Network, collections: Files): Promise<Site[]> {
  const sites: Site[] = []
  for (let number = 0; number < REPLICAS; number++) {
    const device = await network.device(String(number), { collections })
    sites.push({ device, region: Math.floor(number / PER_REGION), isFirst: number % PER_REGION === 0 })
  }
  for (const from of sites) {
    for (const to of sites) {
      const delay = rangeOf(from.region === to.region ? LOCAL : WIDE)
      network.setFaults({ delay }, { from: from.device.name, to: to.device.name })
    }
  }
  return sites
}

export function cutWideLinks(network: Network, sites: readonly Site[]): void {
  const namesIn = (region: number): string[] =>
    sites.filter((site) => site.region === region).map(({ device }) => device.name)
  network.partition(...Array.from({ length: REGIONS }, (_, region) => namesIn(region)))
}
