// The vocabulary of the gossip tests: servers on the simulated network, by name.

import { simulateNetwork } from '@rejoin/conformance'
import { lww } from '@rejoin/lww'
import { gossip, serve } from '@rejoin/sync'
import { heard } from '../../../../testing/stories'

export const numbered = (count) => Array.from({ length: count }, (_, number) => `n${number}`)

export function mesh(faults = {}) {
  const network = simulateNetwork({ start: 0, delay: [5, 20], ...faults })
  const nodes = {}

  /** Without options it only serves. `calls` has each address that it dialled, and when. */
  async function start(name, options?, serving = {}) {
    const device = nodes[name]?.device ?? (await network.device(name, { collections: { notes: lww() } }))
    const { replica, clock } = device
    const server = serve(replica, { clock, ...serving })
    device.accept((channel) => server.accept(channel))
    const calls = []
    const dial = (to) => () => {
      calls.push({ to, at: network.now })
      return device.dial(to)
    }
    const warnings = heard(replica, 'warning')
    const own = options && gossip(server, { address: name, dial, clock, ...options })
    nodes[name] = { device, server, calls, warnings, gossip: own }
    return nodes[name]
  }

  const write = async (name, key, value = name) => (await nodes[name].device.replica.open('notes', key)).change(value)
  const keysAt = (name) => nodes[name].device.replica.keys('notes')
  const known = (name) => nodes[name].gossip.peers.map(({ address }) => address).sort()
  /** Of the calls that `from` made since then, the share that went to `to`. */
  const share = (from, to, since = 0) => {
    const calls = nodes[from].calls.filter(({ at }) => at >= since)
    return calls.filter((call) => call.to === to).length / calls.length
  }
  const delay = (a, b, ms) => {
    network.setFaults({ delay: [ms, ms] }, { from: a, to: b })
    network.setFaults({ delay: [ms, ms] }, { from: b, to: a })
  }
  return { network, nodes, start, write, keysAt, known, share, delay }
}
