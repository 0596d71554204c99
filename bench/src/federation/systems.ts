// The three ways to join the sites.

import { type Authority, startAuthority } from '@rejoin/commit'
import { lww } from '@rejoin/lww'
import { connect, gossip, type Link, type PartnerPolicy, type Server, serve } from '@rejoin/sync'
import { quorumLogs } from './quorum-log'
import { type Files, type Site, TICK_MS } from './topology'

export interface System {
  collections: Files
  /** Whether it makes every write final in the end. */
  decides: boolean
  /** Gives, for each site whose writes wait for their decision, what it submits them through. */
  start(sites: readonly Site[]): Promise<Map<Site, Link | Authority>>
}

/** The paper's P_sync and P_local. */
const CALLS_CORE = 0.3
const CALLS_LOCALLY = 0.6
const SECRET = 'the same in every region'

export const SYSTEMS = {
  gossip: {
    collections: { files: lww<number>() },
    decides: false,
    async start(sites) {
      for (const site of sites) startGossip(site, sites, [])
      return new Map()
    },
  },
  core: {
    collections: { files: lww<number>({ federated: true }) },
    decides: true,
    async start(sites) {
      const vias = new Map<Site, Link | Authority>(await startCore(sites))
      for (const hub of [...vias.keys()]) {
        startServer(hub)
        for (const site of sites.filter((other) => other !== hub && other.region === hub.region)) {
          const { device } = site
          vias.set(
            site,
            connect(device.replica, () => device.dial(hub.device.name), { clock: device.clock }),
          )
        }
      }
      return vias
    },
  },
  federated: {
    collections: { files: lww<number>({ federated: true }) },
    decides: true,
    async start(sites) {
      const core = await startCore(sites)
      const cloud = sites.filter((site) => !core.has(site))
      for (const site of sites) {
        const nearestCore = [...core.keys()].filter((hub) => hub !== site && hub.region === site.region)
        startGossip(site, cloud, nearestCore)
      }
      return core
    },
  },
} satisfies Record<string, System>

async function startCore(sites: readonly Site[]): Promise<Map<Site, Authority>> {
  const hubs = sites.filter(({ isFirst }) => isFirst)
  const hosts = hubs.map(({ device }) => device)
  const logs = quorumLogs(hosts, TICK_MS)
  const core = new Map<Site, Authority>()
  for (const [i, { replica, clock }] of hosts.entries()) {
    core.set(hubs[i], await startAuthority(replica, { log: logs[i], secret: SECRET, clock }))
  }
  return core
}

function startServer({ device }: Site): Server {
  const server = serve(device.replica, { clock: device.clock })
  device.accept((channel) => server.accept(channel))
  return server
}

function startGossip(site: Site, cloud: readonly Site[], core: readonly Site[]): void {
  const { device, region } = site
  const namesOf = (some: readonly Site[]): string[] => some.map((other) => other.device.name)
  const hubs = namesOf(core)
  const near = namesOf(cloud.filter((other) => other.region === region))
  const far = namesOf(cloud.filter((other) => other.region !== region))
  const choose: PartnerPolicy = {
    pick(partners, random) {
      const wanted = hubs.length > 0 && random() < CALLS_CORE ? hubs : random() < CALLS_LOCALLY ? near : far
      const fitting = partners.filter(({ address }) => wanted.includes(address))
      // In an outage, all the far ones may be being left alone.
      const among = fitting.length > 0 ? fitting : partners
      return among[Math.floor(random() * among.length)]
    },
  }
  gossip(startServer(site), {
    address: device.name,
    peers: [...hubs, ...near, ...far],
    choose,
    dial: (to) => () => device.dial(to),
    intervalMs: TICK_MS / 4,
    limits: { learnedPeers: 0 },
    clock: device.clock,
  })
}
