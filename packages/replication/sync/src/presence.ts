// Presence at a client: who else is at a document, and what this client shows them.

import { copyValue, type Json, RejoinError, type Unsubscribe } from '@rejoin/core'
import type { MessageOf } from './messages'
import { requireText } from './options'
import type { Outflow } from './outflow'
import { type PresenceLimits, requirePresenceFits, requireRoomsFit } from './rooms'
import { Subscribers } from './subscribers'

export interface PresentPeer {
  /** Tells apart connections of one name. It changes when that client reconnects. */
  readonly id: string
  /** The name under which the server admitted it. */
  readonly name: string
  readonly state: Json
}

export interface Presence {
  /** The others who have set a state. It keeps its identity until it changes, and is empty while offline. */
  readonly peers: readonly PresentPeer[]
  /** Shows `state` to the others. Of states in quick succession they may see only the last. */
  set(state: Json): void
  /** Withdraws the state and stops watching. To come back, call `link.presence` again. */
  leave(): void
  subscribe(listener: (presence: Presence) => void): Unsubscribe
}

interface Room {
  readonly number: number
  readonly collection: string
  readonly key: string
  readonly handle: Presence
  readonly others: Map<number, PresentPeer>
  readonly subscribers: Subscribers<Presence>
  peers: readonly PresentPeer[] | undefined
  state: string
}

/** All the rooms of one link. They outlast its connections. */
export class Attendance {
  private readonly byPlace = new Map<string, Room>()
  private readonly byNumber = new Map<number, Room>()
  /** The rooms that this connection's server has been told of. */
  private readonly entered = new Set<Room>()
  private count = 0
  private outflow: Outflow | undefined
  /** Unknown until a server has told them. */
  private limits: PresenceLimits = { presenceBytes: Infinity, presenceRooms: Infinity }

  constructor(private readonly warn: (warning: RejoinError) => void) {}

  at(collection: string, key: string): Presence {
    requireText(collection, "A collection's name")
    requireText(key, "A document's key")
    const place = JSON.stringify([collection, key])
    return (this.byPlace.get(place) ?? this.add(place, collection, key)).handle
  }

  connect(outflow: Outflow, { presenceBytes, presenceRooms }: PresenceLimits): void {
    this.outflow = outflow
    this.limits = { presenceBytes, presenceRooms }
    for (const room of this.byNumber.values()) {
      try {
        this.announce(room, room.state)
      } catch (thrown) {
        // It was set before the limits were known, so no call is left to throw from.
        this.warn(thrown as RejoinError)
      }
    }
  }

  disconnect(): void {
    this.outflow = undefined
    this.entered.clear()
    for (const room of [...this.byNumber.values()]) this.empty(room)
  }

  hear({ room: number, id, name, state }: MessageOf<'presence'>): void {
    const room = this.byNumber.get(number)
    if (!room) return
    if (state !== '') room.others.set(id, Object.freeze({ id: String(id), name, state: JSON.parse(state) as Json }))
    else if (!room.others.delete(id)) return
    changed(room)
  }

  private add(place: string, collection: string, key: string): Room {
    const subscribers = new Subscribers<Presence>(this.warn)
    const handle: Presence = {
      get peers() {
        room.peers ??= Object.freeze([...room.others.values()])
        return room.peers
      },
      set: (state) => {
        if (this.byNumber.has(room.number)) this.announce(room, asJson(state))
        else throw new RejoinError('closed', 'This presence was left. Call link.presence again.')
      },
      leave: () => {
        if (!this.byNumber.delete(room.number)) return
        this.byPlace.delete(place)
        if (this.entered.delete(room)) this.outflow?.post(String(room.number), { type: 'leave', room: room.number })
        this.empty(room)
      },
      subscribe: (listener) => subscribers.add(listener),
    }
    const number = ++this.count
    const room: Room = { number, collection, key, handle, subscribers, others: new Map(), peers: undefined, state: '' }
    this.announce(room, '')
    this.byPlace.set(place, room)
    this.byNumber.set(number, room)
    return room
  }

  /** Throws, and changes nothing, if the server would not take it. */
  private announce(room: Room, state: string): void {
    const { number, collection, key } = room
    requirePresenceFits(collection, key, state, this.limits)
    if (!this.entered.has(room)) requireRoomsFit(this.entered.size + 1, this.limits)
    room.state = state
    if (!this.outflow) return
    this.entered.add(room)
    this.outflow.post(String(number), { type: 'enter', room: number, collection, key, state })
  }

  private empty(room: Room): void {
    if (room.others.size === 0) return
    room.others.clear()
    changed(room)
  }
}

function changed(room: Room): void {
  room.peers = undefined
  room.subscribers.tell(room.handle)
}

function asJson(state: Json): string {
  return JSON.stringify(copyValue(state), (_, value: unknown) => {
    if (!(value instanceof Uint8Array)) return value
    throw new RejoinError('invalid-value', 'A presence state cannot hold bytes. Convert them to a string or an array.')
  })
}
