// A slow and obvious reading of Definition 8 of Asplund and Nadjm-Tehrani. It shares no code with the packages, and checks
// every constraint in every state.

import { isDeepStrictEqual } from 'node:util'
import { requestsOf, run } from './schedules'

const viewOf = (state) => ({
  get: (key) => state.get(key),
  has: (key) => state.has(key),
  scan: (prefix) => [...state].filter(([key]) => key.startsWith(prefix)).sort(([a], [b]) => (a < b ? -1 : 1)),
})

/** The names of the invariants of these levels that do not hold. */
export function brokenIn(state, constraints, levels = ['regular', 'critical']) {
  const holds = ({ each, check }) =>
    each === undefined
      ? check(viewOf(state))
      : [...state.keys()].every((key) => !key.startsWith(each) || check(viewOf(state), key))
  return Object.keys(constraints).filter((name) => {
    const { level = 'regular', pre, post } = constraints[name]
    return levels.includes(level) && !pre && !post && !holds(constraints[name])
  })
}

/** The state after the calls, or `undefined` if they fail or leave a constraint broken. */
export function consistentAfter({ actions, constraints }, calls, before) {
  let state = before
  const meets = (side, { action, args }) =>
    Object.values(constraints).every(
      (one) => one[side] !== action || one.level === 'relaxed' || one.check(viewOf(state), args),
    )
  for (const call of calls) {
    state = meets('pre', call) ? run(actions, [call], state)?.state : undefined
    if (!state || !meets('post', call)) return undefined
  }
  return brokenIn(state, constraints).length === 0 ? state : undefined
}

function linksAllow(request, done) {
  return (
    request.requires.every((id) => done.some((other) => other.id === id)) &&
    ![...done, request].some((other) => other.after.includes(request.id))
  )
}

/** Throws unless the result accounts for every request, and is a consistent history in each log's order. Gives the dropped weight. */
export function checkReconciliation(problem, { state: claimed, applied, dropped }) {
  const requests = requestsOf(problem.logs)
  const at = (place) => requests.find(({ log, index }) => log === place.log && index === place.index)
  const accounted = [...applied, ...dropped].map(at)
  if (accounted.length !== requests.length || new Set(accounted).size !== requests.length)
    throw new Error('Each request must be applied or dropped, once')
  let state = new Map(Object.entries(problem.initial))
  const done = []
  for (const place of applied) {
    const request = at(place)
    const name = JSON.stringify(place)
    if (done.some(({ log, index }) => log === request.log && index > request.index))
      throw new Error(`${name} is out of order`)
    if (!linksAllow(request, done)) throw new Error(`${name} ignores \`after\` or \`requires\``)
    state = consistentAfter(problem, request.alternatives[place.choice ?? 0], state)
    if (!state) throw new Error(`${name} fails, or breaks a constraint`)
    done.push(request)
  }
  if (!isDeepStrictEqual(state, new Map(claimed))) throw new Error('The state is not what the history leads to')
  return dropped.reduce((sum, place) => sum + at(place).weight, 0)
}

/** The least weight that any consistent history drops. */
export function leastDropped(problem) {
  const requests = requestsOf(problem.logs)
  const from = (state, done) => {
    const open = requests.filter(
      (request) =>
        !done.some(({ log, index }) => log === request.log && index >= request.index) && linksAllow(request, done),
    )
    const gains = open.flatMap((request) =>
      request.alternatives.map((calls) => {
        const next = consistentAfter(problem, calls, state)
        return next ? request.weight + from(next, [...done, request]) : 0
      }),
    )
    return Math.max(0, ...gains)
  }
  return requests.reduce((sum, { weight }) => sum + weight, 0) - from(new Map(Object.entries(problem.initial)), [])
}

/** Whether some consistent history of all the `kept`, each `{ id, calls, past }` and after its past, leads to `wanted`. */
export function isReachable(problem, kept, wanted) {
  const failed = new Set()
  const from = (state, rest) => {
    if (rest.length === 0) return isDeepStrictEqual(state, new Map(wanted))
    const name = JSON.stringify([rest.map(({ id }) => id), [...state].sort()])
    if (failed.has(name)) return false
    failed.add(name)
    return rest.some((first) => {
      const others = rest.filter((other) => other !== first)
      const next = !others.some(({ id }) => first.past.has(id)) && consistentAfter(problem, first.calls, state)
      return next && from(next, others)
    })
  }
  return from(new Map(Object.entries(problem.initial)), kept)
}
