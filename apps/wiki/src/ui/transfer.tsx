// Import and export, as the user sees them.

import { attempt, Dialog, download, notify } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { exportPage, exportPages, fileNameOf } from '../files/export'
import { importFiles, type Outcome } from '../files/import'
import type { Page } from '../model/catalog'
import type { NewPage, Wiki } from '../model/wiki'
import { pageHref } from '../route'
import type { Session } from './session'

export function downloadPage(wiki: Wiki, page: Page): Promise<void> {
  return attempt(async () => download(`${fileNameOf(page.title)}.md`, await exportPage(wiki, page), 'text/markdown'))
}

export function downloadSubtree(wiki: Wiki, page: Page): Promise<void> {
  return attempt(async () =>
    download(`${fileNameOf(page.title)}.zip`, await exportPages(wiki, [page]), 'application/zip'),
  )
}

export function downloadAll(wiki: Wiki): Promise<void> {
  return attempt(async () => {
    const { top } = await wiki.current()
    if (top.length === 0) throw new Error('There are no pages to export.')
    download('wiki.zip', await patiently('Exporting…', exportPages(wiki, top)), 'application/zip')
  })
}

/** One file that became a page with nothing to remark on just opens. All else gets a report. */
export async function importChosen(session: Session, files: readonly File[]): Promise<void> {
  const outcomes = await patiently('Importing…', importFiles(session.wiki, files))
  const [{ result, notes, pageId, path }] = outcomes
  if (outcomes.length === 1 && result === 'added' && notes.length === 0 && pageId) {
    session.show(pageId)
    notify(`Imported ${path}.`)
  } else session.dialog.value = <Report session={session} outcomes={outcomes} />
}

const PATIENCE_MS = 700

/** Says what is going on, if it takes a while. */
async function patiently<T>(message: string, work: Promise<T>): Promise<T> {
  const timer = setTimeout(notify, PATIENCE_MS, message)
  return work.finally(() => clearTimeout(timer))
}

/** What needs attention comes first. */
const RESULTS: Record<Outcome['result'], string> = {
  differs: 'to decide on',
  skipped: 'not imported',
  restored: 'restored from the trash',
  added: 'added',
  present: 'already here',
}

function Report({ session, outcomes }: { session: Session; outcomes: readonly Outcome[] }): VNode {
  const groups = Object.entries(RESULTS)
    .map(([result, label]) => ({ result, label, members: outcomes.filter((outcome) => outcome.result === result) }))
    .filter(({ members }) => members.length > 0)
  return (
    <Dialog title="Import" onClose={session.closeDialog}>
      {groups.map(({ result, label, members }) => (
        <details
          key={result}
          class="report"
          open={members.length <= 5 || members.some((one) => one.page || one.notes.length > 0)}
        >
          <summary>
            {members.length} {label}
          </summary>
          <ul class="listing">
            {members.map((outcome, index) => (
              <ReportLine key={index} session={session} outcome={outcome} />
            ))}
          </ul>
        </details>
      ))}
      <button
        type="button"
        class="primary"
        autofocus={!outcomes.some(({ page, notes }) => page || notes.length > 0)}
        onClick={session.closeDialog}
      >
        Done
      </button>
    </Dialog>
  )
}

function ReportLine({
  session,
  outcome: { path, notes, pageId, page },
}: {
  session: Session
  outcome: Outcome
}): VNode {
  const { wiki } = session
  const [decision, setDecision] = useState<string>()
  const choice = (label: string, done: string, act: (id: string, file: NewPage) => Promise<void>): VNode => (
    <button
      type="button"
      onClick={() =>
        attempt(async () => {
          if (pageId && page) await act(pageId, page)
          setDecision(done)
        })
      }
    >
      {label}
    </button>
  )
  return (
    <li>
      <div>
        {pageId ? (
          <a href={pageHref(pageId)} onClick={session.closeDialog}>
            {path}
          </a>
        ) : (
          path
        )}
        {notes.length > 0 && <p class="hint">{notes.join(' ')}</p>}
        {page && <p class="hint">{decision ?? 'It differs from the page that is here, which was left as it is.'}</p>}
      </div>
      {page && !decision && (
        <div class="row">
          {choice('Replace the page', 'Replaced. The earlier text is in the history.', (id, file) =>
            wiki.replace(id, file),
          )}
          {choice('Keep both', 'Added as another page.', (_, file) => wiki.add([file]))}
        </div>
      )}
    </li>
  )
}
