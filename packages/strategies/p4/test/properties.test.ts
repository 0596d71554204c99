import { outcomeOf, p4, reconcile } from '@rejoin/p4'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { brokenIn, checkReconciliation, isReachable, leastDropped } from '../../../../testing/consistency'
import { playSession, sessions } from '../../../../testing/random-histories'
import { pastsOf } from '../../../../testing/stories'
import { actions, add, constraints, initial, problems, requests } from './world'

const OTHERS = ['merge', 'utility', 'rollback', 'choose']

test('every policy gives a consistent history, and `best` drops no more than any', () => {
  const property = fc.property(problems(30), fc.constantFrom(0, 300, 3000), (problem, steps) => {
    const lossOf = (policy) => {
      const result = reconcile({ ...problem, policy, steps, profile: { add: 0.3 }, retries: 2 })
      const violated = result.conflicts
        .filter(({ kind }) => kind === 'violation')
        .map(({ details }) => details.constraint)
      expect(violated).toEqual(brokenIn(result.state, constraints, ['relaxed']))
      return checkReconciliation(problem, result)
    }
    expect(lossOf('best')).toBeLessThanOrEqual(Math.min(...OTHERS.map(lossOf)))
  })
  fc.assert(property)
})

test('`best` finds the optimum of small cases', () => {
  const property = fc.property(problems(7), (problem) => {
    expect(checkReconciliation(problem, reconcile(problem))).toBe(leastDropped(problem))
  })
  fc.assert(property)
})

test('the checker refuses a broken state in between, a changed order and a wrong state', () => {
  const problem = {
    initial,
    actions,
    constraints,
    logs: [[add('account/b', -3), add('account/a', -1)], [add('account/b', 1)]],
  }
  const result = reconcile(problem)
  const [deposit, first, second] = result.applied
  expect(checkReconciliation(problem, result)).toBe(0)
  expect(() => checkReconciliation(problem, { ...result, applied: [first, deposit, second] })).toThrow(
    'breaks a constraint',
  )
  expect(() => checkReconciliation(problem, { ...result, applied: [deposit, second, first] })).toThrow('out of order')
  expect(() => checkReconciliation(problem, { ...result, state: new Map() })).toThrow('is not what')
  expect(() => checkReconciliation(problem, { ...result, applied: [deposit] })).toThrow('once')
})

const edits = requests.map((request) => (doc) => {
  try {
    doc.change(request)
  } catch (thrown) {
    if (thrown.code !== 'constraint-broken') throw thrown
  }
})

test.each(['best', ...OTHERS])('under random partitions, `%s` converges on a consistent history', async (policy) => {
  const strategy = p4({ initial, actions, constraints, policy, steps: 1000 })
  const property = fc.asyncProperty(sessions(edits, { length: 30 }), async (steps) => {
    const doc = await playSession(strategy, steps)
    const pasts = pastsOf(doc.history())
    const lost = new Set(doc.conflicts.filter(({ kind }) => kind === 'dropped').map((one) => one.lost[0].version))
    const kept = doc.history().flatMap(({ id, op }) => {
      const outcome = outcomeOf(doc, id)
      if (!outcome?.applied) return []
      const chosen = op.anyOf?.[outcome.choice] ?? op
      return { id, calls: chosen.allOf ?? [chosen], past: pasts.get(id) }
    })
    expect(isReachable({ initial, actions, constraints }, kept, doc.value)).toBe(true)
    expect(doc.conflicts.filter(({ kind }) => kind === 'invalid')).toEqual([])
    if (steps.some(({ kind }) => kind === 'resolve')) return
    expect(kept.length + lost.size).toBe(doc.history().length)
    expect(doc.conflicts.filter(({ kind }) => kind === 'violation')).toHaveLength(
      brokenIn(doc.value, constraints, ['relaxed']).length,
    )
  })
  await fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns / (policy === 'best' ? 1 : 4) })
})

test('with handlers, initial content and deletes, replicas converge and keep the constraints', async () => {
  const handlers = {
    writeWrite: (tx, { key, earlier, later }) => key === 'watched' && tx.set(key, [earlier, later].sort()[0]),
    compensate: (tx, { constraint, key }) => constraint === 'solvent' && tx.set(key, 0),
  }
  const strategy = p4({ initial, actions, constraints, handlers, steps: 500 })
  const property = fc.asyncProperty(sessions(edits, { length: 30, deletes: 1 }), async (steps) => {
    const doc = await playSession(strategy, steps, { initial: { 'link/1': 1 } })
    expect(brokenIn(doc.value, constraints)).toEqual([])
  })
  await fc.assert(property)
})

test('with handlers, the constraints hold, and `best` still drops no more than any', () => {
  const handlers = {
    writeWrite: (tx, { key, earlier }) => key === 'watched' && tx.set(key, earlier),
    compensate: (tx, { constraint, key }) =>
      ['solvent', 'watched'].includes(constraint) && key !== 'watched' && tx.set(key, 0),
  }
  const property = fc.property(problems(20), (problem) => {
    const lossOf = (policy) => {
      const { state, dropped } = reconcile({ ...problem, policy, handlers, steps: 1000 })
      expect(brokenIn(state, constraints)).toEqual([])
      return dropped.reduce((sum, { log, index }) => sum + (problem.logs[log][index].weight ?? 1), 0)
    }
    expect(lossOf('best')).toBeLessThanOrEqual(Math.min(...OTHERS.map(lossOf)))
  })
  fc.assert(property)
})
