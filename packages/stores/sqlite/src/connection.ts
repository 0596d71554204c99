// One connection to a database, which goes by the schema name `store`.
//
// libsql's `close` leaves a file open, with its locks and its log, until every prepared statement has been garbage
// collected. So the file is attached to an empty database in memory: detaching it does let go, at once.

import { pathToFileURL } from 'node:url'
import Database from 'libsql'

export const IN_MEMORY = ':memory:'

/** How long one statement may block the thread while it waits for a lock. */
const BLOCKING_MS = 20

type Parameter = string | Uint8Array

export class Connection {
  private readonly database = new Database(IN_MEMORY)
  private readonly statements = new Map<string, Database.Statement<Parameter[][]>>()

  constructor(
    path: string,
    readonly access: 'read' | 'write',
  ) {
    const uri = path === IN_MEMORY ? path : `${pathToFileURL(path).href}?mode=${access === 'read' ? 'ro' : 'rwc'}`
    try {
      this.exec(`PRAGMA busy_timeout = ${BLOCKING_MS}`)
      this.exec(`ATTACH '${uri.replaceAll("'", "''")}' AS store`)
      this.exec('PRAGMA store.synchronous = FULL; PRAGMA fullfsync = ON')
    } catch (error) {
      this.database.close()
      throw error
    }
  }

  exec(sql: string): void {
    this.database.exec(sql)
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.statement(sql).run(parameters)
  }

  rows(sql: string, ...parameters: Parameter[]): unknown[][] {
    return this.statement(sql).raw().all(parameters) as unknown[][]
  }

  number(sql: string): number {
    return Number(this.rows(sql)[0][0])
  }

  transaction<T>(kind: 'DEFERRED' | 'IMMEDIATE', body: () => T): T {
    try {
      this.exec(`BEGIN ${kind}`)
      const result = body()
      this.exec('COMMIT')
      return result
    } catch (error) {
      // After some errors, such as a full disk, SQLite has rolled back by itself.
      if (this.database.inTransaction) this.exec('ROLLBACK')
      throw error
    }
  }

  close(): void {
    try {
      this.exec('DETACH store')
    } finally {
      this.database.close()
    }
  }

  private statement(sql: string): Database.Statement<Parameter[][]> {
    const statement = this.statements.get(sql) ?? this.database.prepare<Parameter[][]>(sql)
    this.statements.set(sql, statement)
    return statement
  }
}
