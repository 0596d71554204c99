import type { Collections } from '@rejoin/core'
import type { ComponentChildren, VNode } from 'preact'
import { useRef } from 'preact/hooks'
import type { Device } from './device'
import { useSubscription } from './hooks'
import { NameButton } from './name-button'
import { Signal } from './signal'
import { OfflineSwitch, Status } from './status'

const isInboxOpen = new Signal(false)

export function openInbox(): void {
  isInboxOpen.value = true
}

export function closeInbox(): void {
  isInboxOpen.value = false
}

export interface FrameProps<C extends Collections> {
  device: Device<C>
  title: string
  /** Rendered only while the inbox is open. */
  inbox: ComponentChildren
  inboxCount: number
  children: ComponentChildren
}

/** The bar that shows where one's work stands, and the inbox beside the application or, on a phone, below it. */
export function Frame<C extends Collections>({ device, title, inbox, inboxCount, children }: FrameProps<C>): VNode {
  const isOpen = useSubscription(isInboxOpen).value
  const button = useRef<HTMLButtonElement>(null)
  function close(): void {
    closeInbox()
    button.current?.focus()
  }
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && !(target as Element).closest('dialog')) close()
  }
  // The inbox comes first in the markup, so that Tab leads from its button into it.
  return (
    <div class="frame">
      <header class="bar">
        <a class="brand" href="../" target="_top" title="Rejoin: both applications, side by side">
          {title}
        </a>
        <Status device={device} />
        <OfflineSwitch device={device} />
        <NameButton device={device} />
        <button type="button" ref={button} aria-expanded={isOpen} onClick={isOpen ? closeInbox : openInbox}>
          Inbox <span class={inboxCount > 0 ? 'count waiting' : 'count'}>{inboxCount}</span>
        </button>
      </header>
      <div class="below-bar">
        {isOpen && (
          <aside class="inbox" aria-label="Inbox" tabIndex={-1} ref={catchFocus} onKeyDown={onKeyDown}>
            <header>
              <h2 class="inbox-title">Inbox</h2>
              <button type="button" class="quiet close" aria-label="Close the inbox" onClick={close}>
                ×
              </button>
            </header>
            <div class="entries">{inbox}</div>
          </aside>
        )}
        <div class="workspace">{children}</div>
      </div>
      <p class="visually-hidden" aria-live="polite">
        {inboxCount > 0 && `${inboxCount} in the inbox`}
      </p>
    </div>
  )
}

/** A button that settles an entry goes away with it. The focus then stays in the inbox, where Escape still works. */
function catchFocus(inbox: HTMLElement | null): void {
  if (!inbox) return
  let focused: Node | undefined
  inbox.addEventListener('focusin', ({ target }) => {
    focused = target as Node
  })
  new MutationObserver(() => {
    if (focused?.isConnected !== false) return
    focused = undefined
    if (document.hasFocus() && document.activeElement === document.body) inbox.focus()
  }).observe(inbox, { childList: true, subtree: true })
}
