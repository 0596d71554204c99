import type { Collections } from '@rejoin/core'
import { useLayoutEffect, useReducer } from 'preact/hooks'
import type { Device } from './device'
import type { Subscribable } from './signal'

/** Renders the component again whenever `source` changes: a document, a link, a presence or a device. */
export function useSubscription<Source extends Subscribable | undefined>(source: Source): Source {
  const [, render] = useReducer<number, void>((count) => count + 1, 0)
  // A layout effect runs in the same task as the render, so no change can fall between the two.
  useLayoutEffect(() => source?.subscribe(() => render()), [source])
  return source
}

export function useDevice<C extends Collections>(device: Device<C>): Device<C> {
  return useSubscription(device)
}
