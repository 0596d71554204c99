import type { Device } from './device'

/** An application's part in the guided example. `run` tells one example from the next. */
export interface Tour {
  /** On the left device, online: creates the example. */
  prepare(run: string): Promise<void>
  /** On both, once they are in step: brings it on screen. */
  show(run: string): Promise<void>
  /** On both, offline: edits that will conflict. The left device reconnects first. */
  edit(run: string, side: 'left' | 'right'): Promise<void>
}

/** What the page at `/` may do with an application in one of its frames. */
export interface Puppet {
  device: Pick<Device, 'link' | 'progress' | 'subscribe' | 'setOffline'>
  tour: Tour
  openInbox(): void
  closeInbox(): void
}

/** Fired on the `iframe` element once its application runs, with the puppet as its `detail`. */
export const PUPPET_EVENT = 'rejoin-puppet'
