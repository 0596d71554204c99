import { type Cell, Heap } from '@rejoin/actions'

/** What is due at one position. */
export interface Due<Slot> {
  readonly position: number
  slot: Slot | undefined
  /** The cells whose further users are to be woken from here, each up to a position. */
  trails: Map<Cell, number> | undefined
}

/** The positions to run again, the earliest first. */
export class Agenda<Slot> {
  private positions = new Heap()
  private readonly due = new Map<number, Due<Slot>>()

  add(position: number, slot: Slot): Due<Slot> {
    let due = this.due.get(position)
    if (!due) {
      due = { position, slot, trails: undefined }
      this.due.set(position, due)
      this.positions.push(position)
    }
    due.slot = slot
    return due
  }

  /** For a slot that moves away. Its trails stay. */
  vacate(position: number): void {
    const due = this.due.get(position)
    if (due) due.slot = undefined
  }

  next(): Due<Slot> | undefined {
    const due = this.due.get(this.positions.pop() as number)
    if (due) this.due.delete(due.position)
    return due
  }

  clear(): void {
    this.positions = new Heap()
    this.due.clear()
  }
}
