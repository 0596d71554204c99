import { type Law, requireAlike } from '../law'
import { variantOf } from '../variant'

export const incremental: Law<'incremental'> = {
  name: 'incremental',
  statement: 'The incremental path equals a merge from scratch, and `merge` if there is one too',
  async check({ session, stage, subject: { strategy } }) {
    const { moments, lead, writes } = await session()
    const ways = new Map([['a merge of the same versions from scratch', strategy]])
    if (strategy.start && strategy.merge)
      ways.set('`merge`', variantOf(strategy, { start: undefined, snapshots: undefined }))
    for (const moment of [lead.now, ...stage.chance.shuffled(moments).slice(0, 3)]) {
      const updates = stage.pastOf(moment.heads).map(({ update }) => update)
      for (const [way, variant] of ways) {
        const { now } = await stage.actor('X', updates, variant)
        requireAlike(stage, [`Step by step, ${moment.actor} came to`, moment], [`${way} gives`, now])
      }
    }
    return writes.length > 1
  },
}
