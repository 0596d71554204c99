import type { Moment } from '../actor'
import { factsOf, type Law } from '../law'
import { Breach } from '../stage'
import { same } from '../values'

export const notices: Law<'notices'> = {
  name: 'notices',
  statement: 'Each conflict fires once when it opens, and once when it closes',
  async check({ session, stage }) {
    const { moments, writes } = await session()
    // What outlives a resolution is a new conflict, and newer again after each further resolution.
    const hasResolutions = writes.some(({ before, after }) => missingFrom(after, before).length > 0)
    for (const moment of moments) {
      const { previous, actor } = moment
      if (!previous) continue
      const [opened, closed] = [missingFrom(previous, moment), missingFrom(moment, previous)]
      const due = [...closed.map(({ id }) => `resolved ${id}`), ...opened.map(({ id }) => `conflict ${id}`)].sort()
      const fired = moment.notices.map(({ event, id }) => `${event} ${id}`).sort()
      if (!same(fired, due))
        throw new Breach(`${actor} was told [${fired.join('; ')}], when [${due.join('; ')}] was due.`)

      const again = opened.find((conflict) => closed.some((old) => factsOf(old) === factsOf(conflict)))
      if (!again || hasResolutions) continue
      throw new Breach(
        `${actor} is told twice of the ${stage.showConflict(again)}, as its id changes from ` +
          `"${closed.find((old) => factsOf(old) === factsOf(again))?.id}" to "${again.id}".`,
      )
    }
    return moments.some((moment) => moment.notices.length > 0)
  },
}

function missingFrom(state: Pick<Moment, 'conflicts'>, other: Pick<Moment, 'conflicts'>): Moment['conflicts'] {
  return other.conflicts.filter(({ id }) => !state.conflicts.some((open) => open.id === id))
}
