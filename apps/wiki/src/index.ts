// What the wiki stores. The hub loads this file too, so it needs no DOM.

import { fields } from '@rejoin/lww'
import { json } from '@rejoin/ot-json'
import { text } from '@rejoin/ot-text'

export const collections = {
  /** A page's Markdown, under the page's id. */
  'wiki.bodies': text(),
  /** A page's title and the like, under the same id. Sets take additions and removals from both sides. */
  'wiki.properties': fields({ tags: 'set', aliases: 'set', deletions: 'set' }),
  /** One document, `main`: a list of `{ id, children }`. */
  'wiki.tree': json({ initial: [{ id: 'welcome', children: [] }] }),
}
