// What an authority has decided stays so, and means what it says.

import type { Conflict, Status, VersionId } from '@rejoin/core'
import { byStatuses, DecidedSession, idsWith, type Passage, type Reading } from '../decided-session'
import { withDecisions } from '../interludes'
import { type Law, requireIdentical } from '../law'
import { followLetters, isDealtWith, letterOf, names } from '../losses'
import { Breach, type Stage, type Write } from '../stage'
import { atomsOf, partAt, same, show } from '../values'

export const finality: Law<'finality'> = {
  name: 'finality',
  statement: 'A decision changes nothing that it covers, holds everywhere and for good, and hands back what it rejects',
  retell: withDecisions,
  async check({ subject, story, stage, play }) {
    const session = await play(new DecidedSession(subject, story))
    const { readings, decisions, echoes, lead, writes } = session
    session.read(await stage.actor('a new replica', [await lead.replica.export()]))
    for (const passage of [...decisions, ...echoes]) requireDecided(stage, passage)
    requireLastingStatuses(stage, readings)
    const distinct = byStatuses(readings).map(([first, ...others]) => {
      const words = `With the same versions and decisions, ${first.actor} has`
      for (const other of others) requireIdentical(stage, [words, first], [`${other.actor} has`, other])
      return first
    })
    requireCommittedValues(stage, readings, decisions)
    for (const reading of distinct) requireRejectionsHandedBack(stage, reading, decisions)
    requireRejectionsIdle(stage, decisions)
    for (const { after } of decisions) followLetters(stage.pastOf(after.heads), after)
    if (subject.commitsBind) for (const reading of distinct) requireNoNewLoss(stage, reading, decisions)
    return writes.length > 0
  },
}

function requireDecided(stage: Stage, { before, after }: Passage): void {
  const tentative = idsWith(after, 'tentative')
  if (tentative.length > 0)
    throw new Breach(`After a decision on all that it has, ${after.actor} has ${stage.namesOf(tentative)} tentative.`)
  requireIdentical(stage, [`${before.actor} had`, before], ['after a decision on just that it has', after])
}

function requireLastingStatuses(stage: Stage, readings: readonly Reading[]): void {
  const verdicts = new Map<VersionId, Status>()
  const latest = new Map<string, Reading>()
  for (const reading of readings) {
    const { actor, statuses } = reading
    for (const [id, status] of statuses) {
      const isKnownHere = (latest.get(actor)?.statuses.get(id) ?? 'tentative') !== 'tentative'
      if (status === 'tentative' && !isKnownHere) continue
      const verdict = verdicts.get(id) ?? status
      if (status !== verdict)
        throw new Breach(`${stage.namesOf([id])} was ${verdict}, and is then ${status} on ${actor}.`)
      verdicts.set(id, status)
    }
    latest.set(actor, reading)
  }
}

/** The committed value is what the authority had when it made the latest decision that a replica knows of. */
function requireCommittedValues(stage: Stage, readings: readonly Reading[], decisions: readonly Passage[]): void {
  const finalIn = (reading: Reading): VersionId[] => [...idsWith(reading, 'committed'), ...idsWith(reading, 'rejected')]
  const values = new Map([['', readings[0].committedValue]])
  for (const { after } of decisions) values.set(finalIn(after).join(), after.value)
  for (const reading of readings) {
    const final = finalIn(reading)
    if (!values.has(final.join()))
      throw new Breach(`${reading.actor} has ${stage.namesOf(final)} final, which is not what any decision covers.`)
    const value = values.get(final.join())
    if (same(reading.committedValue, value)) continue
    throw new Breach(
      `${stage.namesOf(final)} came to ${show(value)} when they were decided, but with ${stage.namesOf(idsWith(reading, 'tentative'))} ` +
        `tentative, ${reading.actor} has the committed value ${show(reading.committedValue)}.`,
    )
  }
}

function requireRejectionsHandedBack(stage: Stage, reading: Reading, decisions: readonly Passage[]): void {
  const { actor, heads, value, conflicts, statuses } = reading
  const past = stage.pastOf(heads)
  for (const write of past.filter(({ id }) => statuses.get(id) === 'rejected')) {
    const letter = letterOf(write)
    const isRepeated = (): boolean => past.some((other) => other !== write && atomsOf(other.op).has(letter))
    if (letter && atomsOf(value).has(letter) && !isRepeated())
      throw new Breach(`${write.name} is rejected, but ${actor} has its "${letter}" in ${show(value)}.`)
    // Equal concurrent writes are no conflict, so one ends when another write brings about the same.
    const places = conflictsWhenDecided(write.id, decisions).map(({ path }) => path)
    const isEqualled = places.some((path) => same(partAt(value, path), partAt(write.after.value, path)))
    if (!names(conflicts, write) && !isEqualled && !isDealtWith(stage, write, past))
      throw new Breach(`${write.name} is rejected, but ${actor} has no conflict with it under \`lost\`.`)
  }
}

/** For operations without a letter: a decision that commits nothing leaves the committed value as it was. */
function requireRejectionsIdle(stage: Stage, decisions: readonly Passage[]): void {
  for (const { before, after } of decisions) {
    const fresh = idsWith(before, 'tentative')
    if (fresh.some((id) => after.statuses.get(id) === 'committed') || same(before.committedValue, after.value)) continue
    throw new Breach(
      `A decision only rejects ${stage.namesOf(fresh)}, but takes the committed value from ` +
        `${show(before.committedValue)} to ${show(after.value)}.`,
    )
  }
}

/** A conflict goes by its kind and place here, as its id may follow another of its losers. */
function requireNoNewLoss(stage: Stage, reading: Reading, decisions: readonly Passage[]): void {
  const { commitsBind } = stage.subject
  for (const conflict of reading.conflicts) {
    if (typeof commitsBind === 'function' && !commitsBind(conflict)) continue
    for (const { version: id } of conflict.lost) {
      if (reading.statuses.get(id) !== 'committed') continue
      const isTheSame = ({ kind, path }: Conflict): boolean => kind === conflict.kind && same(path, conflict.path)
      if (conflictsWhenDecided(id, decisions).some(isTheSame) || isReplacedInAnEqual(stage, reading, conflict, id))
        continue
      throw new Breach(
        `${stage.namesOf([id])} was committed, and then ${reading.actor} has a new ${stage.showConflict(conflict)}: ` +
          `"${conflict.reason}"\nThe subject declares that commits bind.`,
      )
    }
  }
}

/** Those that had a version under `lost`. */
function conflictsWhenDecided(id: VersionId, decisions: readonly Passage[]): Conflict[] {
  const { conflicts = [] } = decisions.find(({ after }) => after.statuses.has(id))?.after ?? {}
  return conflicts.filter((conflict) => names([conflict], { id }))
}

/** Equal concurrent writes count as one, so a write that has seen one committed write replaces its equals too. */
function isReplacedInAnEqual(stage: Stage, { statuses }: Reading, { kept, path }: Conflict, id: VersionId): boolean {
  const past = stage.pastOf([id])
  const lost = past.at(-1)
  const isEqual = ({ after }: Write): boolean => same(partAt(after.value, path), partAt(lost?.after.value, path))
  const seen = stage.pastOf(kept).filter((write) => !kept.includes(write.id) && !past.includes(write))
  return seen.some((write) => statuses.get(write.id) === 'committed' && isEqual(write))
}
