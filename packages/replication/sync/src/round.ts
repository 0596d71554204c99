// One two-way round with a server.

import type { Replica } from '@rejoin/core'
import type { Dial } from './channel'
import { call, type Token } from './client'
import type { Clock } from './clock'
import { lost } from './failures'
import { HEARTBEAT_MS } from './options'

export interface SyncReport {
  /** Bytes. */
  sent: number
  /** Bytes. */
  received: number
  /** Versions that were new to the first replica. */
  versions: number
  /** Versions of the first replica that the other side refused. */
  refused: number
}

export interface RoundOptions {
  token?: Token
  clock: Clock
  heartbeatMs?: number
  /** To be traded for those that the server knows. */
  addresses?: string[]
}

export interface RoundReport extends SyncReport {
  addresses: string[]
  /** Versions that were new to the partner. */
  pushed: number
}

export async function round(replica: Replica, dial: Dial, options: RoundOptions): Promise<RoundReport> {
  const { token, clock, heartbeatMs = HEARTBEAT_MS, addresses: ours } = options
  const report = await new Promise<RoundReport>((resolve, reject) => {
    let addresses: string[] = []
    const wire = call(replica, dial, {
      token,
      clock,
      heartbeatMs,
      onOpen(session) {
        if (ours) session.outflow.post('addresses', { type: 'addresses', addresses: ours })
        session.barrier((fault) => {
          if (fault) reject(fault)
          else resolve({ sent: wire.sent, received: wire.received, ...session.totals, addresses })
          wire.close()
        })
      },
      onAside(message) {
        if (message.type === 'addresses') addresses = [...message.addresses]
      },
      onEnd: (error) => reject(lost(error)),
    })
  })
  await replica.flush()
  return report
}
