import { attempt } from '@rejoin/kit'
import type { VNode } from 'preact'
import { pageHref } from '../route'
import { useLoaded, usePauses } from './hooks'
import type { Session } from './session'
import { counted, pathOf } from './wording'

export function SearchResults({ session, query }: { session: Session; query: string }): VNode {
  const pauses = usePauses(session.wiki, () => true, 800)
  const found = useLoaded(() => session.search.find(query), [query, pauses, session.wiki.catalog])
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (!step) return
    event.preventDefault()
    const stops = [...document.querySelectorAll<HTMLElement>('input[type=search], .results a')]
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus()
  }
  async function create(): Promise<void> {
    await session.create(query)
    session.query.value = ''
  }
  return (
    <div class="results">
      <p class="hint" role="status">
        {found ? `${counted(found.total, 'page')} found` : 'Searching…'}
        {found && found.total > found.hits.length && `, the best ${found.hits.length} shown`}
      </p>
      {found?.hits.map(({ page, snippet }) => (
        <a key={page.id} href={pageHref(page.id)} onKeyDown={onKeyDown}>
          <strong>{page.title}</strong>
          {page.parent && <small class="hint">In {pathOf(page.parent)}</small>}
          <span class="hint">
            {snippet.before}
            {snippet.match && <mark>{snippet.match}</mark>}
            {snippet.after}
          </span>
        </a>
      ))}
      {found?.total === 0 && !query.includes('#') && (
        <button type="button" onClick={() => attempt(create)}>
          Create “{query.trim()}”
        </button>
      )}
    </div>
  )
}
