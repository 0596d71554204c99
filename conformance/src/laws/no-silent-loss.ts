// Every write is reflected in the value, or was replaced by someone who had seen it, or is named in a conflict.

import type { State } from '../actor'
import type { Law } from '../law'
import { followLetters, names } from '../losses'
import { Breach, type Stage, type Write } from '../stage'
import { atomsOf, copyOf, same, show } from '../values'

/** Each takes a replica of its own. */
const WRITES_LEFT_OUT = 4

export const noSilentLoss: Law<'no-silent-loss'> = {
  name: 'no-silent-loss',
  statement: 'Every write is in the value, was replaced by someone who saw it, or is named in a conflict',
  async check({ session, stage }) {
    const { lead, writes } = await session()
    const pasts = new Map(writes.map((write) => [write, stage.pastOf([write.id])]))
    const blindTo = (write: Write): Write[] => writes.filter((other) => !pasts.get(other)?.includes(write))
    const contested = writes.filter(
      (write) => write.op !== undefined && blindTo(write).length >= (pasts.get(write) as Write[]).length,
    )
    for (const write of stage.chance.shuffled(contested).slice(0, WRITES_LEFT_OUT))
      await leaveOut(stage, write, blindTo(write))
    followLetters(writes, lead.now)
    return contested.length > 0
  },
}

/** Among writes that had not seen it, nobody can have replaced it. So it must make a difference, or be named. */
async function leaveOut(stage: Stage, write: Write, blind: readonly Write[]): Promise<void> {
  const { name, op, before, after, update } = write
  if (same(before.value, after.value)) return
  const actor = await stage.actor(
    'X',
    blind.map((other) => other.update),
  )
  const without = actor.now
  const merged = await actor.receive(update)
  if (!same(without.value, merged.value) || names(merged.conflicts, write)) return
  const effect = { op: copyOf(op), before: copyOf(before.value), after: copyOf(after.value) }
  const { reflects } = stage.subject
  if (
    reflects
      ? reflects(copyOf(merged.value), effect)
      : await isRedundant(write, [merged, ...blind.map((other) => other.after)], stage)
  )
    return
  throw new Breach(
    `${name} is lost without a word. A replica with ${stage.namesOf(blind.map(({ id }) => id))}, none of which had seen it, ` +
      `has ${show(merged.value)} with or without it, and no conflict has it under \`lost\`.\n` +
      'If that value does reflect the write, give the subject a `reflects` that says so.',
  )
}

/** Equal concurrent writes count as one. So a write need make no difference if others wrote all that it added. */
async function isRedundant({ id, op, before, after }: Write, others: readonly State[], stage: Stage): Promise<boolean> {
  const known = atomsOf([before, ...others].map(({ value }) => value))
  const written = atomsOf(after.value)
  if (![...written.keys()].every((atom) => known.has(atom))) return false

  // Two equal increments are not one. They are told by making yet another number when they are repeated.
  const repeater = await stage.actor(
    'Y',
    stage.pastOf([id]).map(({ update }) => update),
  )
  try {
    repeater.doc.change(copyOf(op))
  } catch {
    return true
  }
  return [...atomsOf(repeater.observe().value).keys()].every((atom) => typeof atom !== 'number' || written.has(atom))
}
