// A packing counts all that is given, however late. Where running it stalls for want of something that comes only later,
// it gets one more limit: on what is taken and given up to that point.

import type { Stall } from '../search/sequencer'
import type { Origins, Task } from '../task'
import { charge, type Limit, newLimit, type Packing, type Use } from './packing'

const MOST_STUCK = 16
const STEPS_PER_LOOK = 5

/** Also evicts what the new limit has no room for. Tells whether a lack of room was the cause. */
export function limitAtStall(packing: Packing, origins: Origins, stall: Stall): boolean {
  const closest = closestCall(packing, stall)
  if (!closest) return false
  const done = new Set(stall.steps.slice(0, closest.length).map(({ option }) => option))
  const isDone = ({ item }: Use): boolean => done.has(item.option)
  const uses = [...closest.use.limit.takers, ...closest.use.limit.givers]
  const reached = uses.filter((use) => isDone(use) || use === closest.use).map(taskOf)
  const latest = [
    ...new Map(reached.sort((a, b) => a.rank - b.rank).map((task) => [origins.lineOf(task), task])).values(),
  ]
  packing.meter.spent += uses.length * latest.length
  const isEarly = (task: Task): boolean => latest.some((other) => origins.precedes(task, other))
  const early = uses.filter((use) => isDone(use) || use === closest.use || (!isChosen(use) && isEarly(taskOf(use))))

  const limit = newLimit(capacityOf(closest.use.limit))
  const chosen = early.filter(isChosen).map(({ item }) => item)
  for (const { bid } of chosen) packing.choose(bid, undefined)
  for (const { item, amount } of early) charge(item, limit, amount)
  for (const item of chosen) packing.choose(item.bid, item)
  for (let full = packing.overloaded(); full; full = packing.overloaded()) {
    const { holders, room } = full
    const price = (use: Use): number => taskOf(use).weight / Math.min(use.amount, -room)
    packing.choose(holders.reduce((a, b) => (price(b) < price(a) ? b : a)).item.bid, undefined)
  }
  packing.commit()
  return true
}

/** The use by which a stuck task came closest to fitting, and after how many steps. That is the least to make up for. */
function closestCall({ bids, meter }: Packing, { steps, stuck }: Stall): { use: Use; length: number } | undefined {
  let closest: { use: Use; length: number; lack: number } | undefined
  for (const { task, since } of stuck.slice(0, MOST_STUCK)) {
    const uses =
      bids[task.place].chosen?.uses.filter(({ amount, limit }) => amount > 0 && limit.givers.length > 0) ?? []
    const lacks = new Map(uses.map(({ limit, amount }) => [limit, amount - capacityOf(limit)]))
    meter.spent += STEPS_PER_LOOK * steps.length
    for (let length = 0; length <= steps.length; length++) {
      let lack = 0
      for (const one of length >= since ? lacks.values() : []) lack = Math.max(lack, one)
      const use = lack > 0 && lack < (closest?.lack ?? Infinity) && uses.find(({ limit }) => lacks.get(limit) === lack)
      if (use) closest = { use, length, lack }
      for (const { limit, amount } of bids[steps[length]?.option.task.place]?.chosen?.uses ?? []) {
        const before = lacks.get(limit)
        if (before !== undefined) lacks.set(limit, before + amount)
      }
    }
  }
  return closest
}

function taskOf({ item }: Use): Task {
  return item.bid.task
}

function isChosen({ item }: Use): boolean {
  return item.bid.chosen === item
}

function capacityOf({ room, takers, givers }: Limit): number {
  return [...takers, ...givers].reduce((sum, use) => sum + (isChosen(use) ? use.amount : 0), room)
}
