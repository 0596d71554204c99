import { attempt, FileButton, useSubscription } from '@rejoin/kit'
import type { VNode } from 'preact'
import type { Page } from '../model/catalog'
import { TRASH_HREF } from '../route'
import { Outline } from './outline'
import { askForPage } from './prompts'
import { SearchResults } from './search-results'
import type { Session } from './session'
import { downloadAll, importChosen } from './transfer'

export function Sidebar({ session, current }: { session: Session; current: Page | undefined }): VNode {
  const query = useSubscription(session.query).value
  const isOpen = useSubscription(session.isDrawerOpen).value
  const { trash } = session.wiki.catalog
  function close(): void {
    if (!isOpen) return
    session.isDrawerOpen.value = false
    document.querySelector<HTMLElement>('.drawer-button')?.focus()
  }
  /** It searches for itself, as the list may still be that of an earlier keystroke. */
  async function openBest(): Promise<void> {
    const [best] = (await session.search.find(session.query.value)).hits
    if (!best) return
    session.focusWanted.value = best.page.id
    session.show(best.page.id)
  }
  function onSearchKey(event: KeyboardEvent): void {
    if (event.isComposing) return
    if (event.key === 'Enter' && session.query.value.trim()) void attempt(openBest)
    else if (event.key === 'ArrowDown') focusList()
    else return
    event.preventDefault()
  }
  return (
    <>
      <nav
        class={isOpen ? 'sidebar open' : 'sidebar'}
        aria-label="Pages"
        onKeyDown={({ key }) => key === 'Escape' && close()}
        // A link to the page that is on screen changes no address.
        onClick={({ target }) => (target as Element).closest('a') && close()}
      >
        <div class="sidebar-head">
          <input
            type="search"
            aria-label="Search"
            placeholder="Search"
            title="Search words and #tags (Ctrl+K)"
            value={query}
            onInput={(event) => {
              session.query.value = event.currentTarget.value
            }}
            onKeyDown={onSearchKey}
          />
          <button type="button" class="primary" aria-label="New page" onClick={() => askForPage(session)}>
            New
          </button>
        </div>
        {query.trim() ? (
          <SearchResults session={session} query={query} />
        ) : (
          <Outline session={session} current={current} />
        )}
        <div class="sidebar-foot">
          <FileButton
            class="quiet"
            accept=".md,.markdown,.mdown,.mkd,.txt,.zip"
            multiple
            onFiles={(files) => importChosen(session, files)}
          >
            Import
          </FileButton>
          <button type="button" class="quiet" onClick={() => downloadAll(session.wiki)}>
            Export all
          </button>
          <a href={TRASH_HREF}>Trash{trash.length > 0 && ` ${trash.length}`}</a>
        </div>
      </nav>
      {isOpen && <button type="button" class="scrim" aria-label="Close the list of pages" onClick={close} />}
    </>
  )
}

export function DrawerButton({ session }: { session: Session }): VNode {
  function open(): void {
    session.isDrawerOpen.value = true
    // Not the search field, which would bring up a phone's keyboard.
    requestAnimationFrame(focusList)
  }
  return (
    <button
      type="button"
      class="drawer-button"
      aria-expanded={useSubscription(session.isDrawerOpen).value}
      onClick={open}
    >
      Pages
    </button>
  )
}

function focusList(): void {
  document.querySelector<HTMLElement>('.sidebar :is([tabindex="0"], .results a)')?.focus()
}
