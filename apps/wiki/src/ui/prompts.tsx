// The dialogs that create, move and delete a page.

import { attempt, Dialog } from '@rejoin/kit'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import { type Page, subtreeOf } from '../model/catalog'
import { placeAt } from '../model/places'
import type { Session } from './session'
import { counted, pathOf } from './wording'

interface PromptProps {
  session: Session
  title: string
  action: string
  onSubmit(form: FormData): unknown
  children: ComponentChildren
}

function Prompt({ session, title, action, onSubmit, children }: PromptProps): VNode {
  return (
    <Dialog title={title} onClose={session.closeDialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault()
          const form = new FormData(event.currentTarget)
          session.closeDialog()
          void attempt(() => onSubmit(form))
        }}
      >
        {children}
        <div class="row">
          <button type="submit" class="primary">
            {action}
          </button>
          <button type="button" onClick={session.closeDialog}>
            Cancel
          </button>
        </div>
      </form>
    </Dialog>
  )
}

export function askForPage(session: Session, parent?: Page): void {
  session.dialog.value = (
    <Prompt
      session={session}
      title={parent ? `New page in “${parent.title}”` : 'New page'}
      action="Create"
      onSubmit={(form) => session.create(String(form.get('title')), parent?.id)}
    >
      <label class="field">
        Title of the new page
        <input name="title" required pattern=".*\S.*" autocomplete="off" />
      </label>
    </Prompt>
  )
}

export function askWhereTo(session: Session, page: Page): void {
  session.dialog.value = <MovePrompt session={session} page={page} />
}

function MovePrompt({ session, page }: { session: Session; page: Page }): VNode {
  const { wiki } = session
  const [catalog] = useState(wiki.catalog)
  const [parent, setParent] = useState(page.parent?.id ?? '')
  const below = new Set(subtreeOf(page).map(({ id }) => id))
  const siblings = catalog.childrenOf(catalog.get(parent)).filter(({ id }) => id !== page.id)
  function move(form: FormData): void {
    const before = String(form.get('before'))
    wiki.move(page.id, before ? placeAt(wiki.tree.value, before, 'before') : { parent: parent || undefined })
  }
  return (
    <Prompt session={session} title={`Move “${page.title}”`} action="Move" onSubmit={move}>
      <label class="field">
        Inside
        <select value={parent} onChange={(event) => setParent(event.currentTarget.value)}>
          <option value="">No other page</option>
          {catalog.pages
            .filter(({ id }) => !below.has(id))
            .map((other) => (
              <option key={other.id} value={other.id}>
                {pathOf(other)}
              </option>
            ))}
        </select>
      </label>
      <label class="field">
        Position
        <select name="before" key={parent}>
          <option value="">At the end</option>
          {siblings.map(({ id, title }) => (
            <option key={id} value={id}>
              Before {title}
            </option>
          ))}
        </select>
      </label>
      <p class="hint">In the list of pages you can also drag a page, or move it with Shift and the arrow keys.</p>
    </Prompt>
  )
}

/** One page goes at once, as its place then offers to restore it. */
export function askToDelete(session: Session, page: Page): void {
  const pages = subtreeOf(page)
  // The pages that were counted, and none that arrive while the question is open.
  const remove = (): Promise<void> => session.wiki.delete(pages)
  if (pages.length === 1) return void attempt(remove)
  session.dialog.value = (
    <Prompt
      session={session}
      title={`Delete “${page.title}”?`}
      action={`Delete ${pages.length} pages`}
      onSubmit={remove}
    >
      <p>
        It goes to the trash with the {counted(pages.length - 1, 'page')} inside it. They can be restored from there.
      </p>
    </Prompt>
  )
}
