// A slow and obvious reading of what a valid schedule is. It shares no code with the packages.

import { isDeepStrictEqual } from 'node:util'

/** The state after the calls and what they used, or `undefined` if one of them fails. */
export function run(actions, calls, before) {
  const state = new Map(before)
  const used = { reads: new Set(), sets: new Set(), adds: new Set(), prefixes: new Set() }
  const read = (key) => used.sets.has(key) || used.reads.add(key)
  const tx = {
    get: (key) => read(key) && state.get(key),
    has: (key) => read(key) && state.has(key),
    set(key, value) {
      used.sets.add(key)
      state.set(key, value)
    },
    delete(key) {
      used.sets.add(key)
      state.delete(key)
    },
    add(key, amount) {
      if (state.has(key) && typeof state.get(key) !== 'number') throw new Error('no number')
      used.adds.add(key)
      state.set(key, (state.get(key) ?? 0) + amount)
    },
    scan(prefix) {
      used.prefixes.add(prefix)
      return [...state].filter(([key]) => key.startsWith(prefix)).sort(([a], [b]) => (a < b ? -1 : 1))
    },
    require(condition) {
      if (!condition) throw new Error('unmet')
    },
  }
  try {
    for (const { action, args } of calls) actions[action](tx, args)
  } catch {
    return undefined
  }
  return { state, used }
}

function disturbs(a, b) {
  const isRead = (key) => b.reads.has(key) || [...b.prefixes].some((prefix) => key.startsWith(prefix))
  return [...a.sets].some((key) => isRead(key) || b.sets.has(key) || b.adds.has(key)) || [...a.adds].some(isRead)
}

export function requestsOf(logs) {
  return logs.flatMap((requests, log) =>
    requests.map((request, index) => ({
      log,
      index,
      id: request.id,
      weight: request.weight ?? 1,
      after: request.after ?? [],
      requires: request.requires ?? [],
      offersChoice: 'anyOf' in request,
      alternatives: (request.anyOf ?? [request]).map((one) => one.allOf ?? [one]),
    })),
  )
}

const inOneLog = (earlier, later) => earlier.log === later.log && earlier.index < later.index

/** The next step, or why there cannot be one. */
function extend({ actions, precedes = inOneLog }, done, state, request, choice) {
  if (done.some((step) => step.request === request)) return 'it runs twice'
  if (!request.requires.every((id) => done.some((step) => step.request.id === id)))
    return 'what it requires has not run'
  if ([request, ...done.map((step) => step.request)].some(({ after }) => after.includes(request.id))) {
    return 'it runs after a request that is to follow it'
  }
  const result = run(actions, request.alternatives[choice], state)
  if (!result) return 'it fails'
  const isOvertaken = ({ request: other, used }) =>
    precedes(request, other) && (disturbs(used, result.used) || disturbs(result.used, used))
  return done.some(isOvertaken)
    ? 'a later request that does not commute with it ran first'
    : { request, choice, ...result }
}

function scoreOf(done) {
  return done.reduce(
    ({ weight, regret }, step) => ({ weight: weight + step.request.weight, regret: regret + step.choice }),
    { weight: 0, regret: 0 },
  )
}

/** Throws unless the result is a valid schedule of the problem. Gives its weight, and the sum of its choices. */
export function checkSchedule(problem, { applied, dropped, state: claimed }) {
  const requests = new Map(requestsOf(problem.logs).map((one) => [`${one.log}.${one.index}`, one]))
  const named = [...applied, ...dropped].map(({ log, index }) => `${log}.${index}`)
  if (!isDeepStrictEqual(named.sort(), [...requests.keys()].sort())) throw new Error('Not every request is named once.')
  if (dropped.some(({ reason }) => !reason || reason.includes('undefined'))) throw new Error('A drop has no reason.')
  const done = []
  let state = new Map(Object.entries(problem.initial ?? {}))
  for (const { log, index, choice } of applied) {
    const request = requests.get(`${log}.${index}`)
    if (request.offersChoice !== (choice !== undefined)) throw new Error('Only an anyOf has a choice.')
    const step = extend(problem, done, state, request, choice ?? 0)
    if (typeof step === 'string') throw new Error(`logs[${log}][${index}] is in the schedule, but ${step}.`)
    state = step.state
    done.push({ ...step, state: undefined })
  }
  if (!isDeepStrictEqual(state, new Map(claimed))) throw new Error('The state is not what the schedule leads to.')
  return scoreOf(done)
}

/** The best score of any valid schedule, by trying every order that could still beat the best so far. */
export function bruteForce(problem) {
  const requests = requestsOf(problem.logs)
  const total = requests.reduce((sum, { weight }) => sum + weight, 0)
  let best = { weight: 0, regret: 0 }
  const visit = (done, state) => {
    const score = scoreOf(done)
    if ((score.weight - best.weight || best.regret - score.regret) > 0) best = score
    for (const request of requests) {
      for (const choice of request.alternatives.keys()) {
        if (best.weight === total && score.regret + choice >= best.regret) break
        const step = extend(problem, done, state, request, choice)
        if (typeof step !== 'string') visit([...done, step], step.state)
      }
    }
  }
  visit([], new Map(Object.entries(problem.initial ?? {})))
  return best
}

/** Whether some valid order of just these choices, by request id, leads to the state. */
export function canReach(problem, choices, wanted) {
  const requests = requestsOf(problem.logs).filter(({ id }) => choices.has(id))
  const visit = (done, state) =>
    done.length === requests.length
      ? isDeepStrictEqual(state, new Map(wanted))
      : requests.some((request) => {
          const step = extend(problem, done, state, request, choices.get(request.id))
          return typeof step !== 'string' && visit([...done, step], step.state)
        })
  return visit([], new Map(Object.entries(problem.initial ?? {})))
}
