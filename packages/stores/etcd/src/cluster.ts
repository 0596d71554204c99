// Sends requests to one member for as long as that works, and then to the next.

import { setTimeout as sleep } from 'node:timers/promises'
import type { IRangeRequest, IRangeResponse } from 'etcd3'
import { Connection } from './connection'
import { isStaleToken, mayPass, refused, unanswered, unavailable } from './failure'
import type { Settings } from './options'

/** A request that was passed on to a leader as it died gets no answer, so no try may use up all the time. */
const TRIES_IN_TIMEOUT = 4
const FIRST_PAUSE_MS = 10
const LONGEST_PAUSE_MS = 200

type Step<T> = (connection: Connection, signal: AbortSignal) => Promise<T>

export class Cluster {
  /** How long a member may keep silent before it counts as failed. */
  readonly patienceMs: number
  private member = 0
  private connection: Connection | undefined

  constructor(private readonly settings: Settings) {
    this.patienceMs = settings.timeoutMs / TRIES_IN_TIMEOUT
  }

  /** Tries `step` until `timeoutMs` have passed. A try that failed may still take effect, so it must be repeatable. */
  async request<T>(step: Step<T>, signal?: AbortSignal): Promise<T> {
    const { endpoints, timeoutMs } = this.settings
    const deadline = performance.now() + timeoutMs
    const failures = new Map<string, unknown>()
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      signal?.throwIfAborted()
      const endpoint = endpoints[this.member]
      let { connection } = this
      try {
        connection = this.connection ??= new Connection(endpoint, this.settings)
        return await attempt(step, connection, Math.min(this.patienceMs, deadline - performance.now()), signal)
      } catch (error) {
        signal?.throwIfAborted()
        if (!mayPass(error)) throw refused(endpoint, error)
        failures.set(endpoint, error)
        // A token is renewed with its connection, and is no reason to leave a member that may be the nearest.
        if (!isStaleToken(error)) this.leave(connection)
        else if (connection === this.connection) this.close()
      }
      if (performance.now() + pause >= deadline) throw unanswered(timeoutMs, failures)
      await sleep(pause)
    }
  }

  range(request: IRangeRequest, signal?: AbortSignal): Promise<IRangeResponse> {
    return this.request((connection, ending) => connection.range(request, ending), signal)
  }

  /** Moves on to the next member, once, however many requests have failed on `connection`. */
  leave(connection: Connection | undefined): void {
    if (connection !== this.connection) return
    this.close()
    this.member = (this.member + 1) % this.settings.endpoints.length
  }

  close(): void {
    this.connection?.close()
    this.connection = undefined
  }
}

/** The step's signal aborts only if it is given up. */
async function attempt<T>(step: Step<T>, connection: Connection, ms: number, signal?: AbortSignal): Promise<T> {
  const controller = new AbortController()
  let giveUp = (): void => {}
  const givenUp = new Promise<never>((_, reject) => {
    giveUp = () => {
      reject(unavailable('no answer'))
      controller.abort()
    }
  })
  const timer = setTimeout(giveUp, Math.max(ms, 1))
  signal?.addEventListener('abort', giveUp)
  try {
    return await Promise.race([step(connection, controller.signal), givenUp])
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', giveUp)
  }
}
