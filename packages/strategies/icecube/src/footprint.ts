import { ADD, type Cell, type Trace, WRITES } from '@rejoin/actions'

/** A chain takes less memory than arrays do for the one or two cells that most tasks use. */
interface Use {
  readonly cell: Cell
  modes: number
  readonly next: Use | undefined
}

const MOST_SEARCHED = 12

/** Every cell that a task has been seen to use, and how. */
export class Footprint {
  private first: Use | undefined = undefined
  private size = 0
  private index: Map<Cell, Use> | undefined = undefined

  covers({ accesses }: Trace): boolean {
    return accesses.every(({ cell, modes }) => (modes & ~(this.find(cell)?.modes ?? 0)) === 0)
  }

  /** Tells whether it has grown. */
  include({ accesses }: Trace): boolean {
    let hasGrown = false
    for (const { cell, modes } of accesses) {
      const use = this.find(cell) ?? this.add(cell)
      if (modes & ~use.modes) hasGrown = true
      use.modes |= modes
    }
    return hasGrown
  }

  /** A write is also visited as an `ADD` on each range that holds its key. */
  visit(visitor: (cell: Cell, modes: number) => void): void {
    for (let use = this.first; use; use = use.next) {
      visitor(use.cell, use.modes)
      if (use.modes & WRITES) for (const range of use.cell.ranges) visitor(range, ADD)
    }
  }

  private find(cell: Cell): Use | undefined {
    if (this.index) return this.index.get(cell)
    let use = this.first
    while (use && use.cell !== cell) use = use.next
    return use
  }

  private add(cell: Cell): Use {
    const added = { cell, modes: 0, next: this.first }
    this.first = added
    this.index?.set(cell, added)
    if (++this.size === MOST_SEARCHED) {
      this.index = new Map()
      for (let use: Use | undefined = added; use; use = use.next) this.index.set(use.cell, use)
    }
    return added
  }
}
