// Runs statements on a store's tables, which appear with the first write.

import { RejoinError } from '@rejoin/core'
import type { Address } from './address'
import { failure, isDeadlock, isUndefinedObject } from './failure'
import type { Pool } from './pool'
import { FORMAT, identify, install } from './schema'
import type { Row, Session, Statement, Value } from './session'

/** Our own statements take locks in one order, but another program's may not. */
const TRIES_IN_DEADLOCK = 3

/** A write selects one row from this, and so does nothing once the store has been upgraded or replaced. */
export const SAME_STORE = `rejoin_format WHERE version = ${FORMAT} AND store = $1`

export class Database {
  /** Of the tables that a replica may be relying on, from when they are first seen until `close`. */
  private id: string | undefined
  private readonly checked = new WeakSet<Session>()

  constructor(
    private readonly address: Address,
    private readonly pool: Pool,
  ) {}

  exists(): Promise<boolean> {
    return this.attempt(async (session) => (await this.check(session)) !== undefined)
  }

  /** Gives no rows if there are no tables. */
  read(statement: Statement, values: Value[] = []): Promise<Row[]> {
    return this.attempt(async (session) => ((await this.idOn(session)) ? session.query(statement, values) : []))
  }

  /** One transaction. The statement selects from `SAME_STORE`, and `values` start at `$2`. */
  write(statement: Statement, values: Value[]): Promise<Row> {
    return this.attempt(async (session) => {
      const id = (await this.idOn(session)) ?? (await install(session, this.address))
      this.id = id
      const [row] = await session.query(statement, [id, ...values])
      if (row) return row
      await this.check(session)
      throw this.replaced()
    })
  }

  close(): Promise<void> {
    this.id = undefined
    return this.pool.close()
  }

  private async attempt<T>(task: (session: Session) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.pool.use(task)
      } catch (thrown) {
        // The tables have been dropped or upgraded, and a check tells which.
        if (isUndefinedObject(thrown) && tries === 1) continue
        if (!isDeadlock(thrown) || tries >= TRIES_IN_DEADLOCK) throw failure(this.address, thrown)
      }
    }
  }

  /** A new connection may have reached a server that was upgraded or replaced, so each checks once. */
  private async idOn(session: Session): Promise<string | undefined> {
    return this.id !== undefined && this.checked.has(session) ? this.id : this.check(session)
  }

  private async check(session: Session): Promise<string | undefined> {
    // Read first: another call may create the tables while this one finds none.
    const expected = this.id
    const found = await identify(session, this.address)
    if (expected !== undefined && found !== expected) throw this.replaced()
    if (found === undefined) return undefined
    this.id = found
    this.checked.add(session)
    return found
  }

  /** Later records would make no sense in new tables. */
  private replaced(): RejoinError {
    const what = `The store "${this.address.name}" was dropped or replaced while it was in use`
    return new RejoinError('store-failed', `${what}. Restore it, or open a new replica on a new postgres() store.`)
  }
}
