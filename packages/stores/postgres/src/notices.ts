// LISTEN and NOTIFY. A notice only says "look at the tables", so one too many does no harm, and a poll makes up for a
// lost one.

import { createHash, randomUUID } from 'node:crypto'
import type { Address } from './address'
import { Session } from './session'

export type Topic = 'entries' | 'log'

const FIRST_RETRY_MS = 50
const LONGEST_RETRY_MS = 2000

export class Notices {
  private readonly channel: string
  private readonly origin = randomUUID()
  private readonly listeners = { entries: new Set<() => void>(), log: new Set<() => void>() }
  /** Runs from the first listener until a poll or `close` finds none, so that a loop of waits keeps its connection. */
  private poller: NodeJS.Timeout | undefined
  private retry: NodeJS.Timeout | undefined
  private retryMs = FIRST_RETRY_MS
  private session: Session | undefined
  private isAsking = false

  constructor(
    private readonly address: Address,
    private readonly timeout: number,
    private readonly pollInterval: number,
  ) {
    // A channel's name has no room for a prefix and a schema's whole name.
    this.channel = `rejoin_${createHash('sha256').update(address.schema).digest('hex').slice(0, 16)}`
  }

  /** The arguments of `pg_notify`, for a statement that writes. */
  about(topic: Topic): [channel: string, payload: string] {
    return [this.channel, `${topic} ${this.origin}`]
  }

  subscribe(topic: Topic, listener: () => void): () => void {
    // Wrapped, so that one function may watch twice.
    const entry = (): void => listener()
    this.listeners[topic].add(entry)
    if (!this.poller) {
      this.poller = setInterval(() => this.poll(), this.pollInterval).unref()
      void this.listen()
    }
    return () => void this.listeners[topic].delete(entry)
  }

  /** Lets go of the connection, unless somebody still listens. */
  async close(): Promise<void> {
    if (this.hasListeners) return
    const { session } = this
    clearInterval(this.poller)
    clearTimeout(this.retry)
    this.poller = this.session = undefined
    await session?.end()
  }

  private get hasListeners(): boolean {
    return this.listeners.entries.size + this.listeners.log.size > 0
  }

  private async listen(): Promise<void> {
    let session: Session | undefined
    try {
      session = this.session = new Session(this.address, this.timeout, (payload) => this.hear(payload))
      this.isAsking = true
      await session.connect()
      await session.query({ text: `LISTEN ${this.channel}` })
      this.isAsking = false
      this.retryMs = FIRST_RETRY_MS
      // What was written before now has sent no notice here.
      this.tell('entries', 'log')
      await session.ended
    } catch {
      // The listeners meet the fault when they read at the next poll, and can report it.
      session?.destroy()
    }
    if (session && session !== this.session) return
    this.session = undefined
    this.retry = setTimeout(() => this.listen(), this.retryMs * (0.5 + Math.random() / 2)).unref()
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS)
  }

  private hear(payload: string): void {
    const [topic, origin] = payload.split(' ')
    if (topic === 'log') this.tell('log')
    // A lone watcher is taken to be the writer of this object's own entries.
    else if (origin !== this.origin || this.listeners.entries.size > 1) this.tell('entries')
  }

  private poll(): void {
    if (!this.hasListeners) return void this.close()
    this.tell('entries', 'log')
    void this.probe()
  }

  /** A connection that was cut without a word looks like a quiet one, until it is asked something. */
  private async probe(): Promise<void> {
    const { session } = this
    if (!session || this.isAsking) return
    this.isAsking = true
    await session.query({ text: 'SELECT' }).catch(() => session.destroy())
    if (session === this.session) this.isAsking = false
  }

  /** Each in a task of its own, so that one that throws affects neither the others nor the connection. */
  private tell(...topics: Topic[]): void {
    for (const listeners of topics.map((topic) => this.listeners[topic])) {
      for (const listener of listeners) setImmediate(() => listeners.has(listener) && listener())
    }
  }
}
