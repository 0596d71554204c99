// The built packages, as the processes under test are plain Node programs.

import { memoryStore } from '../../../../core/dist/index.js'
import { sqlite } from '../../../../stores/sqlite/dist/index.js'
import { text } from '../../../../strategies/ot-text/dist/index.js'

export { openReplica } from '../../../../core/dist/index.js'
export { connect } from '../../../sync/dist/index.js'
export { startHub } from '../../dist/index.js'

/** Each write inserts its own id, so one that is applied twice shows twice. */
export const collections = { logs: text() }

/** A `hasty` store answers at once and writes only when it closes: the fault that the kills are there to find. */
export function storeAt(path, kind) {
  const store = sqlite(path)
  if (kind !== 'hasty') return store
  const cache = memoryStore()
  const filled = store.scan('', '~').then((put) => cache.write({ put, delete: [] }))
  const unwritten = []
  return {
    scan: (from, to) => filled.then(() => cache.scan(from, to)),
    async write(batch) {
      unwritten.push(batch)
      await cache.write(batch)
    },
    async close() {
      for (const batch of unwritten) await store.write(batch)
      await store.close()
    },
  }
}

/** Numbers from 0 up to 1, by a linear congruential generator. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
}
