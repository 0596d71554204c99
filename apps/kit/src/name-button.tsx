import type { Collections } from '@rejoin/core'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Device } from './device'
import { Dialog } from './dialog'
import { attempt } from './notices'

export function NameButton<C extends Collections>({ device }: { device: Device<C> }): VNode {
  const [draft, setDraft] = useState<string>()
  const close = (): void => setDraft(undefined)
  function save(event: Event): void {
    event.preventDefault()
    const name = draft?.trim()
    if (name && name !== device.name) void attempt(() => device.rename(name))
    close()
  }
  return (
    <>
      <button
        type="button"
        class="quiet name"
        aria-label={`Your name: ${device.name}`}
        title="Change your name"
        onClick={() => setDraft(device.name)}
      >
        <span class="initial">{[...device.name][0]}</span>
        <span class="full">{device.name}</span>
      </button>
      {draft !== undefined && (
        <Dialog title="Your name" onClose={close}>
          <form onSubmit={save}>
            <label class="field">
              Name
              <input
                required
                pattern=".*\S.*"
                maxLength={40}
                value={draft}
                onFocus={(event) => event.currentTarget.select()}
                onInput={(event) => setDraft(event.currentTarget.value)}
              />
            </label>
            <p class="hint">Others see it beside what you write from now on.</p>
            <div class="row">
              <button type="submit" class="primary">
                Save
              </button>
            </div>
          </form>
        </Dialog>
      )}
    </>
  )
}
