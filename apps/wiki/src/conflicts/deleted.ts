import { editsBetween, regionsAround, spanAfter, WORDS } from '../history/edits'
import { valueAt } from '../history/past'
import type { Page } from '../model/catalog'
import { type Seen, unseenHeads } from '../model/deletion'
import type { BodyDocument } from '../model/documents'
import { showValue } from '../model/properties'
import type { Wiki } from '../model/wiki'
import { type Comparison, contextOf, type Excerpt, namesOf } from './comparison'

/** A page that was deleted and, at the same time, changed. It stays until somebody chooses. */
export function compareDeleted(wiki: Wiki, page: Page, body: BodyDocument): Comparison {
  const deletion = page.deletions[page.deletions.length - 1]
  const properties = wiki.properties(page.id)
  const unseen = unseenHeads(page.deletions, body.heads)
  const editors = namesOf([
    ...body.history().filter(({ id }) => unseen.includes(id)),
    ...properties.history().filter(({ id, op }) => properties.heads.includes(id) && !op?.deletions),
  ])
  const seenText = valueAt(body, deletion.heads)
  const changes = [...changedProperties(deletion.properties, page), ...changedText(seenText ?? body.value, body.value)]
  return {
    subject: 'Deletion',
    pageId: page.id,
    reason: `${deletion.by} deleted this page while ${editors} changed it. The page stays for now.`,
    base: changes.length > 0 ? changes.map(([before]) => before) : undefined,
    sides: [
      {
        key: 'delete',
        author: deletion.by,
        excerpts: [{ text: 'Delete the page' }],
        choose: () => wiki.delete([page]),
      },
      {
        key: 'keep',
        author: editors,
        excerpts: [{ text: 'Keep the page' }, ...changes.map(([, after]) => after)],
        choose() {
          properties.change({ deletions: [] })
          // Someone may choose to delete meanwhile. That mark has not seen this version, and so is a conflict again.
          body.change([])
        },
      },
    ],
  }
}

type Change = [before: Excerpt, after: Excerpt]

function changedProperties(before: Seen, after: Seen): Change[] {
  const [old, fresh] = [before, after].map(
    ({ title, tags, custom }) => new Map(Object.entries({ ...custom, title, tags })),
  )
  return [...new Set([...old.keys(), ...fresh.keys()])]
    .map((name) => [old, fresh].map((values) => ({ before: `${name}: `, text: showValue(values.get(name)) })) as Change)
    .filter(([was, is]) => was.text !== is.text)
}

function changedText(before: string, after: string): Change[] {
  const old = [...before]
  const edits = editsBetween(before, after)
  return regionsAround(old, edits, WORDS).map((region) => [
    { ...contextOf(old, region), text: spanAfter(old, region, []) },
    { ...contextOf(old, region), text: spanAfter(old, region, edits) },
  ])
}
