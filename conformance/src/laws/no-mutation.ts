import type { Strategy } from '@rejoin/core'
import type { Law, Trial } from '../law'
import { Breach } from '../stage'
import { copyOf, same, show } from '../values'
import { variantOf } from '../variant'

export const noMutation: Law<'no-mutation'> = {
  name: 'no-mutation',
  statement: 'Operations, histories and earlier values are not altered, and later changes to an argument do nothing',
  async check(trial) {
    const { stage, subject } = trial
    const { writes, moments, everything } = await trial.session()
    const altered = writes.find(({ wasAltered }) => wasAltered)
    if (altered) throw new Breach(`The operation of ${altered.name} was altered by the call that made it.`)
    for (const { actor, value, held } of subject.strategy.inPlace ? [] : moments) {
      const now = copyOf(subject.view ? subject.view(held) : held)
      if (same(now, value)) continue
      throw new Breach(`${actor} once read the value ${show(value)}, and that same object now holds ${show(now)}.`)
    }
    const faults: string[] = []
    if (!subject.strategy.start) await stage.actor('X', [everything], watched(subject.strategy, faults))
    if (faults.length > 0) throw new Breach(faults[0])
    await reuseArgument(trial, everything)
    return writes.length > 0
  },
}

function watched(strategy: Strategy, faults: string[]): Strategy {
  const merge = strategy.merge?.bind(strategy)
  return variantOf(strategy, {
    merge:
      merge &&
      ((history) => {
        const { changes, heads } = history
        const before = copyOf({ changes, heads })
        const merged = merge(history)
        if (!same(before, copyOf({ changes, heads }))) faults.push('`merge` altered the history that it was given.')
        return merged
      }),
  })
}

async function reuseArgument({ stage }: Trial, everything: Uint8Array): Promise<void> {
  const actor = await stage.actor('Y', [everything])
  const [op] = stage.operationsFor(actor.now.value)
  if (typeof op !== 'object' || op === null) return
  const given = copyOf(op)
  const id = actor.doc.change(given)
  const recorded = (): unknown => copyOf([actor.observe().value, actor.doc.history().find((one) => one.id === id)?.op])
  const before = recorded()
  wipe(given)
  if (same(recorded(), before)) return
  throw new Breach(
    `Y gets all versions, writes ${show(op)} and empties that object. That alters its value or its history.`,
  )
}

function wipe(value: unknown): void {
  if (value instanceof Uint8Array) value.fill(0)
  else if (typeof value === 'object' && value !== null) {
    for (const [key, part] of Object.entries(value)) {
      wipe(part)
      Reflect.deleteProperty(value, key)
    }
  }
}
