import { hooksOf, type Peer, type Replica } from '@rejoin/core'
import type { Dial } from './channel'
import { requireToken, type Token } from './client'
import type { Clock } from './clock'
import { incomplete } from './failures'
import { clockFrom, demand, HEARTBEAT_MS, positive, requireOptions } from './options'
import { BATCH_BYTES } from './outflow'
import { rosterOf } from './roster'
import { round, type SyncReport } from './round'
import { dialFrom } from './socket'

export interface SyncOptions {
  token?: Token
  clock?: Clock
  /** The round fails after two to three times this much silence. */
  heartbeatMs?: number
}

/** One two-way round. Once it resolves, each side has durably stored all that the other had at the call. */
export function sync(a: Replica, b: Replica): Promise<SyncReport>
export function sync(a: Replica, to: string | Dial, options?: SyncOptions): Promise<SyncReport>
export async function sync(a: Replica, to: Replica | string | Dial, options: SyncOptions = {}): Promise<SyncReport> {
  if (typeof to === 'object' && to !== null) {
    demand(Object.keys(options ?? {}).length === 0, 'sync takes no options between two replicas.')
    return syncHere(a, to)
  }
  requireOptions(options, 'sync', ['token', 'clock', 'heartbeatMs'])
  requireToken(options.token)
  const { sent, received, versions, refused } = await round(a, dialFrom(to), {
    token: options.token,
    clock: clockFrom(options.clock),
    heartbeatMs: positive(options.heartbeatMs, 'heartbeatMs', HEARTBEAT_MS),
  })
  return { sent, received, versions, refused }
}

interface Side {
  replica: Replica
  peer: Peer
}

async function syncHere(a: Replica, b: Replica): Promise<SyncReport> {
  demand(a !== b, 'sync needs two different replicas.')
  const sides: Side[] = []
  try {
    for (const replica of [a, b]) sides.push({ replica, peer: hooksOf(replica).openPeer({ compress: false }) })
    const [here, there] = sides
    await Promise.all([rosterOf(a).load(), rosterOf(b).load()])
    const [ours, theirs] = await Promise.all([here.peer.knowledge(), there.peer.knowledge()])
    await Promise.all([here.peer.learn(theirs), there.peer.learn(ours)])
    const pushed = await carry(here, there)
    const pulled = await carry(there, here)
    introduce(a, b)
    introduce(b, a)
    await Promise.all([a.flush(), b.flush()])
    const cause = here.peer.fault() ?? there.peer.fault()
    if (cause) throw incomplete(cause.message, { cause })
    const [sent, received] = [ours.length + pushed.bytes, theirs.length + pulled.bytes]
    return { sent, received, versions: pulled.versions, refused: pushed.refused }
  } finally {
    for (const { peer } of sides) peer.close()
  }
}

function introduce(from: Replica, to: Replica): void {
  const [theirs, ours] = [rosterOf(from), rosterOf(to)]
  ours.merge(theirs.all())
  ours.witness(from.name, theirs.card(false), hooksOf(from).knowledge('all'))
}

/** Stops at a mark, so that a replica that keeps writing cannot draw the round out. */
async function carry(from: Side, to: Side): Promise<{ bytes: number; versions: number; refused: number }> {
  const total = { bytes: 0, versions: 0, refused: 0 }
  const mostBytes = hooksOf(to.replica).limits.messageBytes
  const mark = await from.peer.mark()
  do {
    const batch = await from.peer.next(Math.min(BATCH_BYTES, Math.ceil(mostBytes / 2)), mostBytes)
    if (!batch) break
    await from.replica.flush()
    const { versions, refused } = await to.peer.receive(batch)
    total.bytes += batch.length
    total.versions += versions
    total.refused += refused
  } while (!from.peer.hasSent(mark))
  return total
}
