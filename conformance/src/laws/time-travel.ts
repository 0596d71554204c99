import { byVersions, type Law, requireAlike } from '../law'
import { Breach } from '../stage'
import { same, show } from '../values'

export const timeTravel: Law<'time-travel'> = {
  name: 'time-travel',
  statement: '`at` gives the value as it was, and leaves the present alone',
  async check({ session, stage }) {
    const { moments, everything, writes } = await session()
    const traveller = await stage.actor('X', [everything])
    const present = traveller.now
    for (const [{ heads, value, actor }] of stage.chance.shuffled(byVersions(moments)).slice(0, 8)) {
      const found = traveller.view(traveller.doc.at(heads))
      if (same(found, value)) continue
      throw new Breach(
        `${actor} had ${show(value)} when its heads were ${stage.namesOf(heads)}, but \`at\` gives ${show(found)}.`,
      )
    }
    requireAlike(stage, ['A replica has', present], ['after calls of `at` it has', traveller.observe()])
    return writes.length > 0
  },
}
