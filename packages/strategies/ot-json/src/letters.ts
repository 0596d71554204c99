// A string that is edited in place, and the edits to it that overlap.

import type { TextOp } from '@rejoin/ot-text'
import type { Write } from './nodes'
import { type Item, type Order, Sequence } from './sequence'

interface Letter {
  readonly character: string
  deletedBy?: Splice[]
  /** The splices that only inserted, right after it. */
  followedBy?: Splice[]
  /** What has replaced text that starts with it. Replicas that make the same correction share those letters. */
  replacements?: Map<string, Item<Letter>[]>
}

/** What an edit does at one place. */
export interface Splice {
  readonly write: Write
  readonly deleted: Item<Letter>[]
  readonly inserted: Item<Letter>[]
  /** The letter that its author saw next. */
  right?: Item<Letter>
}

/** `writer` put text where `deleter` deleted at the same time. Of two replacements, the first by author is `writer`. */
export interface Overlap {
  readonly writer: Splice
  readonly deleter: Splice
}

export class Letters {
  /** A record. */
  overlaps: Overlap[] = []
  readonly sequence: Sequence<Letter, string>

  constructor(text: string) {
    this.sequence = new Sequence<Letter, string>(
      Array.from(text, (character) => ({ character })),
      ({ character }) => character,
    )
  }

  toString(): string {
    return this.sequence.values.join('')
  }

  /** Why the edit does not apply, if it does not. */
  faultIn(edit: TextOp): string | undefined {
    const { length } = this.sequence.shown
    let position = 0
    for (const component of edit) {
      if (typeof component === 'string') continue
      const start = position
      position += sizeOf(component)
      if (position > length) return `the edit reaches position ${position} in a string of ${length} code points`
      const quote = typeof component === 'object' && component.d
      if (typeof quote === 'string' && this.sequence.values.slice(start, position).join('') !== quote) {
        return `the text at ${start} is not what the edit deletes`
      }
    }
    return undefined
  }

  /** Names the letters that an edit deletes, and adds those that it inserts. None is born, shown or hidden by that. */
  resolve(edit: TextOp, write: Write, order: Order, hasSeen: (other: Write) => boolean): Splice[] {
    const splices: Splice[] = []
    let position = 0
    for (let i = 0; i < edit.length; ) {
      if (typeof edit[i] === 'number') position += edit[i++] as number
      const start = position
      let text = ''
      for (; i < edit.length && typeof edit[i] !== 'number'; i++) {
        const component = edit[i]
        if (typeof component === 'string') text += component
        else position += sizeOf(component)
      }
      const left = this.sequence.shown[start - 1]
      const deleted = this.sequence.shown.slice(start, position)
      const splice: Splice = { write, deleted, inserted: this.lettersFor(text, left, deleted, write, order) }
      if (start === position) this.noteInsertion(splice, left, this.sequence.shown[position])
      else this.noteDeletion(splice, order, hasSeen)
      splices.push(splice)
    }
    return splices
  }

  private lettersFor(
    text: string,
    left: Item<Letter> | undefined,
    deleted: Item<Letter>[],
    { version }: Write,
    order: Order,
  ): Item<Letter>[] {
    const old = text === '' ? undefined : deleted.at(0)
    const spelling = `${text}\n${deleted.length}`
    const shared = old?.content.replacements?.get(spelling)
    if (shared) return shared
    const items: Item<Letter>[] = []
    for (const character of text) {
      const isFirst = old && items.length === 0
      items.push(
        isFirst
          ? this.sequence.replace(old, { character }, spelling)
          : this.sequence.insert(items.at(-1) ?? left, { character }, version, order),
      )
    }
    for (const item of items) item.setBorn(false)
    if (old) old.content.replacements = (old.content.replacements ?? new Map()).set(spelling, items)
    return items
  }

  private noteInsertion(splice: Splice, left: Item<Letter> | undefined, right: Item<Letter> | undefined): void {
    if (!left || !right) return
    splice.right = right
    left.content.followedBy ??= []
    left.content.followedBy.push(splice)
    // The author saw both letters, so whoever deleted them did so unseen.
    for (const deleter of left.content.deletedBy ?? []) {
      if (right.content.deletedBy?.includes(deleter)) this.overlaps.push({ writer: splice, deleter })
    }
  }

  private noteDeletion(splice: Splice, order: Order, hasSeen: (other: Write) => boolean): void {
    const rivals = new Set<Splice>()
    const deleted = new Set<Item<Letter> | undefined>(splice.deleted)
    for (const { content: letter } of splice.deleted) {
      for (const writer of letter.followedBy ?? []) {
        if (deleted.has(writer.right) && !hasSeen(writer.write)) this.overlaps.push({ writer, deleter: splice })
      }
      letter.deletedBy ??= []
      for (const rival of letter.deletedBy) rivals.add(rival)
      letter.deletedBy.push(splice)
    }
    for (const rival of rivals) {
      if (rival.inserted.length === 0 || splice.inserted.length === 0 || rival.inserted === splice.inserted) continue
      const isFirst = order(splice.write.version, rival.write.version) < 0
      this.overlaps.push(isFirst ? { writer: splice, deleter: rival } : { writer: rival, deleter: splice })
    }
  }
}

function sizeOf(component: Exclude<TextOp[number], string>): number {
  const content = typeof component === 'object' ? component.d : component
  return typeof content === 'number' ? content : [...content].length
}
