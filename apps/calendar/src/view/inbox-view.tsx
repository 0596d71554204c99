import { outcomeOf } from '@rejoin/icecube'
import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import { sayFirstCome, sayOutcome } from '../inbox/comparison-wording'
import type { Section } from '../inbox/inbox'
import { compareWithFirstCome, type Rejoin } from '../inbox/rejoins'
import { dateAt } from '../time/when'
import { sayDate } from '../time/wording'
import { type EntryActions, EntryCard } from './entry-card'
import type { Session } from './session'

export function InboxView({ sections, ...actions }: { sections: Section[] } & EntryActions): VNode {
  const isEmpty = sections.every(({ entries }) => entries.length === 0)
  return (
    <>
      {isEmpty && <p class="hint">Nothing needs your attention. What a rejoin moves, drops or revokes shows here.</p>}
      {sections.map(({ rejoin, entries }) => (
        <section class="news" key={rejoin?.[0].id ?? ''}>
          {rejoin && <Summary session={actions.session} rejoin={rejoin} />}
          {entries.map((entry) => (
            <EntryCard key={entry.id} entry={entry} {...actions} />
          ))}
        </section>
      ))}
    </>
  )
}

function Summary({ session: { documents, zone }, rejoin }: { session: Session; rejoin: Rejoin }): VNode {
  const outcomes = rejoin.map(({ id }) => `${id} ${outcomeOf(documents.bookings, id)?.applied}`).join()
  const comparison = useMemo(() => compareWithFirstCome(documents.bookings, rejoin), [outcomes])
  const authors = new Intl.ListFormat('en').format([...new Set(rejoin.map(({ author }) => author))].sort())
  const latest = rejoin.reduce((time, version) => Math.max(time, version.time), 0)
  return (
    <div class="summary">
      <p>
        <strong>{sayOutcome(comparison)}</strong> {sayFirstCome(comparison)}
      </p>
      <p class="hint">
        {authors} worked apart. Last change: {sayDate(dateAt(latest, zone))}.
      </p>
    </div>
  )
}
