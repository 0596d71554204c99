import { byVersions, type Law, requireAlike } from '../law'

export const convergence: Law<'convergence'> = {
  name: 'convergence',
  statement: 'Replicas with the same versions have the same value and conflicts',
  async check({ session, stage }) {
    const { moments, writes } = await session()
    for (const [first, ...others] of byVersions(moments).reverse()) {
      for (const other of others) {
        requireAlike(stage, [`With the same versions, ${first.actor} has`, first], [`${other.actor} has`, other])
      }
    }
    return writes.length > 0
  },
}
