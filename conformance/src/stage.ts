// Where replicas act, and what they did is written down: every version, and the lines of the story to be told.

import { type Conflict, openReplica, type Replica, type Strategy, type Version, type VersionId } from '@rejoin/core'
import { drawGraph } from '@rejoin/terminal'
import { Actor, COLLECTION, type State } from './actor'
import { Chance } from './chance'
import { START } from './network'
import { type Draw, LETTERS_IN_STORIES, letterAt } from './story'
import type { Subject } from './subject'
import { drawFrom, show } from './values'

/** A version, as it was made. */
export interface Write {
  readonly id: VersionId
  /** As in "B2": the second by B. */
  readonly name: string
  readonly kind: Version['kind']
  /** As it was given to `change`. */
  readonly op: unknown
  /** Whether `change` left that otherwise than it was. */
  readonly wasAltered: boolean
  readonly letter: string | undefined
  readonly resolves: Conflict | undefined
  readonly before: State
  readonly after: State
  /** An export of this version alone. */
  readonly update: Uint8Array
}

/** A law does not hold. */
export class Breach extends Error {}

/** Most stories are never told, so their lines are only put together on demand. */
type Line = () => string

export class Stage {
  readonly chance: Chance
  /** Parents first. */
  writes: Write[] = []
  /** Exports of the initial content. */
  openings: Uint8Array[] = []
  time = START
  private lines: Line[] = []
  private letters = LETTERS_IN_STORIES

  constructor(
    readonly subject: Subject,
    seed: number,
    purpose: string,
  ) {
    this.chance = new Chance(seed, purpose)
  }

  get story(): string[] {
    return this.lines.map((line) => line())
  }

  get graph(): string[] {
    const ids = new Set(this.writes.map(({ id }) => id))
    const roots = new Set(this.writes.flatMap(({ before }) => before.heads).filter((id) => !ids.has(id)))
    const texts = new Map(
      this.writes.map(({ id, name, kind, op }) => [id, `${name} ${op === undefined ? kind : show(op)}`]),
    )
    const versions = [
      ...Array.from(roots, (id) => ({ id, parents: [] })),
      ...this.writes.map(({ id, before }) => ({ id, parents: before.heads })),
    ]
    return drawGraph(versions, ({ id }) => texts.get(id) ?? 'initial content')
  }

  /** Takes up where another stage is, and leaves that as it is. */
  follow(earlier: Stage): void {
    this.writes = [...earlier.writes]
    this.openings = earlier.openings
    this.lines = [...earlier.lines]
    this.time = earlier.time
  }

  tell(line: Line): void {
    this.lines.push(line)
  }

  /** A new replica with no store, which has taken in `updates`. */
  async replica(name: string, updates: readonly Uint8Array[], strategy: Strategy): Promise<Replica> {
    const replica = await openReplica({
      name,
      collections: { [COLLECTION]: strategy },
      now: () => ++this.time,
      random: this.chance.random,
      limits: { clockAheadMs: Infinity },
    })
    for (const update of updates) await replica.import(update)
    return replica
  }

  /** It takes in the initial content and `updates` before it opens the document, and so merges them from scratch. */
  async actor(
    name: string,
    updates: readonly Uint8Array[] = [],
    strategy: Strategy = this.subject.strategy,
  ): Promise<Actor> {
    return Actor.open(this, name, await this.replica(name, [...this.openings, ...updates], strategy))
  }

  freshDraw(): Draw {
    return { seed: this.chance.seed(), path: [], letter: letterAt(this.letters++) }
  }

  /** One operation that is valid for a value, or none. */
  operationsFor(value: unknown, draw: Draw = this.freshDraw()): unknown[] {
    return drawFrom(this.subject.operations(structuredClone(value), draw.letter), draw)
  }

  /** The writes that these heads have seen, parents first. */
  pastOf(heads: readonly VersionId[]): Write[] {
    const seen = new Set(heads)
    for (const { id, before } of this.writes.toReversed())
      if (seen.has(id)) for (const parent of before.heads) seen.add(parent)
    return this.writes.filter(({ id }) => seen.has(id))
  }

  namesOf(ids: readonly VersionId[]): string {
    const names = ids.map((id) => this.writes.find((write) => write.id === id)?.name ?? 'the initial content')
    return names.sort().join(', ') || 'nothing'
  }

  showConflict({ kind, path, lost, reason }: Conflict): string {
    if (kind === 'invalid') return `invalid ${this.namesOf([lost[0].version])} "${reason}"`
    return `${kind}${path.length > 0 ? ` at ${show(path)}` : ''} losing ${this.namesOf(lost.map(({ version }) => version))}`
  }

  showState({ value, deleted, conflicts }: State): string {
    const open = conflicts.map((conflict) => this.showConflict(conflict)).join('; ')
    return `${deleted ? 'a deleted document' : show(value)}${open && ` (conflicts: ${open})`}`
  }
}
