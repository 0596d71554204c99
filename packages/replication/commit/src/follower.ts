// Takes in what the authorities with other stores append to the log.

import { type Hooks, RejoinError } from '@rejoin/core'
import type { CommitLog, LogChanges } from './commit-log'
import { SECRET_DOCUMENT } from './notary'
import type { Patience } from './patience'

const MEMO = 'authority cursor'

/** It ends only by rejecting. */
export async function follow(
  log: CommitLog,
  hooks: Hooks,
  patience: Patience,
  catchUp: (path: string) => Promise<unknown>,
): Promise<void> {
  const { changes } = log
  if (!changes) return
  const kept = await patience.insist(() => hooks.recall(MEMO))
  const next = (cursor: string | undefined): Promise<LogChanges> =>
    patience.insist(() => changes.call(log, cursor, patience.signal))
  let cursor = kept && new TextDecoder().decode(kept)
  let read = Promise.resolve()
  for (;;) {
    const news = await next(cursor).catch((thrown) => {
      // The cursor may be of another log.
      if (cursor !== undefined && thrown instanceof RejoinError && thrown.code === 'invalid-argument')
        return next(undefined)
      throw thrown
    })
    const paths = news.documents.filter((path) => path !== SECRET_DOCUMENT)
    const reading = Promise.all(paths.map((path) => catchUp(path).catch(patience.report)))
    const reached = news.cursor
    cursor = reached
    // The next changes are awaited meanwhile, but a cursor is kept only once all before it has been read.
    read = Promise.all([read, reading]).then(() => {
      if (!patience.signal.aborted) hooks.remember(MEMO, new TextEncoder().encode(reached))
    })
  }
}
