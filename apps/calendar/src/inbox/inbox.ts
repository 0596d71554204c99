import type { Conflict } from '@rejoin/core'
import type { Documents } from '../documents'
import { type Drop, dropsOf, isDrop, type Move, movesOf } from './booking-news'
import { type Revocation, revocationsOf } from './budget-news'
import { type Rejoin, rejoinsOf } from './rejoins'

export type Entry =
  | ({ kind: 'move' } & Move)
  | ({ kind: 'drop' } & Drop)
  | ({ kind: 'revocation' } & Revocation)
  | { kind: 'name'; id: string; author: string; room: string; name: string }
  /** What only a faulty or modified client can cause. */
  | { kind: 'other'; id: string; author: string; document: 'bookings' | 'budget' | 'rooms'; reason: string }

export interface Section {
  /** Without one, these are the entries that belong to none. */
  rejoin?: Rejoin
  entries: Entry[]
}

/** The part of a device that has a name and a memory of its own. */
export interface Reader {
  readonly name: string
  recall(key: string): string | undefined
  remember(key: string, value: string): void
}

/** The latest rejoin first, even if it cost nothing, and then the earlier ones that still have entries. */
export function inboxOf(documents: Documents, reader: Reader): Section[] {
  const history = documents.bookings.history()
  const unread = new Set(
    [
      ...movesOf(documents.bookings, history).map((move): Entry => ({ kind: 'move', ...move })),
      ...dropsOf(documents.bookings).map((drop): Entry => ({ kind: 'drop', ...drop })),
      ...revocationsOf(documents.budget).map((revocation): Entry => ({ kind: 'revocation', ...revocation })),
      ...otherEntries(documents),
    ].filter(({ id }) => !documents.read.value[id] && !reader.recall(`hidden/${id}`)),
  )
  const byVersion = new Map([...unread].flatMap((entry) => ('version' in entry ? [[entry.version, entry]] : [])))
  const sections = rejoinsOf(history)
    .filter((rejoin) => rejoin.some(({ op }) => op) && rejoin.every(({ kind }) => kind !== 'snapshot'))
    .reverse()
    .map((rejoin) => ({ rejoin, entries: rejoin.flatMap(({ id }) => byVersion.get(id) ?? []) }))
    .filter(({ entries }, index) => index === 0 || entries.length > 0)
  for (const entry of sections.flatMap(({ entries }) => entries)) unread.delete(entry)
  return unread.size > 0 ? [{ entries: [...unread] }, ...sections] : sections
}

/** Its author closes an entry for everyone. Anyone else only hides it on their device, or its author might never see it. */
export function dismiss(documents: Documents, reader: Reader, entry: Entry): void {
  if (entry.author !== reader.name) reader.remember(`hidden/${entry.id}`, 'yes')
  else if (entry.kind === 'move') documents.read.change({ [entry.id]: true })
  else if (entry.kind === 'other') documents[entry.document].resolve(entry.id)
  else documents[({ drop: 'bookings', revocation: 'budget', name: 'rooms' } as const)[entry.kind]].resolve(entry.id)
}

function otherEntries(documents: Documents): Entry[] {
  return (['bookings', 'budget', 'rooms'] as const).flatMap((document) => {
    const conflicts: readonly Conflict[] = documents[document].conflicts
    return conflicts.flatMap((conflict): Entry[] => {
      const { id, kind, path, reason, lost } = conflict
      const [{ author, op }] = lost
      if (isDrop(conflict)) return []
      // Revisions guard every booking. A stomp is only ever of one that two devices imported, and one then changed.
      if (document === 'bookings' && kind === 'stomp') return []
      if (document !== 'rooms' || kind !== 'stomp') return [{ kind: 'other', id, author, document, reason }]
      const room = String(path[0])
      return [{ kind: 'name', id, author, room, name: String((op as Record<string, string>)[room]) }]
    })
  })
}
