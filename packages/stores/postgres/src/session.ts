// One connection. Every wait on it has a deadline, and it keeps the process alive only while a caller waits.

import { Socket } from 'node:net'
import pg from 'pg'
import type { Address } from './address'

/** Columns come as the server's text. */
export type Row = readonly string[]
export type Value = string | number | Buffer | readonly number[]

/** One with a name is planned once for each connection. */
export interface Statement {
  readonly name?: string
  readonly text: string
}

/** The server's own timeout comes first, as it undoes the statement and says why. */
const GRACE_MS = 500
const GOODBYE_MS = 1000
const KEEPALIVE_MS = 30_000

/**
 * Overrides what the server, the database or the user has set. Any `synchronous_commit` but `off` is durable, and may
 * ask for more, so it stays. Plans are kept, so they must not suit only the small tables that they were made for.
 */
const SETTINGS = `
  SELECT set_config(name, value, false) FROM (VALUES
    ('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on')),
    ('default_transaction_isolation', 'read committed'),
    ('search_path', quote_ident($1)),
    ('statement_timeout', $2),
    ('idle_in_transaction_session_timeout', $2),
    ('bytea_output', 'hex'),
    ('plan_cache_mode', 'force_generic_plan'),
    ('enable_seqscan', 'off'),
    ('enable_bitmapscan', 'off'),
    ('jit', 'off')
  ) AS settings (name, value)`

export class Session {
  /** Resolves once the connection is gone, for whatever reason. */
  readonly ended: Promise<void>
  private readonly socket = new Socket()
  private readonly client: pg.Client
  private fault: Error | undefined

  /** With `onNotice` it works in the background, and never keeps the process alive. */
  constructor(
    private readonly address: Address,
    private readonly timeout: number,
    private readonly onNotice?: (payload: string) => void,
  ) {
    this.client = new pg.Client({
      connectionString: address.url,
      fallback_application_name: 'rejoin',
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEPALIVE_MS,
      stream: () => this.socket,
      // An application may have changed pg's parsers, which are global.
      types: { getTypeParser: () => String },
    })
    this.client.on('error', (error) => this.destroy(error))
    this.client.on('notification', ({ payload = '' }) => onNotice?.(payload))
    this.ended = new Promise((resolve) => this.socket.unref().once('close', () => resolve()))
  }

  get isBroken(): boolean {
    return this.socket.destroyed
  }

  async connect(): Promise<void> {
    await this.inTime(() => this.client.connect())
    await this.query({ text: SETTINGS }, [this.address.schema, Math.ceil(this.timeout)])
  }

  /** Outside a transaction, it resolves only after the commit. */
  async query(statement: Statement, values: Value[] = []): Promise<Row[]> {
    const result = await this.inTime(() => this.client.query<string[]>({ ...statement, values, rowMode: 'array' }))
    return result.rows
  }

  /** Never rejects. */
  async end(): Promise<void> {
    const timer = setTimeout(() => this.destroy(), GOODBYE_MS)
    void this.client.end()
    await this.ended
    clearTimeout(timer)
  }

  destroy(fault?: Error): void {
    this.fault ??= fault
    this.socket.destroy()
  }

  /** It is the timer that keeps the process alive. */
  private async inTime<T>(call: () => Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined
    try {
      return await new Promise<T>((resolve, reject) => {
        if (this.fault) throw this.fault
        timer = setTimeout(() => reject(new Error(`no answer in ${this.timeout} ms`)), this.timeout + GRACE_MS)
        if (this.onNotice) timer.unref()
        call().then(resolve, reject)
      })
    } finally {
      clearTimeout(timer)
    }
  }
}
