import type { Collections } from '@rejoin/core'
import { render, type VNode } from 'preact'
import { type Device, openDevice } from './device'
import { closeInbox, openInbox } from './frame'
import { messageOf, Notices } from './notices'
import { keepForOffline } from './offline'
import { PUPPET_EVENT, type Puppet, type Tour } from './tour'

export interface App<C extends Collections> {
  name: string
  collections: C
  start(device: Device<C>): Promise<{ view: VNode; tour: Tour }>
}

/** Opens this browser's copy of the data and shows the application. `?device=Phone` opens another copy, of that name. */
export async function startApp<C extends Collections>({ name, collections, start }: App<C>): Promise<void> {
  keepForOffline()
  try {
    const other = new URLSearchParams(location.search).get('device')?.trim()
    const device = await openDevice({
      id: other ? `rejoin-${name}-${other}` : `rejoin-${name}`,
      defaultName: other || `Guest ${100 + Math.floor(Math.random() * 900)}`,
      collections,
      hubUrl: new URL('../sync', location.href).href,
    })
    guardWork(device)
    const { view, tour } = await start(device)
    render([view, <Notices key="notices" />], document.body)
    const detail: Puppet = { device, tour, openInbox, closeInbox }
    frameElement?.dispatchEvent(new CustomEvent(PUPPET_EVENT, { detail }))
  } catch (error) {
    render(<CannotStart name={name} error={error} />, document.body)
  }
}

function guardWork<C extends Collections>(device: Device<C>): void {
  addEventListener('beforeunload', (event) => {
    if (device.progress === 'saving' || device.progress === 'unsaved') event.preventDefault()
  })
  // Some browsers ask the user, so this waits until there is work that only this device has.
  const stop = device.subscribe(() => {
    if (device.progress !== 'saved' || device.connection === 'online') return
    stop()
    void navigator.storage?.persist()
  })
}

function CannotStart({ name, error }: { name: string; error: unknown }): VNode {
  return (
    <main class="card cannot-start">
      <h1>The {name} cannot start</h1>
      <p>{messageOf(error)}</p>
      <p class="hint">It keeps its data in this browser, so the site must be allowed to store data.</p>
      <button type="button" class="primary" onClick={() => location.reload()}>
        Try again
      </button>
    </main>
  )
}
