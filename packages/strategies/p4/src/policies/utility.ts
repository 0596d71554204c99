// "Greatest expected utility" of Asplund and Nadjm-Tehrani, "Post-Partition Reconciliation Protocols for Maintaining
// Consistency". The candidates are the tasks whose parents are settled.

import { Heap } from '@rejoin/actions'
import type { Referee } from '../checking/referee'
import { allDropped, type Plan, planOf } from '../plan'
import type { Task } from '../task'
import type { RiskOf } from './profile'

/** What breaking a constraint costs, in multiples of the request's weight. */
const PENALTY = 10

export function greatestUtility(referee: Referee, riskOf: RiskOf, retries: number): Plan {
  const { tasks } = referee.rejoining
  const expected = tasks.map(({ weight, request }) => weight * (1 - (1 + PENALTY) * riskOf(request.alternatives[0])))
  const ranking = tasks.toSorted((a, b) => expected[b.rank] - expected[a.rank] || a.rank - b.rank)
  const places = new Int32Array(tasks.length)
  for (const [place, { rank }] of ranking.entries()) places[rank] = place

  const untried = new Heap()
  /** Since the state last changed. They are negated, so that the least promising comes first. */
  const tried = new Heap()
  const failures = new Int32Array(tasks.length)
  const waiting = tasks.map(({ parents }) => parents.length)
  const order: Task[] = []
  const options = allDropped(referee)
  const settle = (task: Task): void => {
    order.push(task)
    for (const { rank } of task.children) if (--waiting[rank] === 0) untried.push(places[rank])
  }
  for (const { rank } of tasks) if (waiting[rank] === 0) untried.push(places[rank])

  while (order.length < tasks.length) {
    const place = untried.pop()
    const task = ranking[place ?? -(tried.pop() as number)]
    const step = place === undefined ? undefined : referee.turn(task)
    if (step) {
      step.applyTo(referee.workspace)
      options[task.rank] = step.option
      for (let again = tried.pop(); again !== undefined; again = tried.pop()) untried.push(-again)
    }
    if (step || place === undefined || ++failures[task.rank] > retries) settle(task)
    else tried.push(-place)
  }
  referee.workspace.undo(0)
  return planOf(order, options)
}
