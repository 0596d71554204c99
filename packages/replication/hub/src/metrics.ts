import type { Receipt, RejoinError, Replica } from '@rejoin/core'
import { Counter, Gauge, Histogram, Registry } from 'prom-client'

const DROP_REASONS = [
  'origin',
  'connections',
  'unavailable',
  'too-large',
  'bad-frame',
  'slow-reader',
  'no-hello',
  'unauthorized',
  'timed-out',
  'protocol',
] as const

/** Why the hub ended a connection or turned it away. */
export type DropReason = (typeof DROP_REASONS)[number]

const DROPS_BY_CODE: Partial<Record<RejoinError['code'], DropReason>> = {
  'timed-out': 'timed-out',
  'limit-exceeded': 'too-large',
  'protocol-error': 'protocol',
  'damaged-data': 'protocol',
  'format-too-new': 'protocol',
}

/** No label holds a name or a key, so clients can neither show through the metrics nor make them grow. */
export class Metrics {
  /** Its own, so that a process can hold several hubs, and metrics of its own. */
  readonly registry = new Registry()
  readonly connections = new Gauge(this.named('connections', 'Open WebSockets'))
  private readonly stomps = new Counter(this.named('stomps_total', 'Writes that lost to a concurrent write'))
  private readonly versions = this.tally('versions_total', 'New versions received')
  private readonly repairs = this.tally('repairs_total', 'Times that a document gained versions')
  private readonly skips = this.tally('skips_total', 'Repairs that brought more than one version')
  private readonly refusals = this.tally('refusals_total', 'Versions refused')
  private readonly sent = this.tally('sent_bytes_total', 'Bytes of messages sent')
  private readonly received = this.tally('received_bytes_total', 'Bytes of messages received')
  readonly pauses = new Counter(this.named('pauses_total', 'Times that a connection was slowed down'))
  private readonly drops = new Counter({
    ...this.named('drops_total', 'Connections ended or turned away'),
    labelNames: ['reason'],
  })
  private readonly sessions = new Histogram({
    ...this.named('session_seconds', 'How long sessions lasted'),
    buckets: [0.01, 0.1, 1, 10, 60, 600, 3600, 86_400],
  })
  private readonly commits = new Histogram({
    ...this.named('commit_seconds', 'From the first tentative version of a document to the decision on it'),
    buckets: [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 60],
  })

  constructor(replica: Replica) {
    for (const reason of DROP_REASONS) this.drops.inc({ reason }, 0)
    replica.on('conflict', ({ kind }) => {
      if (kind === 'stomp') this.stomps.inc()
    })
  }

  readonly observer = {
    sent: (bytes: number): void => this.sent(bytes),
    received: (bytes: number): void => this.received(bytes),
    imported: ({ versions, repairs, skips, refused }: Receipt): void => {
      this.versions(versions)
      this.repairs(repairs)
      this.skips(skips)
      this.refusals(refused)
    },
    closed: (_name: string, ms: number, error?: RejoinError): void => {
      this.sessions.observe(ms / 1000)
      const reason = error && (error.message.includes('limits.stallMs') ? 'slow-reader' : DROPS_BY_CODE[error.code])
      if (reason) this.dropped(reason)
    },
  }

  readonly decided = (ms: number): void => this.commits.observe(ms / 1000)

  dropped(reason: DropReason): void {
    this.drops.inc({ reason })
  }

  /** For what is counted at every message, where `inc` would cost more than the count is worth. */
  private tally(name: string, help: string): (amount: number) => void {
    let uncollected = 0
    const counter: Counter = new Counter({
      ...this.named(name, help),
      collect() {
        counter.inc(uncollected)
        uncollected = 0
      },
    })
    return (amount) => {
      uncollected += amount
    }
  }

  private named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `rejoin_${name}`, help, registers: [this.registry] }
  }
}
