/** The same numbers on every machine: no `Math.random`, and no `Math.log`, whose last digits engines disagree on. */
export class Dice {
  private state = 0x2545f491

  below(limit: number): number {
    return (this.next() >>> 1) % limit
  }

  oneOf<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]
  }

  /** Close to an exponential distribution with a mean of 1. */
  exponential(): number {
    return (Math.clz32(this.next()) + this.below(1024) / 1024) / 1.5
  }

  private next(): number {
    let { state } = this
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    this.state = state
    return state
  }
}
