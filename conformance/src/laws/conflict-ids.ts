import { byVersions, factsOf, type Law } from '../law'
import { Breach } from '../stage'

export const conflictIds: Law<'conflict-ids'> = {
  name: 'conflict-ids',
  statement: 'A conflict has the same id on every replica',
  async check({ session, stage }) {
    const { moments } = await session()
    for (const [first, ...others] of byVersions(moments)) {
      for (const other of others) {
        for (const conflict of other.conflicts) {
          const twins = first.conflicts.filter((one) => factsOf(one) === factsOf(conflict))
          if (twins.length === 0 || twins.some(({ id }) => id === conflict.id)) continue
          throw new Breach(
            `The ${stage.showConflict(conflict)} is "${twins[0].id}" on ${first.actor} and "${conflict.id}" on ${other.actor}.\n` +
              'An id is made of the kind, the first lost version, and the label or else the path.',
          )
        }
      }
    }
    return moments.some(({ conflicts }) => conflicts.length > 0)
  },
}
