import { attempt, Frame, useDevice, useSubscription } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useEffect } from 'preact/hooks'
import { entriesOf } from '../conflicts/entries'
import { useSearchShortcut } from './hooks'
import { Inbox } from './inbox'
import { PageView } from './page-view'
import { askForPage } from './prompts'
import type { Session } from './session'
import { Sheet } from './sheet'
import { Sidebar } from './sidebar'
import { DeletedPage, Trash } from './trash'

export function App({ session }: { session: Session }): VNode {
  // The same elements each time, so that news of the device, which comes with typing, draws neither again.
  return (
    <>
      <Framed session={session}>
        <Workspace session={session} />
      </Framed>
      <Dialogs session={session} />
    </>
  )
}

function Framed({ session, children }: { session: Session; children: VNode }): VNode {
  const device = useDevice(session.device)
  const entries = entriesOf(useSubscription(session.wiki).catalog, device.conflicts)
  return (
    <Frame
      device={device}
      title="Wiki"
      inbox={<Inbox session={session} entries={entries} />}
      inboxCount={entries.length}
    >
      {children}
    </Frame>
  )
}

function Dialogs({ session }: { session: Session }): VNode | undefined {
  return useSubscription(session.dialog).value
}

function Workspace({ session }: { session: Session }): VNode {
  const route = useSubscription(session.route).value
  const { catalog } = useSubscription(session.wiki)
  const page =
    route.view === 'page'
      ? catalog.get(route.id)
      : route.view === 'missing'
        ? catalog.find(route.title)
        : route.view === 'home'
          ? catalog.top.at(0)
          : undefined
  useSearchShortcut(() => session.find())
  useEffect(() => {
    document.title = page ? `${page.title} · Wiki` : 'Wiki'
  }, [page?.title])
  // Pinned to its id, so that the page stays on screen when another becomes the first or takes its name.
  useEffect(() => {
    if (page && route.view !== 'page' && session.route.value === route) session.pin(page.id)
  }, [page?.id, route])

  function content(): VNode {
    if (page?.isDeleted) return <DeletedPage key={page.id} session={session} page={page} />
    if (page) return <PageView key={page.id} session={session} page={page} />
    if (route.view === 'trash') return <Trash session={session} />
    if (route.view === 'missing') {
      return (
        <Sheet session={session} title={route.title}>
          <p>No page has this title yet.</p>
          <button type="button" class="primary" onClick={() => attempt(() => session.create(route.title))}>
            Create it
          </button>
        </Sheet>
      )
    }
    return (
      <Sheet session={session} title={route.view === 'page' ? 'This page is not here' : 'No pages'}>
        <p>
          {route.view === 'page' ? 'If it exists, it appears once this device has synced.' : 'Write the first one.'}
        </p>
        <button type="button" class="primary" onClick={() => askForPage(session)}>
          Create a page
        </button>
      </Sheet>
    )
  }

  return (
    <div class="wiki">
      <Sidebar session={session} current={page} />
      {content()}
    </div>
  )
}
