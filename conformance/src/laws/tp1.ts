import type { Law } from '../law'
import { Breach } from '../stage'
import { copyOf, same, show } from '../values'

export const tp1: Law<'tp1'> = {
  name: 'tp1',
  statement: 'Two operations, each transformed past the other, lead to the same value',
  needs: 'transform',
  async check({ session, stage, subject }) {
    const { moments } = await session()
    let pairs = 0
    for (const { value } of stage.chance.shuffled(moments).slice(0, 5)) {
      const [a, b] = [...stage.operationsFor(value), ...stage.operationsFor(value)]
      if (b === undefined) continue
      const [aAfterB, bAfterA] = [
        subject.transform?.(copyOf(a), copyOf(b), 'left'),
        subject.transform?.(copyOf(b), copyOf(a), 'right'),
      ]
      if (aAfterB === undefined || bAfterA === undefined) continue
      const ways = [
        [a, bAfterA],
        [b, aAfterB],
      ]
      const ends = ways.map((ops) =>
        copyOf(ops.reduce((state, op) => subject.apply?.(state, copyOf(op), 'A'), copyOf(value))),
      )
      if (!same(ends[0], ends[1])) {
        const [one, other] = ways.map((ops, i) => `${ops.map(show).join(' and then ')} give ${show(ends[i])}`)
        throw new Breach(`From ${show(value)}, ${one}, but ${other}.`)
      }
      pairs++
    }
    return pairs > 0
  },
}
