import type { Cell } from '@rejoin/actions'
import type { Json } from '@rejoin/core'

/** Slots in order of position. Positions and values have arrays of their own, so that a lookup touches no slot. */
export class Track<Slot> {
  readonly positions: number[] = []
  readonly slots: Slot[] = []
  /** What each wrote, on a track of writers. */
  readonly values: (Json | undefined)[] = []

  /** How many are before the position. */
  placeOf(position: number): number {
    const { positions } = this
    let [low, high] = [0, positions.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (positions[middle] < position) low = middle + 1
      else high = middle
    }
    return low
  }

  placeAfter(position: number): number {
    const at = this.placeOf(position)
    return at < this.positions.length && this.positions[at] === position ? at + 1 : at
  }

  insert(position: number, slot: Slot, value?: Json): void {
    const at = this.placeOf(position)
    insertAt(this.positions, at, position)
    insertAt(this.slots, at, slot)
    insertAt(this.values, at, value)
  }

  remove(position: number): void {
    const at = this.placeOf(position)
    this.positions.splice(at, 1)
    this.slots.splice(at, 1)
    this.values.splice(at, 1)
  }
}

/** A track per cell. */
export class Tracks<Slot> {
  private readonly byId: (Track<Slot> | undefined)[] = []

  of({ id }: Cell): Track<Slot> {
    while (this.byId.length <= id) this.byId.push(undefined)
    this.byId[id] ??= new Track()
    return this.byId[id]
  }
}

function insertAt<Item>(items: Item[], at: number, item: Item): void {
  if (at === items.length) items.push(item)
  else items.splice(at, 0, item)
}
