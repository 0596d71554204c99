import type { Conflict } from '@rejoin/core'
import type { State } from './actor'
import type { Session } from './session'
import { Breach, type Stage } from './stage'
import type { Story } from './story'
import type { Subject } from './subject'
import { same, show } from './values'

export interface Trial {
  readonly subject: Subject
  readonly story: Story
  /** The law's own, for whatever more it wants done. */
  readonly stage: Stage
  /** The story, played. `stage` then goes on from its end. All laws share the session, and must not alter it. */
  session(): Promise<Session>
  /** Plays a session of the law's own instead. */
  play<Own extends Session>(session: Own): Promise<Own>
}

export interface Law<Name extends string = string> {
  readonly name: Name
  readonly statement: string
  /** The member of a subject that declares the capability, if the law is not for all. */
  readonly needs?: keyof Subject
  /** The story with more steps, for a law that needs them. Nothing if the law passes this story over. */
  retell?(story: Story): Story | undefined
  /** How often to try shrinking a failure, for a law whose stories stay long. */
  readonly mostShrinks?: number
  /** Throws if the law is broken. Tells whether the story put it to the test. */
  check(trial: Trial): Promise<boolean>
}

/** Throws unless two states have the same value and conflicts. Each comes with the words that lead up to it. */
export function requireAlike(stage: Stage, [first, a]: [string, State], [second, b]: [string, State]): void {
  const [mine, theirs] = [withoutIds(a.conflicts), withoutIds(b.conflicts)]
  if (same(a.value, b.value) && a.deleted === b.deleted && same(mine, theirs)) return
  const [one, other] = [stage.showState(a), stage.showState(b)]
  const differing = mine.findIndex((conflict, i) => conflict !== theirs[i])
  const detail =
    one === other && differing >= 0 ? `\nThese conflicts differ:\n${mine[differing]}\n${theirs[differing]}` : ''
  throw new Breach(`${first} ${one}, but ${second} ${other}.${detail}`)
}

/** As `requireAlike`, and the conflicts must also have the same ids and hand back the same operations. */
export function requireIdentical(stage: Stage, [first, a]: [string, State], [second, b]: [string, State]): void {
  requireAlike(stage, [first, a], [second, b])
  for (const [i, conflict] of a.conflicts.entries()) {
    const [mine, theirs] = [conflict, b.conflicts[i]].map(({ id, lost, details }) => ({ id, lost, details }))
    if (same(mine, theirs)) continue
    throw new Breach(`${first} the ${stage.showConflict(conflict)} as ${show(mine)}, but ${second} ${show(theirs)}.`)
  }
}

/** Ids have a law of their own. */
function withoutIds(conflicts: readonly Conflict[]): string[] {
  return conflicts.map(factsOf).sort()
}

/** All of a conflict that its strategy decides, but for its id. */
export function factsOf({ kind, path, reason, kept, lost }: Conflict): string {
  return JSON.stringify({ kind, path, reason, kept, lost: lost.map(({ version }) => version) })
}

/** Groups the states that have the same versions. */
export function byVersions<Kind extends State>(states: readonly Kind[]): Kind[][] {
  const groups = new Map<string, Kind[]>()
  for (const state of states) groups.set(state.heads.join(), [...(groups.get(state.heads.join()) ?? []), state])
  return [...groups.values()]
}
