import { factsOf, type Law, requireAlike } from '../law'
import { Breach } from '../stage'
import { same, show } from '../values'

export const resolving: Law<'resolving'> = {
  name: 'resolving',
  statement: 'Resolving a conflict closes it everywhere, and by itself changes nothing else',
  async check({ session, stage }) {
    const { everything, lead } = await session()
    if (lead.now.conflicts.length === 0) return false
    const [resolver, other] = [await stage.actor('X', [everything]), await stage.actor('Y', [everything])]
    stage.tell(() => 'X and Y get all versions')
    for (const draw of stage.chance.shuffled([undefined, stage.freshDraw()])) {
      if (resolver.now.conflicts.length === 0) break
      const conflict = stage.chance.oneOf(resolver.now.conflicts)
      const { before, after, update, op } = await resolver.resolve(conflict, draw)
      const isOld = (id: string): boolean => id !== conflict.id && before.conflicts.some((old) => old.id === id)
      for (const { actor, conflicts } of [resolver.now, await other.receive(update)]) {
        if (conflicts.some((open) => !isOld(open.id) && factsOf(open) === factsOf(conflict))) {
          throw new Breach(
            `${actor} still has the ${stage.showConflict(conflict)}. Its id must not change with the history.`,
          )
        }
      }
      requireAlike(stage, ['X has', after], ['once it gets the resolution, Y has', other.now])
      if (
        op === undefined &&
        (!same(before.value, after.value) || after.conflicts.length !== before.conflicts.length - 1)
      ) {
        throw new Breach(`A resolution without a change did more than close one conflict of ${show(before.value)}.`)
      }
    }
    return true
  },
}
