// What is invalid is for the strategy to say: whatever `change` refuses. A faulty peer then writes it all the same.

import { RejoinError, type Strategy } from '@rejoin/core'
import { COLLECTION, KEY } from '../actor'
import { type Law, requireAlike, type Trial } from '../law'
import { Breach } from '../stage'
import { copyOf, drawFrom, messageOf, same, show } from '../values'

const JUNK = [null, false, -1.5, '', 'junk', [], [[]], [{}], {}, { junk: [null] }, Uint8Array.of(255)]

export const invalidOperations: Law<'invalid-operations'> = {
  name: 'invalid-operations',
  statement: 'An invalid operation has no effect, is reported, and never blocks the document',
  async check(trial) {
    const { stage, subject } = trial
    const { moments, writes } = await trial.session()
    for (const { actor, conflicts } of moments) {
      const invalid = conflicts.find(({ kind }) => kind === 'invalid')
      if (!invalid) continue
      throw new Breach(
        `${stage.namesOf([invalid.lost[0].version])} was valid for its author, but ${actor} calls it invalid. ${invalid.reason}\n` +
          "A throw from `merge` has that effect. Report a write that gives way to a concurrent one as, say, 'dropped'.",
      )
    }
    const { chance } = stage
    const { heads, value } = chance.oneOf(moments)
    const past = stage.pastOf(heads).map(({ update }) => update)
    const declared = drawFrom(subject.invalid?.(copyOf(value)), stage.freshDraw())
    const stale = chance
      .shuffled(writes)
      .flatMap(({ op }) => (op === undefined || typeof op === 'function' ? [] : [op]))

    for (const op of [...declared, ...chance.shuffled([chance.oneOf(JUNK), ...stale.slice(0, 2)])]) {
      const actor = await stage.actor('X', past)
      const before = actor.now
      const attempt = `With the heads ${stage.namesOf(heads)} and the value ${show(value)}, X tries ${show(op)}`
      try {
        actor.doc.change(copyOf(op))
      } catch (thrown) {
        stage.tell(() => `${attempt}, which is refused: ${messageOf(thrown)}`)
        if (!same(actor.doc.heads, heads)) {
          throw new Breach('It is recorded all the same. `advance` must not throw: refuse it in `parse` or `check`.')
        }
        requireAlike(stage, ['X had', before], ['after the refusal it has', actor.observe()])
        if (await forge(trial, op, past)) return true
        continue
      }
      if (declared.includes(op)) throw new Breach(`${attempt}. It comes from \`invalid\`, but is not refused.`)
    }
    return false
  },
}

/** Tells whether the operation could be sent at all. */
async function forge({ stage, subject, session }: Trial, op: unknown, past: readonly Uint8Array[]): Promise<boolean> {
  const forged = await forgery(stage, subject.strategy, op, past)
  if (!forged) return false
  stage.tell(() => 'A faulty peer writes it all the same')
  const victim = await stage.actor('Y', past)
  const before = victim.now
  const after = await victim.receive(forged.update)
  if (!same(before.value, after.value)) throw new Breach(`It has an effect: Y gets it, and has ${show(after.value)}.`)
  const isReported = after.conflicts.some(({ kind, lost }) => kind === 'invalid' && lost[0].version === forged.id)
  if (!isReported) throw new Breach("Y gets it, and has no 'invalid' conflict about it.")

  const write = await victim.improvise()
  const { everything } = await session()
  const other = await stage.actor('Z', [everything])
  await other.receive(forged.update, ...(write ? [write.update] : []))
  requireAlike(stage, ['With all versions, Y has', await victim.receive(everything)], ['Z has', other.now])
  return true
}

async function forgery(
  stage: Trial['stage'],
  original: Strategy,
  op: unknown,
  past: readonly Uint8Array[],
): Promise<{ id: string; update: Uint8Array } | undefined> {
  const { codec } = original
  const parse = original.parse?.bind(original)
  const start: Strategy['start'] = () => ({ value: null, conflicts: [], advance: () => undefined })
  // Only what a codec's `parse` accepts can go into its layout. Anything else is sent as a plain value, with no parents.
  for (const strategy of codec ? [{ start, codec, parse }, undefined] : [{ start }]) {
    try {
      const replica = await stage.replica('F', strategy ? [...stage.openings, ...past] : [], strategy ?? { start })
      const since = await replica.knowledge()
      const id = (await replica.open(COLLECTION, KEY)).change(copyOf(op))
      return { id, update: await replica.export({ since }) }
    } catch (thrown) {
      if (!(thrown instanceof RejoinError)) throw thrown
    }
  }
  return undefined
}
