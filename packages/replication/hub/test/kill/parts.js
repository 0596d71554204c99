// The built packages, as the processes under test are plain Node programs.

import { setTimeout as delay } from 'node:timers/promises'
import { sqlite } from '../../../../stores/sqlite/dist/index.js'
import { text } from '../../../../strategies/ot-text/dist/index.js'

export { openReplica } from '../../../../core/dist/index.js'
export { connect } from '../../../sync/dist/index.js'
export { startHub } from '../../dist/index.js'

/** Each write inserts its own id, so one that is applied twice shows twice. */
export const collections = { logs: text() }

/** A `hasty` store answers before it has written: the fault that the kills are there to find. */
export function storeAt(path, kind) {
  const store = sqlite(path)
  if (kind !== 'hasty') return store
  let written = Promise.resolve()
  return {
    scan: (from, to) => written.then(() => store.scan(from, to)),
    async write(batch) {
      written = Promise.all([written, delay(200)]).then(() => store.write(batch))
    },
    close: () => written.then(() => store.close()),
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
