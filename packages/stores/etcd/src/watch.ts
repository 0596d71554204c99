import type { IKeyValue, IWatchResponse } from 'etcd3'
import type { Cluster } from './cluster'
import type { Connection, WatchStream } from './connection'
import { unavailable } from './failure'
import type { KeyRange } from './layout'

export type Watched = IKeyValue[] | 'compacted' | 'broken'

/** Waits for the first puts in `range` after the revision `after`. etcd gives all puts of a revision together. */
export async function nextPuts(
  cluster: Cluster,
  range: KeyRange,
  after: bigint,
  signal: AbortSignal,
): Promise<Watched> {
  const watch = await cluster.request(async (connection, ending) => {
    const started = new Watch(connection, await connection.watch(), cluster.patienceMs)
    await started.create(range, after, ending)
    return started
  }, signal)
  const watched = await watch.outcome(signal)
  signal.throwIfAborted()
  if (watched === 'broken') cluster.leave(watch.connection)
  return watched
}

/** A stream with one watch, which ends with its first news. */
class Watch {
  private readonly created: Promise<void>
  private readonly ended: Promise<Watched>
  private readonly heartbeat: NodeJS.Timeout
  private hasSpoken = true
  private confirm = (): void => {}
  private refuse = (_: Error): void => {}
  private settle = (_: Watched): void => {}

  constructor(
    readonly connection: Connection,
    private readonly stream: WatchStream,
    patienceMs: number,
  ) {
    this.created = new Promise((resolve, reject) => {
      this.confirm = resolve
      this.refuse = reject
    })
    this.ended = new Promise((resolve) => {
      this.settle = resolve
    })
    stream.on('data', (response) => this.hear(response))
    stream.on('error', (error) => this.fail(error))
    stream.on('end', () => this.fail(unavailable('the watch has ended')))
    this.heartbeat = setInterval(() => this.beat(), patienceMs)
  }

  create(range: KeyRange, after: bigint, signal: AbortSignal): Promise<void> {
    this.stream.write({ create_request: { ...range, start_revision: String(after + 1n), filters: ['Nodelete'] } })
    return this.unlessAborted(this.created, signal)
  }

  outcome(signal: AbortSignal): Promise<Watched> {
    return this.unlessAborted(this.ended, signal)
  }

  private hear({ created, canceled, cancel_reason, compact_revision, events }: IWatchResponse): void {
    this.hasSpoken = true
    if (events.length > 0) this.end(events.map(({ kv }) => kv))
    else if (compact_revision !== '0') this.end('compacted')
    else if (canceled) this.fail(new Error(cancel_reason))
    else if (created) this.confirm()
  }

  /** A member that has lost its leader says so. One that is frozen or out of reach shows only by its silence. */
  private beat(): void {
    if (this.hasSpoken) this.stream.write({ progress_request: {} })
    else this.fail(unavailable('no answer'))
    this.hasSpoken = false
  }

  private fail(error: Error): void {
    this.refuse(error)
    this.end('broken')
  }

  private end(watched: Watched): void {
    this.confirm()
    this.settle(watched)
    clearInterval(this.heartbeat)
    this.stream.cancel()
  }

  private unlessAborted<T>(waiting: Promise<T>, signal: AbortSignal): Promise<T> {
    const abort = (): void => this.fail(unavailable('the watch was given up'))
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    return waiting.finally(() => signal.removeEventListener('abort', abort))
  }
}
