import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { useSubscription } from './hooks'
import { Signal } from './signal'

interface Notice {
  text: string
  tone: 'news' | 'problem'
}

const SHOWN_MS = { news: 6000, problem: 15_000 }
const MOST = 3
const notices = new Signal<readonly Notice[]>([])

/** Shows a short message for a while. What must not be missed belongs in the inbox or in a dialog. */
export function notify(text: string, tone: Notice['tone'] = 'news'): void {
  const notice = { text, tone }
  notices.value = [...notices.value.filter((other) => other.text !== text), notice].slice(-MOST)
  setTimeout(() => dismiss(notice), SHOWN_MS[tone])
}

/** Runs what a user asked for, and shows why if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action()
  } catch (error) {
    notify(messageOf(error), 'problem')
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice)
}

export function Notices(): VNode {
  const shown = useSubscription(notices).value
  const stack = useRef<HTMLDivElement>(null)
  // Only a popover that was opened later is drawn over a modal dialog.
  useLayoutEffect(() => {
    stack.current?.togglePopover?.(false)
    stack.current?.togglePopover?.(true)
  }, [shown])
  return (
    <div class="notices" popover="manual" ref={stack} aria-live="polite">
      {shown.map((notice) => (
        <div key={notice.text} class={`notice ${notice.tone}`} role={notice.tone === 'problem' ? 'alert' : undefined}>
          <span>{notice.text}</span>
          <button type="button" class="quiet" aria-label="Dismiss the message" onClick={() => dismiss(notice)}>
            ×
          </button>
        </div>
      ))}
    </div>
  )
}
