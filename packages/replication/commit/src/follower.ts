// Keeps a replica and a log outside its store in step: takes in what other authorities append, and refills a new log.

import { equalValues, type Hooks } from '@rejoin/core'
import { agreedOn, isPath } from './agreed'
import type { CommitLog } from './commit-log'
import type { Patience } from './patience'

const CURSOR = 'authority cursor'
const ORIGIN = 'authority origin'

/** If the log is not the one that this store last had, `refill` is to give it every decision that is here. */
export async function greet(
  log: CommitLog,
  hooks: Hooks,
  patience: Patience,
  refill: () => Promise<unknown>,
): Promise<void> {
  const origin = await patience.insist(() => agreedOn(log, 'origin'))
  if (equalValues(origin, await patience.insist(() => hooks.recall(ORIGIN)))) return
  hooks.remember(CURSOR, new Uint8Array(0))
  await refill()
  patience.requireRunning()
  hooks.remember(ORIGIN, origin)
}

/** It ends only by rejecting. */
export async function follow(
  log: CommitLog,
  hooks: Hooks,
  patience: Patience,
  greeting: Promise<void>,
  catchUp: (path: string) => Promise<unknown>,
): Promise<void> {
  const { changes } = log
  if (!changes) return
  const recall = (): Promise<Uint8Array | undefined> => patience.insist(() => hooks.recall(CURSOR))
  // A cursor holds only if the log is still the same.
  const kept = (await recall()) && (await greeting.then(recall))
  let cursor = kept && new TextDecoder().decode(kept)
  let read = Promise.resolve()
  for (;;) {
    const news = await patience.insist(() => changes.call(log, cursor, patience.signal))
    const paths = news.documents.filter(isPath)
    const reading = Promise.all(paths.map((path) => catchUp(path).catch(patience.report)))
    const reached = news.cursor
    cursor = reached
    // The next changes are awaited meanwhile, but a cursor is kept only once all before it has been read.
    read = Promise.all([read, reading]).then(() => {
      if (!patience.signal.aborted) hooks.remember(CURSOR, new TextEncoder().encode(reached))
    })
  }
}
