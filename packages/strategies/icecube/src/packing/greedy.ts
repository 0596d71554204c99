import { isBetter } from '../search/score'
import type { Item, Limit, Packing } from './packing'

/** Packs afresh, the most weight for the scarcest room first, and keeps that if it is better. A large knot needs the start. */
export function packGreedily(packing: Packing): void {
  const before = packing.score
  const scarcities = new Map<Limit, number>()
  const scarcityOf = (limit: Limit): number => {
    let scarcity = scarcities.get(limit)
    if (scarcity === undefined) {
      const supply = limit.givers.reduce((sum, { amount }) => sum - amount, limit.room)
      const demand = limit.takers.reduce((sum, { amount }) => sum + amount, 0)
      scarcity = (demand > supply ? 1 - supply / demand : 0) / Math.max(1, supply)
      scarcities.set(limit, scarcity)
    }
    return scarcity
  }
  const priceOf = ({ uses, bid }: Item): number =>
    uses.reduce((sum, { limit, amount }) => sum + amount * scarcityOf(limit), 0) / bid.task.weight

  for (const bid of packing.bids) packing.choose(bid, undefined)
  const offers = packing.bids.flatMap(({ items }) => items.map((item) => ({ item, price: priceOf(item) })))
  offers.sort((a, b) => a.price - b.price)
  // What depends on another fits only in a second pass.
  for (const { item } of [...offers, ...offers])
    if (!item.bid.chosen && packing.fits(item)) packing.choose(item.bid, item)
  if (!isBetter(packing, before)) packing.rollBack()
  packing.commit()
}
