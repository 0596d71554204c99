import { type Law, requireAlike } from '../law'
import { Breach } from '../stage'

export const concurrentResolutions: Law<'concurrent-resolutions'> = {
  name: 'concurrent-resolutions',
  statement: 'Replicas that resolve one conflict at the same time converge, and it stays closed',
  async check({ session, stage }) {
    const { everything } = await session()
    const { chance } = stage
    const actors = [await stage.actor('X', [everything]), await stage.actor('Y', [everything])]
    const open = actors[0].now.conflicts.filter(({ id }) => actors[1].now.conflicts.some((other) => other.id === id))
    if (open.length === 0) return false
    stage.tell(() => 'X and Y get all versions')
    const conflict = chance.oneOf(open)
    const updates: Uint8Array[] = []
    for (const actor of actors) {
      updates.push((await actor.resolve(conflict, chance.happens(0.7) ? stage.freshDraw() : undefined)).update)
    }
    const [x, y] = [await actors[0].receive(updates[1]), await actors[1].receive(updates[0])]
    requireAlike(stage, ['They sync: X has', x], ['Y has', y])
    if (x.conflicts.some(({ id }) => id === conflict.id)) throw new Breach('They sync, and the conflict is open again.')
    return true
  },
}
