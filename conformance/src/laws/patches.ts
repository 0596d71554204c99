import type { Law } from '../law'
import { Breach } from '../stage'
import { copyOf, messageOf, same, show } from '../values'

export const patches: Law<'patches'> = {
  name: 'patches',
  statement: "A subscriber's patch leads from the old value to the new",
  needs: 'applyPatch',
  async check({ session, subject }) {
    const { moments } = await session()
    for (const { previous, patches, value, actor } of moments) {
      if (!previous) continue
      const told = (): string =>
        `${actor} went from ${show(previous.value)} to ${show(value)}, and was given ${patches.map(show).join(', ') || 'no patch'}`
      let patched: unknown
      try {
        patched = patches.reduce((mirror, patch) => subject.applyPatch?.(mirror, copyOf(patch)), copyOf(previous.value))
      } catch (thrown) {
        const hint = patches.includes(undefined) ? "\nAfter a delete, the patch comes from the strategy's `diff`." : ''
        throw new Breach(`${told()}, which does not apply: ${messageOf(thrown)}${hint}`)
      }
      if (!same(copyOf(patched), value)) throw new Breach(`${told()}, which leads to ${show(patched)}.`)
    }
    return moments.some((moment) => moment.patches.length > 0)
  },
}
