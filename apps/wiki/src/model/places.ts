// From what a user does in the outline to a place in the stored tree, which also has the nodes of deleted pages.

import type { Catalog, Page } from './catalog'
import { type Place, parentsIn, placeIn } from './tree'

export type Position = 'before' | 'after' | 'inside'
export type Step = 'up' | 'down' | 'in' | 'out'

export function placeAt(tree: unknown, target: string, position: Position): Place {
  if (position === 'inside') return { parent: target }
  if (position === 'after') return { parent: parentsIn(tree).get(target), after: target }
  return parentsIn(tree).has(target) ? placeIn(tree, target) : {}
}

/** `undefined` if there is nowhere to go. */
export function placeAfterStep(tree: unknown, catalog: Catalog, page: Page, step: Step): Place | undefined {
  const siblings = catalog.childrenOf(page.parent)
  const index = siblings.indexOf(page)
  const aims: Record<Step, [Page | undefined, Position]> = {
    up: [siblings[index - 1], 'before'],
    down: [siblings[index + 1], 'after'],
    in: [siblings[index - 1], 'inside'],
    out: [page.parent, 'after'],
  }
  const [target, position] = aims[step]
  return target && placeAt(tree, target.id, position)
}
