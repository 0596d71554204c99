import type { Law } from '../law'
import { Breach } from '../stage'
import { copyOf, show } from '../values'

export const invariants: Law<'invariants'> = {
  name: 'invariants',
  statement: "Every value keeps the invariant, or has a 'violation' open",
  needs: 'invariant',
  async check({ session, subject }) {
    const { moments, writes } = await session()
    for (const { actor, value, conflicts } of moments) {
      if (conflicts.some(({ kind }) => kind === 'violation') || subject.invariant?.(copyOf(value))) continue
      throw new Breach(`${actor} has ${show(value)}, which breaks the invariant.`)
    }
    return writes.length > 0
  },
}
