import { COLLECTION, KEY, type State } from '../actor'
import { Chance } from '../chance'
import { type Law, requireAlike } from '../law'
import { START } from '../network'

const YEAR = 365 * 24 * 3_600_000

export const determinism: Law<'determinism'> = {
  name: 'determinism',
  statement: 'The time of day and chance play no part',
  async check({ session, stage, subject }) {
    const { everything, lead, writes, time } = await session()
    const mergeAt = async (now: number): Promise<State> => {
      const replica = await stage.replica('X', [everything], subject.strategy)
      // Without a store, `open` does its work before it returns.
      const doc = await inWorld(now, () => replica.open(COLLECTION, KEY))
      return inWorld(now, () => ({
        value: lead.view(doc.value),
        deleted: doc.deleted,
        heads: doc.heads,
        conflicts: doc.conflicts,
      }))
    }
    const present = await mergeAt(time)
    for (const [when, now] of Object.entries({ 'a year before': START - YEAR, 'ten years later': START + 10 * YEAR })) {
      const other = `merged with the clock at ${when} and other random numbers, they give`
      requireAlike(stage, ['Merged when the story ends, the versions give', present], [other, await mergeAt(now)])
    }
    return writes.length > 0
  },
}

/** Runs a task that does not wait, with the global clocks stopped at `now` and `Math.random` seeded by it. */
function inWorld<Result>(now: number, task: () => Result): Result {
  const real = { Date, random: Math.random, now: performance.now }
  globalThis.Date = new Proxy(real.Date, {
    construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now], newTarget),
    get: (target, name) => (name === 'now' ? () => now : Reflect.get(target, name)),
  })
  Math.random = new Chance(now % 2 ** 31, 'world').random
  performance.now = () => now
  try {
    return task()
  } finally {
    globalThis.Date = real.Date
    Math.random = real.random
    performance.now = real.now
  }
}
