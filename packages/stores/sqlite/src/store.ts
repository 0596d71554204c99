import { resolve } from 'node:path'
import { type CommitLog, tableLog } from '@rejoin/commit'
import { RejoinError, type Store, type StoreBatch, type StoreEntry } from '@rejoin/core'
import { IN_MEMORY } from './connection'
import { failure, isBusy } from './failure'
import { Table } from './table'
import { Watchers } from './watchers'

export interface SqliteOptions {
  /** How long to wait for another connection's lock before failing, in ms. Default: 10,000. */
  readonly busyTimeout?: number
  /** How often to look for other connections' writes, in ms. Default: 50. */
  readonly pollInterval?: number
}

export interface SqliteStore extends Required<Store> {
  /** The log that `storeLog` would keep in this store, but safe among processes. It is closed with the store. */
  readonly commitLog: CommitLog
}

const LONGEST_TIMER_MS = 2 ** 31 - 1
const RETRY_MS = 5

/**
 * A store in the SQLite file at `path`, which is created on first use, or in memory for `':memory:'`.
 * Replicas may share the object, and processes the file. It can be used again after `close`.
 */
export function sqlite(path: string, { busyTimeout = 10_000, pollInterval = 50 }: SqliteOptions = {}): SqliteStore {
  if (typeof path !== 'string' || path === '' || path.includes('\0') || !path.isWellFormed())
    throw new RejoinError('invalid-argument', "sqlite() needs the path of a file, or ':memory:'.")
  requireDuration('busyTimeout', busyTimeout)
  requireDuration('pollInterval', pollInterval)
  return new TableStore(new Table(path === IN_MEMORY ? path : resolve(path)), busyTimeout, pollInterval)
}

function requireDuration(name: string, ms: unknown): void {
  if (typeof ms === 'number' && ms >= 0 && ms <= LONGEST_TIMER_MS) return
  throw new RejoinError('invalid-argument', `\`${name}\` must be from 0 to ${LONGEST_TIMER_MS} ms, not ${String(ms)}.`)
}

/** A commit blocks until the disk has it. Yielding first lets the changes of this turn gather into one. */
function nextTurn(): Promise<void> {
  return new Promise((resume) => setImmediate(resume))
}

class TableStore implements SqliteStore {
  readonly commitLog: CommitLog
  private readonly watchers: Watchers
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly table: Table,
    private readonly busyTimeout: number,
    pollInterval: number,
  ) {
    this.watchers = new Watchers(() => table.revision(), pollInterval)
    this.commitLog = tableLog({
      scan: (from, to) => this.scan(from, to),
      update: (begin) =>
        this.inTurn(async () => {
          await nextTurn()
          const { keys, decide } = begin()
          await this.attempt(() => table.update(keys, decide))
        }),
    })
  }

  scan(from: string, to: string): Promise<StoreEntry[]> {
    // Not in turn: waiting for a write would end the turn, and a loop of reads and changes would commit at every step.
    return this.attempt(() => this.table.scan(from, to))
  }

  write(batch: StoreBatch): Promise<void> {
    return this.inTurn(async () => {
      await nextTurn()
      await this.attempt(() => this.table.write(batch))
      this.watchers.wrote()
    })
  }

  watch(listener: () => void): () => void {
    return this.watchers.add(listener)
  }

  close(): Promise<void> {
    return this.inTurn(() => this.attempt(() => this.table.close()))
  }

  /** Writes and closings take effect in the order in which they were asked for. */
  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task)
    this.queue = result.catch(() => {})
    return result
  }

  /** Waits for locks between tries, so that the event loop goes on. */
  private async attempt<T>(step: () => T): Promise<T> {
    const deadline = performance.now() + this.busyTimeout
    for (;;) {
      try {
        return step()
      } catch (error) {
        if (!isBusy(error) || performance.now() >= deadline) {
          // The next call starts afresh, and so finds the file as it has been mended or replaced.
          this.table.release()
          throw failure(this.table.path, error)
        }
      }
      await new Promise((resume) => setTimeout(resume, Math.random() * RETRY_MS))
    }
  }
}
