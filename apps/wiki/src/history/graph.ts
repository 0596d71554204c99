// Lays out a history for drawing. Typing makes a version per keystroke, so a row is a sitting: versions that one author
// wrote one after the other, without a long pause and without a branch or a merge between them.

import type { Version, VersionId } from '@rejoin/core'
import type { TextOp } from '@rejoin/ot-text'
import { editsOf } from './edits'

const PAUSE_MS = 2 * 60_000

export interface Row {
  /** Of its first version, and so the same while the sitting goes on. */
  key: string
  /** Oldest first. Empty in the row that stands for the merge of several heads. */
  versions: Version<TextOp>[]
  parents: VersionId[]
  /** In code points. */
  added: number
  removed: number
  lane: number
  /** To the rows of its parents, which are further down. Each line runs in a lane that no row between uses. */
  lines: { row: number; lane: number }[]
}

const MERGED = 'merged'

/** The latest row first. */
export function layOut(history: readonly Version<TextOp>[], heads: readonly VersionId[]): Row[] {
  const timeOf = ({ versions }: Row): number => versions[versions.length - 1].time
  // No version is older than its parents, and the sort is stable, so parents stay below their children.
  const rows = sittingsIn(history.filter(({ kind }) => kind !== 'snapshot'))
    .sort((a, b) => timeOf(a) - timeOf(b))
    .reverse()
  // What is left of pruned history can be read only as a whole.
  const pruned = history.filter(({ kind }) => kind === 'snapshot')
  const tips = pruned.filter(({ id }) => !pruned.some(({ parents }) => parents.includes(id)))
  if (tips.length > 0) rows.push({ ...emptyRow('pruned', []), versions: tips })
  if (heads.length > 1) rows.unshift(emptyRow(MERGED, [...heads]))
  assignLanes(rows)
  return rows
}

/** What `at` takes for the text after a row's first `count` versions. */
export function headsAt({ versions, parents }: Row, count = versions.length): VersionId[] {
  if (versions[0]?.kind === 'snapshot') return versions.map(({ id }) => id)
  return count > 0 ? [versions[count - 1].id] : parents
}

function sittingsIn(history: readonly Version<TextOp>[]): Row[] {
  const children = new Map<VersionId, number>()
  for (const { parents } of history) for (const id of parents) children.set(id, (children.get(id) ?? 0) + 1)

  const rows: Row[] = []
  const byLast = new Map<VersionId, Row>()
  for (const version of history) {
    const [parent] = version.parents
    let row = version.parents.length === 1 && children.get(parent) === 1 ? byLast.get(parent) : undefined
    if (row && continues(row.versions[row.versions.length - 1], version)) byLast.delete(parent)
    else {
      row = emptyRow(version.id, version.parents)
      rows.push(row)
    }
    byLast.set(version.id, row)
    row.versions.push(version)
    for (const { from, to, inserted } of editsOf(version.op ?? [])) {
      row.added += inserted.length
      row.removed += to - from
    }
  }
  return rows
}

function continues(last: Version, next: Version): boolean {
  const isTyping = last.kind === 'change' && next.kind === 'change'
  return isTyping && last.time > 0 && last.author === next.author && next.time - last.time < PAUSE_MS
}

function emptyRow(key: string, parents: VersionId[]): Row {
  return { key, versions: [], parents, added: 0, removed: 0, lane: 0, lines: [] }
}

function assignLanes(rows: readonly Row[]): void {
  const rowOf = new Map(rows.flatMap((row, index) => (row.key === MERGED ? [] : headsAt(row).map((id) => [id, index]))))
  /** For each lane, the row that its line leads to. */
  const awaited: (number | undefined)[] = []
  const freeLane = (): number => (awaited.includes(undefined) ? awaited.indexOf(undefined) : awaited.length)
  for (const [index, row] of rows.entries()) {
    row.lane = awaited.includes(index) ? awaited.indexOf(index) : freeLane()
    for (const [lane, target] of awaited.entries()) if (target === index) awaited[lane] = undefined
    const targets = [...new Set(row.parents.flatMap((id) => rowOf.get(id) ?? []))].sort((a, b) => a - b)
    for (const [nth, target] of targets.entries()) {
      const lane = nth === 0 ? row.lane : awaited.includes(target) ? awaited.indexOf(target) : freeLane()
      awaited[lane] = target
      row.lines.push({ row: target, lane })
    }
  }
}
