// Every write is reflected in the value, or was replaced by someone who had seen it, or is named in a conflict.

import type { Conflict } from '@rejoin/core'
import type { State } from '../actor'
import type { Law } from '../law'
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
    followLetters(stage, lead.now)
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

/** A letter that one write brought in may only go when a later write takes it out, or closes a conflict about it. */
function followLetters(stage: Stage, end: State): void {
  const present = atomsOf(end.value)
  const steps = stage.writes.map((write) => ({
    write,
    before: atomsOf(write.before.value),
    after: atomsOf(write.after.value),
    closed: write.before.conflicts.filter(({ id }) => !write.after.conflicts.some((open) => open.id === id)),
  }))
  for (const { write, before, after } of steps) {
    const { letter, name } = write
    if (!letter || before.has(letter) || !after.has(letter) || present.has(letter) || names(end.conflicts, write))
      continue
    if (
      steps.some((step) => (step.after.get(letter) ?? 0) < (step.before.get(letter) ?? 0) || names(step.closed, write))
    )
      continue
    throw new Breach(
      `${name} wrote "${letter}", which is gone. No write took it out, and no conflict has ${name} under \`lost\`.`,
    )
  }
}

function names(conflicts: readonly Conflict[], { id }: Write): boolean {
  return conflicts.some(({ lost }) => lost.some(({ version }) => version === id))
}
