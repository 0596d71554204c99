import { PUPPET_EVENT, type Puppet, useSubscription } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { Guide } from './guide'
import { type AppName, STORIES } from './stories'

/** One application on two devices, below the guided example. */
export function SideBySide({ app }: { app: AppName }): VNode {
  const [guide] = useState(() => new Guide(app))
  const [left, setLeft] = useState<Puppet>()
  const [right, setRight] = useState<Puppet>()
  const { done, isBusy, problem } = useSubscription(guide.state).value
  const { steps, captions } = STORIES[app]
  const isReady = left && right && !isBusy
  useLayoutEffect(() => void (left ? guide.resume(left) : guide.interrupt()), [left])
  useLayoutEffect(() => void (right ? guide.resume(right) : guide.interrupt()), [right])

  // One button for all steps, so that the focus stays on it and Enter walks through the example.
  return (
    <main>
      <section class="guide" aria-label="Guided example">
        <button
          type="button"
          class="primary"
          aria-disabled={!isReady}
          onClick={() => isReady && guide.next({ left, right })}
        >
          {done < steps.length ? `${done + 1}. ${steps[done]}` : 'Start again'}
        </button>
        <ol>
          {steps.map((step, index) => (
            <li key={step} class={index < done ? 'done' : undefined} aria-current={index === done ? 'step' : undefined}>
              {step}
            </li>
          ))}
        </ol>
        <p aria-live="polite" class={problem && 'danger'}>
          {problem ?? captions[done]}
        </p>
      </section>
      <div class="devices">
        <DeviceFrame app={app} name="Laptop" onReady={setLeft} />
        <DeviceFrame app={app} name="Phone" onReady={setRight} />
      </div>
    </main>
  )
}

interface DeviceFrameProps {
  app: AppName
  name: string
  /** When the frame reloads, it is called with `undefined` and then with a new puppet. */
  onReady(puppet: Puppet | undefined): void
}

function DeviceFrame({ app, name, onReady }: DeviceFrameProps): VNode {
  const frame = useRef<HTMLIFrameElement>(null)
  useLayoutEffect(() => {
    frame.current?.addEventListener(PUPPET_EVENT, (event) => {
      onReady((event as CustomEvent<Puppet>).detail)
      frame.current?.contentWindow?.addEventListener('pagehide', ({ persisted }) => persisted || onReady(undefined))
    })
  }, [])
  return <iframe ref={frame} title={name} src={`${app}/?device=${name}`} />
}
