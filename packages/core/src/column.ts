type Cells = Int32Array | Float64Array

const NO_CELLS = new Int32Array(0)

/** A growing typed array. */
export class Column {
  length = 0
  // Most documents are tiny, so a column owns no buffer until it is used.
  private cells: Cells = NO_CELLS
  /** The last answer of `floor`, as the next is mostly close by. */
  private finger = 0

  constructor(private readonly Type: new (length: number) => Cells) {}

  at(row: number): number {
    return this.cells[row]
  }

  get last(): number {
    return this.cells[this.length - 1]
  }

  push(value: number): void {
    if (this.length === this.cells.length) {
      const larger = new this.Type(Math.max(4, this.length * 2))
      larger.set(this.cells)
      this.cells = larger
    }
    this.cells[this.length++] = value
  }

  /** In an ascending column, the last row that holds at most `value`, or -1. */
  floor(value: number): number {
    const { cells } = this
    let high = this.length - 1
    if (high < 0 || cells[high] <= value) return high
    let low = -1
    const { finger } = this
    if (cells[finger] <= value) {
      if (cells[finger + 1] > value) return finger
      low = finger + 1
      if (cells[low + 1] > value) high = low + 1
    } else {
      high = finger
      if (finger > 0 && cells[finger - 1] <= value) low = finger - 1
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (cells[middle] <= value) low = middle
      else high = middle
    }
    this.finger = Math.max(0, low)
    return low
  }
}
