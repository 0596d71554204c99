// Accounts for writes that a state does not show.

import type { Conflict } from '@rejoin/core'
import type { State } from './actor'
import { Breach, type Stage, type Write } from './stage'
import { atomsOf, partAt, pathTo, same } from './values'

export function names(conflicts: readonly Conflict[], { id }: Pick<Write, 'id'>): boolean {
  return conflicts.some(({ lost }) => lost.some(({ version }) => version === id))
}

/** The letter that a write brought into its author's value, if it did. */
export function letterOf({ letter, before, after }: Write): string | undefined {
  return letter && !atomsOf(before.value).has(letter) && atomsOf(after.value).has(letter) ? letter : undefined
}

/** A letter that one write brought in may only go when a later write takes it out, or closes a conflict about it. */
export function followLetters(
  writes: readonly Write[],
  end: State,
  isExcused = (_write: Write): boolean => false,
): void {
  const present = atomsOf(end.value)
  const steps = writes.map((write) => ({
    write,
    before: atomsOf(write.before.value),
    after: atomsOf(write.after.value),
    closed: closedBy(write),
  }))
  for (const { write, before, after } of steps) {
    const { letter, name } = write
    if (!letter || before.has(letter) || !after.has(letter) || present.has(letter) || names(end.conflicts, write))
      continue
    if (
      steps.some((step) => (step.after.get(letter) ?? 0) < (step.before.get(letter) ?? 0) || names(step.closed, write))
    )
      continue
    if (isExcused(write)) continue
    throw new Breach(
      `${name} wrote "${letter}", which is gone. No write took it out, and no conflict has ${name} under \`lost\`.`,
    )
  }
}

/** Whether one of `writes` closed a conflict about a write, or may have replaced it before there was one. */
export function isDealtWith(stage: Stage, write: Write, writes: readonly Write[]): boolean {
  return writes.some((later) => {
    if (names(later.before.conflicts, write)) return names(closedBy(later), write)
    return (later.op !== undefined || later.kind === 'delete') && stage.pastOf(later.before.heads).includes(write)
  })
}

/** Whether one of `writes` saw it lost and rewrote its place. It then stays replaced, even if its conflict ceases to hold. */
export function isRewritten({ id, letter, after }: Write, writes: readonly Write[]): boolean {
  const path = pathTo(after.value, letter)
  return writes.some(
    (later) =>
      names(later.before.conflicts, { id }) && !same(partAt(later.before.value, path), partAt(later.after.value, path)),
  )
}

export function closedBy({ before, after }: Write): Conflict[] {
  return before.conflicts.filter(({ id }) => !after.conflicts.some((open) => open.id === id))
}
