// Which documents' logs have grown. Each transaction that appends is a batch, and batches appear in the order of their
// numbers. A cursor is a batch's number and its random token: a restored database uses numbers again, but no token.

import type { LogChanges } from '@rejoin/commit'
import { decodeKey } from './bytes'
import type { Database } from './database'
import { Gatherer } from './gatherer'
import type { Notices } from './notices'

const CURSOR = /^(\d{1,18}) [\da-f-]{36}$/
const BATCHES_AT_ONCE = 500
const LONGEST_TIMER_MS = 2 ** 31 - 1

const BATCHES = {
  name: 'batches',
  text: `
    SELECT number || ' ' || token, array_to_string(documents, ',') FROM rejoin_batches
    WHERE number >= $1 ORDER BY number LIMIT ${BATCHES_AT_ONCE}`,
}

const EVERYTHING = {
  text: `
    SELECT (SELECT number || ' ' || token FROM rejoin_batches ORDER BY number DESC LIMIT 1), coalesce(long_key, id)
    FROM rejoin_ends`,
}

export class Feed {
  private readonly looks = new Gatherer((cursors: (string | undefined)[]) => this.lookAll(cursors))

  constructor(
    private readonly database: Database,
    private readonly notices: Notices,
  ) {}

  get settled(): Promise<unknown> {
    return this.looks.settled
  }

  async changes(cursor: string | undefined, signal: AbortSignal): Promise<LogChanges> {
    signal.throwIfAborted()
    let wake = (): void => {}
    let abort = (): void => {}
    const aborted = new Promise<never>((_, reject) => {
      abort = () => reject(signal.reason)
    })
    const follow = async (): Promise<LogChanges> => {
      for (;;) {
        // Before the look, so that a notice during it is not missed.
        const woken = new Promise<void>((resolve) => {
          wake = resolve
        })
        const changes = await this.looks.call(cursor)
        if (changes) return changes
        await woken
      }
    }
    const unsubscribe = this.notices.subscribe('log', () => wake())
    // Unlike a watcher, a call that is awaited keeps the process alive.
    const alive = setInterval(() => {}, LONGEST_TIMER_MS)
    signal.addEventListener('abort', abort)
    try {
      return await Promise.race([aborted, follow()])
    } finally {
      signal.removeEventListener('abort', abort)
      clearInterval(alive)
      unsubscribe()
    }
  }

  private async lookAll(cursors: readonly (string | undefined)[]): Promise<(LogChanges | undefined)[]> {
    const answers = new Map<string | undefined, LogChanges | undefined>()
    for (const cursor of new Set(cursors)) answers.set(cursor, await this.look(cursor))
    return cursors.map((cursor) => answers.get(cursor))
  }

  private async look(cursor = ''): Promise<LogChanges | undefined> {
    const number = CURSOR.exec(cursor)?.[1]
    const [first, ...later] = number === undefined ? [] : await this.database.read(BATCHES, [number])
    if (first?.[0] !== cursor) return this.everything()
    if (later.length === 0) return undefined
    const documents = new Set(later.flatMap(([, names]) => names.split(',')))
    return { documents: [...documents].map(decodeKey), cursor: later[later.length - 1][0] }
  }

  /** For a cursor whose batch is not there: it is too old, from another store, or ahead of a restored one. */
  private async everything(): Promise<LogChanges | undefined> {
    const rows = await this.database.read(EVERYTHING)
    return rows.length > 0 ? { documents: rows.map(([, name]) => decodeKey(name)), cursor: rows[0][0] } : undefined
  }
}
