import type { Strategy } from '@rejoin/core'
import { type Law, requireAlike } from '../law'
import { Breach } from '../stage'
import { variantOf } from '../variant'

export const idempotence: Law<'idempotence'> = {
  name: 'idempotence',
  statement: 'Taking the same versions in again changes nothing',
  async check({ session, stage, subject }) {
    const { writes, everything } = await session()
    const updates = writes.map(({ update }) => update)
    const actor = await stage.actor('X')
    const once = await actor.receive(...updates)
    await actor.receive(everything, ...updates.slice(0, 3))
    requireAlike(stage, ['A replica has', once], ['after getting the same versions again it has', actor.now])
    const since = actor.moments.slice(actor.moments.indexOf(once) + 1)
    if (
      since.some(({ held, patches, notices }) => !Object.is(held, once.held) || patches.length + notices.length > 0)
    ) {
      throw new Breach('A replica that got the same versions again has a new value, or told its listeners of a change.')
    }

    // Core keeps duplicates from the strategy, but may ask it for the same heads twice.
    const twice = await (await stage.actor('Y', [], stuttering(subject.strategy))).receive(...updates)
    requireAlike(stage, ['A replica has', once], ['one whose strategy is given every history twice has', twice])
    return writes.length > 0
  },
}

function stuttering(strategy: Strategy): Strategy {
  const [merge, start] = [strategy.merge?.bind(strategy), strategy.start?.bind(strategy)]
  if (!start) return variantOf(strategy, { merge: merge && ((history) => merge(history) && merge(history)) })
  return variantOf(strategy, {
    start(log) {
      const merger = start(log)
      const advance = merger.advance.bind(merger)
      merger.advance = (heads, wantsPatch) => {
        const patch = advance(heads, wantsPatch)
        advance(heads, false)
        return patch
      }
      return merger
    },
  })
}
