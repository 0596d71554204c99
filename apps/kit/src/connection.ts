import type { Collections, Replica } from '@rejoin/core'
import { connect, type Link } from '@rejoin/sync'
import { Signal } from './signal'

/** `'offline'` is the user's choice, and `'unreachable'` is not. */
export type Connection = 'offline' | 'connecting' | 'unreachable' | 'online'

/** People watch for the hub to come back, so attempts stay closer together than by default. */
const BACKOFF = { firstMs: 250, mostMs: 3000 }

/** The link to the hub, with a switch. */
export class HubLine<C extends Collections> {
  readonly link = new Signal<Link | undefined>(undefined)
  readonly connection = new Signal<Connection>('offline')
  /** The hub has stored every own write. */
  readonly isSynced = new Signal(false)
  /** Why some document cannot go across, although the hub is there. */
  readonly fault = new Signal<string | undefined>(undefined)
  readonly #replica: Replica<C>
  readonly #url: string

  constructor(replica: Replica<C>, url: string) {
    this.#replica = replica
    this.#url = url
  }

  switchOn(): void {
    if (this.link.value) return
    const link = connect(this.#replica, this.#url, { backoff: BACKOFF })
    this.link.value = link
    this.connection.value = 'connecting'
    link.subscribe(() => {
      if (this.link.value === link) this.#observe(link)
    })
  }

  async switchOff(): Promise<void> {
    const link = this.link.value
    this.link.value = undefined
    this.connection.value = 'offline'
    this.isSynced.value = false
    this.fault.value = undefined
    await link?.close()
  }

  #observe({ status, error }: Link): void {
    this.isSynced.value = status === 'synced'
    this.fault.value = error?.code === 'sync-incomplete' || status === 'denied' ? error?.message : undefined
    // A renewed attempt changes nothing until it ends, or the display would blink.
    if (status === 'connecting') return
    this.connection.value = status === 'syncing' || status === 'synced' ? 'online' : 'unreachable'
  }
}
