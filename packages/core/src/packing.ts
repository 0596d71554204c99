// Describes some of a document's versions as a parcel.

import type { Frontier, Index } from './graph'
import type { Manifest } from './parcel'
import type { Place } from './place'
import { type Range, sizeOf } from './ranges'
import type { RefusalRecord } from './refusal-record'
import type { Decision, Fold } from './statement'
import type { Claim, VersionLog } from './version-log'
import { AUTHORITY, type VersionRef } from './writer'

/** A part of a version log. `ranges` ascend. A seed in them is passed over, as it travels with its claims. */
export interface Selection {
  claims: readonly Claim[]
  ranges: readonly Range[]
  refusals?: RefusalRecord
  folds?: readonly Fold[]
  decisions?: readonly Decision[]
}

export function countOf({ claims, ranges, refusals, folds, decisions }: Selection): number {
  const statements = (folds?.length ?? 0) + (decisions?.length ?? 0)
  return statements + claims.length + sizeOf(ranges) + (refusals ? refusals.notes.length + refusals.blanks.length : 0)
}

/** The first `count` items, which need none of the others: folds, claims, notes, blanks, versions and then decisions. */
export function firstOf({ claims, ranges, refusals, folds, decisions }: Selection, count: number): Selection {
  let left = count
  const spend = (wanted: number): number => {
    const spent = Math.min(left, wanted)
    left -= spent
    return spent
  }
  const first = <T>(items: readonly T[]): T[] => items.slice(0, spend(items.length))
  return {
    folds: folds && first(folds),
    claims: first(claims),
    refusals: refusals && { notes: first(refusals.notes), blanks: first(refusals.blanks) },
    ranges: ranges.slice(0, left).map(({ start, end }) => ({ start, end: start + spend(end - start) })),
    decisions: decisions && first(decisions),
  }
}

/**
 * The versions by any of `authors`, the notes and blanks by the first, and all that an authority wrote, which a restored
 * one takes back. Each range must be of one writer.
 */
export function writtenBy(authors: readonly string[], selection: Selection, versions: VersionLog): Selection {
  const { claims, ranges, refusals, folds, decisions } = selection
  const isLocal = ({ writer }: Pick<Claim, 'writer'>): boolean => authors.includes(writer.name)
  const isOwn = ({ writer }: Pick<Claim, 'writer'>): boolean => writer.name === authors[0]
  return {
    folds: folds?.filter((fold) => isLocal(fold) || fold.writer.name === AUTHORITY),
    decisions,
    claims: claims.filter(isLocal),
    ranges: ranges.filter(({ start }) => isLocal(versions.runAt(start))),
    refusals: refusals && { notes: refusals.notes.filter(isOwn), blanks: refusals.blanks.filter(isOwn) },
  }
}

/** The manifest of a selection, and the indexes of its versions in the order of their offsets. */
export function pack(
  versions: VersionLog,
  { collection, key }: Place,
  codec: string,
  selection: Selection,
): { manifest: Manifest; slots: Range[] } {
  const manifest: Manifest = { collection, key, codec, count: 0, segments: [], times: [], marks: new Map() }
  const slots: Range[] = []
  const refTo = (index: Index): VersionRef => versions.refTo(index)

  for (const { writer, sequence, index } of selection.claims) {
    manifest.segments.push({ writer, sequence, length: 1, offset: manifest.count, parents: [] })
    manifest.marks.set(manifest.count, { ...versions.marks.get(index), seed: refTo(index).writer })
    addVersions(manifest, 1, 0)
    slots.push({ start: index, end: index + 1 })
  }

  let lastIndexes: Frontier | undefined
  let parents: VersionRef[] = []
  for (const range of selection.ranges) {
    for (let start = range.start, end = start; start < range.end; start = end) {
      const { writer, sequence, end: idEnd } = versions.runAt(start)
      end = Math.min(range.end, idEnd, versions.graph.runEnd(start))
      if (versions.isSeed(start)) continue
      const indexes = versions.graph.parentsOf(start)
      if (indexes !== lastIndexes) parents = indexes.map(refTo)
      lastIndexes = indexes
      const named = versions.pruned?.namedParents.get(start)
      manifest.segments.push({
        writer,
        sequence,
        length: end - start,
        offset: manifest.count,
        parents: named ?? parents,
      })
      describeVersions(manifest, versions, start, end)
      const last = slots.at(-1)
      if (last?.end === start) last.end = end
      else slots.push({ start, end })
    }
  }
  return { manifest, slots }
}

function describeVersions(manifest: Manifest, versions: VersionLog, start: Index, end: Index): void {
  for (let index = start; versions.marks.size > 0 && index < end; index++) {
    const mark = versions.marks.get(index)
    if (mark) manifest.marks.set(manifest.count + index - start, mark)
  }
  for (let index = start; index < end; ) {
    const next = Math.min(end, versions.timeEnd(index))
    addVersions(manifest, next - index, versions.time(index))
    index = next
  }
}

export function addVersions(manifest: Manifest, count: number, time: number): void {
  manifest.count += count
  const last = manifest.times.at(-1)
  if (last?.time === time) last.end = manifest.count
  else manifest.times.push({ end: manifest.count, time })
}
