// Folding history into a snapshot changes nothing, neither at once nor in any later merge.

import type { Conflict, VersionId } from '@rejoin/core'
import { Actor } from '../actor'
import { byStatuses, type Reading } from '../decided-session'
import { withFolds } from '../interludes'
import { type Law, requireIdentical } from '../law'
import { closedBy, followLetters, isRewritten } from '../losses'
import { PrunedSession } from '../pruned-session'
import { Breach, type Stage } from '../stage'
import { same, show } from '../values'

export const pruning: Law<'pruning'> = {
  name: 'pruning',
  statement:
    "Pruning changes no value and no conflict, nor what later writes come to, and loses no evicted member's write",
  retell: withFolds,
  mostShrinks: 250,
  async check({ subject, story, stage, play }) {
    const session = await play(new PrunedSession(subject, story))
    const { folds, faithful, reopenings, lead, writes } = session
    if (folds.length === 0) return false
    for (const { before, after } of folds)
      requireSameReading(stage, [`${before.actor} had`, before], ['once that is pruned it has', after])
    for (const { before, after } of reopenings)
      requireIdentical(stage, [`${before.actor} had`, before], [`on the same store ${after.actor} opens`, after])
    await requireTwinAgrees(stage, session, faithful)
    for (const [first, ...others] of byStatuses(faithful)) {
      const words = `With the same versions and decisions, ${first.actor} has`
      for (const other of others) requireSameOutcome(stage, [words, first], [`${other.actor} has`, other])
    }

    const [end, ...others] = session.ends
    for (const other of others) requireSameReading(stage, ['In the end A has', end], [`${other.actor} has`, other])
    const newcomer = await Actor.open(
      stage,
      'X',
      await stage.replica('X', [await lead.replica.export()], subject.strategy),
    )
    requireSameReading(stage, ['A has', end], ['its export gives', session.read(newcomer)])
    followLetters(writes, end, (write) => isRewritten(write, writes))
    return session.hasSnapshot
  },
}

/** The twin gets every write and every decision, and no fold. */
async function requireTwinAgrees(stage: Stage, session: PrunedSession, faithful: readonly Reading[]): Promise<void> {
  let twin: Actor | undefined
  let taken = 0
  for (const { reading, updates } of session.meetings.filter((one) => faithful.includes(one.reading))) {
    const news = session.updates.slice(taken, updates)
    taken = updates
    if (twin) await twin.receive(...news)
    twin ??= await stage.actor('the twin', news)
    const words = 'a replica with the same writes that has never pruned has'
    requireSameOutcome(stage, ['A has', reading], [words, session.read(twin)])
  }
  if (twin?.doc.history().some(({ kind }) => kind === 'snapshot'))
    throw new Breach('An export of one write or decision held a snapshot, so no replica is left to compare with.')
}

function requireSameReading(stage: Stage, one: [string, Reading], other: [string, Reading]): void {
  requireIdentical(stage, one, other)
  requireSameOutcome(stage, one, other)
}

/**
 * A conflict that arises after a fold cannot speak of what is pruned, so only its losers must be the same. Its id may
 * differ, and a write that closes it does so by that id.
 */
function requireSameOutcome(stage: Stage, [first, a]: [string, Reading], [second, b]: [string, Reading]): void {
  const closed = losersIn(stage.writes.flatMap(closedBy))
  const [mine, theirs] = [a, b].map(({ value, deleted, conflicts }) => {
    return { value, deleted, lost: new Set(losersIn(conflicts).filter((id) => !closed.includes(id))) }
  })
  if (!same(mine, theirs)) throw new Breach(`${first} ${stage.showState(a)}, but ${second} ${stage.showState(b)}.`)
  if (!same(a.committedValue, b.committedValue))
    throw new Breach(`${first} the committed value ${show(a.committedValue)}, but ${second} ${show(b.committedValue)}.`)
  for (const [id, status] of a.statuses) {
    const other = b.statuses.get(id) ?? status
    if (other !== status) throw new Breach(`${first} ${stage.namesOf([id])} ${status}, but ${second} it ${other}.`)
  }
}

function losersIn(conflicts: readonly Conflict[]): VersionId[] {
  return conflicts.flatMap(({ lost }) => lost.map(({ version }) => version))
}
