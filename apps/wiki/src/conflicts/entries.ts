import type { Conflict, Document } from '@rejoin/core'
import type { Catalog } from '../model/catalog'
import type { WikiConflict } from '../model/documents'
import type { Wiki } from '../model/wiki'
import type { Comparison } from './comparison'
import { compareDeleted } from './deleted'
import { compareMove } from './move'
import { compareProperty } from './property'
import { compareText } from './text'

/** One card of the inbox. Without a `conflict`, it is a page that was deleted and changed. */
export interface Entry {
  id: string
  /** Of the document. */
  key: string
  conflict?: WikiConflict
}

/** Reads no history, so it can be counted at any time. */
export function entriesOf(catalog: Catalog, conflicts: readonly WikiConflict[]): Entry[] {
  const entries = new Map<string, Entry>()
  for (const { id: key, deletions } of catalog.pages) {
    if (deletions.length > 0) entries.set(`deletion/${key}`, { id: `deletion/${key}`, key })
  }
  for (const conflict of inReadingOrder(conflicts)) {
    const { collection, key, kind, path } = conflict
    // The store also forwards other applications' collections.
    if (!collection.startsWith('wiki.')) continue
    // The deleter had seen both sides. It comes back if the page does.
    if (collection === 'wiki.bodies' && kind === 'overlap' && catalog.get(key)?.isDeleted) continue
    const isField = collection === 'wiki.properties' && kind === 'stomp'
    const id = JSON.stringify([collection, key, isField ? path : conflict.id])
    entries.set(id, { id, key, conflict })
  }
  return [...entries.values()]
}

/** Page by page, and within a text from the top down. */
function inReadingOrder(conflicts: readonly WikiConflict[]): WikiConflict[] {
  const positionOf = ({ kind, path }: WikiConflict): number => (kind === 'overlap' ? Number(path[0]) : -1)
  return conflicts.toSorted((a, b) => a.key.localeCompare(b.key) || positionOf(a) - positionOf(b))
}

/** `undefined` once the conflict is closed. */
export async function compare(wiki: Wiki, entry: Entry): Promise<Comparison | undefined> {
  return (await prepare(wiki, entry))()
}

/** Compares afresh and chooses in one step, as text may have moved since the card was drawn. */
export async function resolve(wiki: Wiki, entry: Entry, sideKey: string): Promise<void> {
  const comparison = (await prepare(wiki, entry))()
  if (!comparison) return
  const side = [...comparison.sides, comparison.merged].find((one) => one?.key === sideKey)
  if (!side) throw new Error('This conflict has just changed. Look at it again.')
  await side.choose()
  await wiki.current()
}

/** Loads what a comparison needs. */
async function prepare(wiki: Wiki, { key, conflict }: Entry): Promise<() => Comparison | undefined> {
  await wiki.current()
  if (!conflict) {
    const body = await wiki.body(key)
    return () => {
      const page = wiki.catalog.get(key)
      return page?.deletions.length && !page.isDeleted ? compareDeleted(wiki, page, body) : undefined
    }
  }
  const { collection, kind, id } = conflict
  const within =
    (document: Pick<Document, 'conflicts' | 'resolve'>, detail: (open: Conflict) => Comparison | undefined | false) =>
    (): Comparison | undefined => {
      const open = document.conflicts.find((other) => other.id === id)
      return open && (detail(open) || describe(open, () => document.resolve(id)))
    }
  if (collection === 'wiki.bodies') {
    const body = await wiki.body(key)
    return within(body, (open) => kind === 'overlap' && compareText(body, open))
  }
  if (collection === 'wiki.properties') {
    const properties = wiki.properties(key)
    return within(properties, (open) => kind === 'stomp' && compareProperty(properties, open))
  }
  const tree = await wiki.replica.open(collection, key)
  return within(tree, (open) => ['move', 'cycle'].includes(kind) && tree === wiki.tree && compareMove(wiki, open))
}

/** For conflicts that have no sides, such as a write that the hub refused. */
function describe({ collection, key, reason, lost }: Conflict, dismiss: () => unknown): Comparison {
  const contents = new Map<string, string>()
  for (const { author, op } of lost) {
    const isText = collection === 'wiki.bodies' && Array.isArray(op)
    const content = isText ? op.filter((part) => typeof part === 'string').join('') : (JSON.stringify(op) ?? '')
    contents.set(author, (contents.get(author) ?? '') + content)
  }
  return {
    subject: 'Not applied',
    pageId: collection === 'wiki.tree' ? undefined : key,
    reason,
    sides: [],
    merged: { key: 'merged', author: '', excerpts: [], choose: dismiss },
    lost: Array.from(contents, ([author, content]) => ({ author, content })),
  }
}
