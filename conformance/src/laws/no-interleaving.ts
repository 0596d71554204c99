import type { Actor } from '../actor'
import type { Law } from '../law'
import { Breach } from '../stage'
import type { Subject } from '../subject'
import { copyOf, show } from '../values'

const RUN = 3

export const noInterleaving: Law<'no-interleaving'> = {
  name: 'no-interleaving',
  statement: 'Runs that are typed at one place at the same time, forwards or backwards, stay whole',
  needs: 'sequence',
  async check({ session, stage, subject }) {
    const { everything } = await session()
    const sequence = subject.sequence as NonNullable<Subject['sequence']>
    const { chance } = stage
    const typists: Actor[] = []
    for (const name of chance.oneOf(['XY', 'XYZ'])) typists.push(await stage.actor(name, [everything]))
    const items = sequence.read(copyOf(typists[0].now.value))
    if (items === undefined) return false
    const place = chance.between(0, [...items].length)
    const runs = typists.map((typist) => ({ typist, isForwards: chance.happens(0.5), letters: [] as string[] }))
    const updates: Uint8Array[] = []
    stage.tell(() => `${typists.map(({ name }) => name).join(', ')} get all versions`)
    // They take turns, as an order by time would otherwise keep the runs apart by luck.
    for (let i = 0; i < RUN; i++) {
      for (const { typist, isForwards, letters } of runs) {
        const { letter } = stage.freshDraw()
        letters.splice(isForwards ? i : 0, 0, letter)
        const op = sequence.insert(copyOf(typist.now.value), place + (isForwards ? i : 0), letter)
        updates.push((await typist.write(op)).update)
      }
    }
    const { value } = await typists[0].receive(...updates)
    const merged = [...(sequence.read(value) ?? [])]
    for (const { typist, letters } of runs) {
      const start = merged.indexOf(letters[0])
      if (start >= 0 && letters.every((letter, i) => merged[start + i] === letter)) continue
      throw new Breach(
        `They sync, and have ${show(value)}, in which the "${letters.join('')}" of ${typist.name} is torn apart.`,
      )
    }
    return true
  },
}
