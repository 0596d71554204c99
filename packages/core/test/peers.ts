// The vocabulary of the tests of peers.

import { hooksOf, openReplica } from '@rejoin/core'
import { list, register } from './strategies'

export const open = (name, store?, collections = { docs: list(), settings: register() }) =>
  openReplica({ name, store, collections })

export async function write(replica, key, ...ops) {
  const doc = await replica.open('docs', key)
  return ops.map((op) => doc.change(op))
}

export const valueAt = async (replica, key) => (await replica.open('docs', key)).value

/** Connects a client to a server that treats it as `grant` says. */
export async function link(client, server, grant = {}) {
  const [up, down] = [hooksOf(client).openPeer(), hooksOf(server).openPeer(grant)]
  await down.learn(await up.knowledge())
  const welcome = await down.knowledge()
  await up.learn(welcome, { ownOnly: 'author' in grant })
  const pump = async (from, to, bytes = 100_000, most = Infinity) => {
    const batches = []
    for (let batch = await from.next(bytes, most); batch; batch = await from.next(bytes, most)) {
      batches.push({ bytes: batch, receipt: await to.receive(batch) })
    }
    return batches
  }
  const push = (...sizes) => pump(up, down, ...sizes)
  const pull = (...sizes) => pump(down, up, ...sizes)
  const both = async () => {
    while ((await push()).length + (await pull()).length > 0);
  }
  return { up, down, welcome, push, pull, both }
}

/** Resolves once `holds` does, which is asked again at each change. */
export function until(replica, holds) {
  return new Promise((resolve) => {
    const check = () => holds() && resolve()
    replica.on('change', check)
    check()
  })
}
