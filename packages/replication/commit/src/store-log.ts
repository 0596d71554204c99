import { RejoinError, type Store } from '@rejoin/core'
import type { CommitLog } from './commit-log'
import { type LogTable, tableLog, valueAt } from './table-log'

const logs = new WeakMap<Store, CommitLog>()

/**
 * A commit log in any store, under keys that start with `commit/`. A store cannot compare and set, so it is safe only
 * among authorities that use this very `store` object.
 */
export function storeLog(store: Store): CommitLog {
  if (typeof store?.scan !== 'function' || typeof store.write !== 'function')
    throw new RejoinError('invalid-argument', 'storeLog() needs a Store, such as memoryStore().')
  const log = logs.get(store) ?? tableLog(oneAtATime(store))
  logs.set(store, log)
  return log
}

function oneAtATime(store: Store): LogTable {
  let queue: Promise<unknown> = Promise.resolve()
  return {
    scan: (from, to) => store.scan(from, to),
    update(begin) {
      const result = queue.then(endOfTurn).then(async () => {
        const { keys, decide } = begin()
        const batch = decide(await Promise.all(keys.map((key) => valueAt(store, key))))
        if (batch.put.length > 0) await store.write(batch)
      })
      queue = result.catch(() => {})
      return result
    },
  }
}

/** Called from a promise job, Node's `nextTick` follows all other such jobs, yet precedes any timer, also a simulated one. */
function endOfTurn(): Promise<void> {
  const { process } = globalThis as { process?: { nextTick?(task: () => void): void } }
  return new Promise((resume) => (process?.nextTick ? process.nextTick(resume) : setTimeout(resume)))
}
