// The store that an argument names: a SQLite file, or tables in PostgreSQL.

import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Store } from '@rejoin/core'
import { usage } from './failure'

export interface Location {
  /** As its package made it, with all its properties. It has not been opened yet. */
  readonly store: Required<Store>
  /** Fit to be printed: a path, or a URL without its password. */
  readonly name: string
  /** Only a file has one. */
  readonly path?: string
  exists(): Promise<boolean>
}

export const isUrl = (text: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(text)

/** Also with a slash too few, so that a password never ends up in the name of a file. */
export const isPostgres = (text: string): boolean => /^postgres(ql)?:/i.test(text)

export async function locate(argument: string): Promise<Location> {
  if (isPostgres(argument)) {
    // Loaded on demand, as pg would slow the start of every command.
    const { postgres } = await import('@rejoin/postgres')
    const store = postgres(argument)
    // It closes, as a command may end on the answer.
    const exists = (): Promise<boolean> => store.exists().finally(() => store.close())
    return { store, name: store.name, exists }
  }
  if (argument === '' || argument === '-' || isUrl(argument)) {
    throw usage(`Give the path of a store's file or a postgres:// URL, not "${argument}".`)
  }
  // Loaded on demand, as the package `rejoin` comes without libsql.
  const { sqlite } = await import('@rejoin/sqlite')
  // Resolved, so that no name stands for a database in memory.
  return { store: sqlite(resolve(argument)), name: argument, path: argument, exists: async () => existsSync(argument) }
}
