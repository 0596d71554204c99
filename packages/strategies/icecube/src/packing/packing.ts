// A knot as a packing problem, which is cheap to search because nothing runs. It ignores order, and may be wrong: what
// comes of it is only a plan.
//
// bid    A task, which may choose one item.
// item   An option, with what it takes from limits, or gives to them.
// limit  Something that there is only so much of: a free slot, stock, the success of a required task.

import { Dice } from '@rejoin/actions'
import type { Score } from '../search/score'
import type { Option, Task } from '../task'

export interface Limit {
  /** What is left. Below 0 it is overloaded. */
  room: number
  readonly takers: Use[]
  readonly givers: Use[]
  /** The takers that are chosen. */
  readonly holders: Use[]
}

export interface Use {
  readonly item: Item
  readonly limit: Limit
  /** Negative if it gives. */
  readonly amount: number
  /** Its place among the holders. */
  slot: number
}

export interface Item {
  readonly bid: Bid
  readonly option: Option
  readonly uses: Use[]
}

export interface Bid {
  readonly task: Task
  /** In order of preference. */
  readonly items: Item[]
  chosen: Item | undefined
  /** Its place among the unchosen. */
  slot: number
  /** For a search to mark it with, from `Packing.stamp`. */
  stamp: number
}

export class Packing implements Score {
  weight = 0
  regret = 0
  seniority = 0
  readonly dice = new Dice()
  /** By place. */
  readonly bids: Bid[]
  /** Those that have items and have chosen none. */
  readonly unchosen: Bid[] = []
  /** Since the last `commit`: the bids that changed, and what each had before. */
  readonly changed: Bid[] = []
  readonly replaced: (Item | undefined)[] = []
  /** Holds every overloaded limit, and maybe others. */
  private readonly strained: Limit[] = []
  private stamps = 0

  constructor(
    tasks: readonly Task[],
    /** Counts the steps of search. */
    readonly meter: { spent: number },
  ) {
    this.bids = tasks.map((task) => {
      const bid: Bid = { task, items: [], chosen: undefined, slot: this.unchosen.length, stamp: 0 }
      for (const option of task.options)
        if (option.sample && !task.isWithdrawn) bid.items.push({ bid, option, uses: [] })
      if (bid.items.length > 0) this.unchosen.push(bid)
      return bid
    })
  }

  get hasWeights(): boolean {
    return this.bids.some(({ task }) => task.weight !== this.bids[0].task.weight)
  }

  get score(): Score {
    return { weight: this.weight, regret: this.regret, seniority: this.seniority }
  }

  /** A number that no bid has yet. */
  stamp(): number {
    return ++this.stamps
  }

  /** Whether a bid that has chosen nothing could choose this. */
  fits(item: Item): boolean {
    return this.shortage(item) === undefined
  }

  /** The first use of an item that its limit has no room for. */
  shortage({ uses }: Item): Use | undefined {
    this.meter.spent++
    for (const use of uses) if (use.amount > 0 && use.amount > use.limit.room) return use
    return undefined
  }

  firstFit({ items }: Bid): Item | undefined {
    for (const item of items) if (this.fits(item)) return item
    return undefined
  }

  overloaded(): Limit | undefined {
    const { strained } = this
    while (strained.length > 0 && strained[strained.length - 1].room >= 0) strained.pop()
    return strained.length > 0 ? strained[strained.length - 1] : undefined
  }

  /** It may overload limits. */
  choose(bid: Bid, item: Item | undefined): void {
    this.changed.push(bid)
    this.replaced.push(bid.chosen)
    this.switch(bid, item)
  }

  /** Takes back choices until `changed` has this length. */
  rollBack(length = 0): void {
    while (this.changed.length > length) this.switch(this.changed.pop() as Bid, this.replaced.pop())
  }

  commit(): void {
    while (this.changed.pop()) this.replaced.pop()
  }

  private switch(bid: Bid, item: Item | undefined): void {
    const { unchosen } = this
    const old = bid.chosen
    if (old === item) return
    if (old) this.count(old, -1)
    else removeFrom(unchosen, bid)
    if (item) this.count(item, 1)
    else bid.slot = unchosen.push(bid) - 1
    bid.chosen = item
  }

  private count({ uses, option }: Item, sign: number): void {
    this.weight += sign * option.task.weight
    this.regret += sign * option.choice
    this.seniority += sign * (this.bids.length - option.task.place)
    this.meter.spent += 2 + uses.length
    for (const use of uses) {
      const { limit, amount } = use
      const hadRoom = limit.room >= 0
      limit.room -= sign * amount
      if (hadRoom && limit.room < 0) this.strained.push(limit)
      if (amount < 0) continue
      if (sign > 0) use.slot = limit.holders.push(use) - 1
      else removeFrom(limit.holders, use)
    }
  }
}

export function newLimit(room: number): Limit {
  return { room, takers: [], givers: [], holders: [] }
}

/** Only while the item is not chosen. Amounts are whole, so that undoing is exact. */
export function charge(item: Item, limit: Limit, amount: number): void {
  if (amount === 0) return
  const use = { item, limit, amount, slot: 0 }
  item.uses.push(use)
  ;(amount > 0 ? limit.takers : limit.givers).push(use)
}

function removeFrom<Member extends { slot: number }>(members: Member[], member: Member): void {
  const last = members.pop() as Member
  if (last === member) return
  members[member.slot] = last
  last.slot = member.slot
}
