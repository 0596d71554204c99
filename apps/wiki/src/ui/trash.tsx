import { attempt } from '@rejoin/kit'
import type { VNode } from 'preact'
import type { Page } from '../model/catalog'
import { pageHref } from '../route'
import { useLoaded } from './hooks'
import { Preview } from './preview'
import type { Session } from './session'
import { Sheet } from './sheet'
import { pathOf, timeOf } from './wording'

const deletedBy = ({ deletions: [{ by, time }] }: Page): string => `Deleted by ${by}, ${timeOf(time)}`

export function Trash({ session }: { session: Session }): VNode {
  const { wiki } = session
  const { trash } = wiki.catalog
  return (
    <Sheet session={session} title="Trash">
      <p class="hint">
        {trash.length > 0
          ? 'A page returns to its place, with those that were deleted with it.'
          : 'The trash is empty.'}
      </p>
      <ul class="listing">
        {trash.map((page) => (
          <li key={page.id}>
            <div>
              <a href={pageHref(page.id)}>{page.title}</a>
              <p class="hint">
                {deletedBy(page)}
                {page.parent && `, from ${pathOf(page.parent)}`}
              </p>
            </div>
            <button
              type="button"
              aria-label={`Restore ${page.title}`}
              onClick={() => attempt(() => wiki.restore(page.id))}
            >
              Restore
            </button>
          </li>
        ))}
      </ul>
    </Sheet>
  )
}

export function DeletedPage({ session, page }: { session: Session; page: Page }): VNode {
  const body = useLoaded(() => session.wiki.body(page.id), [page.id])
  return (
    <Sheet session={session} title={page.title}>
      <div class="banner" role="status">
        <span>This page is in the trash. {deletedBy(page)}.</span>
        <button type="button" class="primary" onClick={() => attempt(() => session.wiki.restore(page.id))}>
          Restore
        </button>
      </div>
      {body && <Preview session={session} pageId={page.id} text={body.value} />}
    </Sheet>
  )
}
