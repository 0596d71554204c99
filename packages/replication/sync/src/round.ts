// One two-way round with a server.

import { hooksOf, type Replica } from '@rejoin/core'
import type { Dial } from './channel'
import { call, type Token } from './client'
import type { Clock } from './clock'
import { lost } from './failures'
import { HEARTBEAT_MS } from './options'
import { takeLeave } from './parting'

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
  /** Only between equals: whether to trade what the members have, even if both know of the same ones. */
  isTradeDue?: boolean
}

export interface RoundReport extends SyncReport {
  addresses: string[]
  /** Versions that were new to the partner. */
  pushed: number
}

export async function round(replica: Replica, dial: Dial, options: RoundOptions): Promise<RoundReport> {
  const { token, clock, heartbeatMs = HEARTBEAT_MS, addresses: ours, isTradeDue } = options
  const report = await new Promise<RoundReport>((resolve, reject) => {
    let addresses: string[] = []
    /** Set once the barrier has passed. What fails after that only leaves members less well known. */
    let finish: (() => void) | undefined
    const greetedWith = hooksOf(replica).knowledge('all')
    const wire = call(replica, dial, {
      token,
      clock,
      heartbeatMs,
      isEqual: isTradeDue !== undefined,
      onOpen(session, welcome, card) {
        if (ours) session.outflow.post('addresses', { type: 'addresses', addresses: ours })
        session.barrier((fault) => {
          if (fault) reject(fault)
          else finish = () => resolve({ sent: wire.sent, received: wire.received, ...session.totals, addresses })
          const visit = !fault && card && { ...welcome, card, greetedWith, isTradeDue }
          const close = (): void => wire.close()
          if (visit) takeLeave(replica, session.requests, visit).then(close, close)
          else close()
        })
      },
      onAside(message) {
        if (message.type === 'addresses') addresses = [...message.addresses]
      },
      onEnd: (error) => (finish ? finish() : reject(lost(error))),
    })
  })
  await replica.flush()
  return report
}
