// A replica with the one document of a story open. It does what it is told, and remembers what it saw.

import type { Conflict, Document, Replica, VersionId } from '@rejoin/core'
import { Breach, type Stage, type Write } from './stage'
import type { Draw } from './story'
import { copyOf, messageOf, same, show } from './values'

export const COLLECTION = 'docs'
export const KEY = 'story'

/** A copy of all that must be the same wherever the versions are. */
export interface State {
  readonly value: unknown
  readonly deleted: boolean
  readonly heads: readonly VersionId[]
  readonly conflicts: readonly Conflict[]
}

/** What an actor had after it opened the document, wrote or imported, and what it was told on the way there. */
export interface Moment extends State {
  readonly actor: string
  /** The value itself, not a copy. */
  readonly held: unknown
  readonly previous: Moment | undefined
  readonly patches: readonly unknown[]
  readonly notices: readonly { event: 'conflict' | 'resolved'; id: string }[]
}

export class Actor {
  readonly moments: Moment[] = []
  private patches: unknown[] = []
  private notices: Moment['notices'][number][] = []
  private warning: Error | undefined

  private constructor(
    private readonly stage: Stage,
    readonly name: string,
    readonly replica: Replica,
    readonly doc: Document,
  ) {
    doc.subscribe((patch) => this.patches.push(structuredClone(patch)))
    for (const event of ['conflict', 'resolved'] as const)
      replica.on(event, ({ id }) => this.notices.push({ event, id }))
    replica.on('warning', (warning) => {
      this.warning ??= warning
    })
    this.observe()
  }

  static async open(stage: Stage, name: string, replica: Replica, initial?: unknown): Promise<Actor> {
    return new Actor(stage, name, replica, await replica.open(COLLECTION, KEY, { initial }))
  }

  get now(): Moment {
    return this.moments[this.moments.length - 1]
  }

  view(value: unknown): unknown {
    const { view } = this.stage.subject
    const data = view ? view(value) : value
    const copy = structuredClone(data)
    const [before, after] = [data, copy].map(
      (one) => (one && Object.getPrototypeOf(one)?.constructor?.name) || 'Object',
    )
    if (before !== after)
      throw new Breach(`The value is a ${before}, which cannot be copied. Give the subject a \`view\`.`)
    return copy
  }

  /** Reads the document. */
  observe(): Moment {
    if (this.warning) throw new Breach(`${this.name} was warned: ${this.warning.message}`)
    const { patches, notices, doc } = this
    const { value: held, deleted, heads } = doc
    const state = { value: this.view(held), deleted, heads, conflicts: structuredClone(doc.conflicts) }
    this.moments.push({ ...state, actor: this.name, held, previous: this.now, patches, notices })
    this.patches = []
    this.notices = []
    return this.now
  }

  async receive(...updates: Uint8Array[]): Promise<Moment> {
    for (const update of updates) {
      await this.replica.import(update)
      this.observe()
    }
    return this.now
  }

  /** Makes an operation that is drawn for its value, if there is one. */
  async improvise(draw: Draw = this.stage.freshDraw()): Promise<Write | undefined> {
    const ops = this.stage.operationsFor(this.now.value, draw)
    return ops.length > 0 ? this.write(ops[0], draw.letter) : undefined
  }

  write(op: unknown, letter?: string): Promise<Write> {
    return this.record({ kind: 'change', op, letter }, `writes ${show(op)}`, (given) => this.doc.change(given))
  }

  delete(): Promise<Write> {
    return this.record({ kind: 'delete' }, 'deletes the document', () => this.doc.delete())
  }

  /** With a draw, it adds a correcting change. */
  resolve(resolves: Conflict, draw?: Draw): Promise<Write> {
    const [op] = draw ? this.stage.operationsFor(this.now.value, draw) : []
    return this.resolveWith(resolves, op, draw?.letter)
  }

  resolveWith(resolves: Conflict, op: unknown, letter?: string): Promise<Write> {
    const deed = `resolves the ${this.stage.showConflict(resolves)}${op === undefined ? '' : ` with ${show(op)}`}`
    const facts = { kind: 'resolve', op, letter, resolves } as const
    return this.record(facts, deed, (given) => this.doc.resolve(resolves.id, given))
  }

  private async record(
    { kind, op, letter, resolves }: Pick<Write, 'kind'> & Partial<Write>,
    deed: string,
    act: (op: unknown) => VersionId,
  ): Promise<Write> {
    const { stage, replica, now: before } = this
    const since = await replica.knowledge()
    const given = copyOf(op)
    let id: VersionId
    try {
      id = act(given)
    } catch (thrown) {
      const problem = `${this.name} has ${show(before.value)} and ${deed}, which fails: ${messageOf(thrown)}`
      throw new Breach(`${problem}\nThe generator must give only valid operations, and the strategy must take them.`)
    }
    const count = stage.writes.filter(({ name }) => name.replace(/\d+$/, '') === this.name).length
    const name = `${this.name}${count + 1}`
    const after = this.observe()
    const wasAltered = !same(given, copyOf(op))
    const write = {
      id,
      name,
      kind,
      op,
      letter,
      resolves,
      before,
      after,
      wasAltered,
      update: await replica.export({ since }),
    }
    stage.writes.push(write)
    stage.tell(() => `${this.name} ${deed} (${name}), and has ${stage.showState(after)}`)
    return write
  }
}
