// Makes room for a bid by moving its blocker to another item, that one's blocker in turn, and so on. Where items are
// single slots these are the augmenting paths of a matching, searched in phases as by Pothen and Fan.

import { compareWeights, isBetter } from '../search/score'
import type { Bid, Limit, Packing, Use } from './packing'

/** Where a chain may end: at a free item, also by dropping a lighter bid, or wherever the score is better. */
type Aim = 'free' | 'lighter' | 'preferred'

/** A bid that has lost its item, and how far its search has got. */
interface Link {
  readonly bid: Bid
  /** The length of the packing's journal when it began to look. */
  readonly mark: number
  item: number
  blockers: Bid[]
}

const STEPS_PER_PREFERENCE = 5000
const STEPS_PER_LINK = 8
const LARGEST_REVISITED = 32

/** Places as much weight as chains can. */
export function chainForWeight(packing: Packing, until: number): void {
  const chains = new Chains(packing, until)
  while (chains.phase('free') || (packing.hasWeights && chains.phase('lighter'))) chains.turnAround()
}

/** Gives bids earlier choices, and among equals lets the one that came first stay. No weight is lost. */
export function chainForPreference(packing: Packing, until: number): void {
  const chains = new Chains(packing, until)
  while (chains.phase('preferred')) chains.turnAround()
}

class Chains {
  private aim: Aim = 'free'
  private stamp = 0
  private isBackwards = false
  /** Limits with many holders that have been gone through since the last gain. */
  private readonly crowds = new Set<Limit>()
  /** By place, for a bid with the stamp: the least regret at which it has been displaced. */
  private readonly regrets: number[]

  constructor(
    private readonly packing: Packing,
    private readonly until: number,
  ) {
    this.regrets = packing.bids.map(() => 0)
  }

  /** Taking the items the other way round in every other phase keeps chains from all going one way. */
  turnAround(): void {
    this.isBackwards = !this.isBackwards
  }

  /** Tells whether anything was gained. */
  phase(aim: Aim): boolean {
    const { packing } = this
    this.aim = aim
    if (this.crowds.size > 0) this.crowds.clear()
    this.stamp = packing.stamp()
    const isRoot = ({ chosen, items }: Bid): boolean =>
      chosen ? aim === 'preferred' && chosen !== items[0] : items.length > 0
    const roots = packing.bids.filter(isRoot).sort((a, b) => b.task.weight - a.task.weight)
    packing.meter.spent += packing.bids.length
    let hasGained = false
    for (const root of roots) {
      if (packing.meter.spent > this.until) return false
      if (!isRoot(root) || !this.search(root)) continue
      hasGained = true
      if (this.crowds.size > 0) this.crowds.clear()
    }
    return hasGained
  }

  private search(root: Bid): boolean {
    const { packing, aim } = this
    const { meter } = packing
    const start = packing.score
    let until = this.until
    // A chain that leaves the weight as it is can be started where it gains at every link.
    const ceiling = root.chosen ? start.regret : Infinity
    if (aim === 'preferred') {
      this.stamp = packing.stamp()
      until = Math.min(until, meter.spent + STEPS_PER_PREFERENCE)
    }
    const chain: Link[] = []
    packing.choose(root, undefined)
    for (let bid: Bid | undefined = packing.overloaded() ? undefined : root; bid && meter.spent <= until; ) {
      const mark = packing.changed.length
      meter.spent += STEPS_PER_LINK
      packing.choose(bid, packing.firstFit(bid))
      if (
        aim === 'preferred'
          ? isBetter(packing, start)
          : bid.chosen || (aim === 'lighter' && compareWeights(packing.weight, start.weight) > 0)
      ) {
        packing.commit()
        return true
      }
      packing.rollBack(mark)
      bid.stamp = this.stamp
      this.regrets[bid.task.place] = -Infinity
      chain.push({ bid, mark, item: -1, blockers: [] })
      bid = undefined
      while (!bid && chain.length > 0) {
        const link = chain[chain.length - 1]
        bid = this.displace(link, ceiling)
        if (bid) continue
        chain.pop()
        this.regrets[link.bid.task.place] = aim === 'preferred' ? packing.regret : -Infinity
      }
    }
    packing.rollBack()
    return false
  }

  private holdersOf(limit: Limit | undefined): readonly Use[] {
    if (!limit || this.crowds.has(limit)) return []
    if (limit.holders.length > LARGEST_REVISITED) this.crowds.add(limit)
    return limit.holders
  }

  /** Gives the link's bid its next item that only one bid blocks, and returns that one. */
  private displace(link: Link, ceiling: number): Bid | undefined {
    const { packing } = this
    const { items } = link.bid
    packing.rollBack(link.mark)
    for (;;) {
      const blocker = link.blockers.pop()
      if (!blocker && ++link.item === items.length) return undefined
      const item = items[this.isBackwards ? items.length - 1 - link.item : link.item]
      const regret = packing.regret + item.option.choice - (blocker?.chosen?.option.choice ?? 0)
      if (!blocker) {
        const holders = regret < ceiling ? this.holdersOf(packing.shortage(item)?.limit) : []
        for (const holder of holders) link.blockers.push(holder.item.bid)
        packing.meter.spent += 1 + holders.length
      } else if (blocker.stamp !== this.stamp || regret < this.regrets[blocker.task.place]) {
        packing.choose(blocker, undefined)
        if (!packing.overloaded() && packing.fits(item)) {
          packing.choose(link.bid, item)
          return blocker
        }
        packing.rollBack(link.mark)
      }
    }
  }
}
