// Notes and blanks, as they are sent and stored. docs/formats.md has the layout.
//
// note   A numbered statement about some versions of a document: that they are refused, or that the conflict which
//        reports them is dismissed. Having a number of its own, it reaches those who already hold the versions.
// blank  Numbers whose versions are withdrawn. It travels in their place, so that nobody's knowledge has a gap.

import type { ByteReader, ByteWriter } from './bytes'
import { damaged } from './errors'
import { type Known, readNumbers, writeNumbers } from './numbers'
import type { Range } from './ranges'
import { asSequence, readNumbered, type Writer, writeNumbered } from './writer'

export interface Note {
  writer: Writer
  sequence: number
  /** A dismissal has none. */
  reason: string | undefined
  targets: Known
}

export interface Blank extends Range {
  writer: Writer
}

export interface RefusalRecord {
  notes: readonly Note[]
  blanks: readonly Blank[]
}

export function writeRefusals(out: ByteWriter, { notes, blanks }: RefusalRecord): void {
  out.uint(notes.length)
  for (const { writer, sequence, reason, targets } of notes) {
    writeNumbered(out, writer, sequence)
    out.strings(reason === undefined ? [] : [reason])
    writeNumbers(out, targets)
  }
  out.uint(blanks.length)
  for (const { writer, start, end } of blanks) {
    writeNumbered(out, writer, start)
    out.uint(end - start)
  }
}

export function readRefusals(input: ByteReader): RefusalRecord {
  const notes: Note[] = []
  for (let left = input.count(); left > 0; left--) {
    const [writer, sequence] = readNumbered(input)
    const [reason] = input.strings()
    notes.push({ writer, sequence, reason, targets: readNumbers(input) })
  }
  const blanks: Blank[] = []
  for (let left = input.count(); left > 0; left--) {
    const [writer, start] = readNumbered(input)
    const end = asSequence(start + input.uint())
    if (end === start) throw damaged('a run of withdrawn versions is empty')
    blanks.push({ writer, start, end })
  }
  return { notes, blanks }
}
