// How long a write takes to reach every replica, with the real protocol on the simulated network.

import { simulateNetwork } from '@rejoin/conformance'
import { lww } from '@rejoin/lww'
import { bandit, distanceBiased, gossip, oldestFirst, type PartnerPolicy, randomPartner, serve } from '@rejoin/sync'
import { mean } from '../measure'

/** What a replica may know beforehand: its number, and the milliseconds on the way to each address. */
export type PolicyAt = (own: number, distance: (address: string) => number) => PartnerPolicy

export const POLICIES = {
  random: () => randomPartner(),
  oldest: () => oldestFirst(),
  distance: (_, distance) => distanceBiased({ distance }),
  bandit: () => bandit(),
} satisfies Record<string, PolicyAt>

export interface Spread {
  /** The mean time until the last replica has a write. */
  seconds: number
  /** The mean milliseconds on the way between the partners of a round. */
  distanceMs: number
}

const INTERVAL_MS = 1000
/** One a second. The first few go unmeasured, so that a policy has something to learn from. */
const WRITES = { warmUp: 6, measured: 10 }
const PATIENCE_MS = 600_000
/** Replicas lie at random on a unit square, and a message takes this long per unit, plus a millisecond. */
const MS_PER_UNIT = 50

export async function spread(policyAt: PolicyAt, size: number, seed: number): Promise<Spread> {
  const network = simulateNetwork({ seed })
  const { random } = network.host('chance')
  const addresses = Array.from({ length: size }, (_, number) => String(number))
  const places = addresses.map(() => ({ x: random(), y: random() }))
  const collections = { notes: lww<number>() }
  const devices = await Promise.all(addresses.map((address) => network.device(address, { collections })))
  const rounds = { count: 0, distanceMs: 0 }
  const writes: { at: number; holders: Set<number> }[] = []
  const delays: number[] = []

  for (const [own, device] of devices.entries()) {
    const { name: address, replica, clock } = device
    const distance = (to: string): number => {
      const [here, there] = [places[own], places[Number(to)]]
      return 1 + Math.round(MS_PER_UNIT * Math.sqrt((here.x - there.x) ** 2 + (here.y - there.y) ** 2))
    }
    const dial = (to: string) => () => {
      const ms = distance(to)
      network.setFaults({ delay: [ms, ms] }, { from: address, to })
      network.setFaults({ delay: [ms, ms] }, { from: to, to: address })
      rounds.count++
      rounds.distanceMs += ms
      return device.dial(to)
    }
    const server = serve(replica, { clock })
    device.accept((channel) => server.accept(channel))
    gossip(server, { address, peers: addresses, choose: policyAt(own, distance), dial, intervalMs: INTERVAL_MS, clock })
    replica.on('change', ({ key }) => {
      const { at, holders } = writes[Number(key)]
      if (holders.has(own)) return
      holders.add(own)
      if (holders.size === size && Number(key) >= WRITES.warmUp) delays.push(network.now - at)
    })
  }

  for (let number = 0; number < WRITES.warmUp + WRITES.measured; number++) {
    const note = await devices[Math.floor(random() * size)].replica.open('notes', String(number))
    writes.push({ at: network.now, holders: new Set() })
    note.change(number)
    await network.run(INTERVAL_MS)
  }
  for (const end = network.now + PATIENCE_MS; delays.length < WRITES.measured; await network.run(INTERVAL_MS / 4)) {
    if (network.now > end) throw new Error(`A write has not reached all ${size} replicas in ${PATIENCE_MS} ms.`)
  }
  return { seconds: mean(delays) / 1000, distanceMs: rounds.distanceMs / rounds.count }
}
