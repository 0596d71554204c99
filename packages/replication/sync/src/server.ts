import { hooksOf, RejoinError, type Replica, type Unsubscribe } from '@rejoin/core'
import type { Channel } from './channel'
import { Guest, type House } from './guest'
import { demand, requireText } from './options'
import { Rooms } from './rooms'
import { type ServeOptions, serverSettings } from './server-options'

/** Serves a replica over channels of any transport. */
export interface Server {
  readonly replica: Replica
  /** Takes over one connection. After `close`, it just closes the channel. */
  accept(channel: Channel): void
  /** Ends the sessions of one admitted name, or all. Their clients reconnect, and are admitted and served anew. */
  recheck(name?: string): void
  /** Answers what was received, flushes and closes the channels. The replica stays open. */
  close(): Promise<void>
}

const houses = new WeakMap<Server, House>()

export function serve(replica: Replica, options: ServeOptions = {}): Server {
  const hooks = hooksOf(replica)
  const settings = serverSettings(options)
  const { limits } = settings
  limits.messageBytes = Math.min(limits.messageBytes, hooks.limits.messageBytes)
  const guests = new Set<Guest>()
  const house: House = { ...settings, replica, hooks, guests, rooms: new Rooms(limits), trade: undefined }
  let closing: Promise<void> | undefined

  const stopWatching = hooks.onClose(() => {
    closing ??= Promise.resolve()
    for (const guest of guests) guest.wire.close()
  })

  const server: Server = {
    replica,
    accept(channel) {
      demand(typeof channel?.listen === 'function', 'accept takes a channel: { send, close, listen }.')
      if (closing) channel.close()
      else new Guest(house, channel)
    },
    recheck(name) {
      if (name !== undefined) requireText(name, 'A name')
      for (const guest of [...guests]) {
        // An admission that is under way may rest on the old rules, and its name is not known yet.
        if (name !== undefined && guest.name !== undefined && guest.name !== name) continue
        guest.wire.fail(new RejoinError('disconnected', 'Access is being checked again. Reconnect.'))
      }
    },
    close() {
      closing ??= Promise.all([...guests].map((guest) => guest.dismiss())).then(() => {
        stopWatching()
        return replica.flush()
      })
      return closing
    },
  }
  houses.set(server, house)
  return server
}

/** Has `trade` answer the addresses that trusted clients offer. */
export function tradeAddresses(server: Server, trade: (theirs: string[]) => string[]): Unsubscribe {
  const house = houses.get(server)
  demand(house !== undefined, "Give a server that `serve` made, such as a hub's `server`.")
  demand(house.trade === undefined, 'This server gossips already. Close that gossip first.')
  house.trade = trade
  return () => {
    if (house.trade === trade) house.trade = undefined
  }
}
