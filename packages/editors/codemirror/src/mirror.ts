// CodeMirror counts UTF-16 units, which are called offsets here. Operations count code points.

import { ChangeSet, type ChangeSpec, Text } from '@codemirror/state'
import { diff, fromUtf16, type TextComponent, type TextOp, toUtf16 } from '@rejoin/ot-text'

const BLOCK_UNITS = 1024

interface Block {
  readonly text: string
  readonly points: number
}

/** A block's index, and how much text lies before it. */
interface Place {
  index: number
  offset: number
  point: number
}

/** Only `\n` ends a line, so that every other character keeps its offset. */
export function textOf(string: string): Text {
  return Text.of(string.split('\n'))
}

/** A copy of the document's text in counted blocks, so that converting a position reads one block and not the text. */
export class Mirror {
  length: number
  private blocks: Block[]

  constructor(text: string) {
    this.length = text.length
    this.blocks = blocksOf(text)
  }

  toString(): string {
    return this.blocks.map(({ text }) => text).join('')
  }

  sliceString(from: number, to: number): string {
    let slice = ''
    for (let { index, offset } = this.find('offset', from); offset < to && index < this.blocks.length; index++) {
      const { text } = this.blocks[index]
      slice += text.slice(Math.max(0, from - offset), to - offset)
      offset += text.length
    }
    return slice
  }

  /** `changes` must not cut a surrogate pair. */
  toOperation(changes: ChangeSet): TextOp {
    const op: TextComponent[] = []
    let reached = 0
    changes.iterChanges((from, to, _from, _to, inserted) => {
      const start = this.pointAt(from)
      const end = to === from ? start : this.pointAt(to)
      if (start > reached) op.push(start - reached)
      if (end > start) op.push({ d: end - start })
      if (inserted.length > 0) op.push(inserted.toString())
      reached = end
    })
    return op
  }

  toChanges(op: TextOp): ChangeSet {
    const specs: ChangeSpec[] = []
    let point = 0
    for (const component of op) {
      if (typeof component === 'number') point += component
      else if (typeof component === 'string') specs.push({ from: this.offsetAt(point), insert: textOf(component) })
      else {
        const from = this.offsetAt(point)
        point += typeof component.d === 'number' ? component.d : countPoints(component.d)
        specs.push({ from, to: this.offsetAt(point) })
      }
    }
    return ChangeSet.of(specs, this.length)
  }

  /** A guess at what was edited, for when there is no patch. */
  changesTo(text: string): ChangeSet {
    return this.toChanges(diff(this.toString(), text))
  }

  apply(changes: ChangeSet): void {
    // What lies before a change has been replaced already, so it starts at its offset in the new text.
    changes.iterChanges((from, to, start, _end, inserted) =>
      this.replace(start, start + to - from, inserted.toString()),
    )
    this.length = changes.newLength
  }

  private replace(from: number, to: number, inserted: string): void {
    const { blocks } = this
    const first = this.find('offset', from)
    const last = to === from ? first : this.find('offset', to)
    let text = blocks[first.index].text.slice(0, from - first.offset) + inserted
    text += blocks[last.index].text.slice(to - last.offset)
    let end = last.index + 1
    if (text.length < BLOCK_UNITS / 4 && end < blocks.length) text += blocks[end++].text
    const fresh = blocksOf(text)
    if (fresh.length === 1) blocks.splice(first.index, end - first.index, fresh[0])
    else this.blocks = blocks.slice(0, first.index).concat(fresh, blocks.slice(end))
  }

  private pointAt(offset: number): number {
    const place = this.find('offset', offset)
    return place.point + countPoints(this.blocks[place.index].text.slice(0, offset - place.offset))
  }

  private offsetAt(point: number): number {
    const place = this.find('point', point)
    return place.offset + toUtf16(this.blocks[place.index].text, point - place.point)
  }

  /** The first block that reaches `position`. */
  private find(measure: 'offset' | 'point', position: number): Place {
    const place = { index: 0, offset: 0, point: 0 }
    for (; place.index < this.blocks.length - 1; place.index++) {
      const { text, points } = this.blocks[place.index]
      if (measure === 'offset' ? place.offset + text.length >= position : place.point + points >= position) break
      place.offset += text.length
      place.point += points
    }
    return place
  }
}

function countPoints(text: string): number {
  return fromUtf16(text, text.length)
}

/** At least one block. They are of like size, and none ends inside a surrogate pair. */
function blocksOf(text: string): Block[] {
  const units = Math.ceil(text.length / Math.max(1, Math.ceil(text.length / BLOCK_UNITS)))
  const blocks: Block[] = []
  let start = 0
  do {
    const end = start + units + ((text.codePointAt(start + units - 1) ?? 0) > 0xffff ? 1 : 0)
    const part = text.slice(start, end)
    blocks.push({ text: part, points: countPoints(part) })
    start = end
  } while (start < text.length)
  return blocks
}
