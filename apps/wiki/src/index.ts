// What the wiki stores. The hub loads this file too, so it needs no DOM.

import { fields } from '@rejoin/lww'
import { json } from '@rejoin/ot-json'
import { text } from '@rejoin/ot-text'
import type { StoredProperties } from './model/properties'
import type { TreeNode } from './model/tree'

export const collections = {
  /** A page's Markdown, under the page's id. */
  'wiki.bodies': text(),
  /** A page's title and the like, under the same id. Sets take additions and removals from both sides. */
  'wiki.properties': fields<StoredProperties>({ tags: 'set', aliases: 'set', deletions: 'set' }),
  /** One document, `main`: a list of `{ id, children }`. */
  'wiki.tree': json<TreeNode[]>({ initial: [{ id: 'welcome', children: [] }] }),
}
