import type { Conflict, Json } from '@rejoin/core'
import { valueAt } from '../history/past'
import type { PropertiesDocument } from '../model/documents'
import { CUSTOM, showValue } from '../model/properties'
import { type Comparison, type Excerpt, namesOf } from './comparison'

/** A `'stomp'`, together with any others on the same field: to choose a value closes them all. */
export function compareProperty(properties: PropertiesDocument, conflict: Conflict): Comparison {
  const field = String(conflict.path[0])
  const valueIn = (record: unknown): Json | undefined => (record as Record<string, Json> | undefined)?.[field]
  const excerpts = (record: unknown): Excerpt[] => [{ text: showValue(valueIn(record)) }]
  const stomps = properties.conflicts.filter(({ kind, path }) => kind === 'stomp' && path[0] === field)
  const versions = new Set([conflict.kept[0], ...stomps.flatMap(({ lost }) => lost.map(({ version }) => version))])
  const writes = properties.history().filter(({ id }) => versions.has(id))
  const base = valueAt(properties, conflict.base)
  const name = field.startsWith(CUSTOM) ? `“${field.slice(CUSTOM.length)}”` : field
  return {
    subject: field === 'title' ? 'Title' : 'Property',
    pageId: properties.key,
    reason: `${namesOf(writes)} set ${field === 'title' ? 'the title' : name} differently while apart. The later one is shown for now.`,
    base: base && excerpts(base),
    sides: writes.map(({ id, author, op }) => ({
      key: id,
      author,
      excerpts: excerpts(op),
      choose: () => properties.resolve(conflict.id, { [field]: valueIn(op) }),
    })),
  }
}
