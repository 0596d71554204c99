import type { Referee } from '../checking/referee'
import { gainsOn, isBetter, type Plan, replayInOrder, type Score } from '../plan'
import { Beam } from '../search/beam'
import { Forecast } from '../search/forecast'
import { repair } from '../search/repair'

/** Of the steps. The rest go to repairs. */
const BEAM_SHARE = 0.8
const MOST_SWEEPS = 3
/** With fewer, a beam is too narrow to beat repairs. */
const LEAST_STEPS_PER_TASK = 24
const UNBOUNDED: Score = { lost: Number.POSITIVE_INFINITY, price: 0, unfairness: 0 }

/** Starts from the best of the other policies' plans, and takes only what improves on it. So it is never worse. */
export function best(referee: Referee, others: readonly (() => Plan)[], steps: number): Plan {
  const firstCome = replayInOrder(referee, referee.rejoining.tasks)
  const plan = improve(referee, firstCome, others, steps)
  return gainsOn(plan, firstCome) ? plan : firstCome
}

function improve(referee: Referee, start: Plan, others: readonly (() => Plan)[], steps: number): Plan {
  const { tasks } = referee.rejoining
  let plan = start
  const isPerfect = (): boolean => tasks.every(({ rank, veto }) => plan.options[rank] === 0 || veto !== undefined)
  const consider = (other: Plan): void => {
    if (isBetter(other, plan)) plan = other
  }
  for (const other of others) if (!isPerfect()) consider(other())
  if (isPerfect() || steps === 0) return plan

  const sweeps = Math.min(MOST_SWEEPS, Math.floor((steps * BEAM_SHARE) / (LEAST_STEPS_PER_TASK * tasks.length)))
  const stepsPerRepair = sweeps === 0 ? steps : (steps * (1 - BEAM_SHARE)) / (sweeps + 1)
  plan = repair(referee, plan, stepsPerRepair)
  if (sweeps === 0) return plan
  const forecast = new Forecast(tasks)
  const beam = new Beam(referee, forecast)
  forecast.notePlan(plan)
  for (let sweep = 0; sweep < sweeps && !isPerfect(); sweep++) {
    // A bound makes a small search exact. Without one, even a worse plan teaches which tasks are hard.
    const found = beam.search(sweep === 0 ? plan : UNBOUNDED, (steps * BEAM_SHARE) / sweeps)
    const repaired = found.plan && repair(referee, found.plan, stepsPerRepair)
    if (repaired) forecast.notePlan(repaired)
    if (repaired) consider(repaired)
    if (found.isExact) break
  }
  return plan
}
