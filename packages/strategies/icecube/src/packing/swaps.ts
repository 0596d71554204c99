// Simulated annealing over swaps: a bid forces its way in, what it overloads is put right, and freed room is filled.
// A swap that changes nothing in the score is always kept, so the search walks across plateaus.

import type { Dice } from '@rejoin/actions'
import { compareWeights, isBetter, type Score } from '../search/score'
import type { Bid, Item, Limit, Packing, Use } from './packing'

/** The mean loss that is accepted at the start: as a share of the mean weight, or in choices. */
const HEAT = { weight: 0.2, repair: 0.08, preference: 0.3 }
const MOST_REPAIRS = 40
const ITEMS_COMPARED = 24
const VICTIMS_COMPARED = 3
const TAKERS_TRIED = 24
const STEPS_PER_SWAP = 10

/** Leaves the best packing that it has met. `'repair'` strays little from the start, and `'preference'` gives up no weight. */
export function swap(packing: Packing, aim: keyof typeof HEAT, until: number): void {
  const { meter, bids, unchosen } = packing
  const { dice } = packing
  const swapper = new Swapper(packing, dice)
  const movable = bids.filter(({ items }) => items.length > 1)
  const meanWeight = bids.reduce((sum, { task }) => sum + task.weight, 0) / bids.length
  const coolingPerStep = (HEAT[aim] * (aim === 'preference' ? 1 : meanWeight)) / (until - meter.spent)
  const lossFrom = (old: Score): number => {
    const sign = compareWeights(old.weight, packing.weight)
    if (aim !== 'preference') return sign === 0 ? 0 : old.weight - packing.weight
    const lateness = (old.seniority - packing.seniority) / bids.length
    return sign === 0 ? packing.regret - old.regret + lateness / 2 : sign * Infinity
  }

  let best = packing.score
  /** What the bids that have changed since then had in the best packing. */
  const sinceBest = new Map<Bid, Item | undefined>()
  while (
    meter.spent < until &&
    (unchosen.length > 0 || (aim === 'preference' && packing.regret > 0 && movable.length > 0))
  ) {
    const old = packing.score
    const isEntry = unchosen.length > 0 && (movable.length === 0 || dice.below(aim === 'preference' ? 2 : 4) > 0)
    const isSound = swapper.force(dice.oneOf(isEntry ? unchosen : movable))
    if (!isSound || lossFrom(old) > coolingPerStep * Math.max(0, until - meter.spent) * dice.exponential()) {
      packing.rollBack()
    } else if (isBetter(packing, best)) {
      best = packing.score
      sinceBest.clear()
    } else {
      for (const [i, bid] of packing.changed.entries()) if (!sinceBest.has(bid)) sinceBest.set(bid, packing.replaced[i])
    }
    packing.commit()
  }
  for (const [bid, item] of sinceBest) packing.choose(bid, item)
  packing.commit()
}

class Swapper {
  /** Marks the bids that this swap has touched, so that no repair undoes another. */
  private stamp = 0

  constructor(
    private readonly packing: Packing,
    private readonly dice: Dice,
  ) {}

  /** Tells whether every overload could be put right. */
  force(bid: Bid): boolean {
    const { packing } = this
    packing.meter.spent += STEPS_PER_SWAP
    this.stamp = packing.stamp()
    this.give(bid, this.leastBlocked(bid))
    for (let repairs = 0, limit = packing.overloaded(); limit; limit = packing.overloaded()) {
      const giver = this.giverTo(limit)
      const victim = giver && this.dice.below(3) > 0 ? undefined : this.victimIn(limit)
      const helper = victim ?? giver
      if (!helper || ++repairs > MOST_REPAIRS) return false
      this.give(helper.item.bid, victim ? undefined : helper.item)
    }
    const { changed, replaced } = packing
    const { length } = changed
    for (let i = 0; i < length; i++) {
      const item = changed[i].chosen ? undefined : packing.firstFit(changed[i])
      if (item) packing.choose(changed[i], item)
    }
    for (let i = 0; i < length; i++) {
      for (const { limit, amount } of replaced[i]?.uses ?? []) if (amount > 0) this.fill(limit)
      for (const { limit, amount } of changed[i].chosen?.uses ?? []) if (amount < 0) this.fill(limit)
    }
    return true
  }

  private give(bid: Bid, item: Item | undefined): void {
    bid.stamp = this.stamp
    this.packing.choose(bid, item)
  }

  private leastBlocked({ items, chosen }: Bid): Item {
    let best = this.dice.oneOf(items)
    if (best === chosen) best = items[(items.indexOf(best) + 1) % items.length]
    let fewest = Infinity
    for (let tries = Math.min(ITEMS_COMPARED, items.length >> 1); tries > 1; tries--) {
      const item = this.dice.oneOf(items)
      let blocked = 0
      for (const { amount, limit } of item.uses) if (amount > limit.room) blocked++
      this.packing.meter.spent += 1 + item.uses.length
      if (blocked >= fewest || item === chosen) continue
      best = item
      fewest = blocked
    }
    return best
  }

  private giverTo({ givers }: Limit): Use | undefined {
    const start = givers.length > 1 ? this.dice.below(givers.length) : 0
    for (let i = 0; i < Math.min(givers.length, TAKERS_TRIED); i++) {
      const giver = givers[(start + i) % givers.length]
      const { bid } = giver.item
      this.packing.meter.spent++
      if (bid.stamp !== this.stamp && bid.chosen !== giver.item) return giver
    }
    return undefined
  }

  /** Of a few holders, the one that loses least for the room that it makes. */
  private victimIn({ holders, room }: Limit): Use | undefined {
    let victim: Use | undefined
    let cheapest = Infinity
    const isFew = holders.length <= VICTIMS_COMPARED
    for (let i = Math.min(holders.length, VICTIMS_COMPARED) - 1; i >= 0; i--) {
      const holder = isFew ? holders[i] : this.dice.oneOf(holders)
      const { bid } = holder.item
      if (bid.stamp === this.stamp) continue
      const price = (bid.task.weight / Math.min(holder.amount, -room)) * (isFew ? 1 + this.dice.below(4) : 1)
      if (price >= cheapest) continue
      victim = holder
      cheapest = price
    }
    this.packing.meter.spent += VICTIMS_COMPARED
    return victim
  }

  private fill(limit: Limit): void {
    const { packing } = this
    const { takers } = limit
    if (limit.room <= 0) return
    const start = this.dice.below(takers.length || 1)
    for (let i = 0; i < Math.min(takers.length, TAKERS_TRIED) && limit.room > 0; i++) {
      const { item, amount } = takers[(start + i) % takers.length]
      packing.meter.spent++
      if (amount <= limit.room && !item.bid.chosen && packing.fits(item)) packing.choose(item.bid, item)
    }
  }
}
