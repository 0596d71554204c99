import type { Referee } from '../checking/referee'
import { isBetter, type Plan, replayInOrder } from '../plan'
import { Beam } from '../search/beam'
import { repair } from '../search/repair'

/** The beam's share of the steps. */
const BEAM_SHARE = Number(process.env.SHARE ?? 0.7)

/** Starts from the best of the other policies' plans, and takes only what improves on it. So it is never worse. */
export function best(referee: Referee, others: readonly (() => Plan)[], steps: number): Plan {
  const { tasks } = referee.rejoining
  let plan = replayInOrder(referee, tasks)
  const isPerfect = (): boolean => tasks.every(({ rank, veto }) => plan.options[rank] === 0 || veto !== undefined)
  const consider = (other: Plan | undefined): void => {
    if (other && isBetter(other, plan)) plan = other
  }
  for (const other of others) if (!isPerfect()) consider(other())
  if (isPerfect() || steps === 0) return plan
  const end = referee.steps + steps
  consider(new Beam(referee).search(plan, steps * BEAM_SHARE).plan)
  return isPerfect() ? plan : repair(referee, plan, Math.max(end - referee.steps, steps * (1 - BEAM_SHARE)))
}
