// Clients write to documents of their own, and wait for each write to be committed before the next.

import { type Document, openReplica } from '@rejoin/core'
import { connect } from '@rejoin/sync'
import type { Member } from '../hub/contender'
import { collections } from '../hub/rejoin'
import { percentile, timeOf } from '../measure'

export interface Load {
  clients: number
  documentsEach: number
  writesEach: number
}

export interface Deciding {
  /** A document has one write under way, so each takes one decision. */
  decisionsPerSecond: number
  /** From `change` until `settled`. */
  medianMs: number
  p99Ms: number
}

/** The clients are spread over the hubs. `label` keeps the documents of one run apart from those of others. */
export async function runDeciding(urls: readonly string[], load: Load, label: string): Promise<Deciding> {
  const join = async (client: number): Promise<{ texts: Text[]; close(): Promise<void> }> => {
    const name = `${label}-${client}`
    const member: Member = { name, rooms: Array.from({ length: load.documentsEach }, (_, i) => `${name}-${i}`) }
    const replica = await openReplica({ name, collections })
    await connect(replica, urls[client % urls.length], { token: JSON.stringify(member) }).synced()
    const texts = await Promise.all(member.rooms.map((room) => replica.open('rooms', room)))
    return { texts, close: () => replica.close() }
  }
  const clients = await Promise.all(Array.from({ length: load.clients }, (_, client) => join(client)))
  const delays: number[] = []
  const write = async (text: Text): Promise<void> => {
    for (let made = 0; made < load.writesEach; made++) {
      const start = performance.now()
      const status = await text.settled(text.change(['x']))
      if (status !== 'committed') throw new Error(`A write was ${status}.`)
      delays.push(performance.now() - start)
    }
  }
  const ms = await timeOf(() => Promise.all(clients.flatMap(({ texts }) => texts.map(write))))
  await Promise.all(clients.map((client) => client.close()))
  const [medianMs, p99Ms] = [percentile(delays, 50), percentile(delays, 99)]
  return { decisionsPerSecond: (delays.length * 1000) / ms, medianMs, p99Ms }
}

type Text = Pick<Document, 'settled'> & { change(op: string[]): string }
