// Lays out a history for drawing. Typing makes a version per keystroke, so a row is a sitting: versions that one author
// wrote one after the other, without a long pause and without a branch or a merge between them. People who type at once
// branch and merge at nearly every key, so a flurry of brief sittings is one row too.

import type { Version, VersionId } from '@rejoin/core'
import type { TextOp } from '@rejoin/ot-text'
import { editsOf } from './edits'

const PAUSE_MS = 2 * 60_000
const BRIEF_MS = 3000
/** Fewer brief sittings than this may be quick work apart, which has to show as branches. */
const FLURRY = 5

export interface Row {
  /** Of its first version, and so the same while the sitting goes on. */
  key: string
  /** Oldest first. Empty in the row that stands for the merge of several heads. */
  versions: Version<TextOp>[]
  /** Those outside the row. */
  parents: VersionId[]
  /** In code points. */
  added: number
  removed: number
  lane: number
  /** To the rows of its parents, which are further down. Each line runs in a lane that no row between uses. */
  lines: { row: number; lane: number }[]
}

/** The latest row first. */
export function layOut(history: readonly Version<TextOp>[], heads: readonly VersionId[]): Row[] {
  // No version is older than its parents, and the sort is stable, so parents stay below their children.
  const sittings = sittingsIn(history.filter(({ kind }) => kind !== 'snapshot')).sort((a, b) => endOf(a) - endOf(b))
  const rows = joinFlurries(sittings).reverse()
  // What is left of pruned history can be read only as a whole.
  const pruned = history.filter(({ kind }) => kind === 'snapshot')
  const tips = pruned.filter(({ id }) => !pruned.some(({ parents }) => parents.includes(id)))
  if (tips.length > 0) rows.push({ ...emptyRow('pruned', []), versions: tips })
  const isInLatest = (head: VersionId): boolean => rows[0].versions.some(({ id }) => id === head)
  if (!heads.every(isInLatest)) rows.unshift(emptyRow('merged', [...heads]))
  assignLanes(rows)
  return rows
}

/** What `at` takes for the text after a row's first `count` versions. */
export function headsAt({ versions, parents }: Row, count = versions.length): VersionId[] {
  if (versions[0]?.kind === 'snapshot') return versions.map(({ id }) => id)
  const heads = new Set(parents)
  for (const version of versions.slice(0, count)) {
    for (const parent of version.parents) heads.delete(parent)
    heads.add(version.id)
  }
  return [...heads]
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

/** Only neighbours are joined, so parents still come before their children. */
function joinFlurries(sittings: readonly Row[]): Row[] {
  const runs: Row[][] = []
  for (const [index, row] of sittings.entries()) {
    const previous = sittings[index - 1]
    const follows = previous && isBrief(previous) && isBrief(row) && row.versions[0].time - endOf(previous) < BRIEF_MS
    if (follows) runs[runs.length - 1].push(row)
    else runs.push([row])
  }
  return runs.flatMap((run) => (run.length < FLURRY ? run : joined(run)))
}

function joined(run: readonly Row[]): Row {
  const versions = run.flatMap((row) => row.versions).sort((a, b) => a.time - b.time)
  const inside = new Set(versions.map(({ id }) => id))
  const parents = new Set(run.flatMap((row) => row.parents).filter((id) => !inside.has(id)))
  const total = (amount: 'added' | 'removed'): number => run.reduce((sum, row) => sum + row[amount], 0)
  return { ...emptyRow(versions[0].id, [...parents]), versions, added: total('added'), removed: total('removed') }
}

function isBrief(row: Row): boolean {
  const [{ kind, time }] = row.versions
  return kind === 'change' && time > 0 && endOf(row) - time < BRIEF_MS
}

function endOf({ versions }: Row): number {
  return versions[versions.length - 1].time
}

function emptyRow(key: string, parents: VersionId[]): Row {
  return { key, versions: [], parents, added: 0, removed: 0, lane: 0, lines: [] }
}

function assignLanes(rows: readonly Row[]): void {
  const rowOf = new Map(rows.flatMap((row, index) => row.versions.map(({ id }) => [id, index])))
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
