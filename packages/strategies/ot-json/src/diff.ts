// Finds an operation between two values. It guesses at intent, since that decides how the change merges: what left
// one place and came to another was moved, and only prose is edited rather than replaced.

import { copyValue, equalValues, isPlainObject, type Json } from '@rejoin/core'
import { diff as diffText, type TextOp } from '@rejoin/ot-text'
import { diffArrays } from 'diff'
import { Branch, type JsonOp, type Path } from './op'
import { pairUp } from './pairing'
import { spell } from './spelling'

/** The search is quadratic in this many differing items. Beyond it, they are only matched as moves. */
const MOST_EDITS = 2000

export interface DiffOptions {
  /** Whether to edit the string at a path rather than replace it. By default, if it has spaces and half of it stays. */
  isText?(path: Path): boolean
}

/** A value and its path, in the old document or in the new one. */
interface Located {
  value: Json
  path: Path
}

/** An operation that turns `before` into `after`, or `null` if they are equal. Objects are told apart by their `id`. */
export function diff(before: unknown, after: unknown, options: DiffOptions = {}): JsonOp {
  const [old, fresh] = [before, after].map((value) => (value === undefined ? value : copyValue(value)))
  return new Difference(options).between(old, fresh)
}

/** For subscribers, whose cursors survive an edit but not a replacement. Parts that both share are not read. */
export function patchBetween(before: Json | undefined, after: Json | undefined): JsonOp {
  return new Difference({ isText: () => true }).between(before, after)
}

class Difference {
  private readonly root = new Branch()
  private removed: Located[] = []
  private added: Located[] = []
  private slots = 0

  constructor(private readonly options: DiffOptions) {}

  between(before: Json | undefined, after: Json | undefined): JsonOp {
    this.compareAt(before, after, [], [])
    for (let slots = -1; slots < this.slots; ) {
      slots = this.slots
      const { removed, added } = this
      this.removed = []
      this.added = []
      const rest = this.matchMoves(removed, added, identityAnywhere)
      this.removed = this.removed.concat(rest.removed)
      this.added = this.added.concat(rest.added)
    }
    for (const { path } of this.removed) this.root.at(path).write({ r: true })
    for (const { path, value } of this.added) this.root.at(path).write({ i: value })
    return this.root.toOp()
  }

  private compareAt(before: Json | undefined, after: Json | undefined, from: Path, to: Path): void {
    if (Object.is(before, after)) return
    if (
      before !== undefined &&
      after !== undefined &&
      this.compare({ value: before, path: from }, { value: after, path: to })
    )
      return
    if (before !== undefined) this.removed.push({ value: before, path: from })
    if (after !== undefined) this.added.push({ value: after, path: to })
  }

  /** Writes the edits from one value to the other, unless it has to be replaced. */
  private compare({ value: before, path: from }: Located, { value: after, path: to }: Located): boolean {
    if (Array.isArray(before) && Array.isArray(after)) this.compareLists(before, after, from, to)
    else if (isPlainObject(before) && isPlainObject(after)) {
      if (from.length > 0 && idOf(before) !== idOf(after)) return false
      const at = (object: object, key: string): Json | undefined => Object.getOwnPropertyDescriptor(object, key)?.value
      for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
        const [old, fresh] = [at(before, key), at(after, key)]
        if (!Object.is(old, fresh)) this.compareAt(old, fresh, [...from, key], [...to, key])
      }
    } else if (!equalValues(before, after)) {
      if (typeof before !== 'string' || typeof after !== 'string') return false
      const isText = this.options.isText?.(to)
      const es = (isText ?? /\s/.test(before + after)) && diffText(before, after)
      if (!es || (isText === undefined && 2 * deletedBy(es) > [...before].length)) return false
      this.root.at(to).write({ es })
    }
    return true
  }

  private compareLists(before: readonly Json[], after: readonly Json[], from: Path, to: Path): void {
    const shorter = Math.min(before.length, after.length)
    let head = 0
    while (head < shorter && equalValues(before[head], after[head])) head++
    let tail = 0
    while (tail < shorter - head && equalValues(before.at(-1 - tail), after.at(-1 - tail))) tail++
    const middle = (list: readonly Json[], path: Path): Located[] =>
      list.slice(head, list.length - tail).map((value, i) => ({ value, path: [...path, head + i] }))
    const [old, fresh] = [middle(before, from), middle(after, to)]

    const hunks = this.hunksOf(old, fresh)
    const [removed, added] = [hunks.flatMap((hunk) => hunk.removed), hunks.flatMap((hunk) => hunk.added)]
    const rest = this.matchMoves(removed, added, identityInList)
    const unmatched = new Set([...rest.removed, ...rest.added])
    for (const hunk of hunks) {
      const [gone, come] = [hunk.removed, hunk.added].map((items) => items.filter((item) => unmatched.has(item)))
      for (const [was, is] of pairUp(gone, come)) this.compareAt(was?.value, is?.value, was?.path ?? [], is?.path ?? [])
    }
  }

  /** Compares the items that keep their order, and returns the stretches between them. */
  private hunksOf(old: Located[], fresh: Located[]): { removed: Located[]; added: Located[] }[] {
    const [oldIds, freshIds] = [old, fresh].map((items) => items.map(({ value }) => identityInList(value)))
    const changes = diffArrays(oldIds, freshIds, { maxEditLength: MOST_EDITS })
    if (!changes) return [{ removed: old, added: fresh }]
    const hunks = [{ removed: [] as Located[], added: [] as Located[] }]
    let [read, written] = [0, 0]
    for (const { count, removed, added } of changes) {
      const hunk = hunks[hunks.length - 1]
      for (let i = 0; i < count; i++) {
        if (removed) hunk.removed.push(old[read++])
        else if (added) hunk.added.push(fresh[written++])
        else this.compare(old[read++], fresh[written++])
      }
      if (!removed && !added) hunks.push({ removed: [], added: [] })
    }
    return hunks
  }

  /** Writes a move for each pair with one identity, and returns the rest. */
  private matchMoves(
    removed: readonly Located[],
    added: readonly Located[],
    identity: (value: Json) => string | undefined,
  ): { removed: Located[]; added: Located[] } {
    const sources = new Map<string | undefined, Located[]>()
    for (const source of added.length > 0 ? removed.toReversed() : []) {
      const id = identity(source.value)
      if (sources.has(id)) sources.get(id)?.push(source)
      else if (id !== undefined) sources.set(id, [source])
    }
    const moved = new Set<Located>()
    for (const target of sources.size > 0 ? added : []) {
      const source = sources.get(identity(target.value))?.pop()
      if (!source) continue
      this.root.at(source.path).write({ p: this.slots })
      this.root.at(target.path).write({ d: this.slots++ })
      this.compare(source, target)
      moved.add(source).add(target)
    }
    return { removed: removed.filter((one) => !moved.has(one)), added: added.filter((one) => !moved.has(one)) }
  }
}

function idOf(value: Json): string | undefined {
  const id = isPlainObject(value) ? value.id : undefined
  return typeof id === 'string' || typeof id === 'number' ? `id ${spell(id)}` : undefined
}

function identityInList(value: Json): string {
  return idOf(value) ?? spell(value)
}

/** Far apart, equal numbers or words are chance, and so is one id on objects of two shapes. */
function identityAnywhere(value: Json): string | undefined {
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined
  const keys = Object.keys(value)
  const id = idOf(value)
  return id ? id + spell(keys.sort()) : keys.length > 0 ? spell(value) : undefined
}

function deletedBy(edit: TextOp): number {
  return edit.reduce<number>((sum, component) => sum + (typeof component === 'object' ? Number(component.d) : 0), 0)
}
