// Finds the sides of a text conflict in the history, and what exactly each did to the text that they began with.

import { type Conflict, equalValues, type Version, type VersionId } from '@rejoin/core'
import type { TextOp } from '@rejoin/ot-text'
import { type Edit, editsOf } from '../history/edits'

export interface TracedEdit extends Edit {
  /** A version that the conflict names has a part in it. */
  isInvolved: boolean
}

export interface Branch {
  /** The last of its versions that the conflict names. */
  tip: VersionId
  author: string
  /** How far its author went on before seeing anything new. */
  head: VersionId
  /** `undefined` if others' work was merged in on the way, as operations then do not follow from each other. */
  edits: TracedEdit[] | undefined
}

type TextVersion = Version<TextOp>

export function branchesOf(history: readonly TextVersion[], conflict: Conflict, baseLength: number): Branch[] {
  const involved = new Set([...conflict.kept, ...conflict.lost.map(({ version }) => version)])
  const byId = new Map(history.map((version) => [version.id, version]))
  const next = new Map<VersionId, TextVersion>()
  const seen = new Set<VersionId>()
  const tips: TextVersion[] = []
  for (const version of history.toReversed()) {
    const { id, parents, author } = version
    if (parents.length === 1 && byId.get(parents[0])?.author === author) next.set(parents[0], version)
    if (involved.has(id) && !seen.has(id)) tips.unshift(version)
    if (involved.has(id) || seen.has(id)) for (const parent of parents) seen.add(parent)
  }

  return tips.map((tip) => {
    let head = tip
    for (let later = next.get(head.id); later; later = next.get(head.id)) head = later
    const chain = chainTo(head, conflict.base, byId)
    return { tip: tip.id, author: tip.author, head: head.id, edits: chain && trace(chain, involved, baseLength) }
  })
}

function chainTo(
  head: TextVersion,
  base: readonly VersionId[],
  byId: ReadonlyMap<VersionId, TextVersion>,
): TextVersion[] | undefined {
  const chain: TextVersion[] = []
  for (let at: TextVersion | undefined = head; at && at.kind !== 'delete'; at = byId.get(at.parents[0])) {
    chain.push(at)
    if (equalValues(at.parents.toSorted(), base.toSorted())) return chain.reverse()
    if (at.parents.length > 1) break
  }
  return undefined
}

/** A character of the base by its position there, or a new one. */
type Cell = number | { character: string; isInvolved: boolean }

/** Arguments are passed on the stack, which a long paste would overflow. */
const MOST_ARGUMENTS = 10_000

function trace(chain: readonly TextVersion[], involved: ReadonlySet<VersionId>, baseLength: number): TracedEdit[] {
  let cells: Cell[] = Array.from({ length: baseLength }, (_, position) => position)
  const contested = new Set<Cell>()
  for (const { id, op } of chain) {
    const isInvolved = involved.has(id)
    for (const { from, to, inserted } of editsOf(op ?? []).reverse()) {
      const fresh = inserted.map((character): Cell => ({ character, isInvolved }))
      if (isInvolved) for (const cell of cells.slice(from, to)) contested.add(cell)
      if (fresh.length < MOST_ARGUMENTS) cells.splice(from, to - from, ...fresh)
      else cells = cells.slice(0, from).concat(fresh, cells.slice(to))
    }
  }

  const edits: TracedEdit[] = []
  let edit = { from: 0, inserted: [] as string[], isInvolved: false }
  for (const cell of [...cells, baseLength]) {
    if (typeof cell !== 'number') {
      edit.inserted.push(cell.character)
      edit.isInvolved ||= cell.isInvolved
      continue
    }
    for (let gone = edit.from; gone < cell; gone++) edit.isInvolved ||= contested.has(gone)
    if (cell > edit.from || edit.inserted.length > 0) edits.push({ ...edit, to: cell })
    edit = { from: cell + 1, inserted: [], isInvolved: false }
  }
  return edits
}
