// The versions inside a fold.

import { damaged } from './errors'
import { Frame } from './frame'
import type { Limits } from './limits'
import { include, includes, type Numbers } from './numbers'
import { type Parcel, readParcels } from './parcel'
import type { Fold } from './statement'

/** Nothing if the document is deleted at the cut. Throws unless the versions need no others, and end in the cut. */
export function contentOf(fold: Fold, limits: Limits): Parcel | undefined {
  const isCovered = (writer: string, sequence: number): boolean => includes(fold.covered, writer, sequence)
  if (fold.cut.length === 0 || !fold.cut.every(({ writer, sequence }) => isCovered(writer, sequence))) throw unsound()
  if (fold.content.length === 0) return undefined
  const [parcel, ...others] = readParcels(
    new Frame(fold.content, 'an export', { ...limits, decompressedBytes: 0 }),
    limits,
  )
  if (!parcel?.count || others.length > 0) throw unsound()
  const present: Numbers = new Map()
  const isPresent = ({ writer, sequence }: Fold['cut'][number]): boolean => includes(present, writer, sequence)
  for (const { writer, sequence, length, offset, parents } of parcel.segments) {
    const isBase = writer.id === fold.writer.id && sequence === fold.sequence
    if (length > 1 || !(isBase || isCovered(writer.id, sequence)) || !parents.every(isPresent)) throw unsound()
    const seed = parcel.marks.get(offset)?.seed
    if (seed) include(present, seed, 0, 1)
    else include(present, writer.id, sequence, sequence + 1)
  }
  if (!fold.cut.every(isPresent)) throw unsound()
  return parcel
}

function unsound(): Error {
  return damaged('a snapshot of pruned history does not hold together')
}
