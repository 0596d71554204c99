import type { Conflict } from '@rejoin/core'
import type { JsonOp } from '@rejoin/ot-json'
import { lineageIn, placeIn, TreeEdit, type TreeNode } from '../model/tree'
import type { Wiki } from '../model/wiki'
import { type Comparison, type Excerpt, namesOf } from './comparison'

/** A `'move'`, where one page was moved to two places, or a `'cycle'`, where two were moved into each other. */
export function compareMove({ tree, catalog }: Wiki, conflict: Conflict): Comparison | undefined {
  const id = idAt(tree.value, conflict.path)
  if (id === undefined) return undefined
  const [lost] = conflict.lost
  const wanted = tree.at([lost.version])
  const winner = namesOf(tree.history().filter((version) => conflict.kept.includes(version.id)))
  const isCycle = conflict.kind === 'cycle'
  const concerned = isCycle ? lineageIn(wanted, id).slice(-2) : [id]
  const titleOf = (page: string): string => catalog.get(page)?.title ?? 'Untitled'

  const excerpts = (nodes: TreeNode[]): Excerpt[] =>
    concerned.map((page) => {
      const { after } = placeIn(nodes, page)
      const above = lineageIn(nodes, page).slice(0, -1).map(titleOf)
      const text = above.length > 0 ? `in ${above.join(' › ')}` : 'at the top'
      return {
        before: `${titleOf(page)}: `,
        text,
        after: isCycle ? '' : after ? `, after ${titleOf(after)}` : ', first',
      }
    })

  return {
    subject: 'Move',
    pageId: id,
    reason: isCycle
      ? `${lost.author} and ${winner} moved two pages into each other while apart. The earlier move holds for now.`
      : `${lost.author} and ${winner} moved this page to different places while apart. The later move holds for now.`,
    base: excerpts(tree.at(conflict.base)),
    sides: [
      { key: 'kept', author: winner, excerpts: excerpts(tree.value), choose: () => tree.resolve(conflict.id) },
      {
        key: 'lost',
        author: lost.author,
        excerpts: excerpts(wanted),
        choose: () => tree.resolve(conflict.id, moveAsIn(wanted, tree.value, id) ?? undefined),
      },
    ],
  }
}

/** If the destination has come to lie inside the page, the pages above it go back to where the mover had them. */
function moveAsIn(wanted: TreeNode[], now: TreeNode[], id: string): JsonOp {
  const edit = new TreeEdit(now)
  const place = placeIn(wanted, id)
  if (place.parent !== undefined && lineageIn(now, place.parent).includes(id)) {
    for (const above of lineageIn(wanted, place.parent)) {
      const before = placeIn(wanted, above)
      if (placeIn(now, above).parent !== before.parent) edit.move(above, before)
    }
  }
  return edit.move(id, place).op
}

function idAt(tree: unknown, path: Conflict['path']): string | undefined {
  const id = [...path, 'id'].reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], tree)
  return typeof id === 'string' ? id : undefined
}
