// Which write to a key Yjs shows. Each follows the one that its author saw there last, so they form a tree. Yjs orders
// that depth first, siblings by ascending client, and shows the last.

import type { ID } from 'yjs'
import { idOf, type Span, spanAt } from './spans'

/** Several clocks if Yjs has joined overwritten values, each of which follows the one before. */
interface Limb extends Span {
  readonly client: number
  readonly parent: Limb | undefined
  /** The clock within `parent` that it follows. */
  readonly origin: number
  readonly depth: number
  isLeaf: boolean
}

export class Lineage {
  private last: Limb | undefined
  private readonly limbs = new Map<number, Limb[]>()

  get winner(): string | undefined {
    return this.last && idOf(this.last.client, this.last.end - 1)
  }

  /** Clocks that it has already are passed over. */
  add(client: number, span: Span, origin: Pick<ID, 'client' | 'clock'> | null): void {
    const limbs = this.limbs.get(client) ?? []
    this.limbs.set(client, limbs)
    const clock = Math.max(span.clock, limbs.at(-1)?.end ?? 0)
    if (clock >= span.end) return
    const follows = clock > span.clock ? { client, clock: clock - 1 } : origin
    const parent = follows ? spanAt(this.limbs.get(follows.client) ?? [], follows.clock) : undefined
    const depth = (parent?.depth ?? 0) + 1
    const limb = { client, clock, end: span.end, parent, origin: follows?.clock ?? -1, depth, isLeaf: true }
    limbs.push(limb)
    // What extends a leaf takes its place in the order, so only a new fork costs a walk.
    if (parent?.isLeaf && limb.origin === parent.end - 1) {
      parent.isLeaf = false
      if (parent === this.last) this.last = limb
    } else if (!this.last || outranks(limb, this.last)) this.last = limb
  }
}

function outranks(limb: Limb, rival: Limb): boolean {
  const [a, b] = [limb, rival].map((at) => ({ at: at as Limb | undefined, exit: at.end - 1, client: -1 }))
  while (a.at !== b.at) {
    const deeper = (a.at?.depth ?? 0) >= (b.at?.depth ?? 0) ? a : b
    const { parent, origin, client } = deeper.at as Limb
    deeper.at = parent
    deeper.exit = origin
    deeper.client = client
  }
  // A branch that leaves a long limb early is a sibling of that limb's next clock.
  const along = a.at?.client ?? -1
  return (a.exit > b.exit ? along : a.client) > (b.exit > a.exit ? along : b.client)
}
