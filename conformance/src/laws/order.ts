import { type Law, requireAlike } from '../law'

export const order: Law<'order'> = {
  name: 'order',
  statement: 'Neither the order of arrival nor the batching matters',
  async check({ session, stage }) {
    const { writes, lead, everything } = await session()
    const shuffled = stage.chance.shuffled(writes)
    const arrivals = [
      { how: 'in one import', updates: [everything] },
      ...[writes, shuffled].map((list) => ({
        how: `in the order ${list.map(({ name }) => name).join(', ')}`,
        updates: list.map(({ update }) => update),
      })),
    ]
    for (const { how, updates } of arrivals) {
      const state = await (await stage.actor('X')).receive(...updates)
      requireAlike(stage, ['A has', lead.now], [`a replica that gets the versions ${how} has`, state])
    }
    return writes.length > 1
  },
}
