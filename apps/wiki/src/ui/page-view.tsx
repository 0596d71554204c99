import { attempt, useSubscription } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { lineageOf, type Page } from '../model/catalog'
import { tagQuery } from '../model/search'
import { pageHref } from '../route'
import { Editor } from './editor'
import { History } from './history'
import { useLoaded, usePauses, useSaveOnLeaving } from './hooks'
import { PageMenu } from './page-menu'
import { LivePreview } from './preview'
import { editProperties, PropertyBadges } from './properties'
import { type Session, VIEWS, type View } from './session'
import { DrawerButton } from './sidebar'

interface PageProps {
  session: Session
  page: Page
}

export function PageView({ session, page }: PageProps): VNode {
  const view = useSubscription(session.view).value
  const body = useLoaded(() => session.wiki.body(page.id), [page.id])
  const reader = useRef<HTMLElement>(null)
  function followScroll(share: number): void {
    const { current } = reader
    if (current) current.scrollTop = share * (current.scrollHeight - current.clientHeight)
  }
  return (
    <main class="page">
      <header class="page-head">
        <DrawerButton session={session} />
        <Title session={session} page={page} />
        <PageMenu session={session} page={page} />
      </header>
      <div class="page-tools">
        <fieldset class="segments" aria-label="View">
          {(Object.keys(VIEWS) as View[]).map((name) => (
            <button
              type="button"
              key={name}
              aria-pressed={name === view}
              onClick={() => {
                session.view.value = name
              }}
            >
              {VIEWS[name]}
            </button>
          ))}
        </fieldset>
        <div class="badges">
          {page.tags.map((tag) => (
            <button
              type="button"
              key={tag}
              class="badge"
              title="Find pages with this tag"
              onClick={() => session.find(tagQuery(tag))}
            >
              #{tag}
            </button>
          ))}
          <PropertyBadges page={page} />
        </div>
        <button type="button" class="quiet hint" onClick={() => editProperties(session, page.id)}>
          Properties
        </button>
      </div>
      {body && (
        <div class="panes" data-view={view}>
          {/* It stays while hidden, and so keeps its selection and what can be undone. */}
          <Editor session={session} body={body} onScroll={followScroll} />
          {(view === 'split' || view === 'preview') && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to scroll it
            <section class="preview" aria-label="Rendered page" tabIndex={0} ref={reader}>
              <LivePreview session={session} body={body} />
            </section>
          )}
          {view === 'history' && <History session={session} body={body} />}
        </div>
      )}
      <Neighbours session={session} page={page} />
    </main>
  )
}

/** A rename is one change, made on Enter or on leaving the field. */
function Title({ session, page }: PageProps): VNode {
  const [draft, setDraft] = useState<string>()
  async function save(): Promise<void> {
    if (draft === undefined) return
    await attempt(() => session.wiki.rename(page.id, draft))
    await session.wiki.current()
    setDraft((latest) => (latest === draft ? undefined : latest))
  }
  useSaveOnLeaving(draft === undefined ? undefined : save)
  return (
    <h1 class="title">
      <input
        aria-label="Title"
        title="Rename this page"
        value={draft ?? page.title}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onBlur={save}
        onKeyDown={({ key, isComposing }) => {
          if (key === 'Enter' && !isComposing) void save()
          if (key === 'Escape') setDraft(undefined)
        }}
      />
    </h1>
  )
}

/** The pages above this one, and those that link to it. */
function Neighbours({ session: { wiki, backlinks }, page }: PageProps): VNode {
  const pauses = usePauses(wiki, (key) => key !== page.id, 800)
  const linking = useLoaded(() => backlinks.to(page.id), [pauses, wiki.catalog])
  const links = (pages: Page[]): VNode[] =>
    pages.map(({ id, title }) => (
      <a key={id} href={pageHref(id)}>
        {title}
      </a>
    ))
  return (
    <footer class="page-foot hint">
      {page.parent && (
        <nav class="above" aria-label="Pages above">
          In {links(lineageOf(page.parent))}
        </nav>
      )}
      <nav aria-label="Backlinks">
        {linking?.length ? <>Linked from {links(linking)}</> : linking && 'No page links here'}
      </nav>
    </footer>
  )
}
