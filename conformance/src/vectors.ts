// Histories with their outcomes, as plain JSON, by which an implementation in another language can check itself.

import { type Conflict, RejoinError, type Version, type VersionId } from '@rejoin/core'
import type { Actor, State } from './actor'
import { Chance } from './chance'
import { fromPortable, toPortable } from './portable'
import { Session } from './session'
import { Stage, type Write } from './stage'
import { storyFrom } from './story'
import { requireSubject, type Subject } from './subject'
import { same } from './values'

export interface VectorConflict {
  kind: string
  path: (string | number)[]
  kept: string[]
  lost: string[]
}

export interface VectorVersion {
  id: string
  parents: string[]
  author: string
  time: number
  kind: Version['kind']
  op?: unknown
  /** As its author saw it. */
  resolves?: VectorConflict
}

export interface VectorOutcome {
  value: unknown
  deleted: boolean
  conflicts: VectorConflict[]
}

export interface Vector extends VectorOutcome {
  name: string
  /** Parents first. Each version has seen its author's earlier ones. */
  history: VectorVersion[]
}

const VECTORS = 40
const LONGEST_STORY = 18

/** One vector to a line. */
export async function vectorFile(subject: Subject, seed: number): Promise<string> {
  const seeds = new Chance(seed, 'vectors')
  const lines: string[] = []
  for (let tries = 0; lines.length < VECTORS && tries < 20 * VECTORS; tries++) {
    const story = storyFrom(seeds.seed())
    // Two openings under one name are ordered by their random ids, which a vector does not have.
    const steps = story.steps.filter(({ kind }) => !['restart', 'crash', 'copy'].includes(kind)).slice(0, LONGEST_STORY)
    const session = new Session(subject, { ...story, hasInitial: false, steps })
    await session.play()
    const isConcurrent = session.moments.some(({ heads }) => heads.length > 1)
    if (isConcurrent) lines.push(JSON.stringify(vectorOf(session, `story ${story.seed}`)))
  }
  return `{"format":1,"strategy":${JSON.stringify(subject.name)},"vectors":[\n${lines.join(',\n')}\n]}\n`
}

function vectorOf({ writes, lead }: Session, name: string): Vector {
  const names = new Map(writes.map((write) => [write.id, write.name]))
  const versions = new Map(lead.doc.history().map((version) => [version.id, version]))
  const history = writes.map(({ id, name, resolves }): VectorVersion => {
    const { parents, author, time, kind, op } = versions.get(id) as Version
    const facts = { id: name, parents: renamed(parents, names), author, time, kind }
    return { ...facts, op: op === undefined ? op : toPortable(op), resolves: resolves && conflictOf(resolves, names) }
  })
  return { name, history, ...outcomeOf(lead.now, names) }
}

/** What the subject makes of a vector's history. It should equal the vector's `value`, `deleted` and `conflicts`. */
export async function replayVector<Op, Held, Patch, Value = Held>(
  given: Subject<Op, Held, Patch, Value>,
  { history }: Pick<Vector, 'history'>,
): Promise<VectorOutcome> {
  const subject: unknown = given
  requireSubject(subject)
  const stage = new Stage(subject, 1, 'vector')
  const actors = new Map<string, Actor>()
  const ids = new Map<string, VersionId>()
  const names = new Map<VersionId, string>()
  for (const { id, parents, author, time, kind, op, resolves } of history) {
    const actor = actors.get(author) ?? (await stage.actor(author))
    actors.set(author, actor)
    const heads = parents.map((parent) => ids.get(parent) ?? '').sort()
    await actor.receive(...stage.pastOf(heads).map(({ update }) => update))
    if (!same(actor.now.heads, heads))
      throw unplayable(id, "its parents are missing, or have not seen its author's last version")

    stage.time = time - 1
    let write: Write
    if (kind === 'resolve') {
      const conflict = actor.now.conflicts.find((open) => same(conflictOf(open, names), resolves))
      if (!conflict) throw unplayable(id, 'the conflict that it resolves is not open')
      write = await actor.resolveWith(conflict, fromPortable(op))
    } else write = await (kind === 'delete' ? actor.delete() : actor.write(fromPortable(op)))
    ids.set(id, write.id)
    names.set(write.id, id)
  }
  const reader = await stage.actor(
    'reader',
    stage.writes.map(({ update }) => update),
  )
  return outcomeOf(reader.now, names)
}

function outcomeOf({ value, deleted, conflicts }: State, names: ReadonlyMap<VersionId, string>): VectorOutcome {
  const sorted = conflicts.map((conflict) => JSON.stringify(conflictOf(conflict, names))).sort()
  return { value: toPortable(value), deleted, conflicts: sorted.map((text) => JSON.parse(text)) }
}

function conflictOf({ kind, path, kept, lost }: Conflict, names: ReadonlyMap<VersionId, string>): VectorConflict {
  return {
    kind,
    path,
    kept: renamed(kept, names),
    lost: renamed(
      lost.map(({ version }) => version),
      names,
    ),
  }
}

function renamed(ids: readonly VersionId[], names: ReadonlyMap<VersionId, string>): string[] {
  return ids.map((id) => names.get(id) as string).sort()
}

function unplayable(id: string, why: string): RejoinError {
  return new RejoinError('invalid-argument', `The vector's version "${id}" cannot be made: ${why}.`)
}
